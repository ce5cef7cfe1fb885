import type { Usage } from './lexicon.ts';
import { MOST_WORDS, isOptional, type Name, type Word } from './name.ts';
import type { Token } from './romanise.ts';
import { soundOf } from './sound.ts';
import type { Term, TermSource } from './term.ts';
import { leadingForms, legalForms, plainForms, RUSSIAN_FORM_WORD } from './words/legal-forms.ts';
import { connectors, SHIP_PREFIX } from './words/name-parts.ts';
import { numberOf } from './words/numbers.ts';

const SHORT_FORM = 4;
const LONG_FORM = 10;
const LONGEST_PHRASE = 7;

const formByText = new Map(
  legalForms.flatMap(([form = '', ...others]) => [form, ...others].map((text) => [text, form])),
);
const formBySound = new Map(
  [...formByText]
    .filter(([text]) => text.length >= LONG_FORM)
    .map(([text, form]) => [soundOf(text, 'written'), form]),
);
const formStarts = new Set(
  [...formByText.keys()].flatMap((text) => Array.from(text, (_, at) => text.slice(0, at + 1))),
);

/** "B52" is two words and "3rd" is a number, but the digit in "Gl0bal" is a typo. */
function withNumbersApart(token: Token): Token[] {
  const { text } = token;
  if (!/\d/.test(text) || /^(?=.{5})[a-z]+\d[a-z]+$/.test(text)) return [token];
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)$/, '').match(/\d+|\D+/g) ?? [];
  return parts.map((part) => ({ ...token, text: part }));
}

const isLetter = (token: Token | undefined): boolean => token?.text.length === 1 && token.text > '9';

/** "A.B.C." and "A B C" are one word, but "A.B. S.A." is two. Such a word is marked as glued. */
function withLettersJoined(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  const dotted = (at: number): boolean =>
    tokens[at]?.glued === true && isLetter(tokens[at]) && isLetter(tokens[at - 1]);
  const lone = (at: number): boolean => isLetter(tokens[at]) && !dotted(at) && !dotted(at + 1);
  for (const [at, token] of tokens.entries()) {
    const last = joined.at(-1);
    if (last && (dotted(at) || (lone(at) && lone(at - 1) && last.clause === token.clause)))
      joined[joined.length - 1] = { ...last, text: last.text + token.text, glued: true };
    else joined.push(token.glued ? { ...token, glued: false } : token);
  }
  return joined;
}

/** "Forty-four" is one number. */
function withTensJoined(tokens: readonly Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    const tens = last?.text.endsWith('ty') ? numberOf(last.text) : undefined;
    const units = tens && numberOf(token.text);
    if (last && tens && units?.length === 1)
      joined[joined.length - 1] = { ...last, text: tens.charAt(0) + units };
    else joined.push(token);
  }
  return joined;
}

interface Phrase {
  start: number;
  end: number;
  text: string;
  form: string;
}

function phraseAt(terms: readonly Term[], start: number): Phrase | undefined {
  let text = '';
  let longest: Phrase | undefined;
  for (let end = start + 1; end <= Math.min(terms.length, start + LONGEST_PHRASE); end++) {
    text += terms[end - 1]?.text ?? '';
    if (!formStarts.has(text)) break;
    const form = formByText.get(text);
    if (form) longest = { start, end, text, form };
  }
  const term = terms[start];
  if (longest || !term) return longest;
  const form = formBySound.get(term.sound) ?? (RUSSIAN_FORM_WORD.test(term.text) ? '' : undefined);
  return form === undefined ? undefined : { start, end: start + 1, text: term.text, form };
}

/** A short form such as "SA" or "AB" may be a name too, so it counts only where a legal form would stand. */
function legalPhrases(terms: readonly Term[], tokens: readonly Token[]): Phrase[] {
  const phrases: Phrase[] = [];
  for (let at = 0; at < terms.length;) {
    const phrase = phraseAt(terms, at);
    if (phrase) phrases.push(phrase);
    at = phrase?.end ?? at + 1;
  }
  let tail = terms.length;
  return phrases.reverse().filter(({ start, end, text }) => {
    const [last, next] = [tokens[end - 1], tokens[end]];
    const closes =
      start > 0 &&
      (end === tail || last?.glued === true || next?.clause !== last?.clause || next?.inBrackets === true);
    if (closes) tail = start;
    return (
      closes ||
      text.length > SHORT_FORM ||
      plainForms.has(text) ||
      (start === 0 && end < tail && leadingForms.has(text))
    );
  });
}

const ABSENCE: Record<Usage, number> = {
  loose: 1.6,
  place: 3.6,
  business: 4.2,
  everyday: 7,
  name: 8,
  syllable: 7,
};
const ASIDE = 1.6;

/** Three to six letters that begin the other words, in their order: "Northern Salt Works (NSW)". */
function abbreviatesTheRest({ text, known }: Term, terms: readonly Term[]): boolean {
  if (known || text.length < 3 || text.length > 6 || text.length >= terms.length) return false;
  let found = 0;
  for (const other of terms) if (other.text !== text && other.text.startsWith(text.charAt(found))) found++;
  return found >= text.length;
}

function wordOf(term: Term, at: number, aside: boolean): Word {
  const { weight } = term;
  if (connectors.has(term.text) || (at === 0 && SHIP_PREFIX.test(term.text)))
    return { term, role: 'minor', family: false, weight: 0.5, absence: 0.3 };
  if (term.number !== undefined) return { term, role: 'number', family: false, weight, absence: 8 };
  const absence = term.usage ? ABSENCE[term.usage] : Math.max(4, Math.min(11, weight));
  return {
    term,
    role: 'word',
    family: false,
    weight,
    absence: aside ? Math.min(ASIDE, absence) : absence,
  };
}

export function readThing(written: readonly Token[], termFor: TermSource): Name {
  const apart = written.some(({ text }) => /\d/.test(text)) ? written.flatMap(withNumbersApart) : written;
  const tokens = withTensJoined(withLettersJoined(apart)).slice(0, MOST_WORDS);
  const terms = tokens.map(({ text, vowels }) => termFor(text, vowels));
  const phrases = legalPhrases(terms, tokens);
  const words = terms.map((term, at): Word => {
    // The "s" of the Russian form stands between two words that are known by their stems.
    const stray = term.text === 's' && phrases.some(({ end }) => end === at);
    return stray || phrases.some(({ start, end }) => at >= start && at < end)
      ? { term, role: 'form', family: false, weight: 0.6, absence: 0 }
      : wordOf(term, at, tokens[at]?.inBrackets === true || abbreviatesTheRest(term, terms));
  });
  if (words.every(isOptional))
    return {
      reading: 'thing',
      words: words.map((word) => ({ ...word, role: 'word', absence: 7 })),
      forms: [],
    };
  return { reading: 'thing', words, forms: phrases.map(({ form }) => form) };
}

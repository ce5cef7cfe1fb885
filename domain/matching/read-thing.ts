import { legalPhrases } from './legal-phrases.ts';
import type { Usage } from './lexicon.ts';
import { MOST_WORDS, isOptional, type ReadName, type Word } from './name.ts';
import type { Token } from './romanise.ts';
import type { Term, TermSource } from './term.ts';
import { AND, connectors, SHIP_PREFIX } from './words/name-parts.ts';
import { numberOf } from './words/numbers.ts';

/** "B52" is two words and "3rd" is a number, but the digit in "Gl0bal" is a typo. */
function withNumbersApart(token: Token): Token[] {
  const { text } = token;
  if (!/\d/.test(text) || /^(?=.{5})[a-z]+\d[a-z]+$/.test(text)) return [token];
  const parts = text.replace(/(?<=\d)(st|nd|rd|th)$/, '').match(/\d+|\D+/g) ?? [];
  return parts.map((part) => ({ ...token, text: part }));
}

const isLetter = (token: Token | undefined): boolean => token?.text.length === 1 && token.text > '9';

/** "K and Z" is read as "K&Z" is. */
function withoutAndBetweenLetters(tokens: readonly Token[]): Token[] {
  return tokens.filter(
    ({ text }, at) =>
      !(text.length > 1 && AND.test(text) && isLetter(tokens[at - 1]) && isLetter(tokens[at + 1])),
  );
}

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

export function readThing(written: readonly Token[], termFor: TermSource): ReadName {
  const apart = written.some(({ text }) => /\d/.test(text)) ? written.flatMap(withNumbersApart) : written;
  const tokens = withTensJoined(withLettersJoined(withoutAndBetweenLetters(apart))).slice(0, MOST_WORDS);
  const terms = tokens.map(({ text, vowels }) => termFor(text, vowels));
  const phrases = legalPhrases(terms, tokens);
  const words = terms.map((term, at): Word => {
    // The "s" of the Russian form stands between two words that are known by their stems.
    const stray = term.text === 's' && phrases.some(({ end }) => end === at);
    return stray || phrases.some(({ start, end }) => at >= start && at < end)
      ? { term, role: 'form', family: false, weight: 0.6, absence: 0 }
      : wordOf(term, at, tokens[at]?.inBrackets === true || abbreviatesTheRest(term, terms));
  });
  const places = tokens.map(({ place }) => place);
  if (words.every(isOptional))
    return {
      reading: 'thing',
      words: words.map((word) => ({ ...word, role: 'word', absence: 7 })),
      forms: [],
      places,
    };
  return { reading: 'thing', words, forms: phrases.map(({ form }) => form), places };
}

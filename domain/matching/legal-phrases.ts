import { tokensOf, type Token } from './romanise.ts';
import { soundOf } from './sound.ts';
import type { Term } from './term.ts';
import {
  leadingForms,
  legalForms,
  plainForms,
  RUSSIAN_FORM_WORD,
  spelledOutForms,
} from './words/legal-forms.ts';

/** Neighbouring words that are a legal form. */
export interface Phrase {
  start: number;
  end: number;
  text: string;
  form: string;
}

const SHORT_FORM = 4;
const LONG_FORM = 10;
/** From this many consonants on, they alone tell a form. */
const TELLING_CONSONANTS = 11;
const LONGEST_PHRASE = 8;

/** What transliterations agree on. That of a phrase is that of its words, one after another. */
function consonantsIn(text: string): string {
  return text
    .replace(/[aeiouyjh]/g, '')
    .replace(/[cz]/g, 's')
    .replaceAll('w', 'v');
}

function startsOf(texts: Iterable<string>): Set<string> {
  return new Set([...texts].flatMap((text) => Array.from(text, (_, at) => text.slice(0, at + 1))));
}

const formByText = new Map([
  ...spelledOutForms.map(({ form, wording }) => {
    const texts = tokensOf(wording).map(({ text }) => text);
    return [texts.join(''), form] as const;
  }),
  ...legalForms.flatMap(([form = '', ...others]) => [form, ...others].map((text) => [text, form] as const)),
]);
const formBySound = new Map(
  [...formByText]
    .filter(([text]) => text.length >= LONG_FORM)
    .map(([text, form]) => [soundOf(text, 'written'), form]),
);
const formByConsonants = new Map(
  [...formByText]
    .map(([text, form]) => [consonantsIn(text), form] as const)
    .filter(([consonants]) => consonants.length >= TELLING_CONSONANTS),
);
const textStarts = startsOf(formByText.keys());
const consonantStarts = startsOf(formByConsonants.keys());

function phraseAt(terms: readonly Term[], start: number): Phrase | undefined {
  let text = '';
  let longest: Phrase | undefined;
  for (let end = start + 1; end <= Math.min(terms.length, start + LONGEST_PHRASE); end++) {
    const word = terms[end - 1]?.text ?? '';
    text += word;
    const consonants = consonantsIn(text);
    if (!textStarts.has(text) && !consonantStarts.has(consonants)) break;
    // A word without consonants after a form is not a part of it.
    const form = formByText.get(text) ?? (consonantsIn(word) ? formByConsonants.get(consonants) : undefined);
    if (form) longest = { start, end, text, form };
  }
  const term = terms[start];
  if (longest || !term) return longest;
  const form = formBySound.get(term.sound) ?? (RUSSIAN_FORM_WORD.test(term.text) ? '' : undefined);
  return form === undefined ? undefined : { start, end: start + 1, text: term.text, form };
}

/** A short form such as "SA" or "AB" may be a name too, so it counts only where a legal form would stand. */
export function legalPhrases(terms: readonly Term[], tokens: readonly Token[]): Phrase[] {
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

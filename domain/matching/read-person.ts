import { inLatin } from './lexicon.ts';
import { MOST_WORDS, isOptional, type ReadName, type Role, type Word } from './name.ts';
import type { Token } from './romanise.ts';
import type { Term, TermSource } from './term.ts';
import { CHILD_OF, honorifics, particles, PATRONYMIC, titles } from './words/name-parts.ts';

export const INITIAL_WEIGHT = 1.5;
const LOOKS_LIKE = 'oizeasgtbg';

/** A digit inside a person's name stands for the letter that it looks like. */
function withoutDigits(text: string): string {
  if (!/\d/.test(text) || !/[a-z].*[a-z]/.test(text) || /\d\d/.test(text)) return text;
  return text.replace(/\d/g, (digit) => LOOKS_LIKE.charAt(Number(digit)));
}

/** "JC" is two initials. */
function withInitialsApart(token: Token): Token[] {
  const { text, vowels } = token;
  const apart =
    vowels === 'written' && /^[^aeiouy\d]{2}$/.test(text) && !/^(ng|md|bn)$/.test(text) && !titles.has(text);
  return apart ? [0, 1].map((at) => ({ ...token, text: text.charAt(at) })) : [token];
}

function roleOf(term: Term): Role {
  const text = term.vowels === 'unwritten' ? (inLatin(term.text) ?? term.text) : term.text;
  if (/^\d+$/.test(text)) return 'number';
  if (text.length === 1) return 'initial';
  if (honorifics.has(text)) return 'honorific';
  return titles.has(text) || particles.has(text) ? 'minor' : 'word';
}

function wordOf(term: Term, role: Role, family: boolean, aside: boolean): Word {
  if (role === 'minor') return { term, role, family, weight: particles.has(term.text) ? 1 : 0, absence: 0.2 };
  if (role === 'honorific') return { term, role, family, weight: 4, absence: 0.4 };
  if (role === 'initial') return { term, role, family, weight: INITIAL_WEIGHT, absence: 1 };
  const slight = aside || (!family && PATRONYMIC.test(term.text));
  return { term, role, family, weight: term.weight, absence: slight ? 1 : 2.2 };
}

/** Which tokens are marked as the family name: "DOE, Jane" or "Jane DOE". */
function familyTest(tokens: readonly Token[]): (token: Token) => boolean {
  const named = tokens.filter(({ text }) => !titles.has(text));
  const first = named[0]?.clause;
  if (named.some(({ clause }) => clause !== first)) return ({ clause }) => clause === first;
  const long = named.filter(({ text }) => text.length > 2 && !particles.has(text));
  const mixed = long.some(({ capitals }) => capitals) && long.some(({ capitals }) => !capitals);
  return ({ capitals, text }) => mixed && capitals && text.length > 1;
}

export function readPerson(written: readonly Token[], termFor: TermSource): ReadName {
  const tokens = written.flatMap(withInitialsApart);
  const inFamily = familyTest(tokens);
  const ordered = [...tokens.filter((token) => !inFamily(token)), ...tokens.filter(inFamily)];
  const words = ordered.slice(0, MOST_WORDS).map((token, at) => {
    const term = termFor(withoutDigits(token.text), token.vowels);
    return wordOf(
      term,
      roleOf(term),
      inFamily(token),
      token.inBrackets || CHILD_OF.test(ordered[at - 1]?.text ?? ''),
    );
  });
  const nameless = words.every((word) => isOptional(word) || word.role === 'initial');
  return {
    reading: 'person',
    words: nameless ? words.map((word) => ({ ...word, role: 'word', absence: 2.2 })) : words,
    forms: [],
    places: ordered.slice(0, MOST_WORDS).map(({ place }) => place),
  };
}

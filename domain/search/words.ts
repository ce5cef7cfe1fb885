import anyAscii from 'any-ascii';

/** A name counts up to here, which keeps its row within what a B-tree index takes. */
const MAX_WORDS = 24;
const MAX_LETTERS = 60;

/** Text without its case, accents, script and spare spaces. Punctuation stays. */
export function fold(text: string): string {
  return anyAscii(text.normalize('NFKC')).toLowerCase().replace(/\s+/g, ' ').trim();
}

/** The words of a name: "O'Néill & Co. S.A." gives oneill, co and sa. A name of symbols alone keeps them. */
export function wordsOf(name: string): string[] {
  const folded = fold(name.slice(0, 2_000).replace(/\p{Script=Han}/gu, ' $& '));
  const plain = folded
    .replace(/['`]/g, '')
    .replace(/[^a-z0-9]+/g, ' ')
    .replace(/(?<=\b[a-z]) (?=[a-z]\b)/g, '')
    .trim();
  return (plain || folded)
    .split(' ')
    .filter((word) => word !== '')
    .slice(0, MAX_WORDS)
    .map((word) => word.slice(0, MAX_LETTERS));
}

const legalForms = new Set(
  (
    'ab ag aps as asa bhd bv clg co company corp corporation cv dac eurl gmbh icav inc incorporated jsc kft kg ' +
    'kgaa kk limited llc llp lp ltd ltda nv oao ooo oy oyj pao pjsc plc pte pty pvt sa sarl sas sca scs sdn se ' +
    'sl spa srl sro teo teoranta ug ulc zao zrt'
  ).split(' '),
);
const fillers = new Set(['the', 'and', 'of']);
const spelledOut =
  / (public limited|private limited|limited liability( partnership)?|limited partnership|designated activity|joint stock|societe anonyme|sociedad anonima|aktiengesellschaft|gesellschaft mit beschrankter haftung|sp zoo)(?= )/g;

/** The words that tell one name from another: no legal form and no "the", unless nothing else is left. */
export function distinctive(words: readonly string[]): readonly string[] {
  const kept = ` ${words.join(' ')} `
    .replace(spelledOut, '')
    .split(' ')
    .filter((word) => word !== '' && !legalForms.has(word) && !fillers.has(word));
  return kept.length > 0 ? kept : words;
}

/** What Mohammed, Muhammad and the Arabic spelling, which has no vowels, share. Too short a one says nothing. */
export function consonantsOf(word: string): string | undefined {
  const consonants = word.replace(/[aeiouy]/g, '').replace(/(.)\1+/g, '$1');
  return /^[a-z]{3,}$/.test(consonants) ? consonants : undefined;
}

/** An identifier without the spaces, dashes and dots that people write in it. */
export function bareIdentifier(text: string): string | undefined {
  const bare = text.length <= 100 ? fold(text).replace(/[^a-z0-9]/g, '') : '';
  // "N/A" and "0000" stand in for a number that is not known.
  return /[1-9]/.test(bare) ? bare : undefined;
}

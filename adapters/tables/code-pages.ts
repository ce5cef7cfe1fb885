import iconv from 'iconv-lite';

/** Whether a word, in lower case, could be written so in some language. */
type Spelling = (word: string) => boolean;

function latin(letters: string, never?: RegExp): Spelling {
  const alphabet = new RegExp(`^[a-z${letters}]+$`);
  return (word) => alphabet.test(word) && (word.length < 4 || /[a-z]/.test(word)) && !never?.test(word);
}

function greek(word: string): boolean {
  return /^\p{sc=Greek}+$/u.test(word) && !/ς.|.σ$|[άέήίόύώ].*[άέήίόύώ]/.test(word);
}

// What a language never writes is what tells "España" from "Espańa", and "Łódź" from "£ódŸ".
const spellings = {
  'windows-1252': [
    latin('àâçéèêëîïôùûüÿœæ', /è[aeiouyéè]|[aeiouy]è|^è[^rv]|.è$|[^aeou]ï|[^o]ù|ê$|[^aeiou]{2}ê[^lmnt]|æ/),
    latin('àèéìòù', /[àèìòù]./),
    latin('àçéèíïòóúü', /è[aeiouy]|^è|[^aeou]ï|ò[aeouí]/),
    latin('áéíñóúüºª', /ñ(?![aeiouáéíóú])/),
    latin('áàâãçéêíóôõúºª', /ã(?![eos]|$)|õ(?!e)|ê[aeiou]/),
    latin('äöüßéëï', /[^aeou]ï/),
    latin('åæøé', /[aeiu]ø|ø[aeiué]|[aeiouy]æ|æ[aeiouy]/),
    latin('åäöé'),
    latin('äöõüšž'),
    latin('áðéíóúýþæö', /[aeiouyáéíóú]æ|^ð/),
  ],
  'windows-1250': [
    latin('ąćęłńóśźż', /[ćńśź][aeiouyąęó]|^[ąęń]|[^aeiouyąęóśźr]ć|[^aeiouyąęóśźr]ń/),
    latin(
      'áčďéěíňóřšťúůýž',
      /(^|[^bdfmnptv])ě|^ů|[jlns]ř|(^|[^aeiouyáéěíóúůý])[^aeiouyáéěíóúůý]ř[^aeiyáéíůou]|[^aeiouyáéěíóúůýlr]č[rv]|čre/,
    ),
    latin('áäčďéíĺľňóôŕšťúýž', /(^|[aeiouy])[ĺŕ]|[ĺŕ]([aeiouy]|$)|[^aeiouyáéíóúýlr]č[rv]|čre/),
    latin('čćđšž', /[^aeiou]č[rv]|čre|ć[^aeiouknm]/),
    latin('áéíóöőúüű', /ő[aeiou]/),
    latin('ăâîşţ', /ă[aeo]/),
    latin('äöüß'),
  ],
  'windows-1251': [
    (word) => /^\p{sc=Cyrillic}+$/u.test(word) && !/^[ъыь]|[аеиоуыэюяй][ыь]|[^аеёиоуыэюяіїєь]й/.test(word),
  ],
  'windows-1253': [greek],
} satisfies Record<string, Spelling[]>;

export type CodePage = keyof typeof spellings;
export const codePages = Object.keys(spellings) as CodePage[];

const MAX_WORDS = 2_000;
const MAX_WORD_LENGTH = 60;
const PUNCTUATION = /[\s‘’“”„–—…«»•·€®™©°§´]/;

/** How unlike language a run of letters and bytes above 127 is, from 0 to 1. */
function oddness(run: string, page: CodePage): number {
  const odd = run.split(PUNCTUATION).map((word) => {
    if (/[\ufffd\p{Cc}]/u.test(word)) return 1;
    if (/^[a-z]*$/i.test(word) || /^\P{L}$/u.test(word)) return 0;
    const capitals = word === word.toUpperCase();
    const lower = word.toLowerCase();
    if (!spellings[page].some((fits) => fits(lower))) return 1;
    if (/\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}(?![A-Z])\p{Lu}\p{Ll}/u.test(word.replace('ß', ''))) return 0.75;
    // A letter alone is a word in most scripts, but rarely outside Latin text.
    if (word.length === 1) return page === 'windows-1252' ? 0 : 0.25;
    return page === 'windows-1253' && !capitals && word.length > 4 && !/[άέήίόύώΐΰ]/.test(lower) ? 0.75 : 0;
  });
  return odd.reduce<number>((most, each) => Math.max(most, each), 0);
}

export interface Reading {
  page: CodePage;
  /** The words that are not ASCII, as this code page has them. */
  words: string[];
}

/** The readings that look most like language, each different from the rest. None if all look wrong. */
export function likelyReadings(bytes: Buffer): Reading[] {
  const runs = new Set<string>();
  for (const [run] of bytes.toString('latin1').matchAll(/[a-zA-Z\x80-\xff]+/g)) {
    if (/[\x80-\xff]/.test(run)) runs.add(run.slice(0, MAX_WORD_LENGTH));
    if (runs.size === MAX_WORDS) break;
  }
  const readings = codePages.map((page) => {
    const words = [...runs].map((run) => iconv.decode(Buffer.from(run, 'latin1'), page));
    return { page, words, odd: words.reduce((sum, word) => sum + oddness(word, page), 0) };
  });
  const least = Math.min(runs.size / 3, ...readings.map(({ odd }) => odd));
  return readings
    .filter(({ odd }) => odd === least)
    .filter(
      ({ words }, index, all) => all.findIndex((other) => other.words.join() === words.join()) === index,
    );
}

import anyAscii from 'any-ascii';
import { CHINESE_WORD } from './words/business-words.ts';

/**
 * How faithfully Latin letters render a word. Arabic, Hebrew and the Indic scripts leave vowels `unwritten`;
 * kana has them `padded` between consonants.
 */
export type Vowels = 'written' | 'unwritten' | 'padded';

export interface Token {
  /** Small Latin letters and digits. */
  text: string;
  vowels: Vowels;
  /** As the name has it. */
  written: string;
  /** Its place among the name's tokens. */
  place: number;
  /** The punctuation that sets it off from the word before, or `''`. A hyphen or a stop does not. */
  mark: string;
  /** How many commas stand before it. */
  clause: number;
  inBrackets: boolean;
  capitals: boolean;
  /** Nothing but a stop or a slash parts it from the word before. */
  glued: boolean;
}

function letterMap(pairs: string): Map<string, string> {
  return new Map(pairs.split(/\s+/).map((pair) => [pair.charAt(0), pair.slice(1)]));
}

// Letters that the general table drops or reads otherwise than names do.
const SEMITIC = letterMap(`اa أa إi آa ٱa ىa ةa عa ء ئi ؤu ضdh ظdh ذdh ثth ۀe ےi ھh ہh ەa
  אa עa בb וw חh כk ךh פp ףf צz ץz קk שsh תt`);
const LATIN_TWINS = letterMap(
  'аa вb еe кk мm нh оo рp сc тt уy хx іi јj ѕs αa βb εe ιi κk μm νn οo ρp τt χx',
);
const CYRILLIC_TWINS = letterMap('aа bв eе kк mм hн oо pр cс tт yу xх iі');
const GREEK = new Map(Object.entries({ ου: 'ou', αυ: 'av', ευ: 'ev', μπ: 'b', ντ: 'd', γκ: 'g', γγ: 'ng' }));

const SYLLABIC = new RegExp(
  `${CHINESE_WORD.source}|[\\p{sc=Han}\\p{sc=Hangul}]|[\\p{sc=Kana}\\p{sc=Hira}ー]+`,
  'gu',
);
const SEMITIC_LETTER = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;
const BEFORE_H = /(?<=[سصزظذضتطدكکقگپסזתטדכקג])(?=[هحہהח])/g;
const INDIC_LETTER = /[\u0900-\u0eff\u1000-\u109f\u1780-\u17ff]/;
const KANA = /[\p{sc=Kana}\p{sc=Hira}]/u;
const WORD = /[./]?[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/u;
const MARK = /[,،、()[\]:;"“”„«»「」&+|*/–—]|(?<=\s)-|-(?=\s)/u;
const PIECE = new RegExp(`${WORD.source}|${MARK.source}`, 'gu');
const NOT_ASCII = /[^ -~]/;
const SILENT = /['`´‘’ʻʼʾʿ׳״ـ™®©\p{Cf}]/gu;

function swap(word: string, letters: Map<string, string>): string {
  return word.replace(/./gu, (letter) => letters.get(letter) ?? letter);
}

/** A word in two alphabets has letters that only look like its own. */
function inOneAlphabet(word: string): string {
  const latin = word.match(/[a-z]/g)?.length ?? 0;
  if (latin === 0) return word;
  const others = word.match(/[\p{sc=Cyrillic}\p{sc=Greek}]/gu) ?? [];
  if (others.length === 0) return word;
  return swap(word, others.every((letter) => LATIN_TWINS.has(letter)) ? LATIN_TWINS : CYRILLIC_TWINS);
}

interface Spelt {
  texts: string[];
  vowels: Vowels;
}

function transliterate(word: string): Spelt {
  if (SEMITIC_LETTER.test(word)) {
    const bare = word.replace(/\p{M}/gu, '');
    const [, article, rest = bare] = /^(ال)(?!له$)(.{2,})$/.exec(bare) ?? [];
    // The a keeps two letters from reading as one sound, as s and h would.
    const text = anyAscii(swap(rest.replace(BEFORE_H, 'a'), SEMITIC));
    return { texts: article ? ['al', text] : [text], vowels: 'unwritten' };
  }
  if (KANA.test(word)) {
    // A small kana takes the place of the vowel before it.
    const text = anyAscii(word.replace(/[ャュョァィゥェォゃゅょぁぃぅぇぉ]/g, '<$&'))
      .replace(/(sh|ch|j)i<y/g, '$1')
      .replace(/[aeiou]</g, '');
    return { texts: [text], vowels: 'padded' };
  }
  const plain = inOneAlphabet(word)
    .replace(/[\u0370-\u03ff]+/g, (greek) => greek.normalize('NFD').replace(/\p{M}/gu, ''))
    .replace(/[οαε]υ|^μπ|^ντ|^γκ|γγ/g, (pair) => GREEK.get(pair) ?? pair)
    .replaceAll('ə', 'a');
  return { texts: [anyAscii(plain)], vowels: INDIC_LETTER.test(word) ? 'unwritten' : 'written' };
}

function spell(word: string): Spelt {
  if (!NOT_ASCII.test(word)) return { texts: [word], vowels: 'written' };
  const { texts, vowels } = transliterate(word);
  return { texts: texts.map((text) => text.toLowerCase().replace(/[^a-z\d]/g, '')), vowels };
}

/** The words of a name in any script, in Latin letters. */
export function tokensOf(name: string): Token[] {
  const spaced = NOT_ASCII.test(name)
    ? name.replace(SILENT, '').normalize('NFKC').replace(SYLLABIC, ' $& ')
    : name.replace(/['`]/g, '');
  const tokens: Token[] = [];
  let [clause, depth, mark] = [0, 0, ''];
  for (const found of spaced.match(PIECE) ?? []) {
    if (found === '-' || (found.length === 1 && MARK.test(found))) {
      if (found === ',' || found === '،') clause++;
      else if (found === '(') depth++;
      else if (found === ')') depth = Math.max(0, depth - 1);
      mark = found;
      continue;
    }
    const glued = found.startsWith('.') || found.startsWith('/');
    const written = glued ? found.slice(1) : found;
    const small = written.toLowerCase();
    const capitals = written !== small && written === written.toUpperCase();
    const { texts, vowels } = spell(small);
    if (found.startsWith('/')) mark = '/';
    for (const [at, text] of texts.entries()) {
      if (!text) continue;
      tokens.push({
        text,
        vowels,
        written: at === texts.length - 1 ? written : '',
        place: tokens.length,
        mark,
        clause,
        inBrackets: depth > 0,
        capitals,
        glued,
      });
      mark = '';
    }
  }
  return tokens;
}

const BETWEEN_NAMES = /\s(?:[afn]\.?k\.?a\.?|d\/?b\/?a|t\/a|trading as)\s|\/|;/i;
const WITH_LATIN_IN_BRACKETS = /^([^a-z(]+)\(([a-z][ -~]{5,})\)$/i;
const SHORTEST_PART = 6;

/** The name, and each name in it where it holds several: "Acme Mills d/b/a Acme Flour". */
export function namesIn(name: string): string[] {
  const [, own, latin] = WITH_LATIN_IN_BRACKETS.exec(name) ?? [];
  if (own && latin && /\p{L}/u.test(own)) return [name, own.trim(), latin];
  if (!BETWEEN_NAMES.test(name)) return [name];
  const parts = name.split(BETWEEN_NAMES).map((part) => part.trim());
  return parts.every((part) => part.length >= SHORTEST_PART) ? [name, ...parts] : [name];
}

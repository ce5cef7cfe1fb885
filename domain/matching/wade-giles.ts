import { MANDARIN_SYLLABLE } from './words/surnames.ts';

/** Each initial in pinyin: without the apostrophe, and with it. */
const INITIALS = new Map(
  Object.entries({
    p: ['b', 'p'],
    t: ['d', 't'],
    k: ['g', 'k'],
    ch: ['zh', 'ch'],
    ts: ['z', 'c'],
    tz: ['z', 'c'],
    hs: ['x'],
    ss: ['s'],
    sz: ['s'],
    j: ['r'],
  }),
);
const FINALS = new Map(
  Object.entries({ ien: 'ian', ieh: 'ie', ueh: 'ue', ung: 'ong', iung: 'iong', ih: 'i', uei: 'ui', eh: 'e' }),
);
const WHOLE = new Map(Object.entries({ i: 'yi', o: 'e', erh: 'er', yen: 'yan', yu: 'yu you' }));
const SYLLABLE = /^(ch|hs|sh|ss|sz|ts|tz|[fhjklmnpstwy]|)('?)([aeiouü][a-zü]*)$/;
/** What pinyin never has. */
const TELLTALE = /\w'|hs|ts|tz|ih\b|ien\b|eh\b|ung\b|\w-\w/;
const APOSTROPHE = /[`´‘’ʻʼ]/g;
const MOST_SPELLINGS = 8;

function finalOf(initial: string, final: string): string {
  if (final === 'u' && /^(tz|ss|sz)$/.test(initial)) return 'i';
  if (final === 'o' && /^[kh]$/.test(initial)) return 'e';
  if (final === 'o' && !/^[pmfw]$/.test(initial)) return 'uo';
  return FINALS.get(final) ?? final;
}

/** The syllables of pinyin that one of Wade-Giles may be. Without apostrophes, "tang" is "dang" or "tang". */
function inPinyin(syllable: string, keepsApostrophes: boolean): string[] {
  const whole = WHOLE.get(syllable);
  if (whole) return whole.split(' ');
  const [, initial, apostrophe, written] = SYLLABLE.exec(syllable) ?? [];
  if (initial === undefined || !written) return [];
  const final = finalOf(initial, written.replaceAll('ü', 'u'));
  const palatal = /^(ch|ts)$/.test(initial) && /^(i(?!h)|ü|ueh)/.test(written);
  const initials = palatal ? ['j', 'q'] : (INITIALS.get(initial) ?? [initial]);
  const meant = apostrophe ? initials.slice(-1) : keepsApostrophes ? initials.slice(0, 1) : initials;
  return meant.map((each) => each + final).filter((each) => MANDARIN_SYLLABLE.test(each));
}

/** The name in pinyin, in each way that it can be read, if it is a Chinese name in Wade-Giles. */
export function fromWadeGiles(name: string): string[] {
  const text = name.toLowerCase().replace(APOSTROPHE, "'");
  if (!TELLTALE.test(text)) return [];
  const syllables = text.match(/[^\s,-]+,?/g) ?? [];
  if (syllables.length < 2 || syllables.length > 4) return [];
  let spellings = [''];
  for (const syllable of syllables) {
    const comma = syllable.endsWith(',') ? ',' : '';
    const choices = inPinyin(syllable.replace(',', ''), text.includes("'"));
    spellings = spellings.flatMap((start) => choices.map((choice) => `${start}${choice}${comma} `));
  }
  return spellings.slice(0, MOST_SPELLINGS);
}

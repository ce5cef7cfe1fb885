import type { Vowels } from './romanise.ts';

/**
 * Spellings of one sound. In the result `x` is "sh", `c` is "ch" however a language says it, `j` is "j" or
 * "zh", and `q` is an Arabic letter that is romanised now as d or t, now as z or s.
 */
const SPELLINGS = new Map(
  Object.entries({
    x: 'shch schtsch sch sh sz',
    c: 'tsch tch ch cz',
    j: 'dzh dsch dj zh',
    h: 'kh',
    k: 'ck q c',
    g: 'gh',
    f: 'ph',
    t: 'th',
    d: 'dh',
    z: 'ts tz',
    ks: 'x',
    v: 'w',
    i: 'y ee',
    u: 'ou oo eu',
    o: 'eo',
  }).flatMap(([sound, spellings]) => spellings.split(' ').map((spelling) => [spelling, sound] as const)),
);
const SPELLING = new RegExp(
  `c(?=[eiy])|${[...SPELLINGS.keys()].sort((a, b) => b.length - a.length).join('|')}`,
  'g',
);
const OF_ALLAH = /(?<=..)[aeou]ll(?:ah?|h)$/;
const OF_THE_FAITH = /(?<=...)[aeiou]l?dine?$/;
const ENDINGS = new RegExp(`${OF_ALLAH.source}|(?:[oe](?:ff?|w)|[eiyo]j|[aeiou]h|ic)$`);

function withPlainEnding(ending: string): string {
  if (ending === 'ic') return 'ich';
  if (ending.includes('ll')) return 'ula';
  return ending.charAt(0) + (ending.endsWith('h') ? '' : ending.endsWith('j') ? 'i' : 'v');
}

function withoutRepeats(text: string): string {
  let result = '';
  for (let at = 0; at < text.length; at++) if (text[at] !== text[at - 1]) result += text.charAt(at);
  return result;
}

/** One spelling for the ways in which languages write the same sounds: Youssef and Yusef, Sergej and Sergey. */
export function soundOf(text: string, vowels: Vowels): string {
  const unwritten = vowels === 'unwritten';
  const ended = text.length < 4 ? text : text.replace(unwritten ? OF_ALLAH : ENDINGS, withPlainEnding);
  const spelt = ended.replace(SPELLING, (spelling, at: number) => {
    if (spelling === 'c' && /[eiy]/.test(ended.charAt(at + 1))) return 's';
    if (unwritten && /^(t[sz]|dj|sz)$/.test(spelling)) return spelling;
    if (unwritten && (spelling === 'dh' || spelling === 'th')) return 'q';
    return spelling === 'x' && at === 0 ? 'x' : (SPELLINGS.get(spelling) ?? spelling);
  });
  // The article inside Abdul-, Abdel- and Abdur- is written at will, and so is the glide before an e.
  return withoutRepeats(spelt)
    .replace(OF_THE_FAITH, 'udin')
    .replace(/^(abd)[aeiou]*l?[aeiou]*(?=[^aeiou].)|(?<=^|[aeou])i(?=e)/g, '$1');
}

/** The classes of consonant that a sound may fall in; `-` where it may be a vowel or silent. */
function classesIn(table: string): (string | undefined)[] {
  const classes = new Array<string | undefined>(128).fill(undefined);
  for (const row of table.split(' ')) classes[row.charCodeAt(0)] = row.slice(1);
  return classes;
}
const CLASSES = 'bP pP fP vP- dT tT qTS gK kK sS zS xS cSHK jS-K hH lL rR mM nN';
const classesFor: Record<Vowels, (string | undefined)[]> = {
  written: classesIn(CLASSES),
  unwritten: classesIn(`${CLASSES} hH-K`),
  padded: classesIn(`${CLASSES} rRL hHP`),
};
const MOST_SKELETONS = 8;

/** The consonants of a sound, by class, in each way that it can be read. The plainest reading is first. */
export function skeletonsOf(sound: string, vowels: Vowels): string[] {
  const classes = classesFor[vowels];
  const skeletons = [''];
  for (let at = 0; at < sound.length; at++) {
    const choices = classes[sound.charCodeAt(at)];
    if (choices === undefined) continue;
    for (let index = skeletons.length - 1; index >= 0; index--) {
      const before = skeletons[index] ?? '';
      for (let choice = 0; choice < choices.length; choice++) {
        const next = choices.charAt(choice);
        const grown = next === '-' || before.endsWith(next) ? before : before + next;
        if (choice === 0) skeletons[index] = grown;
        else if (skeletons.length < MOST_SKELETONS && !skeletons.includes(grown)) skeletons.push(grown);
      }
    }
  }
  return skeletons;
}

export function consonantsOf(sound: string): string {
  return sound.replace(/[aeiou]/g, '');
}

/** A and e count as one, and so do o and u. */
export function firstVowelOf(sound: string): string {
  for (const letter of sound) {
    if (letter === 'a' || letter === 'e') return 'a';
    if (letter === 'o' || letter === 'u') return 'u';
    if (letter === 'i') return 'i';
  }
  return '';
}

/** One spelling for a Korean syllable in the revised, the McCune-Reischauer and the everyday romanisation. */
export function koreanSoundOf(syllable: string): string {
  return syllable
    .replace(/^g|g(?<!ng)$/g, 'k')
    .replace(/^d/, 't')
    .replace(/^b|b$/g, 'p')
    .replace(/^j/, 'ch')
    .replace(/^[rl](?=[yi])/, '')
    .replace(/^l/, 'r')
    .replace(/ee|ui/, 'i')
    .replace(/eo|eu|oo|ou|u|o/, 'o');
}

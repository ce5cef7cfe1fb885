/** What one slip of the hand costs, in the units of a word's weight. Every other cost is set against it. */
export const TYPO = 3;

const SIZE = 128;
const VOWELS = 'aeiou';
const A = 'a'.charCodeAt(0);
const E = 'e'.charCodeAt(0);
const H = 'h'.charCodeAt(0);
const V = 'v'.charCodeAt(0);

function substitutions(costs: [cost: number, pairs: string][]): Float32Array {
  const table = new Float32Array(SIZE * SIZE).fill(TYPO);
  for (const [cost, pairs] of costs) {
    for (const pair of pairs.split(' ')) {
      const [a, b] = [pair.charCodeAt(0), pair.charCodeAt(1)];
      table[a * SIZE + b] = table[b * SIZE + a] = cost;
    }
  }
  for (let code = 0; code < SIZE; code++) table[code * SIZE + code] = 0;
  return table;
}

const NEAR: [number, string][] = [
  [2.2, 'ai au eu io iu eo bp dt fp bv dz st hj hk'],
  [1.7, 'ao gh gk fv sz sx jz cs cz cj'],
  [1.2, 'ae ei ou uv ij gj cx ch ck'],
  [0.2, 'qd qt qz qs'],
];
const written = substitutions(NEAR);
const approximate = substitutions([
  ...NEAR,
  [1.4, 'ao sx sz hk fv'],
  [0.8, 'gk bv bp fp gj'],
  [0.3, 'ae ei ou uv ov ij ch cx'],
]);
const padded = substitutions([...NEAR, [1, 'ai au ao hf sx jz cs'], [0.4, 'lr bv ae ei ou uv gj']]);

const vowelCodes = new Uint8Array(SIZE);
for (const vowel of VOWELS) vowelCodes[vowel.charCodeAt(0)] = 1;
const isVowel = (word: string, at: number): boolean => vowelCodes[word.charCodeAt(at)] === 1;

/** What it costs that the other spelling lacks this letter. */
type Gap = (word: string, at: number) => number;

const writtenGap: Gap = (word, at) => {
  const code = word.charCodeAt(at);
  if (!isVowel(word, at)) return code === H ? 2 : TYPO;
  if (at === 0 && !isVowel(word, 1)) return 2.5;
  const last = at === word.length - 1;
  return isVowel(word, at - 1) || isVowel(word, at + 1) || (last && code === E) ? 1.2 : 2;
};

/** A short vowel is never written in the other script. A double or a last one would be. */
const shortVowelGap: Gap = (word, at) => {
  if (!isVowel(word, at)) return word.charCodeAt(at) === H ? 1.5 : TYPO;
  if (at === 0) return 2;
  if (at === word.length - 1) return word.charCodeAt(at) === E ? 0.4 : 1.5;
  return isVowel(word, at + 1) ? 1.2 : 0.1;
};

const longVowelGap: Gap = (word, at) => {
  const code = word.charCodeAt(at);
  if (code === A || (code === H && at === word.length - 1)) return 0.6;
  return isVowel(word, at) || code === V || code === H ? 2 : TYPO;
};

const paddingGap: Gap = (word, at) => (isVowel(word, at) ? 0.4 : TYPO);

const modes = {
  written: { table: written, gapInFirst: writtenGap, gapInSecond: writtenGap },
  unwritten: { table: approximate, gapInFirst: longVowelGap, gapInSecond: shortVowelGap },
  padded: { table: padded, gapInFirst: paddingGap, gapInSecond: writtenGap },
};

const LONGEST = 48;
const [row, gaps] = [new Float32Array(LONGEST + 1), new Float32Array(LONGEST)];

/**
 * The cheapest way to turn one sound into another, or Infinity if that is over `most`. Changes that
 * transliteration makes cost less than others. `mode` describes the first; the second has its vowels written.
 */
export function soundDistance(first: string, second: string, mode: keyof typeof modes, most: number): number {
  if (second.length > LONGEST) return Infinity;
  const { table, gapInFirst, gapInSecond } = modes[mode];
  row[0] = 0;
  for (let j = 0; j < second.length; j++) row[j + 1] = (row[j] ?? 0) + (gaps[j] = gapInSecond(second, j));
  for (let i = 0; i < first.length; i++) {
    const gap = gapInFirst(first, i);
    const offset = first.charCodeAt(i) * SIZE;
    let diagonal: number = row[0];
    let left = diagonal + gap;
    let least = left;
    row[0] = left;
    for (let j = 0; j < second.length; j++) {
      const above = row[j + 1] ?? 0;
      left = Math.min(
        diagonal + (table[offset + second.charCodeAt(j)] ?? TYPO),
        above + gap,
        left + (gaps[j] ?? 0),
      );
      diagonal = above;
      row[j + 1] = left;
      if (left < least) least = left;
    }
    if (least > most) return Infinity;
  }
  const distance = row[second.length] ?? Infinity;
  return distance > most + 1e-3 ? Infinity : distance;
}

/** Whether at most one letter is added, lost or changed, or two neighbours have changed places. */
export function withinOneEdit(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let start = 0;
  let endA = a.length;
  let endB = b.length;
  while (start < endA && start < endB && a.charCodeAt(start) === b.charCodeAt(start)) start++;
  while (endA > start && endB > start && a.charCodeAt(endA - 1) === b.charCodeAt(endB - 1)) {
    endA--;
    endB--;
  }
  if (endA - start <= 1 && endB - start <= 1) return true;
  return endA - start === 2 && endA === endB && a[start] === b[start + 1] && a[start + 1] === b[start];
}

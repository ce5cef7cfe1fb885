import { tokensOf } from './romanise.ts';
import { arabicSpellings } from './words/arabic-script.ts';
import { koreanSoundOf, soundOf } from './sound.ts';
import { businessWords, everydayWords, looseWords, places } from './words/business-words.ts';
import { frequentGivenNames, givenNames, nameSpellings, nicknames } from './words/given-names.ts';
import {
  frequentSurnames,
  koreanSyllables,
  MANDARIN_SYLLABLE,
  surnames,
  surnameSpellings,
} from './words/surnames.ts';

export type Usage = 'name' | 'syllable' | 'everyday' | 'place' | 'business' | 'loose';

/** What is known of a common word. */
export interface Sense {
  usage: Usage;
  /** How much it says about who is meant, where a long rare word says 18. */
  weight: number;
  /** Words that share one of these are the same word. */
  families: string[];
  /** The names that it is short for. */
  shortFor: string[];
}

const byText = new Map<string, Sense>();

/** A word in several tables takes the usage and the weight of the last. */
function learn(word: string, usage: Usage, weight: number, family?: string): Sense {
  const sense = { families: [], shortFor: [], ...byText.get(word), usage, weight };
  if (family !== undefined && !sense.families.includes(family)) sense.families.push(family);
  byText.set(word, sense);
  return sense;
}

function learnRows(rows: string[][], usage: Usage, weightOf: (head: string) => number): void {
  for (const [head = '', ...others] of rows)
    for (const word of [head, ...others]) learn(word, usage, weightOf(head), head);
}

const frequent = new Set([...frequentGivenNames, ...frequentSurnames]);
const nameWeight = (name: string): number =>
  name === 'abd' || name === 'abu' ? 4 : frequent.has(name) ? 6.5 : 8;
const SYLLABLE_WEIGHT = 5.5;

for (const word of everydayWords) learn(word, 'everyday', 7);
for (const word of [...givenNames, ...surnames, ...frequent]) learn(word, 'name', nameWeight(word), word);
for (const [name = '', ...shortForms] of nicknames) {
  learn(name, 'name', nameWeight(name), name);
  for (const word of shortForms) learn(word, 'name', 8).shortFor.push(name);
}
learnRows([...nameSpellings, ...surnameSpellings], 'name', nameWeight);
// A short form belongs to every spelling of its name.
for (const sense of byText.values())
  sense.shortFor = sense.shortFor.flatMap((name) => byText.get(name)?.families ?? []);
const korean = new Set(koreanSyllables.map(koreanSoundOf));
const KOREAN_SYLLABLE = /^(?:ch|[bdghjklmnprst])?[wy]?(?:ae|e[eou]|o[eou]|ui|[aeiou])(?:ng|[bgklmnp])?$/;
for (const word of [...koreanSyllables, ...surnameSpellings.flat().filter((each) => each.length <= 4)])
  learn(word, 'syllable', SYLLABLE_WEIGHT);
learnRows(places, 'place', () => 6);
learnRows(businessWords, 'business', () => 4.5);
learnRows(looseWords, 'loose', () => 3);

const bySound = new Map<string, Sense>();
for (const [word, sense] of byText) {
  const sound = soundOf(word, 'written');
  if (sound.length >= 4 && sense.weight < (bySound.get(sound)?.weight ?? Infinity)) bySound.set(sound, sense);
}

const latinByArabic = new Map(
  arabicSpellings.flatMap(([latin = '', ...words]) => words.map((word) => [tokensOf(word)[0]?.text, latin])),
);

/** The usual Latin spelling of a common word that was written in Arabic letters. */
export function inLatin(text: string): string | undefined {
  return latinByArabic.get(text);
}

const familyNames = new Set([...surnames, ...frequentSurnames]);

export function isCommonSurname(text: string): boolean {
  return familyNames.has(text);
}

/** Whether a word may be one syllable of a Chinese or Korean name. */
export function isSyllable(text: string): boolean {
  if (byText.get(text)?.usage === 'syllable' || MANDARIN_SYLLABLE.test(text)) return true;
  return KOREAN_SYLLABLE.test(text) && korean.has(koreanSoundOf(text));
}

/** The sense of a word that is spelt just as a common word is. */
export function senseOf(text: string): Sense | undefined {
  const listed = byText.get(text);
  if (text.length > 6 || text.length < 2 || !isSyllable(text)) return listed;
  const koreanSound = KOREAN_SYLLABLE.test(text) ? koreanSoundOf(text) : '';
  const families = [...(listed?.families ?? []), ...(koreanSound ? [`-${koreanSound}`] : [])];
  const usage = listed && listed.usage !== 'name' ? listed.usage : 'syllable';
  return {
    usage,
    weight: Math.min(SYLLABLE_WEIGHT, listed?.weight ?? Infinity),
    families,
    shortFor: listed?.shortFor ?? [],
  };
}

/** The sense of the common word that sounds like this. */
export function senseOfSound(sound: string): Sense | undefined {
  return bySound.get(sound);
}

const DERIVED_WORD: Sense = { usage: 'everyday', weight: 8, families: [], shortFor: [] };
const WORD_ENDING = /(?:s|al|ing|ed|ers?|ment)$/;
const DERIVED_NAME: Sense = { usage: 'name', weight: 10, families: [], shortFor: [] };
const NAME_ENDING = /(?:i|[oe]v(?:a|ic|na)?|enko|s[eo]n|ez|oglu|zade)$/;

/** What is made from a common name or word is common too: Ebrahimi, Romanov, Builders. */
export function senseOfDerived(text: string, sound: string): Sense | undefined {
  const stem = sound.replace(NAME_ENDING, '');
  if (stem !== sound && bySound.get(stem)?.usage === 'name') return DERIVED_NAME;
  const root = text.replace(WORD_ENDING, '');
  const usage =
    root.length > 3 && root !== text ? (byText.get(root) ?? byText.get(`${root}e`))?.usage : undefined;
  return usage === 'everyday' || usage === 'business' ? DERIVED_WORD : undefined;
}

import type { SearchedName } from './align.ts';
import { cutOf, type Cut } from './cut-name.ts';
import { runsOf, type ReadName, type Reading } from './name.ts';
import type { Cost } from './pairing.ts';
import { readPerson } from './read-person.ts';
import { readThing } from './read-thing.ts';
import type { Token } from './romanise.ts';
import { remembering, spellingOf, termSource } from './term.ts';
import { withSharedFamilyName, wordingsOf } from './wordings.ts';

/** One wording of a searched name, in one reading. */
export interface Searched extends SearchedName, ReadName {
  tokens: readonly Token[];
  rewording: Cost | undefined;
  cut: Cut | undefined;
  /** Only its parts are names. */
  joint: boolean;
  /** The tokens from `start` up to `end`, read as a name by themselves. */
  partAt: (start: number, end: number) => SearchedName;
}

type Reader = (tokens: readonly Token[], reading: Reading) => SearchedName & ReadName;

/** The forms of one name have much the same words, which are worked out once. */
function nameReader(): Reader {
  const [termFor, spell] = [termSource(), remembering(spellingOf)];
  return (tokens, reading) => {
    const name = (reading === 'person' ? readPerson : readThing)(tokens, termFor);
    return { reading, words: name.words, forms: name.forms, places: name.places, runs: runsOf(name, spell) };
  };
}

function partReader(tokens: readonly Token[], reading: Reading, read: Reader): Searched['partAt'] {
  const parts = new Map<number, SearchedName>();
  return (start, end) => {
    const key = start * (tokens.length + 1) + end;
    const part = parts.get(key) ?? read(tokens.slice(start, end), reading);
    parts.set(key, part);
    return part;
  };
}

/** Every form in which a name is searched for among the listed names of the given readings. */
export function searchedFormsOf(name: string, readings: readonly Reading[]): Searched[] {
  const read = nameReader();
  const forms: Searched[] = [];
  const add = (tokens: readonly Token[], reading: Reading, rewording?: Cost, joint = false): void => {
    const whole = read(tokens, reading);
    const { words, forms: legalForms, places, runs } = whole;
    const cut = rewording || joint ? undefined : cutOf(name, whole);
    const partAt = partReader(tokens, reading, read);
    forms.push({ reading, words, forms: legalForms, places, runs, tokens, rewording, cut, joint, partAt });
  };
  for (const { tokens, rewording, only } of wordingsOf(name)) {
    for (const reading of readings) if ((only ?? reading) === reading) add(tokens, reading, rewording);
    const joint = !rewording && readings.includes('person') && withSharedFamilyName(tokens);
    if (joint) add(joint, 'person', undefined, true);
  }
  return forms;
}

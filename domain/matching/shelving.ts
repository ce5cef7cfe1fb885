import { Catalogue, Column, sortIntoGroups } from './columns.ts';
import { Filing } from './key-table.ts';
import { allOf, joinedKeys, wordKeys } from './keys.ts';
import { countBits, initialsOf, isOptional, neededOf, runsOf, type Name, type Reading } from './name.ts';
import {
  END_OF_TEXT,
  MOST_NAMES,
  packOrigin,
  packPlace,
  placesKey,
  VOWELS,
  WHOLE_NAME,
  WITH_INITIALS,
  type Origin,
  type Shelf,
  type WordKind,
} from './shelf.ts';
import type { Term } from './term.ts';

/** Gathers the names of one reading for a shelf. It keeps numbers only, so that millions of names fit. */
export class Shelving {
  private readonly entryNumbers = new Column(Uint32Array);
  private readonly origins = new Column(Uint32Array);
  private readonly needed = new Column(Int32Array);
  private readonly initials = new Column(Uint8Array);
  private readonly forms = new Column(Uint32Array);
  private readonly wordStarts = new Column(Uint32Array);
  private readonly terms = new Column(Uint32Array);
  private readonly kinds = new Column(Uint16Array);
  private readonly letters = new Column(Uint8Array);
  private readonly letterStarts = new Column(Uint32Array);
  private readonly placeKeys = new Column(Uint32Array);
  private readonly places = new Column(Uint32Array);
  private readonly formLists = new Catalogue<readonly string[]>();
  private readonly wordKinds = new Catalogue<WordKind>();
  private readonly vocabulary = new Map<string, number>();
  private readonly words = new Filing();
  private readonly runs = new Filing();

  add(name: Name, origin: Origin): void {
    const number = this.origins.length;
    if (number === MOST_NAMES) throw new RangeError(`An index holds at most ${MOST_NAMES} forms of names.`);
    const [needed, initials] = [neededOf(name), countBits(initialsOf(name))];
    this.entryNumbers.push(origin.entryNumber);
    this.origins.push(packOrigin(origin));
    this.needed.push(needed);
    this.initials.push(initials);
    this.forms.push(this.formLists.numberOf(JSON.stringify(name.forms), name.forms));
    this.wordStarts.push(this.terms.length);
    for (const [at, word] of name.words.entries()) {
      const { term, role, family, weight, absence } = word;
      const termNumber = this.numberOf(term);
      const kind = { role, family, weight, absence };
      this.terms.push(termNumber);
      this.kinds.push(this.wordKinds.numberOf(`${role} ${String(family)} ${weight} ${absence}`, kind));
      const others = Math.min(WITH_INITIALS - 1, countBits(needed & ~(1 << at)));
      this.placeKeys.push(placesKey(termNumber, isOptional(word)));
      this.places.push(packPlace(number, initials === 0 ? others : WITH_INITIALS, at));
    }
    for (const { mask, spelling, first } of runsOf(name)) {
      const length = countBits(mask);
      const whole = length === name.words.length || length > 3;
      const place = packPlace(number, whole ? WHOLE_NAME : length, first);
      for (const key of allOf(joinedKeys(spelling, 'listed'))) this.runs.add(key, place);
    }
  }

  shelf(reading: Reading): Shelf {
    this.wordStarts.push(this.terms.length);
    this.letterStarts.push(this.letters.length);
    const [keys, unsorted] = [this.placeKeys.view(), this.places.view()];
    const places = new Uint32Array(keys.length);
    const placeStarts = sortIntoGroups(
      placesKey(this.vocabulary.size, false),
      keys.length,
      (item) => keys[item] ?? 0,
      (item, position) => (places[position] = unsorted[item] ?? 0),
    );
    return {
      reading,
      entryNumbers: this.entryNumbers.done(),
      origins: this.origins.narrowed(),
      needed: this.needed.done(),
      initials: this.initials.done(),
      forms: this.forms.narrowed(),
      wordStarts: this.wordStarts.done(),
      terms: this.terms.done(),
      kinds: this.kinds.narrowed(),
      formLists: this.formLists.values,
      wordKinds: this.wordKinds.values,
      letters: this.letters.done(),
      letterStarts: this.letterStarts.done(),
      words: this.words.table(),
      placeStarts,
      places,
      runs: this.runs.table(),
    };
  }

  private numberOf(term: Term): number {
    const spelt = String.fromCharCode(VOWELS.indexOf(term.vowels)) + term.text;
    const known = this.vocabulary.get(spelt);
    if (known !== undefined) return known;
    const number = this.vocabulary.size;
    this.vocabulary.set(spelt, number);
    this.letterStarts.push(this.letters.length);
    const stored = spelt + String.fromCharCode(END_OF_TEXT) + term.sound;
    for (let at = 0; at < stored.length; at++) this.letters.push(stored.charCodeAt(at));
    for (const key of new Set([...wordKeys(term, 'listed'), ...allOf(joinedKeys(term, 'listed'))]))
      this.words.add(key, number);
    return number;
  }
}

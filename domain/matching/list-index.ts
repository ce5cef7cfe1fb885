import type { EntryType, ListEntry } from '../lists/entry.ts';
import { Packing, type EntryStore } from './entry-store.ts';
import { idKeysOf } from './ids.ts';
import { Filing, type KeyTable } from './key-table.ts';
import { keyOfId } from './keys.ts';
import type { Name, Reading } from './name.ts';
import { readPerson } from './read-person.ts';
import { readThing } from './read-thing.ts';
import { namesIn, type Token } from './romanise.ts';
import type { Shelf } from './shelf.ts';
import { Shelving } from './shelving.ts';
import { termSource, type TermSource } from './term.ts';
import { wordingsOf } from './wordings.ts';

/** All that a search needs of a list. It is typed arrays and a little JSON, so it can be stored as it is. */
export interface ListIndex {
  entries: EntryStore;
  shelves: Record<Reading, Shelf>;
  /** Entry numbers, by `keyOfId`. */
  ids: KeyTable;
}

/** A name of unknown type is read both ways, unless it has a legal form and a word of trade. */
function readAs(type: EntryType, tokens: readonly Token[], termFor: TermSource): Name[] {
  if (type === 'Individual') return [readPerson(tokens, termFor)];
  const thing = readThing(tokens, termFor);
  const firm = thing.forms.length > 0 && thing.words.some(({ term }) => term.usage === 'business');
  return type === 'Unknown' && !firm ? [readPerson(tokens, termFor), thing] : [thing];
}

/** It takes minutes for millions of names, so a server runs it in a thread. */
export function buildIndex(entries: Iterable<ListEntry>): ListIndex {
  const [packing, ids, termFor] = [new Packing(), new Filing(), termSource()];
  const shelving = { person: new Shelving(), thing: new Shelving() };
  for (const entry of entries) {
    const entryNumber = packing.add(entry);
    for (const [nameNumber, { name: text, kind }] of entry.names.entries())
      for (const { tokens, rewording, only } of namesIn(text).flatMap(wordingsOf))
        for (const name of readAs(entry.type, tokens, termFor))
          if ((only ?? name.reading) === name.reading)
            shelving[name.reading].add(name, { entryNumber, nameNumber, weak: kind === 'weak', rewording });
    for (const { value } of entry.ids ?? [])
      for (const id of idKeysOf(value)) ids.add(keyOfId(id), entryNumber);
  }
  const shelves = { person: shelving.person.shelf('person'), thing: shelving.thing.shelf('thing') };
  return { entries: packing.store(), shelves, ids: ids.table() };
}

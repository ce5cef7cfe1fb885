import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { memoize } from '../collections.ts';
import type { BirthRange, EntryType, ListEntry } from '../lists/entry.ts';
import { Column } from './columns.ts';

/** A list's entries, compressed in blocks. Only those that nearly match are ever unpacked. */
export interface EntryStore {
  blocks: Uint8Array;
  blockStarts: Uint32Array;
  types: Uint8Array;
  /** One day as `YYYYMMDD`, one year as `YYYY`, `NO_BIRTH` or `OTHER_BIRTHS`. */
  births: Int32Array;
}

/** What a search may know of an entry without unpacking it. `births` is undefined if only the entry tells. */
export interface Brief {
  type: EntryType;
  births: BirthRange[] | undefined;
}

const TYPES: readonly EntryType[] = ['Individual', 'Organisation', 'Vessel', 'Aircraft', 'Unknown'];
const [NO_BIRTH, OTHER_BIRTHS] = [0, -1];
const BLOCK_ENTRIES = 16;
const MOST_REMEMBERED = 5_000;

function birthCodeOf({ births = [] }: ListEntry): number {
  const [only] = births;
  if (!only) return NO_BIRTH;
  const year = only.from.slice(0, 4);
  if (births.length > 1 || !/^[1-9]\d{3}-\d\d-\d\d$/.test(only.from)) return OTHER_BIRTHS;
  if (only.from === only.to) return Number(only.from.replaceAll('-', ''));
  return only.from === `${year}-01-01` && only.to === `${year}-12-31` ? Number(year) : OTHER_BIRTHS;
}

function birthsOf(code: number): Brief['births'] {
  if (code <= 0) return code === NO_BIRTH ? [] : undefined;
  const digits = String(code);
  if (digits.length === 4) return [{ from: `${digits}-01-01`, to: `${digits}-12-31` }];
  const day = `${digits.slice(0, 4)}-${digits.slice(4, 6)}-${digits.slice(6)}`;
  return [{ from: day, to: day }];
}

/** Gathers entries for a store. */
export class Packing {
  private readonly blocks = new Column(Uint8Array);
  private readonly blockStarts = new Column(Uint32Array);
  private readonly types = new Column(Uint8Array);
  private readonly births = new Column(Int32Array);
  private lines: string[] = [];

  /** Gives the entry's number. */
  add(entry: ListEntry): number {
    this.types.push(TYPES.indexOf(entry.type));
    this.births.push(birthCodeOf(entry));
    if (this.lines.push(JSON.stringify(entry)) === BLOCK_ENTRIES) this.endBlock();
    return this.types.length - 1;
  }

  store(): EntryStore {
    if (this.lines.length > 0) this.endBlock();
    this.blockStarts.push(this.blocks.length);
    const { blocks, blockStarts, types, births } = this;
    return {
      blocks: blocks.done(),
      blockStarts: blockStarts.done(),
      types: types.done(),
      births: births.done(),
    };
  }

  private endBlock(): void {
    this.blockStarts.push(this.blocks.length);
    this.blocks.append(deflateRawSync(this.lines.join('\n')));
    this.lines = [];
  }
}

export function briefAt({ types, births }: EntryStore, number: number): Brief {
  return { type: TYPES[types[number] ?? 0] ?? 'Unknown', births: birthsOf(births[number] ?? OTHER_BIRTHS) };
}

const unpackedOf = memoize((_: EntryStore) => new Map<number, ListEntry>());

export function entryAt(store: EntryStore, number: number): ListEntry {
  const unpacked = unpackedOf(store);
  const known = unpacked.get(number);
  if (known) return known;
  const block = Math.floor(number / BLOCK_ENTRIES);
  const lines = inflateRawSync(store.blocks.subarray(store.blockStarts[block], store.blockStarts[block + 1]));
  let start = 0;
  for (let line = 0; line < number % BLOCK_ENTRIES; line++) start = lines.indexOf(10, start) + 1;
  const end = lines.indexOf(10, start);
  const entry = JSON.parse(lines.toString('utf8', start, end < 0 ? undefined : end)) as ListEntry;
  if (unpacked.size < MOST_REMEMBERED) unpacked.set(number, entry);
  return entry;
}

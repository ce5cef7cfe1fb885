import { Column, sortIntoGroups } from './columns.ts';

/**
 * Numbers filed under 32-bit keys, in about six bytes each: a large list has tens of millions of keys. A key
 * chooses its bucket, and only one byte of it is kept. So about one look-up in forty also gives a
 * number of another key, and the caller checks what it gets.
 */
export interface KeyTable {
  /** Where each bucket starts. There is one more number for the end. */
  starts: Uint32Array;
  tags: Uint8Array;
  values: Uint32Array;
}

const KEYS_IN_A_BUCKET = 6;
/** A small table has room to be exact more often. */
const FEW_KEYS = 1 << 19;

/** By the key's high bits. */
const bucketOf = (key: number, buckets: number): number => Math.floor(((key >>> 0) / 2 ** 32) * buckets);

/** Gathers keys and values for a table. */
export class Filing {
  private readonly keys = new Column(Int32Array);
  private readonly values = new Column(Uint32Array);

  add(key: number, value: number): void {
    this.keys.push(key);
    this.values.push(value);
  }

  table(): KeyTable {
    const [keys, given] = [this.keys.view(), this.values.view()];
    const wanted = Math.max(Math.min(keys.length, FEW_KEYS), keys.length / KEYS_IN_A_BUCKET);
    const buckets = Math.ceil(wanted) + 1;
    const [tags, values] = [new Uint8Array(keys.length), new Uint32Array(keys.length)];
    const starts = sortIntoGroups(
      buckets,
      keys.length,
      (item) => bucketOf(keys[item] ?? 0, buckets),
      (item, position) => {
        tags[position] = (keys[item] ?? 0) & 0xff;
        values[position] = given[item] ?? 0;
      },
    );
    return { starts, tags, values };
  }
}

const FEW_VALUES = 24;

/** The values of some keys, each once. */
export function filedUnder({ starts, tags, values }: KeyTable, keys: readonly number[]): number[] {
  const found: number[] = [];
  for (const key of keys) {
    const bucket = bucketOf(key, starts.length - 1);
    const [tag, end] = [key & 0xff, starts[bucket + 1] ?? 0];
    for (let at = starts[bucket] ?? 0; at < end; at++) if (tags[at] === tag) found.push(values[at] ?? 0);
  }
  if (found.length < 2 || keys.length < 2) return found;
  return found.length > FEW_VALUES
    ? [...new Set(found)]
    : found.filter((value, at) => found.indexOf(value) === at);
}

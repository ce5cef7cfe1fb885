/**
 * Numbers filed under numeric keys, in two typed arrays: a list of 100,000 entries has millions of keys.
 * Those of one key lie side by side, which matters more to a search than anything that it computes.
 */
export interface KeyTable {
  /** Where each bucket starts in `pairs`. There is a power of two of them, and one more for the end. */
  starts: Int32Array;
  /** A key, then its value. */
  pairs: Int32Array;
}

const PAGE = 1 << 16;

/** Gathers keys and values for a table. */
export class Filing {
  private readonly pages: Int32Array[] = [];
  private length = 0;

  add(key: number, value: number): void {
    const page = (this.pages[Math.floor(this.length / PAGE)] ??= new Int32Array(PAGE));
    page[this.length % PAGE] = key;
    page[(this.length % PAGE) + 1] = value;
    this.length += 2;
  }

  /** Yields after each page of work. */
  *table(): Generator<void, KeyTable> {
    const buckets = 2 ** Math.ceil(Math.log2(this.length / 4 + 1));
    const [starts, pairs] = [new Int32Array(buckets + 1), new Int32Array(this.length)];
    const pages = this.pages.map((page, number) => page.subarray(0, this.length - number * PAGE));
    for (const page of pages) {
      for (let at = 0; at < page.length; at += 2) {
        const bucket = (page[at] ?? 0) & (buckets - 1);
        starts[bucket] = (starts[bucket] ?? 0) + 2;
      }
      yield;
    }
    // Each holds its bucket's end, and moves back to the start as the bucket is filled.
    for (let bucket = 1; bucket <= buckets; bucket++)
      starts[bucket] = (starts[bucket] ?? 0) + (starts[bucket - 1] ?? 0);
    for (const page of pages) {
      for (let at = 0; at < page.length; at += 2) {
        const key = page[at] ?? 0;
        const place = (starts[key & (buckets - 1)] ?? 0) - 2;
        starts[key & (buckets - 1)] = place;
        pairs[place] = key;
        pairs[place + 1] = page[at + 1] ?? 0;
      }
      yield;
    }
    return { starts, pairs };
  }
}

/** Writes the key's values into `found`, after the `count` that are there, and gives the new count. */
export function filedUnder({ starts, pairs }: KeyTable, key: number, found: number[], count = 0): number {
  const bucket = key & (starts.length - 2);
  const end = starts[bucket + 1] ?? 0;
  for (let at = starts[bucket] ?? 0; at < end; at += 2)
    if (pairs[at] === key) found[count++] = pairs[at + 1] ?? 0;
  return count;
}

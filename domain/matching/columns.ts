/** An index is typed arrays, so that it is small, and is stored and loaded as it lies in memory. */
export type Numbers = Uint8Array | Uint16Array | Uint32Array | Int32Array;

const FIRST_SIZE = 256;

/** A typed array that grows. */
export class Column<T extends Numbers> {
  length = 0;
  private readonly Type: new (length: number) => T;
  private values: T;

  constructor(Type: new (length: number) => T) {
    this.Type = Type;
    this.values = new Type(FIRST_SIZE);
  }

  push(value: number): void {
    this.reserve(1);
    this.values[this.length++] = value;
  }

  append(values: Uint8Array): void {
    this.reserve(values.length);
    this.values.set(values, this.length);
    this.length += values.length;
  }

  /** The values so far, without a copy. */
  view(): T {
    return this.values.subarray(0, this.length) as T;
  }

  /** The values in an array of their own size. */
  done(): T {
    return this.values.slice(0, this.length) as T;
  }

  /** The same in the narrowest type that holds them. None may be negative. */
  narrowed(): Numbers {
    const values: Numbers = this.view();
    let largest = 0;
    for (const value of values) largest = Math.max(largest, value);
    if (largest < 2 ** 8) return new Uint8Array(values);
    return largest < 2 ** 16 ? new Uint16Array(values) : new Uint32Array(values);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    const grown = new this.Type(Math.ceil((this.length + more) * 1.5));
    grown.set(this.values);
    this.values = grown;
  }
}

/** Numbers the distinct values of a kind that has few. */
export class Catalogue<T> {
  readonly values: T[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(key: string, value: T): number {
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    this.numbers.set(key, this.values.length);
    return this.values.push(value) - 1;
  }
}

/**
 * Sorts items into groups. Gives where each group starts, with one more number for the end of the last, and
 * calls `put` with each item's new position. The items of a group keep their order.
 */
export function sortIntoGroups(
  groups: number,
  items: number,
  groupOf: (item: number) => number,
  put: (item: number, position: number) => void,
): Uint32Array {
  const starts = new Uint32Array(groups + 1);
  for (let item = 0; item < items; item++) {
    const group = groupOf(item);
    starts[group] = (starts[group] ?? 0) + 1;
  }
  // Each holds its group's end, and moves back to the start as the group is filled.
  for (let group = 1; group <= groups; group++)
    starts[group] = (starts[group] ?? 0) + (starts[group - 1] ?? 0);
  for (let item = items - 1; item >= 0; item--) {
    const group = groupOf(item);
    const position = (starts[group] ?? 0) - 1;
    starts[group] = position;
    put(item, position);
  }
  return starts;
}

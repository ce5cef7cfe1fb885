export type Comparator<T> = (a: T, b: T) => number;

const collator = new Intl.Collator('en', { numeric: true });

/** The first comparator that tells two items apart decides. */
export function inOrder<T>(...comparators: Comparator<T>[]): Comparator<T> {
  return (a, b) => {
    for (const compare of comparators) {
      const order = compare(a, b);
      if (order !== 0) return order;
    }
    return 0;
  };
}

export function trueFirst<T>(test: (item: T) => boolean): Comparator<T> {
  return (a, b) => Number(test(b)) - Number(test(a));
}

export function alphanumeric<T>(textOf: (item: T) => string): Comparator<T> {
  return (a, b) => collator.compare(textOf(a), textOf(b));
}

/** Items with no number come last. */
export function ascending<T>(numberOf: (item: T) => number | undefined): Comparator<T> {
  return (a, b) => (numberOf(a) ?? Number.MAX_SAFE_INTEGER) - (numberOf(b) ?? Number.MAX_SAFE_INTEGER);
}

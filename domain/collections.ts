export type Dict<T> = Readonly<Record<string, T>>;

/** Users choose keys, so `constructor` and `__proto__` must not reach the prototype. */
export function own<T>(dict: Dict<T> | undefined, key: string): T | undefined {
  return dict !== undefined && Object.hasOwn(dict, key) ? dict[key] : undefined;
}

/** Maps the values, and drops the keys for which `change` gives undefined. */
export function mapValues<T, U>(
  dict: Dict<T>,
  change: (value: T, key: string) => U | undefined,
): Record<string, U> {
  const result: Record<string, U> = {};
  for (const key of Object.keys(dict)) {
    const value = change(dict[key] as T, key);
    if (value === undefined) continue;
    // Assigning is many times quicker than Object.fromEntries, but would take this one key for the prototype.
    if (key === '__proto__')
      Object.defineProperty(result, key, { value, enumerable: true, writable: true, configurable: true });
    else result[key] = value;
  }
  return result;
}

export function isDict(value: unknown): value is Dict<unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

export function repeated<T>(items: Iterable<T>): T[] {
  return [...groupBy(items, (item) => item)].filter(([, group]) => group.length > 1).map(([item]) => item);
}

/** JSON with sorted keys: equal data gives equal text, whatever order jsonb returned it in. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_key, member: unknown) =>
    isDict(member) ? Object.fromEntries(Object.entries(member).sort(([a], [b]) => (a < b ? -1 : 1))) : member,
  );
}

function isPlain(value: unknown): value is Dict<unknown> {
  return isDict(value) && !('toJSON' in value && typeof value.toJSON === 'function');
}

/** Whether the two have the same `canonicalJson`. It stops at the first difference, and writes no text for plain data. */
export function sameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === 'string' && typeof b === 'string') return false;
  if ((a === undefined && isPlain(b)) || (b === undefined && isPlain(a))) return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => sameData(item, b[index]));
  if (!isPlain(a) || !isPlain(b)) return canonicalJson(a) === canonicalJson(b);
  const keysOf = (dict: Dict<unknown>): string[] =>
    Object.keys(dict).filter((key) => dict[key] !== undefined);
  const keys = keysOf(a);
  return (
    keys.length === keysOf(b).length &&
    keys.every((key) => own(b, key) !== undefined && sameData(a[key], b[key]))
  );
}

/** Computes once for each object, for as long as that object lives. */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined && !known.has(key)) known.set(key, (value = compute(key)));
    return value as V;
  };
}

/** The first cycle in a graph, as a path that ends where it began. */
export function findCycle<T>(nodes: Iterable<T>, next: (node: T) => Iterable<T>): T[] | undefined {
  const cleared = new Set<T>();
  for (const start of nodes) {
    // An explicit stack, since a chain may be as long as a policy has requirements.
    const path = new Set([start]);
    const stack = [{ node: start, rest: next(start)[Symbol.iterator]() }];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const step = top.rest.next();
      if (step.done) {
        cleared.add(top.node);
        path.delete(top.node);
        stack.pop();
      } else if (path.has(step.value)) {
        const trail = [...path];
        return [...trail.slice(trail.indexOf(step.value)), step.value];
      } else if (!cleared.has(step.value)) {
        path.add(step.value);
        stack.push({ node: step.value, rest: next(step.value)[Symbol.iterator]() });
      }
    }
  }
  return undefined;
}

export function nonEmpty<T extends object>(dict: T): T | undefined {
  return Object.keys(dict).length > 0 ? dict : undefined;
}

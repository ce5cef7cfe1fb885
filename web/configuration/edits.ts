import type { Plain } from '../api/types.ts';
import { useUnsaved } from '../session/unsaved.ts';

/** An answer without its nulls. */
export function plain<T>(answer: T): Plain<T> {
  const dropNull = (_key: string, value: unknown): unknown => value ?? undefined;
  return (answer === undefined ? undefined : JSON.parse(JSON.stringify(answer, dropNull))) as Plain<T>;
}

/** A value being edited, and the way to change some of its members. */
export interface Editing<T> {
  value: T;
  change: (members: Partial<T>) => void;
}

export interface Edits<T> extends Editing<T> {
  /** The members that differ from what is saved. */
  changed: Partial<T>;
  isDirty: boolean;
  /** Someone else has saved one of those members since this person began to change it. */
  isStale: boolean;
  keepMine: () => void;
  discard: () => void;
}

/** Each side as JSON, which has no undefined: absent means that the member was cleared. */
type StoredEdits = Record<string, { mine?: unknown; base?: unknown }>;

const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/**
 * Unsaved changes to a record, by member. The browser stores them under `name`, so they survive a closed
 * tab.
 */
export function useEdits<T extends object>(name: string, saved: T): Edits<T> {
  const [kept = {}, setKept] = useUnsaved<StoredEdits>(`edits:${name}`);
  const savedAt = (key: string): unknown => saved[key as keyof T];
  const open = Object.entries(kept).filter(([key, { mine }]) => !same(mine, savedAt(key)));
  const changed = Object.fromEntries(open.map(([key, { mine }]) => [key, mine])) as Partial<T>;
  return {
    changed,
    value: { ...saved, ...changed },
    isDirty: open.length > 0,
    isStale: open.some(([key, { base }]) => !same(base, savedAt(key))),
    change(members) {
      setKept((now = {}) => {
        const next = { ...now };
        for (const [key, mine] of Object.entries(members)) {
          const earlier = now[key];
          const begun = earlier && !same(earlier.mine, savedAt(key));
          next[key] = { mine, base: begun ? earlier.base : savedAt(key) };
        }
        return next;
      });
    },
    keepMine: () =>
      setKept(Object.fromEntries(open.map(([key, { mine }]) => [key, { mine, base: savedAt(key) }]))),
    discard: () => setKept(undefined),
  };
}

export interface Bound<V> {
  value: V;
  onChange: (value: V) => void;
}

/** `<TextField {...at('name')} />`. */
export function bind<T>({
  value,
  change,
}: Editing<T>): <K extends keyof T>(key: K) => Bound<T[K] | undefined> {
  return (key) => ({
    value: value[key],
    onChange: (next) => change({ [key]: next } as unknown as Partial<T>),
  });
}

/** Edits a member that is an object, and may be absent so far. */
export function within<T extends object>({ value, onChange }: Bound<T | undefined>): Editing<Partial<T>> {
  return { value: value ?? {}, change: (members) => onChange({ ...value, ...members } as T) };
}

import { useCallback, useState } from 'react';
import { useSession } from './session.ts';
import { keysUnder, recall, remember } from './storage.ts';

const KEPT_MS = 7 * 24 * 3_600_000;

interface StoredValue<T> {
  value: T;
  at: number;
}

type Update<T> = T | undefined | ((current: T | undefined) => T | undefined);

export function unsavedOf(userId: string): string[] {
  return keysUnder(`unsaved:${userId}:`);
}

/** Unsaved values may contain client data, so old ones are deleted. */
export function dropStaleUnsaved(): void {
  for (const key of keysUnder('unsaved:'))
    if (Date.now() - (recall<StoredValue<unknown>>(key)?.at ?? 0) > KEPT_MS) remember(key, undefined);
}

/** State that outlives its tab, in this browser, until it is set to undefined or the person signs out. */
export function useUnsaved<T>(name: string): [T | undefined, (update: Update<T>) => void] {
  const key = `unsaved:${useSession().user.id}:${name}`;
  const [state, setState] = useState(() => ({ key, value: recall<StoredValue<T>>(key)?.value }));
  if (state.key !== key) setState({ key, value: recall<StoredValue<T>>(key)?.value });
  const set = useCallback(
    (update: Update<T>) => {
      const keep = (value: T | undefined): typeof state => {
        remember(key, value === undefined ? undefined : { value, at: Date.now() });
        return { key, value };
      };
      // A value is stored at once, since React drops the updates of a component that is going away.
      if (update instanceof Function) setState((current) => keep(update(current.value)));
      else setState(keep(update));
    },
    [key],
  );
  return [state.key === key ? state.value : undefined, set];
}

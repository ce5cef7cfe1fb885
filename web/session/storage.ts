const PREFIX = 'anteroom:';

/** A browser may refuse storage, or have none left. The console then works without it. */
function ignoreStorageErrors<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function recall<T>(key: string): T | undefined {
  return ignoreStorageErrors(
    () => (JSON.parse(localStorage.getItem(PREFIX + key) ?? 'null') as T | null) ?? undefined,
  );
}

/** Storing undefined removes the key. */
export function remember(key: string, value: unknown): void {
  ignoreStorageErrors(() => {
    if (value === undefined) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
  });
}

export function keysUnder(start: string): string[] {
  const keys = ignoreStorageErrors(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(PREFIX + start)).map((key) => key.slice(PREFIX.length));
}

export interface SideBySide<Key> {
  /** Call this just before reading what is left. It throws if any work has failed. */
  forgetEnded: () => void;
  /** Does nothing if the work with this key was running when what is left was read. */
  start: (key: Key, work: () => Promise<unknown>) => void;
  isIdle: () => boolean;
  anyEnded: () => boolean;
}

/** Keeps track of steps that run while the workflow goes on with others. */
export function sideBySide<Key>(): SideBySide<Key> {
  const started = new Set<Key>();
  const ended: Key[] = [];
  const failures: unknown[] = [];
  return {
    forgetEnded() {
      if (failures.length > 0) throw failures[0];
      for (const key of ended.splice(0)) started.delete(key);
    },
    start(key, work) {
      if (started.has(key)) return;
      started.add(key);
      void work()
        .catch((error: unknown) => failures.push(error))
        .finally(() => ended.push(key));
    },
    isIdle: () => started.size === 0,
    anyEnded: () => ended.length > 0,
  };
}

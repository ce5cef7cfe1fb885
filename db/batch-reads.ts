import { setImmediate } from 'node:timers/promises';
import { memoize } from '../domain/collections.ts';
import type { Db } from './database.ts';

interface Batch<Key, Answer> {
  keys: Key[];
  answer: Promise<Answer>;
}

/**
 * Lets requests that arrive together share one query, if they are of one `group`. None gets the answer to a
 * query that was sent before it asked, so each still sees all that was committed by then, in every process.
 * The answer is shared, and must not be changed.
 */
export function batchReads<Answer, Key = void>(): (
  db: Db,
  group: string,
  key: Key,
  ask: (keys: Key[]) => Promise<Answer>,
) => Promise<Answer> {
  const waitingOn = memoize<Db, Map<string, Batch<Key, Answer>>>(() => new Map());
  return (db, group, key, ask) => {
    if (db.isTransaction) return ask([key]);
    const waiting = waitingOn(db);
    let batch = waiting.get(group);
    if (!batch) {
      const keys: Key[] = [];
      const answer = setImmediate().then(() => {
        waiting.delete(group);
        return ask(keys);
      });
      waiting.set(group, (batch = { keys, answer }));
    }
    batch.keys.push(key);
    return batch.answer;
  };
}

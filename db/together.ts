import { setImmediate } from 'node:timers/promises';
import { memoize } from '../domain/collections.ts';
import type { Db } from './database.ts';

interface Round<Key, Answer> {
  keys: Key[];
  answer: Promise<Answer>;
}

/**
 * Lets requests that arrive together share one query, if they are of one `group`. None gets the answer to a
 * query that was sent before it asked, so each still sees all that was committed by then, in every process.
 * The answer is shared, and must not be changed.
 */
export function together<Answer, Key = void>(): (
  db: Db,
  group: string,
  key: Key,
  ask: (keys: Key[]) => Promise<Answer>,
) => Promise<Answer> {
  const waitingOn = memoize<Db, Map<string, Round<Key, Answer>>>(() => new Map());
  return (db, group, key, ask) => {
    if (db.isTransaction) return ask([key]);
    const waiting = waitingOn(db);
    let round = waiting.get(group);
    if (!round) {
      const keys: Key[] = [];
      const answer = setImmediate().then(() => {
        waiting.delete(group);
        return ask(keys);
      });
      waiting.set(group, (round = { keys, answer }));
    }
    round.keys.push(key);
    return round.answer;
  };
}

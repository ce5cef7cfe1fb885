import type { Knex } from 'knex';
import { memoize } from '../domain/collections.ts';
import type { Db } from './database.ts';

const answersIn = memoize((transaction: Db) => {
  const answers = new Map<string, unknown>();
  (transaction.client as Knex.Client).on('query', ({ options }: { options?: { askedOnce?: true } }) => {
    if (!options?.askedOnce) answers.clear();
  });
  return answers;
});

/**
 * Several rules of one change ask the same questions in a row. An answer is given again until the transaction
 * sends any other statement, so none outlives a write or the wait for a lock. It must not be changed.
 */
export async function askOnce<Answer>(
  db: Db,
  question: string,
  ask: (options: { askedOnce: true }) => Promise<Answer>,
): Promise<Answer> {
  if (!db.isTransaction) return ask({ askedOnce: true });
  const answers = answersIn(db);
  if (!answers.has(question)) answers.set(question, await ask({ askedOnce: true }));
  return answers.get(question) as Answer;
}

/** For a query that has just read the answer to another question too. */
export function rememberAnswer(db: Db, question: string, answer: unknown): void {
  if (db.isTransaction) answersIn(db).set(question, answer);
}

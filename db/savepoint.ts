import type { Db } from './database.ts';

// Plain statements, and not knex's nested transaction. That is another `Db`, which would lose what is kept
// for this one: its prepared statements, its answers and its private cache.

export async function setSavepoint(db: Db): Promise<void> {
  await db.raw('savepoint operation');
}

/** Ends the latest savepoint, keeping or undoing what was written since. */
export async function endSavepoint(db: Db, keep: boolean): Promise<void> {
  await db.raw(`${keep ? '' : 'rollback to savepoint operation; '}release savepoint operation`);
}

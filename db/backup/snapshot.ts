import { sql, type Db } from '../database.ts';
import type { FileKey } from '../loose-files.ts';
import { MIGRATION_LOCK } from '../migrate.ts';
import { configureForCopy } from './copy.ts';

/** Gives `read` the database as it is at one instant. Nothing waits for it but a migration. */
export async function inSnapshot<T>(pool: Db, read: (snapshot: Db) => Promise<T>): Promise<T> {
  // Locked in another transaction: waiting inside the snapshot would date it before the migration waited for.
  return pool.transaction(async (guard) => {
    await configureForCopy(guard);
    await guard.raw(`select pg_advisory_xact_lock_shared(${MIGRATION_LOCK})`);
    let failure: unknown;
    return pool
      .transaction(
        async (snapshot) => {
          await configureForCopy(snapshot);
          return read(snapshot).catch((error: unknown) => {
            failure = error;
            throw error;
          });
        },
        { isolationLevel: 'repeatable read', readOnly: true },
      )
      .catch((error: unknown) => {
        // On a closed connection the rollback fails too, and knex would report only that.
        throw failure ?? error;
      });
  });
}

/** Whatever puts a file in the document store, and reads it later, must be named here. */
const HELD_FILES = `
  select tenant_id, file ->> 'id' as id from documents where file is not null and deleted_at is null
  union
  select tenant_id, file ->> 'id' from reports where (file ->> 'keptUntil')::timestamptz > now()`;

/** The stored files that can be read in this snapshot. Read it to its end. */
export async function* heldFiles(snapshot: Db): AsyncGenerator<FileKey> {
  await snapshot.raw(`declare held_files no scroll cursor for ${HELD_FILES}`);
  for (let page; (page = await sql<FileKey>(snapshot, 'fetch 1000 from held_files')).length > 0;) yield* page;
  await snapshot.raw('close held_files');
}

export async function isHeld(db: Db, { id }: FileKey): Promise<boolean> {
  return (await sql(db, `select from (${HELD_FILES}) held where id = :id`, { id })).length > 0;
}

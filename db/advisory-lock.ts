import type { Db } from './database.ts';

/** For work that has no row to lock: those who name the same area and id take turns, until their transactions end. */
export async function advisoryLock(db: Db, area: string, id: string): Promise<void> {
  await db.raw('select pg_advisory_xact_lock(hashtext(?), hashtext(?))', [`anteroom.${area}`, id]);
}

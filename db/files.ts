import type { Db } from './database.ts';
import type { Row } from './types/rows.ts';

export type StoredFile = Row<'storedFiles'>;

export async function insertFile(db: Db, file: StoredFile): Promise<void> {
  await db('storedFiles').insert(file);
}

export async function findUnexpiredFile(db: Db, id: string, now: string): Promise<StoredFile | undefined> {
  return db('storedFiles').where({ id }).where('keptUntil', '>', now).first();
}

export async function deleteFile(db: Db, id: string): Promise<void> {
  await db('storedFiles').where({ id }).delete();
}

export async function deleteExpiredFiles(db: Db, now: string): Promise<void> {
  await db('storedFiles').where('keptUntil', '<=', now).delete();
}

import type { Db } from './database.ts';

export interface StoredFile {
  id: string;
  tenantId: string;
  name: string;
  mediaType: string;
  sealedBytes: Buffer;
  keptUntil: string;
}

export async function insertFile(db: Db, file: StoredFile): Promise<void> {
  await db('storedFiles').insert(file);
}

export async function findKeptFile(db: Db, id: string, now: string): Promise<StoredFile | undefined> {
  return db('storedFiles').where({ id }).where('keptUntil', '>', now).first<StoredFile | undefined>();
}

export async function deleteFile(db: Db, id: string): Promise<void> {
  await db('storedFiles').where({ id }).delete();
}

export async function deleteExpiredFiles(db: Db, now: string): Promise<void> {
  await db('storedFiles').where('keptUntil', '<=', now).delete();
}

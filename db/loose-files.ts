import type { Db } from './database.ts';
import type { Row } from './types/rows.ts';

export type FileKey = Row<'looseFiles', 'id' | 'tenantId'>;

export async function insertLooseFile(db: Db, file: FileKey, removeAt: string): Promise<void> {
  await db('looseFiles').insert({ ...file, removeAt });
}

/** Whether the file was loose. */
export async function deleteLooseFile(db: Db, id: string): Promise<boolean> {
  return (await db('looseFiles').where({ id }).delete()) > 0;
}

export async function findLooseFiles(db: Db, ids: string[]): Promise<FileKey[]> {
  return db('looseFiles').whereIn('id', ids).select('id', 'tenantId');
}

export async function findFilesToRemove(db: Db, now: string, limit: number): Promise<FileKey[]> {
  return db('looseFiles').where('removeAt', '<=', now).limit(limit).select('id', 'tenantId');
}

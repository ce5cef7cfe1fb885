import type { Db } from './database.ts';
import type { Row } from './types/rows.ts';

export type IndexKey = Row<'listIndexParts', 'listId' | 'version' | 'format'>;

/** The same entries always give the same parts, so one that another process has stored stays. */
export async function insertIndexPart(db: Db, key: IndexKey, part: number, bytes: Uint8Array): Promise<void> {
  await db('listIndexParts')
    .insert({ ...key, part, bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) })
    .onConflict(['listId', 'version', 'format', 'part'])
    .ignore();
}

export async function findIndexPart(db: Db, key: IndexKey, part: number): Promise<Buffer | undefined> {
  const row = await db('listIndexParts')
    .where({ ...key, part })
    .first('bytes');
  return row?.bytes;
}

export async function deleteIndexes(db: Db, listId: string): Promise<void> {
  await db('listIndexParts').where({ listId }).delete();
}

/** Keeps the version from being replaced until the transaction ends. False if it has been replaced already. */
export async function holdVersion(db: Db, { listId, version }: IndexKey): Promise<boolean> {
  return (await db('lists').where({ id: listId, version }).forShare().first('id')) !== undefined;
}

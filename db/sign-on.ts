import type { Db } from './database.ts';
import type { Row } from './types/rows.ts';

export type StoredSignOn = Omit<Row<'signOn'>, 'tenantId'>;

type Link = Row<'userIdentities'>;

/** With `hold`, they stay as they are until the transaction ends. */
export async function findSignOn(db: Db, tenantId: string, hold = false): Promise<StoredSignOn | undefined> {
  const query = db('signOn').where({ tenantId });
  return (hold ? query.forShare() : query).first('settings', 'sealedSecret');
}

export async function saveSignOn(db: Db, tenantId: string, signOn: StoredSignOn): Promise<void> {
  await db('signOn')
    .insert({ tenantId, ...signOn })
    .onConflict('tenantId')
    .merge();
}

export async function deleteSignOn(db: Db, tenantId: string): Promise<void> {
  await db('signOn').where({ tenantId }).delete();
}

export async function findLink(
  db: Db,
  filter: Pick<Link, 'tenantId' | 'issuer'> & Partial<Link>,
): Promise<Link | undefined> {
  return db('userIdentities').where(filter).first();
}

export async function insertLink(db: Db, link: Link): Promise<void> {
  await db('userIdentities').insert(link);
}

export async function deleteLinksOf(db: Db, userId: string): Promise<void> {
  await db('userIdentities').where({ userId }).delete();
}

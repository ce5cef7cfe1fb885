import type { Db } from './database.ts';
import type { Row } from './types/rows.ts';

export type Client = Omit<Row<'clients'>, 'revokedAt'>;

export async function insertClient(db: Db, client: Client): Promise<void> {
  await db('clients').insert(client);
}

export async function findClient(db: Db, id: string): Promise<Client | undefined> {
  return db('clients').where({ id, revokedAt: null }).first();
}

export async function listClients(db: Db, tenantId: string): Promise<Client[]> {
  return db('clients').where({ tenantId, revokedAt: null }).orderBy(['createdAt', 'id']);
}

export async function isOriginOfAnyClient(db: Db, origin: string): Promise<boolean> {
  const client = await db('clients')
    .where({ revokedAt: null })
    .whereRaw('origins @> ?', [[origin]])
    .first('id');
  return client !== undefined;
}

export async function revokeClient(db: Db, id: string, now: string): Promise<void> {
  await db('clients').where({ id }).update({ revokedAt: now });
}

import type { AccessLayers } from '../domain/access/layers.ts';
import type { Db } from './database.ts';

export interface Client {
  id: string;
  tenantId: string;
  name: string;
  secretHash: Buffer;
  scopes: string[];
  accessLayers: AccessLayers | null;
  createdAt: string;
}

export async function insertClient(db: Db, client: Client): Promise<void> {
  await db('clients').insert(client);
}

export async function findClient(db: Db, id: string): Promise<Client | undefined> {
  return db('clients').where({ id, revokedAt: null }).first<Client | undefined>();
}

export async function listClients(db: Db, tenantId: string): Promise<Client[]> {
  return db('clients').where({ tenantId, revokedAt: null }).orderBy(['createdAt', 'id']).select<Client[]>();
}

export async function revokeClient(db: Db, id: string, now: string): Promise<void> {
  await db('clients').where({ id }).update({ revokedAt: now });
}

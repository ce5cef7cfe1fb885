import { isGuid } from '../domain/scalars.ts';
import { askOnce, rememberAnswer } from './ask-once.ts';
import { batchReads } from './batch-reads.ts';
import { requireRow, type Db } from './database.ts';
import { prepared } from './prepared.ts';
import type { Row } from './types/rows.ts';

export type Tenant = Row<'tenants'>;

/** False when the name is taken. */
export async function insertTenant(db: Db, id: string, name: string): Promise<boolean> {
  const rows = await db('tenants').insert({ id, name }).onConflict('name').ignore().returning('id');
  return rows.length > 0;
}

export async function findTenantByName(db: Db, name: string): Promise<Tenant | undefined> {
  return db('tenants').where({ name }).first();
}

export async function findTenant(db: Db, idOrName: string): Promise<Tenant | undefined> {
  const byId = isGuid(idOrName) && (await db('tenants').where({ id: idOrName }).first());
  return byId || findTenantByName(db, idOrName);
}

export async function getTenant(db: Db, id: string): Promise<Tenant> {
  return requireRow(await db('tenants').where({ id }).first());
}

const stamps = batchReads<Pick<Tenant, 'catalogStamp'> | undefined>();

const stampQuestion = (id: string): string => `stamp of ${id}`;

/** Saves `catalogStampOf` its query, if that is what the transaction asks next. */
export function rememberCatalogStamp(db: Db, id: string, catalogStamp: string): void {
  rememberAnswer(db, stampQuestion(id), { catalogStamp });
}

/** It changes whenever the tenant's active configuration does. */
export async function catalogStampOf(db: Db, id: string): Promise<string> {
  const tenant = await askOnce(db, stampQuestion(id), (options) =>
    stamps(db, id, undefined, () =>
      prepared(db('tenants')).options(options).where({ id }).first('catalogStamp'),
    ),
  );
  return requireRow(tenant).catalogStamp;
}

/** Puts changes to one tenant's configuration in order. It does not block rows that refer to the tenant. */
export async function lockTenant(db: Db, id: string): Promise<Tenant> {
  return requireRow(await db('tenants').where({ id }).forNoKeyUpdate().first());
}

export async function updateTenant(db: Db, id: string, change: Partial<Omit<Tenant, 'id'>>): Promise<void> {
  await db('tenants').where({ id }).update(change);
}

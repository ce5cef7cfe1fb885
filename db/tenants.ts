import { isGuid } from '../domain/scalars.ts';
import { askOnce } from './ask-once.ts';
import type { Db } from './database.ts';
import { prepared } from './prepared.ts';
import { together } from './together.ts';

export interface TenantSettings {
  requireSecondApprover?: boolean;
  webhookRetrySeconds?: number;
  notificationDays?: number;
  reportSeconds?: number;
}

export interface Tenant {
  id: string;
  name: string;
  settings: TenantSettings;
  catalogStamp: string;
}

/** False when the name is taken. */
export async function insertTenant(db: Db, id: string, name: string): Promise<boolean> {
  const rows = await db('tenants').insert({ id, name }).onConflict('name').ignore().returning('id');
  return rows.length > 0;
}

export async function findTenantByName(db: Db, name: string): Promise<Tenant | undefined> {
  return db('tenants').where({ name }).first<Tenant | undefined>();
}

export async function findTenant(db: Db, idOrName: string): Promise<Tenant | undefined> {
  const byId = isGuid(idOrName) && (await db('tenants').where({ id: idOrName }).first<Tenant | undefined>());
  return byId || findTenantByName(db, idOrName);
}

export async function getTenant(db: Db, id: string): Promise<Tenant> {
  return db('tenants').where({ id }).first<Tenant>();
}

const stamps = together<Pick<Tenant, 'catalogStamp'>>();

/** It changes whenever the tenant's active configuration does. */
export async function catalogStampOf(db: Db, id: string): Promise<string> {
  const { catalogStamp } = await askOnce(db, `stamp of ${id}`, (options) =>
    stamps(db, id, undefined, () =>
      prepared(db('tenants')).options(options).where({ id }).first('catalogStamp'),
    ),
  );
  return catalogStamp;
}

/** Puts changes to one tenant's configuration in order. It does not block rows that refer to the tenant. */
export async function lockTenant(db: Db, id: string): Promise<Tenant> {
  return db('tenants').where({ id }).forNoKeyUpdate().first<Tenant>();
}

export async function updateTenant(db: Db, id: string, change: Partial<Omit<Tenant, 'id'>>): Promise<void> {
  await db('tenants').where({ id }).update(change);
}

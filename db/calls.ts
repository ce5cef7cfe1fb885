import type { AccessScope } from '../domain/access/caller.ts';
import type { Call } from '../domain/calls/call.ts';
import type { Service } from '../domain/calls/service.ts';
import { visible } from './access-scope.ts';
import { toJson, type Db } from './database.ts';

export interface StoredService extends Omit<Service, 'isSandbox'> {
  sealedSecret: Buffer;
}

export interface StoredCall extends Call {
  tenantId: string;
  sealedToken: Buffer;
}

export async function findServices(
  db: Db,
  tenantId: string,
  filter: Partial<Pick<Service, 'id' | 'name'>> = {},
): Promise<StoredService[]> {
  return db('services')
    .where({ tenantId, ...filter })
    .orderBy('name');
}

export async function saveService(db: Db, tenantId: string, service: StoredService): Promise<void> {
  await db('services')
    .insert({ ...service, tenantId })
    .onConflict('id')
    .merge();
}

export async function deleteService(db: Db, id: string): Promise<void> {
  await db('services').where({ id }).delete();
}

/** Whoever writes a call has locked its journey. */
export async function saveCall(db: Db, call: StoredCall): Promise<void> {
  await db('serviceCalls')
    .insert({ ...call, attempts: toJson(call.attempts), documentIds: toJson(call.documentIds) })
    .onConflict('id')
    .merge();
}

/** Of any tenant. */
export async function findCall(db: Db, id: string): Promise<StoredCall | undefined> {
  return db('serviceCalls').where({ id }).first();
}

/** The oldest first. Only those about entities that the caller may see. */
export async function findCalls(
  db: Db,
  scope: AccessScope,
  filter: Pick<Call, 'journeyId'> & Partial<Pick<Call, 'taskId' | 'isCurrent'>>,
): Promise<StoredCall[]> {
  return db('serviceCalls')
    .where(filter)
    .whereIn('entityId', db('entities as e').where(visible('e', scope)).select('e.id'))
    .orderBy(['createdAt', 'id']);
}

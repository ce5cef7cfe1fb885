import type { ExternalRequest } from '../domain/external-data/request.ts';
import { limits } from '../domain/limits.ts';
import type { Db } from './database.ts';

export async function saveRequest(db: Db, tenantId: string, request: ExternalRequest): Promise<void> {
  await db('externalRequests')
    .insert({ ...request, tenantId })
    .onConflict(['id', 'providerId'])
    .merge();
}

/** The latest first. */
export async function findRequests(
  db: Db,
  tenantId: string,
  filter: Partial<Pick<ExternalRequest, 'id' | 'providerId' | 'journeyId' | 'type' | 'status'>>,
  lock = false,
): Promise<ExternalRequest[]> {
  const query = db('externalRequests')
    .where({ tenantId, ...filter })
    .orderBy([{ column: 'createdAt', order: 'desc' }, 'providerId'])
    .limit(limits.list);
  return lock ? query.forUpdate() : query;
}

export async function findLink(
  db: Db,
  tenantId: string,
  providerId: string,
  externalId: string,
): Promise<string | undefined> {
  return (await db('externalLinks').where({ tenantId, providerId, externalId }).first('entityId'))?.entityId;
}

export async function saveLink(
  db: Db,
  tenantId: string,
  providerId: string,
  externalId: string,
  entityId: string,
): Promise<void> {
  await db('externalLinks').insert({ tenantId, providerId, externalId, entityId }).onConflict().ignore();
}

export async function awaitAnswer(
  db: Db,
  { id, providerId }: ExternalRequest,
  answerBy: string,
): Promise<void> {
  await db('externalRequests').where({ id, providerId }).update({ answerBy });
}

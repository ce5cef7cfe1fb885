import type { RequirementRecord } from '../domain/documents/requirement.ts';
import { toJson, type Db } from './database.ts';
import { ofVisibleCase, type DocumentScope } from './documents.ts';
import type { Query } from './types/query.ts';

const columns = ['id', 'journeyId', 'entityId', 'type', 'datakey', 'history'] as const;

export function visibleRecords(db: Db, scope: DocumentScope): Query<'documentRequirements as r'> {
  return db('documentRequirements as r')
    .where(ofVisibleCase(db, 'r', scope))
    .whereNotIn('r.datakey', scope.hiddenRequirements);
}

export async function findRecord(
  db: Db,
  scope: DocumentScope,
  id: string,
): Promise<RequirementRecord | undefined> {
  return visibleRecords(db, scope)
    .where('r.id', id)
    .first(...columns);
}

/** The journeys in which a requirement of the entity was decided, as far as the reader may see. */
export async function findDecidingJourneys(
  db: Db,
  scope: DocumentScope,
  entityId: string,
): Promise<string[]> {
  const rows = await visibleRecords(db, scope)
    .where('r.entityId', entityId)
    .whereRaw(`r.history <> '[]'`)
    .orderByRaw(`r.history -> 0 ->> 'at'`)
    .select('r.journeyId');
  return rows.map(({ journeyId }) => journeyId);
}

/** For the rules, which run on all of an entity's records whoever asks. */
export async function findRecordsOnFile(db: Db, entityId: string): Promise<RequirementRecord[]> {
  return db('documentRequirements')
    .where({ entityId })
    .select(...columns);
}

/** Those that exist already stay as they are. */
export async function insertRecords(
  db: Db,
  tenantId: string,
  records: Omit<RequirementRecord, 'id' | 'history'>[],
): Promise<void> {
  await db('documentRequirements')
    .insert(records.map((record) => ({ ...record, tenantId })))
    .onConflict()
    .ignore();
}

export async function saveHistory(db: Db, { id, history }: RequirementRecord): Promise<void> {
  const last = history.at(-1);
  const lapsesAt = last?.status === 'Deferred' ? last.deferUntil : null;
  await db('documentRequirements')
    .where({ id })
    .update({ history: toJson(history), lapsesAt });
}

/** Marks passed deferrals as announced, and gives their records. */
export async function takeLapsed(
  db: Db,
  tenantId: string,
  now: string,
  limit: number,
): Promise<RequirementRecord[]> {
  const due = db('documentRequirements')
    .where({ tenantId })
    .where('lapsesAt', '<=', now)
    .limit(limit)
    .forNoKeyUpdate()
    .skipLocked()
    .select('id');
  return db('documentRequirements').whereIn('id', due).update({ lapsesAt: null }).returning(columns);
}

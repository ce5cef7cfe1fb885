import type { AccessScope } from '../../domain/access/caller.ts';
import type { Slice } from '../../domain/overview.ts';
import { DECLINED_LIST } from '../../domain/screening/declined-list.ts';
import type { DeclinedParty } from '../../domain/screening/declined.ts';
import { visible } from '../access-scope.ts';
import { requireRow, sql, type Db } from '../database.ts';
import type { Query } from '../types/query.ts';
import type { Row } from '../types/rows.ts';

export type EntryRow = Row<'declinedEntries'>;
export type DeclinedEntry = EntryRow & DeclinedParty & { reason: string | null };

/** Each party is listed as its draft in the journey has it or, with none, as it is verified now. */
export function insertEntries(
  db: Db,
  of: Pick<EntryRow, 'tenantId' | 'journeyId' | 'clientId' | 'listedAt'>,
  entityIds: readonly string[],
): Promise<EntryRow[]> {
  return sql<EntryRow>(
    db,
    `insert into declined_entries (id, tenant_id, journey_id, client_id, entity_id, draft_id, entity_version, listed_at)
     select gen_random_uuid(), :tenantId, :journeyId, :clientId, e.id, draft.id, case when draft.id is null then e.version end, :listedAt
     from entities e left join lateral (
       select id from entity_drafts where entity_id = e.id and journey_id = :journeyId order by created_at desc limit 1) draft on true
     where e.id = any(:entityIds) on conflict do nothing returning *`,
    { ...of, entityIds },
  );
}

/** Returns those that were still on the list. */
export function endEntries(
  db: Db,
  which: { id: string } | { clientId: string },
  ending: Pick<EntryRow, 'endedAt' | 'endedAs' | 'removalReason'>,
): Promise<Pick<EntryRow, 'id' | 'entityId' | 'journeyId'>[]> {
  return db('declinedEntries')
    .where(which)
    .whereNull('endedAt')
    .update(ending)
    .returning(['id', 'entityId', 'journeyId']);
}

/** Both only ever rise, since no entry is deleted or comes back. So together they name a state of the list. */
export async function countEntries(db: Db, tenantId: string): Promise<{ listed: number; ended: number }> {
  const [counts] = await sql<{ listed: number; ended: number }>(
    db,
    'select count(*) as listed, count(ended_at) as ended from declined_entries where tenant_id = :tenantId',
    { tenantId },
  );
  return requireRow(counts);
}

export function findIdsInForce(db: Db, tenantId: string): Promise<string[]> {
  return db('declinedEntries').where({ tenantId, endedAt: null }).pluck('id');
}

/** Whatever the caller's layers, in the order of `ids`. */
export function findEntries(db: Db, ids: readonly string[]): Promise<DeclinedEntry[]> {
  return sql<DeclinedEntry>(
    db,
    'select * from declined_details where id = any(:ids) order by array_position(:ids, id)',
    { ids },
  );
}

/** The entries, as `d`, whose party, client and journey the caller sees. */
function seenEntries(db: Db, scope: AccessScope): Query<'declinedEntries as d'> {
  const query = db('declinedEntries as d').where('d.tenantId', scope.tenantId);
  if (scope.layers === null) return query;
  for (const [table, column] of [
    ['entities', 'd.entityId'],
    ['entities', 'd.clientId'],
    ['journeys', 'd.journeyId'],
  ] as const)
    void query.whereExists(db(table).where(`${table}.id`, db.ref(column)).where(visible(table, scope)));
  return query;
}

export async function isEntrySeen(db: Db, scope: AccessScope, id: string): Promise<boolean> {
  return (await seenEntries(db, scope).where('d.id', id).first('d.id')) !== undefined;
}

/** Of those on the list now, the latest first. */
export function findSeenIds(
  db: Db,
  scope: AccessScope,
  { entityId, from, size }: Slice & { entityId?: string },
): Promise<string[]> {
  const query = seenEntries(db, scope).whereNull('d.endedAt');
  if (entityId) void query.whereRaw('? in (d.entity_id, d.client_id)', [entityId]);
  return query
    .orderByRaw('d.listed_at desc, d.entity_id <> d.client_id, d.id')
    .offset(from)
    .limit(size)
    .pluck('d.id');
}

/** The legal entities that have a hit on one of these entries. */
export async function findPartiesHitting(db: Db, entryIds: readonly string[]): Promise<string[]> {
  const rows = await sql<Row<'screeningEntities', 'legalEntityId'>>(
    db,
    `select s.legal_entity_id from screening_party_hits h join screening_entities s on s.id = h.screening_entity_id
     where h.hit #>> '{data,list}' = '${DECLINED_LIST}' and h.hit #>> '{data,externalId}' = any(:entryIds)`,
    { entryIds },
  );
  return rows.map(({ legalEntityId }) => legalEntityId);
}

import type { Decision } from '../../domain/screening/decision.ts';
import type { Match } from '../../domain/screening/match.ts';
import { requireRow, sql, withJson, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';
import { strongestFirstBy } from './match-order.ts';

export async function saveMatches(db: Db, matches: readonly Match[]): Promise<void> {
  for (let at = 0; at < matches.length; at += 1_000) {
    await db('screeningMatches')
      .insert(matches.slice(at, at + 1_000).map((match) => withJson(match, ['changes'])))
      .onConflict('id')
      .merge([
        'status',
        'reason',
        'comments',
        'decidedBy',
        'decidedAt',
        'carriedFrom',
        'toReturn',
        'earlierId',
      ]);
  }
}

/** The strongest first. */
export async function findMatches(db: Db, batchEntityIds: readonly string[]): Promise<Match[]> {
  return db('screeningMatches')
    .whereRaw('batch_entity_id = any(?)', [[...batchEntityIds]])
    .orderByRaw(`${strongestFirstBy('data')}, id`);
}

export type Tally = Row<'screeningMatches', 'batchEntityId' | 'status' | 'replacedBy'> & {
  categories: string[] | null;
};

export async function tallyMatches(db: Db, batchId: string): Promise<Tally[]> {
  return sql<Tally>(
    db,
    `select batch_entity_id, status, replaced_by, data -> 'categories' as categories from screening_matches where batch_id = :batchId`,
    { batchId },
  );
}

export async function countUnresolved(db: Db, batchId: string): Promise<number> {
  const { count } = requireRow(
    await db('screeningMatches')
      .where({ batchId, status: 'Unresolved', replacedBy: null })
      .first(db.raw<{ count: number }>('count(*)')),
  );
  return count;
}

export async function findToReturn(
  db: Db,
  batchId: string,
  providerId: string,
  limit: number,
): Promise<Match[]> {
  return db('screeningMatches')
    .where({ batchId, providerId, toReturn: true })
    .orderBy('batchEntityId')
    .limit(limit);
}

/** One that was decided again meanwhile has still to be returned. */
export async function markReturned(db: Db, matches: readonly Match[]): Promise<void> {
  await sql(
    db,
    `update screening_matches m set to_return = false
     from jsonb_to_recordset(:given) as given (id uuid, at timestamptz) where m.id = given.id and m.decided_at = given.at`,
    { given: JSON.stringify(matches.map(({ id, decidedAt }) => ({ id, at: decidedAt }))) },
  );
}

export async function markAllToReturn(db: Db, batchId: string, providerId: string): Promise<void> {
  await db('screeningMatches')
    .where({ batchId, providerId })
    .whereNotNull('decidedAt')
    .update({ toReturn: true });
}

export async function findDecisions(db: Db, screeningEntityIds: readonly string[]): Promise<Decision[]> {
  if (screeningEntityIds.length === 0) return [];
  return sql<Decision>(
    db,
    `select m.*, d.screening_entity_id, d.confirmed,
            coalesce(e.known, jsonb_build_object('criteria', e.criteria, 'aliases', e.aliases)) as subject
     from screening_decisions d join screening_matches m on m.id = d.match_id
     join screening_batch_entities e on e.id = m.batch_entity_id
     where d.screening_entity_id = any(:screeningEntityIds)`,
    { screeningEntityIds },
  );
}

export async function findMatchesById(db: Db, ids: readonly string[]): Promise<Match[]> {
  return ids.length === 0 ? [] : db('screeningMatches').whereRaw('id = any(?)', [[...ids]]);
}

/** In one journey, only the latest copy of a match can be decided. */
export async function replaceEarlierCopies(
  db: Db,
  journeyId: string,
  matchIds: readonly string[],
): Promise<void> {
  await sql(
    db,
    `update screening_matches old set replaced_by = m.id
     from screening_matches m join screening_batch_entities e on e.id = m.batch_entity_id
     join screening_batches b on b.id = m.batch_id
     join screening_batches old_batch on old_batch.journey_id = :journeyId and old_batch.created_at <= b.created_at and old_batch.id <> b.id
     join screening_batch_entities old_entity on old_entity.batch_id = old_batch.id and old_entity.screening_entity_id = e.screening_entity_id
     where m.id = any(:matchIds) and old.batch_entity_id = old_entity.id and old.replaced_by is null
       and (old.provider_id, old.record_key) = (m.provider_id, m.record_key)`,
    { journeyId, matchIds },
  );
}

/** Makes these matches the latest word. One that is unresolved again carries nothing over, and lifts no confirmation. */
export async function recordDecisions(db: Db, tenantId: string, matchIds: readonly string[]): Promise<void> {
  await sql(
    db,
    `insert into screening_decisions as d
     select e.screening_entity_id, m.provider_id, m.record_key, :tenantId, m.id, m.status = 'Match'
     from screening_matches m join screening_batch_entities e on e.id = m.batch_entity_id
     where m.id = any(:matchIds) and e.screening_entity_id is not null
     order by 1, 2, 3
     on conflict (screening_entity_id, provider_id, record_key) do update
     set match_id = excluded.match_id,
         confirmed = excluded.confirmed
           or d.confirmed and (select status = 'Unresolved' from screening_matches where id = excluded.match_id)`,
    { tenantId, matchIds },
  );
}

/** A match on the list of declined clients is left out: it is neither a sanction nor a finding such as a PEP. */
export async function findConfirmed(
  db: Db,
  tenantId: string,
  entityIds: readonly string[],
): Promise<{ entityId: string; categories: string[] | null }[]> {
  return sql<{ entityId: Row<'screeningEntities'>['legalEntityId'] } & Pick<Tally, 'categories'>>(
    db,
    `select distinct s.legal_entity_id as entity_id, m.data -> 'categories' as categories
     from screening_entities s
     join screening_decisions d on d.screening_entity_id = s.id and d.confirmed
     join screening_matches m on m.id = d.match_id
     where s.tenant_id = :tenantId and s.legal_entity_id = any(:entityIds)`,
    { tenantId, entityIds },
  );
}

/** Whether anyone above an entity, verified or in the journey, could have a confirmed match. It is cheap to ask. */
export async function mayHaveConfirmed(
  db: Db,
  tenantId: string,
  entityId: string,
  journeyId: string | null,
): Promise<boolean> {
  const rows = await sql(
    db,
    `with recursive above (id) as (
       select :entityId::uuid union select source_id from association_changes where journey_id = :journeyId
       union select a.source_id from above, lateral (select source_id from associations where target_id = above.id offset 0) a)
     select from above
     join screening_entities s on s.tenant_id = :tenantId and s.legal_entity_id = above.id
     join screening_decisions d on d.screening_entity_id = s.id and d.confirmed
     where exists (select from screening_decisions where tenant_id = :tenantId and confirmed) limit 1`,
    { tenantId, entityId, journeyId },
  );
  return rows.length > 0;
}

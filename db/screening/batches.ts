import type { AccessScope } from '../../domain/access/caller.ts';
import type { Batch, BatchEntity, ExternalId, Search } from '../../domain/screening/batch.ts';
import { sql, withJson, type Db } from '../database.ts';
import { batches, visibleParty } from './access.ts';

export async function insertBatch(
  db: Db,
  tenantId: string,
  batch: Batch,
  entities: readonly BatchEntity[],
): Promise<void> {
  await db('screeningBatches').insert({ ...batch, tenantId });
  const rows = entities.map((entity, position) =>
    withJson({ ...entity, position }, ['aliases', 'externalIds']),
  );
  for (let at = 0; at < rows.length; at += 1_000)
    await db('screeningBatchEntities').insert(rows.slice(at, at + 1_000));
}

export async function updateBatch(db: Db, id: string, change: Partial<Batch>): Promise<void> {
  await db('screeningBatches').where({ id }).update(change);
}

export async function findBatch(
  db: Db,
  scope: AccessScope,
  id: string,
  lock = false,
): Promise<Batch | undefined> {
  const query = batches(db, scope).where('b.id', id);
  return (lock ? query.forNoKeyUpdate() : query).first('b.*');
}

export interface BatchFilter {
  clientId?: string;
  journeyId?: string;
  processId?: string;
  legalEntityId?: string;
  status?: Batch['status'];
  type?: Batch['type'];
  onlyWithTrueMatches?: boolean;
  unlaunched?: boolean;
  /** Only those in which a provider's search has failed. */
  failed?: boolean;
  /** The id of the last batch of the page before. */
  after?: string;
}

/** The latest first. */
export async function listBatches(
  db: Db,
  scope: AccessScope,
  filter: BatchFilter,
  limit: number,
): Promise<Batch[]> {
  const query = batches(db, scope);
  for (const column of ['clientId', 'journeyId', 'processId', 'status', 'type'] as const)
    if (filter[column]) void query.where(`b.${column}`, filter[column]);
  if (filter.unlaunched) void query.whereNotNull('b.launchError');
  if (filter.failed)
    void query.whereRaw(
      `exists (select from screening_searches where batch_id = b.id and status = 'Search Failed')`,
    );
  if (filter.after)
    void query.whereRaw(
      '(b.created_at, b.id) < (select created_at, id from screening_batches where id = ?)',
      [filter.after],
    );
  if (filter.legalEntityId) {
    const rows = db('screeningBatchEntities as e')
      .join('screeningEntities as s', 's.id', 'e.screeningEntityId')
      .where({ 's.tenantId': scope.tenantId, 's.legalEntityId': filter.legalEntityId })
      .where(visibleParty(db, 'e.entityId', 'b', scope));
    if (filter.onlyWithTrueMatches)
      void rows.whereRaw(
        `exists (select from screening_matches where batch_entity_id = e.id and status = 'Match')`,
      );
    void query.whereIn('b.id', rows.select('e.batchId'));
  }
  return query.orderByRaw('b.created_at desc, b.id desc').limit(limit).select('b.*');
}

export async function findSearches(db: Db, batchId: string): Promise<Search[]> {
  return db('screeningSearches').where({ batchId }).orderBy('providerId');
}

export async function saveSearch(db: Db, search: Search): Promise<void> {
  await db('screeningSearches')
    .insert(withJson(search, ['listVersions', 'externalIds']))
    .onConflict(['batchId', 'providerId'])
    .merge();
}

export interface EntityFilter {
  /** Ids in the batch, of screening entities, or of legal entities. */
  ids?: readonly string[];
  notSearchedBy?: string;
  limit?: number;
}

export async function findBatchEntities(
  db: Db,
  scope: AccessScope,
  batchId: string,
  { ids, notSearchedBy, limit }: EntityFilter = {},
): Promise<BatchEntity[]> {
  const query = db('screeningBatchEntities as e')
    .join('screeningBatches as b', 'b.id', 'e.batchId')
    .where({ 'b.id': batchId, 'b.tenantId': scope.tenantId });
  if (scope.layers !== null) void query.where(visibleParty(db, 'e.entityId', 'b', scope));
  if (ids)
    void query.whereRaw(
      '(e.id = any(:ids) or e.screening_entity_id = any(:ids) or e.legal_entity_id = any(:ids))',
      { ids: [...ids] },
    );
  if (notSearchedBy) void query.whereRaw('? <> all(e.searched_by)', [notSearchedBy]);
  if (limit) void query.limit(limit);
  return query.orderBy('e.position').select('e.*');
}

export async function markSearched(
  db: Db,
  providerId: string,
  entities: readonly (Pick<BatchEntity, 'id' | 'known'> & { cases: ExternalId[] })[],
): Promise<void> {
  await sql(
    db,
    `update screening_batch_entities e
     set searched_by = searched_by || :providerId::text, external_ids = external_ids || given.cases,
         known = coalesce(e.known, given.known)
     from jsonb_to_recordset(:entities) as given (id uuid, cases jsonb, known jsonb) where e.id = given.id`,
    { providerId, entities: JSON.stringify(entities) },
  );
}

/** For each party, sets `known` in its batches from the API that searched for the criteria with this hash. */
export async function fillInKnown(
  db: Db,
  parties: readonly (Pick<BatchEntity, 'known'> & { id: string; hash: string })[],
): Promise<void> {
  await sql(
    db,
    `update screening_batch_entities e set known = given.known
     from jsonb_to_recordset(:parties) as given (id uuid, hash text, known jsonb)
     where e.screening_entity_id = given.id and e.criteria_hash = given.hash and e.known is null`,
    { parties: JSON.stringify(parties) },
  );
}

export async function saveMateriality(db: Db, { id, materiality }: BatchEntity): Promise<void> {
  await db('screeningBatchEntities').where({ id }).update({ materiality });
}

/** Once every provider has answered, an entity keeps its assessment from a replaced batch if it has no other matches to assess. */
export async function carryMateriality(db: Db, { id, overriddenBatchIds }: Batch): Promise<void> {
  await sql(
    db,
    `update screening_batch_entities e set materiality = old.materiality from screening_batch_entities old
     where e.batch_id = :id and e.materiality = '{}' and old.batch_id = any(:overriddenBatchIds)
       and old.screening_entity_id = e.screening_entity_id and old.materiality <> '{}'
       and not exists (select from screening_searches where batch_id = :id and status in ('Searching', 'Search Failed'))
       and not exists (
         select from screening_matches m where m.batch_entity_id = e.id and m.status <> 'No Match'
           and (m.status = 'Unresolved' or not exists (
             select from screening_matches where batch_entity_id = old.id and status = 'Match'
               and (provider_id, record_key, record_hash) = (m.provider_id, m.record_key, m.record_hash))))`,
    { id, overriddenBatchIds },
  );
}

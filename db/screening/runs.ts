import { NOT_FOUND } from '../../domain/screening/match.ts';
import { requireRow, sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type Run = Omit<Row<'screeningRuns'>, 'tenantId'>;

export async function findOpenRun(db: Db, tenantId: string): Promise<Run | undefined> {
  return db('screeningRuns').where({ tenantId, endedAt: null }).first();
}

/** Until the transaction ends, `openRun` waits, and so nobody joins this run. */
export async function lockOpenRun(db: Db, tenantId: string): Promise<Run | undefined> {
  return db('screeningRuns').where({ tenantId, endedAt: null }).forUpdate().first();
}

export async function openRun(db: Db, tenantId: string): Promise<Run> {
  const [run] = await sql<Run>(
    db,
    `insert into screening_runs (id, tenant_id, started_at) values (gen_random_uuid(), :tenantId, now())
     on conflict (tenant_id) where ended_at is null do update set tenant_id = excluded.tenant_id returning *`,
    { tenantId },
  );
  return requireRow(run);
}

export async function addToRun(
  db: Db,
  id: string,
  { screened = 0, batches = 0, errors = {} }: Partial<Run>,
): Promise<void> {
  await sql(
    db,
    'update screening_runs set screened = screened + :screened, batches = batches + :batches, errors = errors || :errors where id = :id',
    { id, screened, batches, errors: JSON.stringify(errors) },
  );
}

export async function endRun(db: Db, id: string): Promise<void> {
  await db('screeningRuns').where({ id }).update({ endedAt: db.fn.now() });
}

export async function listRuns(db: Db, tenantId: string, limit: number): Promise<Run[]> {
  return db('screeningRuns').where({ tenantId }).orderBy('startedAt', 'desc').limit(limit);
}

/** `affectedId` is the client whose review it goes to or, for someone who matters to no client, their own id. */
export type StagedHit = Omit<Row<'screeningHits'>, 'tenantId' | 'recordKey'>;

/** Keeps the hits that no batch has shown, for this very record and these very criteria, since it was last missed. */
export async function stageHits(
  db: Db,
  tenantId: string,
  hits: readonly StagedHit[],
  evenIfShown = false,
): Promise<void> {
  await sql(
    db,
    `insert into screening_hits
     select distinct on (2, 3, 4, 6) :tenantId::uuid, g."affectedId", s.id, g."providerId", g."configurationSetId", g.hit ->> 'recordKey', g.hit, g."listVersions"
     from jsonb_to_recordset(:hits) as g ("affectedId" uuid, "screeningEntityId" uuid, "providerId" text, "configurationSetId" text, hit jsonb, "listVersions" jsonb)
     join screening_entities s on s.id = g."screeningEntityId"
     where :evenIfShown or not exists (
       select from screening_batch_entities e
       join screening_batches b on b.id = e.batch_id
       join screening_matches m on m.batch_entity_id = e.id
       where e.screening_entity_id = s.id and e.criteria_hash = s.criteria_hash
         and m.provider_id = g."providerId" and m.record_key = g.hit ->> 'recordKey' and m.record_hash = g.hit ->> 'recordHash'
         and (b.status <> 'Overridden' or m.status <> 'Unresolved')
         and (g.hit ->> 'revisedAt' is null or m.revised_at >= (g.hit ->> 'revisedAt')::timestamptz)
         and not exists (
           select from screening_batch_entities le
           join screening_batches lb on lb.id = le.batch_id
           join screening_matches lm on lm.batch_entity_id = le.id
           where le.screening_entity_id = s.id and lb.created_at > b.created_at
             and lm.provider_id = m.provider_id and lm.record_key = m.record_key and lm.record_hash = :notFound))
     on conflict (tenant_id, affected_id, screening_entity_id, provider_id, record_key)
       do update set hit = excluded.hit, list_versions = excluded.list_versions`,
    { tenantId, evenIfShown, notFound: NOT_FOUND, hits: JSON.stringify(hits) },
  );
}

export async function findAffected(
  db: Db,
  tenantId: string,
  except: readonly string[],
  limit: number,
): Promise<string[]> {
  const rows = await sql<{ id: StagedHit['affectedId'] }>(
    db,
    `select distinct affected_id as id from screening_hits where tenant_id = :tenantId and affected_id::text <> all(:except) limit :limit`,
    { tenantId, except, limit },
  );
  return rows.map(({ id }) => id);
}

export async function takeHits(db: Db, tenantId: string, affectedId: string): Promise<StagedHit[]> {
  return sql<StagedHit>(
    db,
    'delete from screening_hits where tenant_id = :tenantId and affected_id = :affectedId returning *',
    { tenantId, affectedId },
  );
}

import type { AccessScope } from '../domain/access/caller.ts';
import type { Entity } from '../domain/entities/entity.ts';
import type { Verdict } from '../domain/impact/verdict.ts';
import type { JobRef } from '../domain/jobs/job.ts';
import { visible } from './access-scope.ts';
import { requireRow, withJson, type Db } from './database.ts';
import type { Aliased } from './types/columns.ts';
import type { Query } from './types/query.ts';
import type { Row } from './types/rows.ts';

/** As an access scope, it is that of whoever started it. */
export type Analysis = Omit<Row<'impactAnalyses'>, 'snapshot'>;

const columns = [
  'id',
  'tenantId',
  'layers',
  'kind',
  'policyId',
  'versionId',
  'versionNumber',
  'snapshotHash',
  'activeVersions',
  'status',
  'lastEntityId',
  'done',
  'error',
  'startedAt',
  'endedAt',
] as const;

type Snapshot = Row<'impactAnalyses'>['snapshot'];
export type Result = Verdict & { entityId: string; entityVersion: number };
export type ListedResult = Result & { entityType: Entity['type']; alternateId: string | null };
export type Tally = Pick<Verdict, 'outcome' | 'compliesToday'> & { clients: number };

export interface DatakeyTally {
  datakey: string;
  clients: number;
  codes: string[];
}

export async function insertAnalysis(db: Db, analysis: Analysis, snapshot: Snapshot): Promise<void> {
  await db('impactAnalyses').insert(
    withJson({ ...analysis, snapshot }, ['snapshot', 'activeVersions', 'layers']),
  );
}

export async function findAnalysis(db: Db, { tenantId, id }: JobRef): Promise<Analysis | undefined> {
  return db('impactAnalyses')
    .where({ tenantId, id })
    .first(...columns);
}

export async function snapshotOf(db: Db, { id }: Analysis): Promise<Snapshot> {
  const row = await db('impactAnalyses').where({ id }).first('snapshot');
  return requireRow(row).snapshot;
}

/** False when another attempt has moved it since it was read. */
export async function advanceAnalysis(db: Db, from: Analysis, changes: Partial<Analysis>): Promise<boolean> {
  const { id, done } = from;
  return (await db('impactAnalyses').where({ id, done, status: 'InProgress' }).update(changes)) > 0;
}

const ONBOARDING = `type ~* 'on-{0,1}board' and type !~* 'off-{0,1}board'`;

/** The verified clients: those that were onboarded, and those that came with no onboarding, as from an import. */
function waiting(db: Db, analysis: Analysis): Query<'entities as e'> {
  const query = db('entities as e')
    .where(visible('e', analysis))
    .where('e.createdAt', '<=', analysis.startedAt)
    .whereNull('e.offboardedAt')
    .whereRaw(`e.role is distinct from 'Related Party'`)
    .whereRaw(
      `(select bool_or(status = 'Done') from journeys where entity_id = e.id and ${ONBOARDING}) is not false`,
    );
  return analysis.lastEntityId === null ? query : query.where('e.id', '>', analysis.lastEntityId);
}

export async function nextClients(db: Db, analysis: Analysis, limit: number): Promise<string[]> {
  return waiting(db, analysis).orderBy('e.id').limit(limit).pluck('id');
}

export async function insertResults(db: Db, analysisId: string, results: readonly Result[]): Promise<void> {
  if (results.length === 0) return;
  await db('impactResults').insert(results.map((each) => withJson({ ...each, analysisId }, ['problems'])));
}

export async function countWaiting(db: Db, analysis: Analysis, reader: AccessScope): Promise<number> {
  return requireRow(await waiting(db, analysis).where(visible('e', reader)).count().first()).count;
}

/** Today's layers decide. Pages committed since the analysis was read are left out, so that counts add up. */
function results(
  db: Db,
  analysis: Analysis,
  reader: AccessScope,
): Query<'impactResults as r' | 'entities as e'> {
  return db('impactResults as r')
    .join('entities as e', 'e.id', 'r.entityId')
    .where('r.analysisId', analysis.id)
    .whereRaw('r.entity_id <= ?', [analysis.lastEntityId])
    .where(visible('e', analysis))
    .where(visible('e', reader));
}

export async function tallyOutcomes(db: Db, analysis: Analysis, reader: AccessScope): Promise<Tally[]> {
  return results(db, analysis, reader)
    .groupBy('outcome', 'compliesToday')
    .select('outcome', 'compliesToday', db.raw<{ clients: number }>('count(*) as clients'));
}

/** The datakey with the most clients first. */
export async function tallyDatakeys(
  db: Db,
  analysis: Analysis,
  reader: AccessScope,
): Promise<DatakeyTally[]> {
  return results(db, analysis, reader)
    .joinRaw<Aliased<'p', { datakey: string; code: string }>>(
      'cross join jsonb_to_recordset(r.problems) as p(datakey text, code text)',
    )
    .whereNotNull('p.datakey')
    .groupBy('p.datakey')
    .orderByRaw('clients desc, p.datakey')
    .select(
      'p.datakey',
      db.raw<{ clients: number; codes: string[] }>(
        'count(distinct r.entity_id) as clients, array_agg(distinct p.code) as codes',
      ),
    );
}

export interface ResultFilter {
  outcome?: Verdict['outcome'];
  datakey?: string;
}

function filtered(
  db: Db,
  analysis: Analysis,
  reader: AccessScope,
  filter: ResultFilter,
): Query<'impactResults as r' | 'entities as e'> {
  const { outcome, datakey } = filter;
  const query = results(db, analysis, reader).where('outcome', outcome ? '=' : '<>', outcome ?? 'Unaffected');
  return datakey ? query.whereRaw('r.problems @> ?', [JSON.stringify([{ datakey }])]) : query;
}

export async function countResults(
  db: Db,
  analysis: Analysis,
  reader: AccessScope,
  filter: ResultFilter,
): Promise<number> {
  return requireRow(await filtered(db, analysis, reader, filter).count().first()).count;
}

export async function listResults(
  db: Db,
  analysis: Analysis,
  reader: AccessScope,
  filter: ResultFilter,
  page?: { from: number; size: number },
): Promise<ListedResult[]> {
  const query = filtered(db, analysis, reader, filter).orderBy('r.entityId');
  if (page) void query.offset(page.from).limit(page.size);
  return query.select('r.*', 'e.type as entityType', 'e.alternateId');
}

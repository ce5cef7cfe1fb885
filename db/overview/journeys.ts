import type { AccessScope } from '../../domain/access/caller.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import type { UpgradeFilter } from '../../domain/journeys/bulk-upgrade.ts';
import type { JourneyHead, JourneyStatus } from '../../domain/journeys/journey.ts';
import type { Deadline, Slice } from '../../domain/overview.ts';
import { defined } from '../../domain/shapes/prune.ts';
import { requireRow, type Db } from '../database.ts';
import { journeys } from '../journeys.ts';
import type { Aliased } from '../types/columns.ts';
import type { Query } from '../types/query.ts';
import { nameParts } from './names.ts';

export interface JourneyFilter extends Omit<UpgradeFilter, 'status'> {
  status?: JourneyStatus | 'Open';
  /** Whether it is open, and its schema has a newer active version. */
  outdated?: boolean;
}

export interface JourneyRow extends Pick<
  JourneyHead,
  'id' | 'entityId' | 'type' | 'status' | 'startedAt' | 'endedAt'
> {
  journeySchemaId: string;
  versionNumber: number;
  newerVersionNumber: number | null;
  nameParts: Properties;
  stages: string[];
  tasks: string[];
  hasError: boolean;
  dueAt: string | null;
}

// Null when every task is paused, since a clock that stands still misses nothing.
const DUE = `min(t.due_at) filter (where t.status <> 'Paused')`;
const DEADLINE = `case when ${DUE} is null then 'Paused'
                       when ${DUE} < now() then 'Overdue'
                       when ${DUE} < now() + interval '1 day' then 'WithinDay'
                       when ${DUE} < now() + interval '7 days' then 'WithinWeek'
                       else 'Later' end`;

const IN_STAGE =
  'exists (select from open_tasks t where t.journey_id = j.id and t.tenant_id = ? and t.stage = ?)';

/** A row, as `w`, for each journey that waits for someone. */
function waiting(
  db: Db,
  { tenantId }: AccessScope,
): Aliased<'w', { journeyId: string; deadline: Deadline; stages: string[] }> {
  return db('openTasks as t')
    .where('t.tenantId', tenantId)
    .groupBy('t.journeyId')
    .select(
      't.journeyId',
      db.raw<{ deadline: Deadline }>(`${DEADLINE} as deadline`),
      db.raw<{ stages: string[] }>('array_agg(distinct t.stage) as stages'),
    )
    .as('w');
}

const FEW_TASKS = 200;

/** The journeys in a stage, unless there are many. A scan for so few would read every open journey. */
async function fewInStage(db: Db, { tenantId }: AccessScope, stage: string): Promise<string[] | undefined> {
  const tasks = await db('openTasks').where({ tenantId, stage }).limit(FEW_TASKS).select('journeyId');
  return tasks.length < FEW_TASKS ? tasks.map(({ journeyId }) => journeyId) : undefined;
}

const OUTDATED = `(j.ended_at is null and j.schema_version_id = any(array(
  select v.id from configuration_versions v join newer_schema_versions n on n.version_id = v.id where v.tenant_id = ?)))`;

export function filterJourneys(db: Db, scope: AccessScope, filter: JourneyFilter): Query<'journeys as j'> {
  const { status, journeyType, stage, deadline, entityId, journeySchemaId, versionNumber, outdated } = filter;
  const { tenantId } = scope;
  const query = journeys(db, scope).where(defined({ 'j.type': journeyType, 'j.entityId': entityId }));
  if (status && status !== 'Open') void query.where('j.status', status);
  if (stage ?? deadline ?? (status && !['Done', 'Cancelled'].includes(status)))
    void query.whereNull('j.endedAt');
  // "is true" keeps this a filter, so the scan stops at a full page. As a join, PostgreSQL expects the access
  // checks to leave very few rows, and so checks and sorts every journey in the stage.
  if (stage) void query.whereRaw(`${IN_STAGE} is true`, [tenantId, stage]);
  if (deadline) void query.join(waiting(db, scope), 'w.journeyId', 'j.id').where('w.deadline', deadline);
  if (outdated !== undefined) void query.whereRaw(outdated ? OUTDATED : `not ${OUTDATED}`, [tenantId]);
  if (journeySchemaId ?? versionNumber) {
    const versions = db('configurationVersions')
      .where({ tenantId, kind: 'journeySchema' })
      .where(defined({ configurationId: journeySchemaId, number: versionNumber }));
    void query.whereIn('j.schemaVersionId', versions.select('id'));
  }
  return query;
}

export async function countJourneys(db: Db, scope: AccessScope, filter: JourneyFilter): Promise<number> {
  const counted = filterJourneys(db, scope, filter).first(db.raw<{ count: number }>('count(*) as count'));
  return requireRow(await counted).count;
}

/** The newest first. */
export async function findJourneyRows(
  db: Db,
  scope: AccessScope,
  filter: JourneyFilter,
  { from, size }: Slice,
): Promise<JourneyRow[]> {
  const page = filterJourneys(db, scope, filter);
  const candidates = filter.stage ? await fewInStage(db, scope, filter.stage) : undefined;
  if (candidates) void page.whereIn('j.id', candidates);
  const rows = page
    .orderByRaw('j.started_at desc, j.id desc')
    .offset(from)
    .limit(size)
    .select(
      'j.id',
      'j.entityId',
      'j.draftId',
      'j.schemaVersionId',
      'j.type',
      'j.status',
      'j.startedAt',
      'j.endedAt',
    );
  return db
    .from(rows.as('p'))
    .join('entityDrafts as d', 'd.id', 'p.draftId')
    .join('configurationVersions as v', 'v.id', 'p.schemaVersionId')
    .joinRaw<Aliased<'o', Pick<JourneyRow, 'stages' | 'tasks' | 'hasError' | 'dueAt'>>>(
      `cross join lateral (
         select coalesce(array_agg(distinct t.stage), '{}') as stages,
                coalesce(array_agg(t.name order by t.started_at, t.name), '{}') as tasks,
                coalesce(bool_or(t.status = 'Error'), false) as has_error,
                nullif(${DUE}, 'infinity') as due_at
         from open_tasks t where t.journey_id = p.id) o`,
    )
    .orderByRaw('p.started_at desc, p.id desc')
    .select(
      'p.*',
      'o.*',
      'v.configurationId as journeySchemaId',
      'v.number as versionNumber',
      db.raw<Pick<JourneyRow, 'newerVersionNumber'>>(
        '(select number from newer_schema_versions where version_id = v.id and p.ended_at is null) as newer_version_number',
      ),
      nameParts(db, 'd'),
    );
}

export async function countWaitingJourneys(
  db: Db,
  scope: AccessScope,
): Promise<{ stages: string[]; deadline: Deadline; count: number }[]> {
  return journeys(db, scope)
    .whereNull('j.endedAt')
    .join(waiting(db, scope), 'w.journeyId', 'j.id')
    .groupBy('w.stages', 'w.deadline')
    .select('w.stages', 'w.deadline', db.raw<{ count: number }>('count(*) as count'));
}

import type { AccessScope } from '../../domain/access/caller.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import type { JourneyHead, JourneyStatus } from '../../domain/journeys/journey.ts';
import type { Deadline, Slice } from '../../domain/overview.ts';
import { defined } from '../../domain/shapes/prune.ts';
import type { Db } from '../database.ts';
import { journeys } from '../journeys.ts';
import type { Aliased } from '../types/columns.ts';
import { nameParts } from './names.ts';

export interface JourneyFilter {
  status?: JourneyStatus | 'Open';
  journeyType?: string;
  stage?: string;
  deadline?: Deadline;
  entityId?: string;
}

export interface JourneyRow extends Pick<
  JourneyHead,
  'id' | 'entityId' | 'type' | 'status' | 'startedAt' | 'endedAt'
> {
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

/** The newest first. */
export async function findJourneyRows(
  db: Db,
  scope: AccessScope,
  { status, journeyType, stage, deadline, entityId }: JourneyFilter,
  { from, size }: Slice,
): Promise<JourneyRow[]> {
  const page = journeys(db, scope).where(defined({ 'j.type': journeyType, 'j.entityId': entityId }));
  if (status && status !== 'Open') void page.where('j.status', status);
  if (stage ?? deadline ?? (status && !['Done', 'Cancelled'].includes(status)))
    void page.whereNull('j.endedAt');
  // "is true" keeps this a filter, so the scan stops at a full page. As a join, PostgreSQL expects the access
  // checks to leave very few rows, and so checks and sorts every journey in the stage.
  if (stage) void page.whereRaw(`${IN_STAGE} is true`, [scope.tenantId, stage]);
  const candidates = stage ? await fewInStage(db, scope, stage) : undefined;
  if (candidates) void page.whereIn('j.id', candidates);
  if (deadline) void page.join(waiting(db, scope), 'w.journeyId', 'j.id').where('w.deadline', deadline);
  const rows = page
    .orderByRaw('j.started_at desc, j.id desc')
    .offset(from)
    .limit(size)
    .select('j.id', 'j.entityId', 'j.draftId', 'j.type', 'j.status', 'j.startedAt', 'j.endedAt');
  return db
    .from(rows.as('p'))
    .join('entityDrafts as d', 'd.id', 'p.draftId')
    .joinRaw<Aliased<'o', Pick<JourneyRow, 'stages' | 'tasks' | 'hasError' | 'dueAt'>>>(
      `cross join lateral (
         select coalesce(array_agg(distinct t.stage), '{}') as stages,
                coalesce(array_agg(t.name order by t.started_at, t.name), '{}') as tasks,
                coalesce(bool_or(t.status = 'Error'), false) as has_error,
                nullif(${DUE}, 'infinity') as due_at
         from open_tasks t where t.journey_id = p.id) o`,
    )
    .orderByRaw('p.started_at desc, p.id desc')
    .select('p.*', 'o.*', nameParts(db, 'd'));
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

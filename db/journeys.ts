import type { AccessScope } from '../domain/access/caller.ts';
import type { Journey, JourneyHead, Step } from '../domain/journeys/journey.ts';
import type { OpenTask } from '../domain/journeys/open-tasks.ts';
import { visible } from './access-scope.ts';
import { qualified, sql, toSnake, type Db } from './database.ts';
import { prepared } from './prepared.ts';
import type { Column } from './types/columns.ts';
import type { Query } from './types/query.ts';

/** In `open_tasks`, for a task with no SLA. */
export const NEVER_DUE = 'infinity';

const headColumns = qualified('j', [
  'id',
  'entityId',
  'draftId',
  'schemaVersionId',
  'type',
  'status',
  'revision',
  'accessLayers',
  'jurisdictions',
  'startedAt',
  'endedAt',
  'updatedBy',
  'cancellation',
  'clock',
  'pause',
]);

const stepColumns = [
  'id',
  'key',
  'status',
  'startedAt',
  'endedAt',
  'completedBy',
  'error',
  'errorCode',
  'awaits',
  'teamId',
  'teamChosen',
  'ownerId',
  'clock',
  'pause',
  'decision',
  'reopening',
  'reassignment',
  'result',
] as const;

const stepMembers = stepColumns.map((name) => {
  const column = `s.${toSnake(name)}`;
  const instant = `to_char(${column} at time zone 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  return `'${name}', ${name.endsWith('At') ? instant : column}`;
});
const stepsAsJson = `(select json_agg(json_build_object(${stepMembers.join(', ')})) from journey_steps s where s.journey_id = j.id) as steps`;

/** A journey is seen only by those who may see its entity too. */
export function journeys(db: Db, scope: AccessScope): Query<'journeys as j'> {
  const query = db('journeys as j').where(visible('j', scope));
  if (scope.layers) void query.join('entities as e', 'e.id', 'j.entityId').where(visible('e', scope));
  return query;
}

export async function findJourneyHead(
  db: Db,
  scope: AccessScope,
  id: string,
): Promise<JourneyHead | undefined> {
  return prepared(journeys(db, scope))
    .where('j.id', id)
    .first(...headColumns);
}

export async function findJourney(
  db: Db,
  scope: AccessScope,
  id: string,
  lock = false,
): Promise<Journey | undefined> {
  const query = prepared(journeys(db, scope)).where('j.id', id);
  if (!lock) return query.first(...headColumns, db.raw<{ steps: Step[] }>(stepsAsJson));

  // A statement that has waited for the lock sees the new head, but the steps as they were before.
  const overtaken = 'j.revision <> (select revision from journeys where id = j.id) as overtaken';
  const found = await query
    .forNoKeyUpdate('j')
    .first(...headColumns, db.raw<{ steps: Step[]; overtaken: boolean }>(`${stepsAsJson}, ${overtaken}`));
  if (!found) return undefined;
  const { overtaken: isStale, ...journey } = found;
  return isStale ? findJourney(db, scope, id) : journey;
}

export async function listJourneys(
  db: Db,
  scope: AccessScope,
  by: { entityId: string } | { launchId: string },
): Promise<JourneyHead[]> {
  const filter = 'entityId' in by ? { 'j.entityId': by.entityId } : { 'j.launchId': by.launchId };
  return journeys(db, scope)
    .where(filter)
    .orderBy(['j.startedAt', 'j.id'])
    .select(...headColumns);
}

/** Of every tenant, by id. */
export async function findOpenJourneys(
  db: Db,
  after: string,
  limit: number,
): Promise<(Journey & { tenantId: string })[]> {
  return db('journeys as j')
    .whereNull('j.endedAt')
    .where('j.id', '>', after)
    .orderBy('j.id')
    .limit(limit)
    .select(...headColumns, 'j.tenantId', db.raw<{ steps: Step[] }>(stepsAsJson));
}

/** Rows for `jsonb_populate_recordset`, which keeps a statement's text the same however many there are. */
function recordset(rows: readonly object[]): string {
  return JSON.stringify(
    rows.map((row) => Object.fromEntries(Object.entries(row).map(([name, value]) => [toSnake(name), value]))),
  );
}

export async function insertJourney(
  db: Db,
  tenantId: string,
  launchId: string,
  { steps, ...head }: Journey,
): Promise<void> {
  await db
    .with('head', db('journeys').insert({ ...head, tenantId, launchId }))
    .into('journeySteps')
    .insert(
      db.raw('select * from jsonb_populate_recordset(null::journey_steps, ?)', [
        recordset(steps.map((step) => ({ ...step, journeyId: head.id }))),
      ]),
    );
}

/** What differs from the stored journey, beside its head. */
export interface JourneyChanges {
  steps?: Step[];
  /** Those that are new in the inbox, or have changed. */
  openTasks?: OpenTask[];
  closedTaskIds?: string[];
}

const assign = (columns: Column<'journeys' | 'journeySteps' | 'openTasks'>[], from: string): string =>
  columns.map((name) => `${toSnake(name)} = ${from}.${toSnake(name)}`).join(', ');

const changingColumns: Column<'journeys'>[] = [
  'draftId',
  'schemaVersionId',
  'status',
  'revision',
  'accessLayers',
  'endedAt',
  'updatedBy',
  'cancellation',
  'clock',
  'pause',
];

const UPDATE_JOURNEY = `
  with steps as (
    update journey_steps s set ${assign(stepColumns.slice(2), 'given')}
    from jsonb_populate_recordset(null::journey_steps, :steps) given
    where s.journey_id = :id and s.id = given.id
  ), closed as (
    delete from open_tasks where journey_id = :id and id = any(:closedTaskIds)
  ), opened as (
    insert into open_tasks select * from jsonb_populate_recordset(null::open_tasks, :openTasks)
    on conflict (id) do update set ${assign(['status', 'teamId', 'ownerId', 'startedAt', 'dueAt'], 'excluded')}
  )
  update journeys j set ${assign(changingColumns, 'given')}
  from jsonb_populate_recordset(null::journeys, :head) given where j.id = :id`;

/** One statement, since every command pays for it. The revision must have risen if a step has changed. */
export async function updateJourney(
  db: Db,
  tenantId: string,
  journey: Journey,
  { steps = [], openTasks = [], closedTaskIds = [] }: JourneyChanges = {},
): Promise<void> {
  await sql(db, UPDATE_JOURNEY, {
    id: journey.id,
    head: recordset([{ ...journey, steps: undefined }]),
    steps: recordset(steps),
    openTasks: recordset(
      openTasks.map((task) => ({ ...task, tenantId, journeyId: journey.id, dueAt: task.dueAt ?? NEVER_DUE })),
    ),
    closedTaskIds,
  });
}

/** Stores a locked journey whose steps are those of another schema version. Its revision must rise in this change. */
export async function replaceSteps(
  db: Db,
  tenantId: string,
  journey: Journey,
  openTasks: OpenTask[],
): Promise<void> {
  const { id: journeyId, steps } = journey;
  await db('openTasks').where({ journeyId }).delete();
  await db('journeySteps').where({ journeyId }).delete();
  await sql(
    db,
    'insert into journey_steps select * from jsonb_populate_recordset(null::journey_steps, :rows)',
    {
      rows: recordset(steps.map((step) => ({ ...step, journeyId }))),
    },
  );
  await updateJourney(db, tenantId, journey, { openTasks });
}

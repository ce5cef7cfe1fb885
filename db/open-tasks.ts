import type { AccessScope } from '../domain/access/caller.ts';
import type { Properties } from '../domain/entities/properties.ts';
import type { OpenTask } from '../domain/journeys/open-tasks.ts';
import { defined } from '../domain/shapes/prune.ts';
import { qualified, type Db } from './database.ts';
import { journeys, NEVER_DUE } from './journeys.ts';
import { nameParts } from './overview/names.ts';

export interface TaskFilter {
  /** Only the tasks of these teams, and those of no team. */
  ofTeams?: readonly string[];
  ownerId?: string;
  unassigned?: boolean;
  teamId?: string;
  status?: OpenTask['status'];
  taskType?: OpenTask['taskType'];
  journeyType?: string;
  entityId?: string;
  dueBefore?: string;
}

export interface InboxRow extends OpenTask {
  journeyId: string;
  journeyType: string;
  entityId: string;
  /** Of the draft's properties, those that make its name. */
  nameParts: Properties;
}

export type TaskKey = Pick<OpenTask, 'dueAt' | 'startedAt' | 'id'>;

/** The soonest due first, then the longest waiting. */
export async function findOpenTasks(
  db: Db,
  scope: AccessScope,
  filter: TaskFilter,
  page: { size: number; after?: TaskKey },
): Promise<InboxRow[]> {
  const { ofTeams, ownerId, unassigned, teamId, status, taskType, journeyType, entityId, dueBefore } = filter;
  const query = journeys(db, scope)
    .join('openTasks as t', 't.journeyId', 'j.id')
    .join('entityDrafts as d', 'd.id', 'j.draftId')
    .where('t.tenantId', scope.tenantId)
    .where(
      defined({
        't.ownerId': ownerId,
        't.teamId': teamId,
        't.status': status,
        't.taskType': taskType,
        'j.type': journeyType,
        'j.entityId': entityId,
      }),
    );
  if (ofTeams) void query.whereRaw('(t.team_id is null or t.team_id = any(?::uuid[]))', [[...ofTeams]]);
  if (unassigned) void query.whereNull('t.ownerId');
  if (dueBefore) void query.where('t.dueAt', '<', dueBefore);
  const { after } = page;
  if (after) {
    void query.whereRaw('(t.due_at, t.started_at, t.id) > (?::timestamptz, ?::timestamptz, ?::uuid)', [
      after.dueAt ?? NEVER_DUE,
      after.startedAt,
      after.id,
    ]);
  }
  return query
    .orderBy(['t.dueAt', 't.startedAt', 't.id'])
    .limit(page.size)
    .select(
      ...qualified('t', [
        'id',
        'name',
        'stage',
        'taskType',
        'status',
        'teamId',
        'ownerId',
        'startedAt',
        'journeyId',
      ]),
      'j.type as journeyType',
      'j.entityId',
      db.raw<{ dueAt: string | null }>(`nullif(t.due_at, '${NEVER_DUE}') as due_at`),
      nameParts(db, 'd'),
    );
}

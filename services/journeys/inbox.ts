import { findOpenTasks, type InboxRow, type TaskFilter, type TaskKey } from '../../db/open-tasks.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import { nameOf } from '../../domain/entities/name.ts';
import { invalid } from '../../domain/refusal.ts';
import { read } from '../../domain/shapes/read.ts';
import { Id, Instant, Shape } from '../../domain/shapes/schema.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';

export interface InboxQuery extends Omit<TaskFilter, 'ofTeams'> {
  view?: 'mine' | 'teams' | 'all';
  size?: number;
  /** The `next` of the page before. */
  after?: string;
}

export type InboxItem = Omit<InboxRow, 'nameParts'> & { entityName?: string };

const Key = Shape({ startedAt: Instant, id: Id }, { dueAt: Instant });

function readKey(after: string): TaskKey {
  try {
    return {
      dueAt: null,
      ...read(Key, JSON.parse(Buffer.from(after, 'base64url').toString()), { root: 'after' }),
    };
  } catch {
    throw invalid('after', 'INVALID_VALUE', 'must be the "next" of an earlier page.');
  }
}

/** Paged by key, so that tasks which come and go between two pages make no other slip through. */
export async function findTasks(
  ctx: Context,
  query: InboxQuery,
): Promise<{ items: InboxItem[]; next?: string }> {
  const { db, caller } = ctx;
  const { view = 'teams', size = 50, after, ...filter } = query;
  const whose = {
    mine: { ownerId: caller.actor.id ?? undefined },
    teams: { ofTeams: caller.teams ?? undefined },
    all: {},
  }[view];
  const rows = await findOpenTasks(
    db,
    caller,
    { ...filter, ...whose },
    { size: size + 1, after: after ? readKey(after) : undefined },
  );

  const named = caller.permissions.has('EntityDataAccessAndSearch');
  const hidden = await hiddenFields(ctx);
  const items = rows.slice(0, size).map(({ nameParts, ...task }) => ({
    ...task,
    entityName: named ? nameOf(concealProperties(hidden, nameParts)) : undefined,
  }));
  const last = rows.length > size ? items.at(-1) : undefined;
  const key = last && JSON.stringify({ dueAt: last.dueAt, startedAt: last.startedAt, id: last.id });
  return { items, next: key && Buffer.from(key).toString('base64url') };
}

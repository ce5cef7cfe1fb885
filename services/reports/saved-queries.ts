import { randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { findQueries, saveQueries } from '../../db/reports/reports.ts';
import type { NewEvent } from '../../domain/events.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import { dialectOf, type DialectChoice, type SavedQuery } from '../../domain/reports/report.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';

type QueryInput = Pick<SavedQuery, 'name' | 'sqlQuery' | 'sqlDialect'> & { description?: string | null };

function queryEvent(action: string, id: string, values: Pick<NewEvent, 'before' | 'after'>): NewEvent {
  return { type: `report:query${action}`, resourceType: 'Query', resourceId: id, ...values };
}

function toSavedQuery(
  { caller, now }: Change,
  id: string,
  { name, sqlQuery, sqlDialect, description = null }: QueryInput,
): SavedQuery {
  return { id, name, sqlQuery, sqlDialect, description, updatedAt: now, updatedBy: caller.actor.id };
}

export function listQueries({ db, caller }: Context): Promise<SavedQuery[]> {
  return findQueries(db, caller.tenantId);
}

export async function getQuery({ db, caller }: Context, id: string): Promise<SavedQuery> {
  const [query] = await findQueries(db, caller.tenantId, id);
  if (!query) throw notFound(`Query ${id}`);
  return query;
}

/** With no id, it adds one. A query is checked when it runs, so one that is unfinished can be saved. */
export async function saveQuery(
  ctx: Context,
  id: string | undefined,
  wording: Omit<QueryInput, 'sqlDialect'>,
  dialect: DialectChoice,
): Promise<string> {
  return transact(ctx, async (change) => {
    const before = id === undefined ? undefined : await getQuery(change, id);
    if (!before && (await listQueries(change)).length >= limits.page)
      throw invalid('name', 'TOO_LARGE', `a tenant has up to ${limits.page} saved queries.`);
    const after = toSavedQuery(change, id ?? randomUUID(), {
      ...wording,
      sqlDialect: dialectOf(wording.sqlQuery, dialect, before),
    });
    await saveQueries(change.db, change.caller.tenantId, [after]);
    change.record(queryEvent(before ? 'updated' : 'created', after.id, { before, after }));
    return after.id;
  });
}

export async function cloneQuery(ctx: Context, id: string, name?: string): Promise<string> {
  const original = await getQuery(ctx, id);
  return saveQuery(
    ctx,
    undefined,
    {
      ...original,
      name: name ?? `${original.name} (copy)`.slice(0, limits.name).toWellFormed(),
    },
    { usual: original.sqlDialect },
  );
}

export async function deleteQuery(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    const before = await getQuery(change, id);
    await saveQueries(change.db, change.caller.tenantId, [{ ...before, deletedAt: change.now }]);
    change.record(queryEvent('deleted', id, { before }));
  });
}

/** Saves each SQL file of a folder. Its first two lines are comments: the name, and the description. */
export async function loadQueries(change: Change, folder: string): Promise<void> {
  const queries: SavedQuery[] = [];
  for (const file of (await readdir(folder)).filter((each) => each.endsWith('.sql'))) {
    const [name = '', description = '', ...lines] = (await readFile(join(folder, file), 'utf8')).split(
      /\r?\n/,
    );
    queries.push(
      toSavedQuery(change, randomUUID(), {
        name: name.slice(3),
        description: description.slice(3),
        sqlDialect: 'PostgreSQL',
        sqlQuery: lines.join('\n').trim(),
      }),
    );
  }
  await saveQueries(change.db, change.caller.tenantId, queries);
}

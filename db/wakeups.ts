import type { NewWakeup, Wakeup } from '../domain/jobs/wakeup.ts';
import { requireRow, sql, type Db } from './database.ts';
import { prepared } from './prepared.ts';
import type { Row } from './types/rows.ts';

/** The relay leaves a new row alone for a moment: whoever commits it tells the workflow first. */
export async function putWakeup(db: Db, { workflowId, start, revision }: NewWakeup): Promise<Wakeup> {
  const [stored] = await db('wakeups')
    .insert({
      workflowId,
      start,
      revision: revision ?? db.raw(`nextval('wakeup_revisions')`),
      dueAt: db.raw(`now() + interval '2 seconds'`),
    })
    .onConflict('workflowId')
    .merge(['revision', 'start'])
    .returning(['workflowId', 'revision', 'start']);
  return requireRow(stored);
}

/** The workflow has heard of everything up to this revision. */
export async function deleteWakeup(db: Db, workflowId: string, revision: number): Promise<void> {
  await prepared(db('wakeups')).where({ workflowId }).where('revision', '<=', revision).delete();
}

/** Takes rows that linger, and hides them from other relays for a while. */
export async function leaseWakeups(db: Db, limit: number): Promise<Wakeup[]> {
  return sql<Row<'wakeups', 'workflowId' | 'revision' | 'start'>>(
    db,
    `update wakeups set due_at = now() + interval '5 seconds'
     where workflow_id in (
       select workflow_id from wakeups where due_at <= now() order by due_at limit :limit for update skip locked)
     returning workflow_id, revision, start`,
    { limit },
  );
}

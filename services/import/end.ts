import { deleteWork, updateImport } from '../../db/imports.ts';
import { KEPT_DAYS, type Import } from '../../domain/import/import.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Change, LiveContext } from '../context.ts';
import { transact } from '../transact.ts';
import { getImport } from './read.ts';

/** The import must be locked. What it has applied stays. */
export async function endImport(
  { db, now, record }: Change,
  { id, counts }: Import,
  status: Import['status'],
  failure: string | null = null,
): Promise<void> {
  const keptUntil = new Date(Date.parse(now) + KEPT_DAYS * 86_400_000).toISOString();
  await updateImport(db, id, { status, failure, endedAt: now, keptUntil });
  await deleteWork(db, id);
  record({ type: 'import:ended', resourceType: 'Import', resourceId: id, details: { status, ...counts } });
}

export async function cancelImport(ctx: LiveContext, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    const job = await getImport(change, id, true);
    if (job.status !== 'InProgress')
      throw invalid('importId', 'ENDED', `is ${job.status}, so it cannot be cancelled.`);
    await endImport(change, job, 'Cancelled');
  });
}

import { findSearches, saveSearch } from '../../db/screening/batches.ts';
import { invalid } from '../../domain/refusal.ts';
import { hasAnswered, isWaiting } from '../../domain/screening/batch.ts';
import type { Context } from '../context.ts';
import { transact } from '../transact.ts';
import { batchEvent, wakeBatch } from './announce.ts';
import { getBatch } from './read.ts';

/** Resumes failed searches, and tries at once those that are waiting for their provider to return. */
export async function retryBatch(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    const batch = await getBatch(change, id, true);
    const failed = (await findSearches(change.db, id)).filter(
      (search) =>
        isWaiting(batch, search) ||
        search.status === 'Return Failed' ||
        (search.status === 'Search Failed' && batch.status === 'Open'),
    );
    if (failed.length === 0)
      throw invalid('batchId', 'NOTHING_FAILED', 'has no failure that can be retried.');
    for (const search of failed)
      await saveSearch(change.db, {
        ...search,
        status: hasAnswered(search) ? 'Search Completed' : 'Searching',
        error: isWaiting(batch, search) ? search.error : null,
        dueAt: change.now,
      });
    change.record(batchEvent('batchretried', batch));
    wakeBatch(change, batch);
  });
}

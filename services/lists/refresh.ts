import { readInThread, type SentFile } from '../../adapters/lists/read-in-thread.ts';
import { OutboundError } from '../../adapters/outbound/client.ts';
import { downloadFile, shownUrl } from '../../adapters/outbound/download.ts';
import { findDueLists, findListById, lockRevision, updateList, type ListRow } from '../../db/lists.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { sameData } from '../../domain/collections.ts';
import type { JobRef } from '../../domain/jobs/job.ts';
import { listRefreshJob, type RefreshOutcome } from '../../domain/jobs/list-refresh.ts';
import { limits } from '../../domain/limits.ts';
import { causeOfFailure, isRefusal } from '../../domain/refusal.ts';
import type { Change, Platform, StepContext } from '../context.ts';
import { implementJob, wakeJob } from '../jobs.ts';
import { transact } from '../transact.ts';
import { categoryOf } from './category.ts';
import { activateVersion, recordRefusal, storable } from './import.ts';
import { withIndex } from './prepare.ts';

const HOUR_MS = 3_600_000;
/** After a failure, the next run of the schedule but one tries again. */
const RETRY_HOURS = 0.25;

export function wakeRefresh(change: Change, { id }: ListRow): void {
  wakeJob(change, listRefreshJob, id, 'Refresh a watchlist');
}

async function wakeDueRefreshes(platform: Platform): Promise<number> {
  const due = await findDueLists(platform.db, new Date().toISOString());
  for (const list of due) {
    await transact({ ...platform, caller: systemCaller(list.tenantId) }, (change) => {
      wakeRefresh(change, list);
      return Promise.resolve();
    });
  }
  return due.length;
}

async function fetchFiles(
  { outbound, listUserAgent, attempt }: StepContext,
  urls: string[],
): Promise<SentFile[]> {
  const files = [];
  let room: number = limits.listBytes;
  for (const url of urls) {
    const bytes = await downloadFile(outbound, {
      url,
      userAgent: listUserAgent,
      maxBytes: room,
      signal: attempt.signal,
    });
    files.push({ name: shownUrl(url), chunks: [bytes] });
    room -= bytes.length;
  }
  // A slow download and a long read together would pass for a step that has stalled.
  attempt.progress();
  return files;
}

/** Fetches and imports a list if it is due. All of its files must arrive, or none counts. */
async function refreshList(platform: StepContext, { tenantId, id }: JobRef): Promise<RefreshOutcome> {
  const list = await findListById(platform.db, id);
  if (!list?.source || !list.refreshDueAt || Date.parse(list.refreshDueAt) > Date.now()) return 'not due';
  const { name, source, refreshDueAt } = list;

  const conclude = (
    hours: number,
    work: (change: Change) => Promise<RefreshOutcome>,
  ): Promise<RefreshOutcome> =>
    transact({ ...platform, caller: systemCaller(tenantId) }, async (change) => {
      await lockRevision(change.db, tenantId);
      const latest = await findListById(change.db, id);
      // It was deleted, pointed elsewhere or asked for again meanwhile. The last two woke the workflow again.
      if (!sameData(latest?.source, source) || latest?.refreshDueAt !== refreshDueAt) return 'not due';
      await updateList(change.db, id, { refreshDueAt: new Date(Date.now() + hours * HOUR_MS).toISOString() });
      return work(change);
    });

  try {
    const files = await fetchFiles(platform, source.urls);
    const read = await readInThread(files, { category: await categoryOf(platform.db, list) });
    platform.attempt.progress();
    const prepared = await withIndex(platform.db, list, read);
    platform.attempt.progress();
    return await conclude(source.everyHours, async (change) =>
      (await activateVersion(change, name, prepared)).unchanged ? 'unchanged' : 'imported',
    );
  } catch (error) {
    if (!(error instanceof OutboundError || isRefusal(error, 'invalid') || isRefusal(error, 'tooLarge')))
      throw error;
    const outcome = await conclude(RETRY_HOURS, async (change) => {
      await recordRefusal(change, name, error.message);
      return 'refused';
    });
    // The list keeps its refusal until a file is accepted, so a retry that fails in the same way is not logged.
    if (outcome === 'refused' && list.refusal?.message !== storable(error.message)) {
      const { code: cause } = error instanceof OutboundError ? error : causeOfFailure(error);
      platform.log.warn({ tenantId, listId: id, list: name, cause }, 'A watchlist could not be refreshed.');
    }
    return outcome;
  }
}

export const listRefreshSteps = implementJob(listRefreshJob, { steps: { refreshList, wakeDueRefreshes } });

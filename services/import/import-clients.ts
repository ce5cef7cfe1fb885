import { unpack } from '../../adapters/import/pages.ts';
import type { Vault } from '../../adapters/vault.ts';
import * as store from '../../db/imports.ts';
import { findUnfinishedImports } from '../../db/unfinished.ts';
import { callerWith } from '../../domain/access/caller.ts';
import { importClientsJob, type ImportProgress } from '../../domain/jobs/import-clients.ts';
import type { JobRef } from '../../domain/jobs/job.ts';
import type { Change, Platform, StepContext } from '../context.ts';
import { implementJob } from '../jobs.ts';
import { transact } from '../transact.ts';
import { applyRows } from './apply-rows.ts';
import { endImport } from './end.ts';
import { storeReturnedRows } from './returned.ts';
import { planOf, PURPOSE } from './sealed.ts';

const STEP_MS = 2_000;
const FEW_ROWS = 1_000;

/** The rows and the count of those that are done commit together, so each is applied once. */
async function applySlice(change: Change, vault: Vault, job: store.StoredImport): Promise<void> {
  const { db } = change;
  const page = await store.findPiece(db, job.id, 'page');
  if (!page) throw new Error('An import that has not ended has no page left.');
  const plan = planOf(vault, job);
  const rows = unpack(vault.open(PURPOSE, page.sealed)).slice(job.done - page.firstRow);
  const results = await applyRows(change, vault, job, plan, rows);
  await storeReturnedRows(db, vault, job, plan, results);
  if (results.length === rows.length) await store.deletePage(db, job.id, page.firstRow);

  const [counts, done] = [{ ...job.counts }, job.done + results.length];
  for (const { outcome, journeys = 0 } of results) {
    counts[outcome] += 1;
    counts.journeys += journeys;
  }
  await store.updateImport(db, job.id, { counts, done });
  if (done === job.rows) await endImport(change, { ...job, counts }, 'Completed');
}

function hasGrownFourfold(before: number, after: number): boolean {
  const scale = (rows: number): number => Math.floor(Math.log2(rows / FEW_ROWS) / 2);
  return after >= FEW_ROWS && scale(after) > scale(before);
}

function progressOf(job: store.StoredImport | undefined): ImportProgress {
  if (!job) return { status: 'Deleted', rows: 0, done: 0 };
  return { status: job.status, rows: job.rows, done: job.done, counts: job.counts };
}

/** Runs `work` as the import's sender, with the import locked, unless it has ended. Says whether it ran. */
async function whileRunning(
  platform: Platform,
  tenantId: string,
  { id, actor, grants, correlationId }: store.StoredImport,
  work: (change: Change, job: store.StoredImport) => Promise<void>,
): Promise<boolean> {
  const caller = callerWith(tenantId, actor, grants);
  return transact({ ...platform, caller, correlationId: correlationId ?? undefined }, async (change) => {
    await store.lockImports(change.db, tenantId);
    const job = await store.findImport(change.db, tenantId, id, true);
    if (job?.status === 'InProgress') await work(change, job);
    return job?.status === 'InProgress';
  });
}

async function applyNextRows(ctx: StepContext, { tenantId, id }: JobRef): Promise<ImportProgress> {
  const first = await store.findImport(ctx.db, tenantId, id);
  if (first?.status !== 'InProgress') return progressOf(first);
  const until = Date.now() + STEP_MS;
  for (let running = true; running && Date.now() < until;) {
    running = await whileRunning(ctx, tenantId, first, (change, job) => {
      ctx.attempt.progress({ done: job.done, rows: job.rows });
      return applySlice(change, ctx.vault, job);
    });
  }
  const progress = progressOf(await store.findImport(ctx.db, tenantId, id));
  if (hasGrownFourfold(first.done, progress.done)) await store.refreshStatistics(ctx.db);
  return progress;
}

async function end(
  platform: Platform,
  ref: JobRef,
  status: 'Failed' | 'Cancelled',
  cause?: string,
): Promise<void> {
  const found = await store.findImport(platform.db, ref.tenantId, ref.id);
  if (found)
    await whileRunning(platform, ref.tenantId, found, (change, job) => endImport(change, job, status, cause));
}

export const importClientsSteps = implementJob(importClientsJob, {
  steps: {
    readImport: async ({ db }, { tenantId, id }) => progressOf(await store.findImport(db, tenantId, id)),
    applyRows: applyNextRows,
  },
  findUnfinished: findUnfinishedImports,
  onFailure: (platform, ref, cause) => end(platform, ref, 'Failed', cause),
  onCancel: (platform, ref) => end(platform, ref, 'Cancelled'),
});

import { unpack } from '../../adapters/import/pages.ts';
import type { Vault } from '../../adapters/vault.ts';
import * as store from '../../db/imports.ts';
import { callerWith } from '../../domain/access/caller.ts';
import type { JobRef, Progress } from '../../domain/jobs.ts';
import { UNEXPECTED_ERROR } from '../../domain/refusal.ts';
import type { Change, Platform } from '../context.ts';
import { asRefusal, transact } from '../transact.ts';
import { applyRows } from './apply-rows.ts';
import { endImport } from './end.ts';
import { keepReturned } from './returned.ts';
import { planOf, PURPOSE } from './sealed.ts';

const STEP_MS = 2_000;
const TRIES = 5;
const FEW_ROWS = 1_000;

/** The rows and the count of those that are done commit together, so each is applied once. */
async function applySlice(change: Change, vault: Vault, job: store.StoredImport): Promise<void> {
  const { db } = change;
  const page = await store.findPiece(db, job.id, 'page');
  if (!page) throw new Error('An import that has not ended has no page left.');
  const plan = planOf(vault, job);
  const rows = unpack(vault.open(PURPOSE, page.sealed)).slice(job.done - page.firstRow);
  const results = await applyRows(change, vault, job, plan, rows);
  await keepReturned(db, vault, job, plan, results);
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

/** Applies rows for a moment. Once the import has ended, it waits for its expiry and deletes it. */
export async function advanceImport(
  platform: Platform,
  { tenantId, id }: JobRef,
  attempt: number,
): Promise<Progress> {
  const { db, vault, log } = platform;
  const first = await store.findImport(db, tenantId, id);
  if (!first) return { summary: 'Deleted' };
  const caller = callerWith(tenantId, first.actor, first.grants);
  const whileRunning = (work: (change: Change, job: store.StoredImport) => Promise<void>): Promise<boolean> =>
    transact({ ...platform, caller, correlationId: first.correlationId ?? undefined }, async (change) => {
      await store.lockImports(change.db, tenantId);
      const job = await store.findImport(change.db, tenantId, id, true);
      if (job?.status === 'InProgress') await work(change, job);
      return job?.status === 'InProgress';
    });

  try {
    const until = Date.now() + STEP_MS;
    let running = first.status === 'InProgress';
    while (running && Date.now() < until)
      running = await whileRunning((change, job) => applySlice(change, vault, job));
  } catch (error) {
    if (attempt < TRIES || asRefusal(error)?.data.kind === 'unavailable') throw error;
    log.error({ error, importId: id }, 'An import failed unexpectedly.');
    await whileRunning((change, job) => endImport(change, job, 'Failed', UNEXPECTED_ERROR));
  }

  const { status, done, rows, keptUntil } = (await store.findImport(db, tenantId, id)) ?? first;
  if (hasGrownFourfold(first.done, done)) await store.refreshStatistics(db);
  const summary = `${status}: ${done} of ${rows} rows`;
  if (keptUntil === null) return { summary, againInMs: 0 };
  const now = new Date();
  await store.deleteExpiredImports(db, now.toISOString());
  const left = Date.parse(keptUntil) - now.getTime();
  return left > 0 ? { summary, againInMs: left } : { summary };
}

import { randomUUID } from 'node:crypto';
import { sealFile } from '../../adapters/documents/sealed-file.ts';
import { endReport, findReport } from '../../db/reports/reports.ts';
import { findUnfinishedReports } from '../../db/unfinished.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { StepFailure, type JobRef } from '../../domain/jobs/job.ts';
import { runSqlReportJob, type ReportOutcome } from '../../domain/jobs/run-sql-report.ts';
import { limits } from '../../domain/limits.ts';
import { causeOfFailure, invalid } from '../../domain/refusal.ts';
import type { Report } from '../../domain/reports/report.ts';
import { getSettings } from '../configuration/index.ts';
import type { LiveContext, StepContext } from '../context.ts';
import { discardFile, nameOfFile, removeFileAt, translateStoreOutage } from '../documents/index.ts';
import { implementJob } from '../jobs.ts';
import { asRefusal } from '../transact.ts';
import { execute } from './execute.ts';

const KEPT_MS = 366 * 86_400_000;
const LOOK_FOR_CANCEL_MS = 300;

async function writeFile(
  ctx: LiveContext & StepContext,
  csv: AsyncIterable<Buffer>,
  rows: () => number,
): Promise<NonNullable<Report['file']>> {
  const key = { id: randomUUID(), tenantId: ctx.caller.tenantId };
  const keptUntil = new Date(Date.now() + KEPT_MS).toISOString();
  // By this mark, Excel knows that it is UTF-8.
  const mark = Buffer.from('\ufeff');
  let size = mark.length;
  async function* bytes(): AsyncGenerator<Buffer> {
    yield mark;
    for await (const piece of csv) {
      size += piece.length;
      if (size > limits.reportBytes)
        throw invalid(
          'sqlQuery',
          'TOO_LARGE',
          `gives a file larger than the limit of ${limits.reportBytes} bytes.`,
        );
      ctx.attempt.progress({ rows: rows(), bytes: size });
      yield piece;
    }
  }
  // Noted first, so that the file is removed in time whatever becomes of this run.
  await removeFileAt(ctx, key, keptUntil);
  await ctx.documentStore.put(nameOfFile(key), sealFile(ctx.vault, nameOfFile(key), bytes()));
  return { id: key.id, size, rows: rows(), keptUntil };
}

function outcomeOf(report: Report | undefined): ReportOutcome {
  if (!report) return { status: 'Deleted' };
  return report.file ? { status: 'Completed', rows: report.file.rows } : { status: 'Failed' };
}

async function runQuery(platform: StepContext, { tenantId, id }: JobRef): Promise<ReportOutcome> {
  const { db, log, attempt } = platform;
  const report = await findReport(db, id);
  if (report?.status !== 'InProgress') return outcomeOf(report);
  const ctx = { ...platform, caller: { ...systemCaller(tenantId), layers: report.layers } };
  const { reportSeconds: seconds = 300 } = await getSettings(ctx);

  const cancelled = new AbortController();
  const looking = setInterval(() => {
    findReport(db, id).then(
      (current) => {
        if (current?.status !== 'InProgress') cancelled.abort();
      },
      () => undefined,
    );
  }, LOOK_FOR_CANCEL_MS);
  try {
    const signal = AbortSignal.any([cancelled.signal, attempt.signal]);
    const file = await execute(ctx, { ...report, seconds, signal }, (csv, rows) => writeFile(ctx, csv, rows));
    if (!file) return { status: 'Waiting' };
    if (await endReport(db, id, { status: 'Completed', file }))
      return { status: 'Completed', rows: file.rows };
    await discardFile(platform, { id: file.id, tenantId });
    return { status: 'Cancelled' };
  } catch (error) {
    if (cancelled.signal.aborted) return { status: 'Cancelled' };
    if (attempt.signal.aborted) throw error;
    // Not repeated by itself, even after an outage: the query may have been its cause.
    const refusal = asRefusal(translateStoreOutage(platform, error));
    if (!refusal) log.error({ error, reportId: id }, 'A report failed unexpectedly.');
    const { code, message } = causeOfFailure(refusal);
    await endReport(db, id, { status: 'Failed', error: message });
    throw new StepFailure(code, "The query has failed. The report's status says why");
  } finally {
    clearInterval(looking);
  }
}

export const runSqlReportSteps = implementJob(runSqlReportJob, {
  steps: { runQuery },
  findUnfinished: findUnfinishedReports,
  async onCancel({ db }, { id }, error) {
    await endReport(db, id, { status: 'Failed', error });
  },
});

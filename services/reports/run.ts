import { randomUUID } from 'node:crypto';
import { sealFile } from '../../adapters/documents/sealed-file.ts';
import { insertLooseFile } from '../../db/loose-files.ts';
import { endReport, findReport } from '../../db/reports/reports.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import type { JobRef, Progress } from '../../domain/jobs.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, UNEXPECTED_ERROR } from '../../domain/refusal.ts';
import type { Report } from '../../domain/reports/report.ts';
import { getSettings } from '../configuration/index.ts';
import type { LiveContext, Platform } from '../context.ts';
import { discardFile, explained, nameOfFile } from '../documents/index.ts';
import { asRefusal } from '../transact.ts';
import { execute } from './execute.ts';

const KEPT_MS = 366 * 86_400_000;
const WAIT_FOR_TURN_MS = 1_000;
const LOOK_FOR_CANCEL_MS = 300;

async function writeFile(
  ctx: LiveContext,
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
      yield piece;
    }
  }
  // Noted first, so that the file is removed in time whatever becomes of this run.
  await insertLooseFile(ctx.db, key, keptUntil);
  await ctx.documentStore.put(nameOfFile(key), sealFile(ctx.vault, nameOfFile(key), bytes()));
  return { id: key.id, size, rows: rows(), keptUntil };
}

export async function runReport(platform: Platform, { tenantId, id }: JobRef): Promise<Progress> {
  const { db, log } = platform;
  const report = await findReport(db, id);
  if (report?.status !== 'InProgress')
    return { summary: report?.status ?? 'The report is not in the database.' };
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
    const file = await execute(ctx, { ...report, seconds, signal: cancelled.signal }, (csv, rows) =>
      writeFile(ctx, csv, rows),
    );
    if (!file) return { againInMs: WAIT_FOR_TURN_MS, summary: 'Waiting for its turn' };
    if (!(await endReport(db, id, { status: 'Completed', file })))
      await discardFile(platform, { id: file.id, tenantId });
    return { summary: `${file.rows} rows` };
  } catch (error) {
    if (cancelled.signal.aborted) return { summary: 'Cancelled' };
    // Not repeated by itself, even after an outage: the query may have been its cause.
    const refusal = asRefusal(explained(platform, error));
    if (!refusal) log.error({ error, reportId: id }, 'A report failed unexpectedly.');
    await endReport(db, id, {
      status: 'Failed',
      error: refusal?.message ?? UNEXPECTED_ERROR,
    });
    return { summary: 'Failed' };
  } finally {
    clearInterval(looking);
  }
}

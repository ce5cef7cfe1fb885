import { openFile } from '../../adapters/documents/sealed-file.ts';
import { signLink, verifyLink } from '../../adapters/signed-link.ts';
import * as store from '../../db/reports/reports.ts';
import { requirePermission, type Caller } from '../../domain/access/caller.ts';
import type { Dict } from '../../domain/collections.ts';
import { mediaTypes, type StreamedDownload } from '../../domain/download.ts';
import type { NewEvent } from '../../domain/events.ts';
import { runSqlReportJob } from '../../domain/jobs/run-sql-report.ts';
import { forbidden, invalid, notFound, Refusal, throttled } from '../../domain/refusal.ts';
import {
  dialectOf,
  type DialectChoice,
  mayRead,
  requireParameters,
  type Report,
} from '../../domain/reports/report.ts';
import type { Context, LiveContext, Platform } from '../context.ts';
import { translateStoreOutage, nameOfFile } from '../documents/index.ts';
import { startJob } from '../jobs.ts';
import { LINK_LIFE_MS, type FileLink } from '../stored-files.ts';
import { transact } from '../transact.ts';
import { getQuery } from './saved-queries.ts';

const PURPOSE = 'report link';
const MAX_WAITING = 100;

function reportEvent(action: string, { id, queryId }: Pick<Report, 'id' | 'queryId'>): NewEvent {
  return { type: `report:${action}`, resourceType: 'Report', resourceId: id, details: { queryId } };
}

/** With a `queryId` and no text, it runs the saved query. */
export async function startReport(
  ctx: LiveContext,
  request: {
    sqlQuery?: string;
    queryId?: string;
    description?: string;
    parameters: Dict<string>;
    dialect: DialectChoice;
  },
): Promise<string> {
  return startJob(ctx, runSqlReportJob, async (change, id) => {
    const { db, caller, now } = change;
    const { queryId = null, description = null, parameters } = request;
    const saved = queryId === null ? undefined : await getQuery(change, queryId);
    const sqlQuery = request.sqlQuery || saved?.sqlQuery;
    if (sqlQuery === undefined)
      throw invalid('sqlQuery', 'REQUIRED', 'is required, unless a queryId is given.');
    requireParameters(sqlQuery, parameters);
    const { total } = await store.listReports(
      db,
      caller.tenantId,
      { status: 'InProgress' },
      { from: 0, size: 1 },
    );
    if (total >= MAX_WAITING) throw throttled(`${total} reports are waiting or running.`, 10);
    const fresh = { status: 'InProgress', error: null, file: null, createdAt: now, endedAt: null } as const;
    await store.insertReport(db, caller.tenantId, {
      ...fresh,
      id,
      queryId,
      description,
      sqlQuery,
      sqlDialect: dialectOf(sqlQuery, request.dialect, saved),
      parameters,
      runBy: caller.actor.id,
      layers: caller.layers,
    });
    change.record(reportEvent('started', { id, queryId }));
    return 'Report';
  });
}

/** A query that was typed in, its parameters and its errors can all hold data, so they need the run's layers too. */
function concealReport({ caller }: Context, report: Report): Report {
  if (mayRead(caller.layers, report)) return report;
  return {
    ...report,
    sqlQuery: '',
    description: null,
    parameters: {},
    file: null,
    error: report.error && 'It failed. Its cause needs the access layers that it was run with.',
  };
}

async function find({ db, caller }: Context, id: string): Promise<Report> {
  const report = await store.findReport(db, id);
  if (report?.tenantId !== caller.tenantId) throw notFound(`Report ${id}`);
  return report;
}

export async function getReport(ctx: Context, id: string): Promise<Report> {
  return concealReport(ctx, await find(ctx, id));
}

export async function reportHistory(
  ctx: Context,
  filter: store.ReportFilter,
  page: store.ReportPage,
): Promise<{ items: Report[]; total: number }> {
  if (filter.queryId) await getQuery(ctx, filter.queryId);
  const { items, total } = await store.listReports(ctx.db, ctx.caller.tenantId, filter, page);
  return { total, items: items.map((report) => concealReport(ctx, report)) };
}

export async function cancelReport(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    const report = await find(change, id);
    if (!(await store.endReport(change.db, id, { status: 'Failed', error: 'The report was cancelled.' })))
      throw invalid('reportId', 'NOT_IN_PROGRESS', 'the report has ended.');
    change.record(reportEvent('cancelled', report));
  });
}

/** An API client downloads by its scope to read; a person needs the permission to run reports. */
function mayDownload({ actor, permissions }: Caller): boolean {
  return actor.kind !== 'user' || permissions.has('ReportingExecute');
}

export async function reportLink(ctx: LiveContext, id: string): Promise<FileLink> {
  const report = await find(ctx, id);
  if (!mayDownload(ctx.caller)) requirePermission(ctx.caller, 'ReportingExecute');
  if (!mayRead(ctx.caller.layers, report))
    throw forbidden('This file needs every access layer that the report was run with. Run it yourself.');
  if (!report.file)
    throw invalid('reportId', 'NO_FILE', `the report is ${report.status}, so it has no file.`);
  if (Date.parse(report.file.keptUntil) < Date.now())
    throw invalid('reportId', 'EXPIRED', 'its file is no longer kept. Run it again.');
  await transact(ctx, async ({ record }) => {
    record(reportEvent('linkissued', report));
  });
  const expiresAt = Date.now() + LINK_LIFE_MS;
  return {
    token: signLink(ctx.vault, id, expiresAt, PURPOSE),
    expirationDate: new Date(expiresAt).toISOString(),
  };
}

export async function reportStatus(ctx: LiveContext, id: string): Promise<Report & { link?: FileLink }> {
  const report = await getReport(ctx, id);
  const kept = report.file !== null && Date.parse(report.file.keptUntil) > Date.now();
  return { ...report, link: kept && mayDownload(ctx.caller) ? await reportLink(ctx, id) : undefined };
}

export async function downloadReport(platform: Platform, token: string): Promise<StreamedDownload> {
  const id = verifyLink(platform.vault, token, Date.now(), PURPOSE);
  const report = id === undefined ? undefined : await store.findReport(platform.db, id);
  if (!report?.file || Date.parse(report.file.keptUntil) < Date.now())
    throw new Refusal({
      kind: 'notFound',
      message: 'The link has expired, or was not copied whole. Ask for the file again.',
    });
  const name = nameOfFile({ id: report.file.id, tenantId: report.tenantId });
  const sealed = await platform.documentStore.get(name).catch((error: unknown) => {
    throw translateStoreOutage(platform, error);
  });
  return {
    name: `report-${report.createdAt.slice(0, 10)}.csv`,
    mediaType: mediaTypes.csv,
    size: report.file.size,
    bytes: openFile(platform.vault, name, sealed),
  };
}

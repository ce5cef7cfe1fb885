import { mapValues, type Dict } from '../../domain/collections.ts';
import { mediaTypes } from '../../domain/download.ts';
import { jobStatuses } from '../../domain/jobs/job.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import { dialectOf, sqlDialects, type Report } from '../../domain/reports/report.ts';
import {
  Amount,
  Anything,
  described,
  Dictionary,
  Id,
  Instant,
  Integer,
  List,
  named,
  Note,
  OneOf,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import {
  cancelReport,
  downloadReport,
  getReport,
  preview,
  reportHistory,
  reportLink,
  reportStatus,
  startReport,
} from '../../services/reports/index.ts';
import type { FileLink } from '../../services/stored-files.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { Pager, readPager } from '../http/pager.ts';
import type { Presentable } from '../http/present.ts';
import { openRoute, route } from '../http/route.ts';
import { chooseDialect, Sql, SqlDialectSent } from './queries.ts';

const COMMAND = '/reportscommand/api/v2/Report';
const QUERY = '/reportsquery/api/v2/Report/:reportId';
const FILES = '/api/v1/reports/files';
const running = { method: 'post', permission: 'ReportingExecute', status: 202 } as const;
const reading = { method: 'get', permission: 'ReportingAccess', status: 200 } as const;
const one = Shape({ reportId: Id });

const Parameters = described(Dictionary(Anything, 100), 'A text or a number for each {{name}} in the query.');
const Link = Shape({ url: Text(), expirationDate: Instant });
const Shown = named(
  'Report',
  Shape(
    {
      reportId: Id,
      status: OneOf(jobStatuses),
      runDate: Instant,
      sqlQuery: Sql,
      sqlDialect: OneOf(sqlDialects),
      parameters: Dictionary(Text()),
      queryErrorMessages: List(Text(limits.value)),
    },
    {
      queryId: Id,
      description: Note,
      runBy: Id,
      accessLayers: described(AccessLayers, 'Null is every layer.'),
      endDate: Instant,
      rowCount: Integer(),
      size: Amount,
    },
  ),
);
const History = Shape({ items: List(Shown, limits.page), totalItems: Integer() });
const HistoryRequest = Shape({}, { pager: Pager, filters: Shape({}, { users: List(Id) }) });

function readParameterValues(given: Dict<unknown> = {}): Dict<string> {
  return mapValues(given, (value, name) => {
    const text = typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;
    if (typeof text === 'string' && text.length <= limits.note) return text;
    throw invalid(
      `parameters.${name}`,
      'INVALID_VALUE',
      `must be a number, or text of up to ${limits.note} characters.`,
    );
  });
}

function presentReport(report: Report): Presentable<Static<typeof Shown>> {
  const { id, createdAt, endedAt, layers, error, file } = report;
  return {
    ...report,
    reportId: id,
    runDate: createdAt,
    endDate: endedAt,
    accessLayers: layers,
    queryErrorMessages: error ? [error] : [],
    rowCount: file?.rows,
    size: file?.size,
  };
}

function presentLink(baseUrl: string, { token, expirationDate }: FileLink): Static<typeof Link> {
  return { url: `${baseUrl}${FILES}/${token}`, expirationDate };
}

async function history(
  ctx: Context,
  { pager, filters }: Static<typeof HistoryRequest>,
  queryId?: string,
): Promise<Presentable<Static<typeof History>>> {
  const { items, total } = await reportHistory(ctx, { queryId, users: filters?.users }, readPager(pager));
  return { items: items.map(presentReport), totalItems: total };
}

export const reportRoutes = [
  route({
    ...running,
    path: COMMAND,
    summary: 'Run a report',
    body: Shape(
      {},
      { sqlQuery: Sql, queryId: Id, description: Note, parameters: Parameters, sqlDialect: SqlDialectSent },
    ),
    response: Id,
    handle: (ctx, { body, dialect }) =>
      startReport(ctx, {
        ...body,
        dialect: chooseDialect(dialect, body.sqlDialect),
        queryId: setId(body.queryId),
        parameters: readParameterValues(body.parameters),
      }),
  }),
  route({
    ...running,
    permission: 'ReportingEdit',
    command: false,
    path: `${COMMAND}/Preview`,
    summary: 'Preview the first rows of a query',
    body: Shape({ sqlQuery: Sql }, { parameters: Parameters, sqlDialect: SqlDialectSent }),
    response: described(Text(limits.reportBytes), 'CSV with a header.'),
    handle: (ctx, { body: { sqlQuery, sqlDialect, parameters }, dialect }) =>
      preview(ctx, {
        sqlQuery,
        sqlDialect: dialectOf(sqlQuery, chooseDialect(dialect, sqlDialect)),
        parameters: readParameterValues(parameters),
      }),
  }),
  route({
    ...running,
    path: '/api/v1/reports/:reportId/cancel',
    summary: 'Cancel a report',
    params: one,
    handle: (ctx, { params }) => cancelReport(ctx, params.reportId),
  }),
  route({
    ...reading,
    path: QUERY,
    summary: 'Get a report',
    params: one,
    response: Shown,
    handle: async (ctx, { params }) => presentReport(await getReport(ctx, params.reportId)),
  }),
  route({
    ...reading,
    path: `${QUERY}/status`,
    summary: 'Get the status of a report',
    operationId: 'seeHowReportStands',
    params: one,
    response: Shape(
      { status: OneOf(jobStatuses), queryErrorMessages: List(Text(limits.value)) },
      { presignedUrl: Link, rowCount: Integer() },
    ),
    async handle(ctx, { params, baseUrl }) {
      const report = await reportStatus(ctx, params.reportId);
      return { ...presentReport(report), presignedUrl: report.link && presentLink(baseUrl, report.link) };
    },
  }),
  route({
    ...reading,
    path: `${QUERY}/result/download`,
    summary: "Get a link to a report's file",
    params: one,
    response: Link,
    handle: async (ctx, { params, baseUrl }) => presentLink(baseUrl, await reportLink(ctx, params.reportId)),
  }),
  route({
    ...reading,
    method: 'post',
    path: '/reportsquery/api/v2/Query/:queryId/history',
    summary: 'List the runs of a saved query',
    params: Shape({ queryId: Id }),
    body: HistoryRequest,
    response: History,
    handle: (ctx, { params, body }) => history(ctx, body, params.queryId),
  }),
  route({
    ...reading,
    method: 'post',
    path: '/api/v1/reports/history',
    summary: 'List the runs of every query',
    body: HistoryRequest,
    response: History,
    handle: (ctx, { body }) => history(ctx, body),
  }),
  openRoute({
    method: 'get',
    path: `${FILES}/:token`,
    summary: "Download a report's file through its link",
    params: Shape({ token: Text() }),
    streamed: true,
    status: 200,
    download: [mediaTypes.csv],
    handle: (platform, { params }) => downloadReport(platform, params.token),
  }),
];

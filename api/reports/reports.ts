import { mapValues, type Dict } from '../../domain/collections.ts';
import { mediaTypes } from '../../domain/download.ts';
import { jobStatuses } from '../../domain/jobs/job.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import { dialectOf } from '../../domain/reports/report.ts';
import {
  Anything,
  described,
  Dictionary,
  Id,
  Instant,
  Integer,
  List,
  Note,
  OneOf,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  cancelReport,
  downloadReport,
  getReport,
  preview,
  reportLink,
  reportStatus,
  startReport,
} from '../../services/reports/index.ts';
import type { FileLink } from '../../services/stored-files.ts';
import { openRoute, route } from '../http/route.ts';
import { chooseDialect, Sql, SqlDialectSent } from './queries.ts';
import { historyRoutes } from './history.ts';
import { presentReport, ReportShown } from './shapes.ts';

const COMMAND = '/reportscommand/api/v2/Report';
const QUERY = '/reportsquery/api/v2/Report/:reportId';
const FILES = '/api/v1/reports/files';
const running = { method: 'post', permission: 'ReportingExecute', status: 202 } as const;
const reading = { method: 'get', permission: 'ReportingAccess', status: 200 } as const;
const one = Shape({ reportId: Id });

const Parameters = described(Dictionary(Anything, 100), 'A text or a number for each {{name}} in the query.');
const Link = Shape({ url: Text(), expirationDate: Instant });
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

function presentLink(baseUrl: string, { token, expirationDate }: FileLink): Static<typeof Link> {
  return { url: `${baseUrl}${FILES}/${token}`, expirationDate };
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
    response: ReportShown,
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
  ...historyRoutes,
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

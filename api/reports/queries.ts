import { limits } from '../../domain/limits.ts';
import {
  sqlDialects,
  type DialectChoice,
  type SqlDialect,
  parametersIn,
  type SavedQuery,
} from '../../domain/reports/report.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  List,
  Name,
  named,
  Note,
  NotServed,
  OneOf,
  Shape,
  Text,
  TextOr,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  cloneQuery,
  deleteQuery,
  getQuery,
  getTable,
  listQueries,
  listTables,
  saveQuery,
} from '../../services/reports/index.ts';
import type { Presentable } from '../http/present.ts';
import { route, type Route } from '../http/route.ts';
import type { Dialect } from '../../domain/access/client.ts';
import { tableIn } from '../../domain/reports/presto-columns.ts';

const COMMAND = '/reportscommand/api/v2/Query';
const QUERY = '/reportsquery/api/v2';
const editing = { permission: 'ReportingEdit', status: 202, response: Shape({ id: Id }) } as const;
const reading = { method: 'get', permission: 'ReportingAccess', status: 200 } as const;
const one = Shape({ queryId: Id });

export const Sql = Text(limits.value);
export const SqlDialectSent = described(
  OneOf(sqlDialects),
  'The default is Presto for an API client of the fenx dialect, and otherwise PostgreSQL. The text of a saved query keeps its own.',
);

export function chooseDialect(dialect: Dialect, named?: SqlDialect): DialectChoice {
  return { named, usual: dialect === 'fenx' ? 'Presto' : 'PostgreSQL' };
}

/** A name alone is what the default dialect shows, and so what its clients send back. */
const ParameterSent = TextOr(
  Shape(
    {},
    {
      defaultValue: NotServed('every run must give a value for each parameter.'),
      options: NotServed('a parameter takes any value.'),
    },
  ),
);
const Sent = Shape(
  { name: Name, sqlQuery: { ...Sql, pattern: '\\S' } },
  {
    description: Note,
    sqlDialect: SqlDialectSent,
    parameters: described(List(ParameterSent), 'Not stored: each {{name}} in the query is a parameter.'),
  },
);
const always = { id: Id, name: Name, sqlQuery: Sql, sqlDialect: OneOf(sqlDialects), updatedAt: Instant };
const sometimes = { description: Note, updatedBy: Id };
const Shown = named('SavedQuery', Shape({ ...always, parameters: List(Text()) }, sometimes));
const FenxShown = named(
  'FenxSavedQuery',
  Shape({ ...always, parameters: List(Shape({ name: Text(), required: Flag })) }, sometimes),
);
const TableShown = named(
  'ReportTable',
  Shape({
    name: Text(),
    description: Text(),
    columns: List(
      Shape({ name: Text(), type: Text() }, { datakey: Text(), description: Text() }),
      limits.lookupValues,
    ),
  }),
);

function queryQueries(dialect?: 'fenx'): Route[] {
  const Query = dialect ? FenxShown : Shown;
  const present = (query: SavedQuery): Presentable<Static<typeof Shown | typeof FenxShown>> => {
    const names = parametersIn(query.sqlQuery);
    return dialect
      ? { ...query, parameters: names.map((name) => ({ name, required: true })) }
      : { ...query, parameters: names };
  };
  return [
    route({
      ...reading,
      dialect,
      path: `${QUERY}/Query`,
      summary: 'List the saved queries',
      response: List(Query, limits.page),
      handle: async (ctx) => (await listQueries(ctx)).map(present),
    }),
    route({
      ...reading,
      dialect,
      path: `${QUERY}/Query/:queryId`,
      summary: 'Get a saved query',
      params: one,
      response: Query,
      handle: async (ctx, { params }) => present(await getQuery(ctx, params.queryId)),
    }),
  ];
}

export const savedQueryRoutes = [
  route({
    ...editing,
    method: 'post',
    path: COMMAND,
    summary: 'Save a query',
    body: Sent,
    handle: async (ctx, { body: { parameters: _ignored, ...body }, dialect }) => ({
      id: await saveQuery(ctx, undefined, body, chooseDialect(dialect, body.sqlDialect)),
    }),
  }),
  route({
    ...editing,
    method: 'put',
    path: `${COMMAND}/:queryId`,
    summary: 'Change a saved query',
    params: one,
    body: Sent,
    handle: async (ctx, { params, body: { parameters: _ignored, ...body }, dialect }) => ({
      id: await saveQuery(ctx, params.queryId, body, chooseDialect(dialect, body.sqlDialect)),
    }),
  }),
  route({
    ...editing,
    method: 'post',
    path: '/api/v1/queries/:queryId/clone',
    summary: 'Clone a saved query',
    params: one,
    body: Shape({}, { name: Name }),
    handle: async (ctx, { params, body }) => ({ id: await cloneQuery(ctx, params.queryId, body.name) }),
  }),
  route({
    ...editing,
    permission: 'ReportingDelete',
    method: 'delete',
    path: `${COMMAND}/:queryId`,
    summary: 'Delete a saved query',
    params: one,
    async handle(ctx, { params }) {
      await deleteQuery(ctx, params.queryId);
      return { id: params.queryId };
    },
  }),
  ...queryQueries(),
  ...queryQueries('fenx'),
  route({
    ...reading,
    path: `${QUERY}/Schema`,
    summary: 'List the reporting tables',
    response: List(TableShown, limits.requirements),
    handle: async (ctx, { dialect }) =>
      (await listTables(ctx)).map((table) => tableIn(chooseDialect(dialect).usual, table)),
  }),
  route({
    ...reading,
    path: `${QUERY}/Schema/:tableName`,
    summary: 'Get a reporting table',
    params: Shape({ tableName: Text() }),
    response: TableShown,
    handle: async (ctx, { params, dialect }) =>
      tableIn(chooseDialect(dialect).usual, await getTable(ctx, params.tableName)),
  }),
];

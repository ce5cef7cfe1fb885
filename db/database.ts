import knex, { type Knex } from 'knex';
import pg from 'pg';
import { nameStatements } from './prepared.ts';
import type { CheckedKnex } from './types/query.ts';
import type { JsonText } from './types/rows.ts';

/** The pool, or one transaction. Queries name columns in camel case. */
export type Db = CheckedKnex;

const { TIMESTAMPTZ, DATE, INT8 } = pg.types.builtins;
const parseTimestamp = pg.types.getTypeParser(TIMESTAMPTZ) as (text: string) => Date;

// Rows are plain data: instants as ISO text, and dates as they are, where pg would make a local midnight.
const types = new pg.TypeOverrides();
types.setTypeParser(TIMESTAMPTZ, (text: string) => parseTimestamp(text).toISOString());
types.setTypeParser(DATE, (text: string) => text);
types.setTypeParser(INT8, Number);

function cached(convert: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>();
  return (name) => {
    let converted = known.get(name);
    if (converted === undefined) known.set(name, (converted = convert(name)));
    return converted;
  };
}

export const toSnake = cached((name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`));
export const toCamel = cached((name) =>
  name.replace(/_([a-z])/g, (_match, letter: string) => letter.toUpperCase()),
);

function camelRow(row: unknown): unknown {
  if (typeof row !== 'object' || row === null || row instanceof pg.Result) return row;
  const converted: Record<string, unknown> = {};
  for (const [column, value] of Object.entries(row)) converted[toCamel(column)] = value;
  return converted;
}

export interface DatabaseOptions {
  poolSize?: number;
  connectTimeoutMs?: number;
  /** How long to wait for a connection of the pool. */
  acquireTimeoutMs?: number;
  /** After this, a query is taken to be lost. Zero waits for ever. */
  queryTimeoutMs?: number;
}

/** Host and port, without the password. Throws when the URL is malformed. */
export function serverOf(url: string): string {
  const { host, port } = new pg.Client(url);
  return `${host}:${port}`;
}

export function userOf(url: string): string {
  return new pg.Client(url).user ?? '';
}

/** A process that hangs, or whose host is gone, would hold its row locks for hours. */
const SESSION_SETTINGS = `set idle_in_transaction_session_timeout = '60s'`;

type PooledConnection = pg.Client & { __knexUid?: string };

export function openDatabase(
  url: string,
  {
    poolSize = 16,
    connectTimeoutMs = 4_000,
    acquireTimeoutMs = 5_000,
    queryTimeoutMs = 30_000,
  }: DatabaseOptions = {},
): Db {
  const ignore = (): void => undefined;
  const connections = new Set<PooledConnection>();
  const afterCreate = (connection: PooledConnection, done: (error?: unknown) => void): void => {
    connections.add(connection);
    nameStatements(connection);
    connection.once('end', () => connections.delete(connection));
    connection.query(SESSION_SETTINGS).then(
      () => {
        done();
      },
      (error: unknown) => {
        void connection.end();
        done(error);
      },
    );
  };
  const db = knex({
    client: 'pg',
    connection: {
      connectionString: url,
      application_name: 'anteroom',
      connectionTimeoutMillis: connectTimeoutMs,
      query_timeout: queryTimeoutMs,
      keepAlive: true,
      types: types as Knex.PgCustomTypesConfig,
    },
    pool: { min: 0, max: poolSize, afterCreate },
    acquireConnectionTimeout: acquireTimeoutMs,
    // Otherwise knex puts the statement's values, which are clients' data, in the error's message.
    compileSqlOnError: false,
    log: { warn: ignore, error: ignore, debug: ignore, deprecate: ignore },
    wrapIdentifier: (name, wrap) => wrap(toSnake(name)),
    postProcessResponse: (result: unknown) =>
      Array.isArray(result) ? result.map(camelRow) : camelRow(result),
  });
  // After a timeout the statement still runs and a ROLLBACK cannot pass it, yet knex would lend the
  // connection again: its next user would then commit the half-done transaction.
  db.on('query-error', (error: Error, query: { __knexUid?: string }) => {
    if (!error.message.endsWith('Query read timeout')) return;
    const connection = [...connections].find((each) => each.__knexUid === query.__knexUid);
    if (connection) void Object.assign(connection, { __knex__disposed: error }).end();
  });
  return db as Db;
}

/** For what the query builder says badly. Bindings are written `:name`. */
export async function sql<Row = never>(
  db: Db,
  text: string,
  bindings: Record<string, unknown> = {},
  options: Record<string, unknown> = {},
): Promise<Row[]> {
  const result = await db.raw<pg.QueryResult>(text, bindings as Knex.ValueDict).options(options);
  return result.rows.map(camelRow) as Row[];
}

/** For a query that always gives a row, such as a count, or a lookup by a key that is known to exist. */
export function requireRow<Row>(row: Row | undefined): Row {
  if (row === undefined) throw new Error('A query that must give one row gave none.');
  return row;
}

/** `qualified('e', ['id'])` is `['e.id']`. */
export function qualified<Alias extends string, Column extends string>(
  alias: Alias,
  columns: readonly Column[],
): `${Alias}.${Column}`[] {
  return columns.map((column) => `${alias}.${column}` as const);
}

export function toJson<Value>(value: Value): JsonText<Value> {
  return JSON.stringify(value) as JsonText<Value>;
}

type AsJson<Value> = JsonText<NonNullable<Value>> | Extract<Value, null | undefined>;

export type WithJson<Row, Members> = {
  [Name in keyof Row]: Name extends Members ? AsJson<Row[Name]> : Row[Name];
};

/** The row with these members as JSON text: pg would take an array for a PostgreSQL array. */
export function withJson<Row extends object, Member extends string>(
  row: Row,
  members: readonly Member[],
): WithJson<Row, Member> {
  const names: readonly string[] = members;
  return Object.fromEntries(
    Object.entries(row).map(([key, value]) => [key, names.includes(key) && value ? toJson(value) : value]),
  ) as WithJson<Row, Member>;
}

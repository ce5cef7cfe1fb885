import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import type { SqlDialect } from '../../domain/reports/report.ts';

const { BOOL, TIMESTAMPTZ, TIMESTAMP } = pg.types.builtins;
/** Of bool, int2, int4, text, varchar, int8, float8, date, timestamptz, numeric, uuid and jsonb. */
const ARRAYS = [1000, 1005, 1007, 1009, 1015, 1016, 1022, 1182, 1185, 1231, 2951, 3807];

/** A fault of the user's query. `at` counts the characters of its text. */
export class QueryError extends Error {
  readonly at: number | undefined;

  constructor(message: string, at?: number) {
    super(message);
    this.name = 'QueryError';
    this.at = at;
  }
}

/** A connection of the reporting role, in a read-only transaction. It serves one query, so nothing carries over. */
export interface ReportSession {
  pid: number;
  /** The names of the columns, and the rows in COPY's text format. */
  run: (
    preamble: string,
    query: string,
    maxRows: number,
  ) => Promise<{ columns: string[]; rows: AsyncIterable<Buffer> }>;
  /** The server stops the query when it sees that the connection has gone. */
  close: () => void;
}

function outputExpression(column: string, type: number): string {
  if (type === (BOOL as number)) return `${column}::text`;
  if (type === (TIMESTAMPTZ as number) || type === (TIMESTAMP as number))
    return `to_char(${column}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
  return ARRAYS.includes(type) ? `to_json(${column})` : column;
}

function toQueryError(error: unknown, charactersBefore?: number): unknown {
  // Class 08 and 57P are the server's troubles, and not the query's.
  if (!(error instanceof pg.DatabaseError) || /^(08|57P)/.test(error.code ?? '')) return error;
  const at =
    charactersBefore === undefined || error.position === undefined
      ? undefined
      : Number(error.position) - 1 - charactersBefore;
  return new QueryError([`${error.message}.`, error.hint].filter(Boolean).join(' '), at);
}

export async function openSession(
  url: string,
  seconds: number,
  dialect: SqlDialect = 'PostgreSQL',
): Promise<ReportSession> {
  const client = new pg.Client({
    connectionString: url,
    application_name: 'anteroom reports',
    connectionTimeoutMillis: 4_000,
  }).on('error', () => undefined);
  const close = (): void => void client.connection.stream.destroy();
  try {
    await client.connect();
    const limit = Math.ceil(seconds * 1000);
    await client.query(`begin read only;
      set local search_path = ${dialect === 'Presto' ? 'presto, pg_catalog, reporting' : 'reporting'}; set local standard_conforming_strings = on; set local timezone = 'UTC'; set local datestyle = 'ISO, YMD';
      set local statement_timeout = ${limit}; set local idle_in_transaction_session_timeout = ${limit + 30_000};
      set local client_connection_check_interval = 250; set local work_mem = '32MB'; set local max_parallel_workers_per_gather = 0; set local jit = off`);
    const { rows } = await client.query<{ pid: number }>('select pg_backend_pid() as pid');
    return { pid: rows[0]?.pid ?? 0, close, run };
  } catch (error) {
    close();
    throw error;
  }

  async function run(preamble: string, query: string, maxRows: number): ReturnType<ReportSession['run']> {
    const before = `${preamble}select * from (`;
    // The extended protocol takes one statement only.
    const { fields } = await client
      .query({ text: `${before}${query}\n) report limit $1`, values: [0] })
      .catch((error: unknown) => {
        throw toQueryError(error, Array.from(before).length);
      });
    if (fields.length === 0) throw new QueryError('it selects no column.');
    const list = fields.map(({ dataTypeID }, index) => outputExpression(`c${index}`, dataTypeID)).join(', ');
    const copy = `copy (${preamble}select ${list} from (${query}\n) report (${fields.map((_field, index) => `c${index}`).join(', ')}) limit ${maxRows}) to stdout (null '')`;
    async function* rows(): AsyncGenerator<Buffer> {
      try {
        yield* client.query(copyTo(copy)) as AsyncIterable<Buffer>;
      } catch (error) {
        throw toQueryError(error);
      }
    }
    return { columns: fields.map(({ name }) => name), rows: rows() };
  }
}

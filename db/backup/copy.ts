import { pipeline } from 'node:stream/promises';
import type { Knex } from 'knex';
import pg from 'pg';
import copyStreams from 'pg-copy-streams';
import type { Db } from '../database.ts';
import type { Table } from './catalogue.ts';

/** Values are written alike whatever the server's settings, and no clock of the server's ends the work. */
export async function configureForCopy(transaction: Db): Promise<void> {
  await transaction.raw(`
    set local datestyle = 'ISO'; set local intervalstyle = 'postgres'; set local timezone = 'UTC';
    set local extra_float_digits = 3; set local row_security = off;
    set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0`);
}

async function connectionOf(transaction: Db): Promise<pg.Client> {
  return (await (transaction.client as Knex.Client).acquireConnection()) as pg.Client;
}

function target({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map((column) => pg.escapeIdentifier(column)).join(', ')})`;
}

/** Hands `keep` the table in COPY's text format. Gives the number of rows. */
export async function copyOut(
  transaction: Db,
  table: Table,
  keep: (bytes: AsyncIterable<Buffer>) => Promise<void>,
): Promise<number> {
  const connection = await connectionOf(transaction);
  const rows = connection.query(copyStreams.to(`copy ${target(table)} to stdout`));
  let count = 0;
  // The format escapes every line break in a value.
  async function* counting(bytes: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const piece of bytes) {
      for (let at = piece.indexOf(10); at >= 0; at = piece.indexOf(10, at + 1)) count += 1;
      yield piece;
    }
  }
  await pipeline(rows, counting, keep).catch((error: unknown) => {
    // The server is still sending, and a rollback would wait behind that for ever.
    void connection.end();
    throw error;
  });
  return count;
}

/** Gives the number of rows. */
export async function copyIn(transaction: Db, table: Table, bytes: AsyncIterable<Buffer>): Promise<number> {
  const connection = await connectionOf(transaction);
  const rows = connection.query(copyStreams.from(`copy ${target(table)} from stdin`));
  await pipeline(bytes, rows);
  return rows.rowCount;
}

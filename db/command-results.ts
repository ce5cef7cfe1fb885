import type { CommandKey } from '../domain/journeys/protocol.ts';
import { sql, type Db } from './database.ts';
import type { Row } from './types/rows.ts';

export interface CommandResult extends Row<'commandResults', 'fingerprint'> {
  sealedResult: Buffer;
}

/**
 * True for the first to come. A second waits here until the first commits or rolls back. Each claim also
 * removes a few expired rows, which keeps the table bounded without a job of its own.
 */
export async function claimCommand(db: Db, key: CommandKey): Promise<boolean> {
  const rows = await sql(
    db,
    `with expired as (
       delete from command_results where id in (
         select id from command_results where created_at < now() - interval '7 days' and id <> :id
         order by created_at limit 5 for update skip locked))
     insert into command_results (id, fingerprint) values (:id, :fingerprint)
     on conflict do nothing returning id`,
    { ...key },
  );
  return rows.length > 0;
}

export async function findCommandResult(db: Db, id: string): Promise<CommandResult | undefined> {
  const row = await db('commandResults').where({ id }).first('fingerprint', 'sealedResult');
  if (!row) return undefined;
  // Null only inside the transaction that has claimed the command, which saves its result before it commits.
  if (row.sealedResult === null) throw new Error(`The command ${id} was claimed, but has no result.`);
  return { fingerprint: row.fingerprint, sealedResult: row.sealedResult };
}

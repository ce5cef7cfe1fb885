import { sql, type Db } from './database.ts';

export async function describeServer(db: Db): Promise<{ major: number; now: string }> {
  const [server] = await sql<{ major: number; now: string }>(
    db,
    `select current_setting('server_version_num')::integer / 10000 as major, clock_timestamp() as now`,
  );
  if (!server) throw new Error('PostgreSQL did not give its version.');
  return server;
}

export async function listTenantNames(db: Db): Promise<{ id: string; name: string }[]> {
  return db('tenants').orderBy('name').select('id', 'name');
}

/** How long the oldest event that is not in the audit chain has waited. */
export async function oldestUnchainedSeconds(db: Db): Promise<number> {
  const [oldest] = await sql<{ seconds: number }>(
    db,
    `select extract(epoch from now() - occurred_at)::float as seconds from events
     where id = (select event_id from unchained_events order by sequence limit 1)`,
  );
  return oldest?.seconds ?? 0;
}

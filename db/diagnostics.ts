import { requireRow, sql, type Db } from './database.ts';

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

export interface Backlog {
  wakeups: number;
  oldestWakeupSeconds: number;
  unchainedEvents: number;
  openJourneys: number;
  failedTasks: number;
  failedScreenings: number;
  disabledWebhooks: number;
  failedIncomingEvents: number;
  oldestStandingSeconds: number;
}

/** Over all tenants. */
export async function measureBacklog(db: Db): Promise<Backlog> {
  const [backlog] = await sql<Backlog>(
    db,
    `select (select count(*) from wakeups) as wakeups,
            (select coalesce(extract(epoch from now() - min(created_at)), 0)::float from wakeups) as oldest_wakeup_seconds,
            (select count(*) from unchained_events) as unchained_events,
            (select count(*) from journeys where ended_at is null) as open_journeys,
            (select count(*) from open_tasks where status = 'Error') as failed_tasks,
            (select count(*) from screening_searches s join screening_batches b on b.id = s.batch_id
             where s.status = 'Search Failed' and b.status = 'Open') as failed_screenings,
            (select count(*) from webhooks where status = 'SystemDisabled') as disabled_webhooks,
            (select count(*) from ingress_events where status = 'Failed') as failed_incoming_events,
            coalesce(extract(epoch from now() - least((select min(noted_at) from standing_changes),
              (select min(noted_at) from standing_queue), (select min(next_change_at) from standings where next_change_at < now()))), 0)::float
              as oldest_standing_seconds`,
  );
  return requireRow(backlog);
}

export async function ping(db: Db): Promise<void> {
  await sql(db, 'select 1');
}

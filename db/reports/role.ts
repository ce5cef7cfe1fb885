import { createHash, createHmac, pbkdf2Sync, randomBytes } from 'node:crypto';
import pg from 'pg';
import { sql, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

/** As the server stores it, so that the password is in no statement and no log. */
function verifierOf(password: string): string {
  const salt = randomBytes(16);
  const salted = pbkdf2Sync(password, salt, 4096, 32, 'sha256');
  const key = (name: string): Buffer => createHmac('sha256', salted).update(name).digest();
  return `SCRAM-SHA-256$4096:${salt.toString('base64')}$${createHash('sha256').update(key('Client Key')).digest('base64')}:${key('Server Key').toString('base64')}`;
}

/** Lets a role read the reporting views, and nothing else. With a password, it first makes the role, which takes CREATEROLE. */
export async function prepareRole(pool: Db, name: string, password?: string): Promise<void> {
  const role = pg.escapeIdentifier(name);
  await pool.transaction(async (db) => {
    await sql(db, `select pg_advisory_xact_lock(hashtext('anteroom.reporting-role'))`);
    if (password !== undefined) {
      const known = (await sql(db, 'select from pg_roles where rolname = :name', { name })).length > 0;
      await db.raw(
        `${known ? 'alter' : 'create'} role ${role} login noinherit password ${pg.escapeLiteral(verifierOf(password))}`,
      );
    }
    await db.raw(
      `grant usage on schema reporting to ${role}; grant select on all tables in schema reporting to ${role}`,
    );
    await db.raw(`do $$ begin
      if not has_database_privilege(${pg.escapeLiteral(name)}, current_database(), 'connect') then
        execute format('grant connect on database %I to %I', current_database(), ${pg.escapeLiteral(name)});
      end if; end $$`);
  });
}

/** Whether the role could read a table of ours, as an owner or a superuser could. */
export async function readsBaseTables(db: Db, name: string): Promise<boolean> {
  const rows = await sql(
    db,
    `select from pg_class where relkind = 'r' and relnamespace = (select relnamespace from pg_class where oid = 'entities'::regclass)
       and oid in (select conrelid from pg_constraint where confrelid = 'tenants'::regclass) and has_table_privilege(:name, oid, 'select') limit 1`,
    { name },
  );
  return rows.length > 0;
}

export type Grant = Omit<Row<'reportGrants'>, 'pid'>;

/** False when the tenant, or the installation, has as many of this kind running as it may. */
export async function takeGrant(
  pool: Db,
  pid: number,
  grant: Grant,
  most: { forTenant: number; inAll: number },
): Promise<boolean> {
  return pool.transaction(async (db) => {
    await sql(db, `select pg_advisory_xact_lock(hashtext('anteroom.report-grants'))`);
    await sql(
      db,
      'delete from report_grants where pid = :pid or expires_at < now() or pid not in (select pid from pg_stat_activity)',
      { pid },
    );
    const running = await db('reportGrants').where({ isPreview: grant.isPreview }).select('tenantId');
    if (
      running.length >= most.inAll ||
      running.filter(({ tenantId }) => tenantId === grant.tenantId).length >= most.forTenant
    )
      return false;
    await db('reportGrants').insert({ ...grant, pid });
    return true;
  });
}

export async function dropGrant(db: Db, id: string): Promise<void> {
  await db('reportGrants').where({ id }).delete();
}

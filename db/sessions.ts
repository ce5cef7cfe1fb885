import { signInRules } from '../domain/access/sign-in.ts';
import { sql, type Db } from './database.ts';
import type { Row } from './types/rows.ts';

const { idleMinutes, sessionHours, attemptMinutes } = signInRules;

/** Each new session also removes a few expired ones, which keeps the table bounded. */
export async function insertSession(
  db: Db,
  tokenHash: Buffer,
  userId: string,
  byPassword: boolean,
): Promise<void> {
  await sql(
    db,
    `with expired as (
       delete from sessions where token_hash in (
         select token_hash from sessions where created_at < now() - make_interval(hours => :sessionHours)
         limit 5 for update skip locked))
     insert into sessions (token_hash, user_id, by_password) values (:tokenHash, :userId, :byPassword)`,
    { tokenHash, userId, byPassword, sessionHours },
  );
}

/** Whose session this is, if it is live. Its use is written down once a minute at most. */
export async function useSession(
  db: Db,
  tokenHash: Buffer,
): Promise<{ tenantId: string; userId: string } | undefined> {
  const [session] = await sql<Row<'users', 'tenantId'> & Row<'sessions', 'userId'>>(
    db,
    `with live as (
       select u.tenant_id, s.user_id from sessions s join users u on u.id = s.user_id
       where s.token_hash = :tokenHash and u.enabled and u.deleted_at is null
         and s.created_at > now() - make_interval(hours => :sessionHours)
         and s.last_seen_at > now() - make_interval(mins => :idleMinutes)
     ), seen as (
       update sessions set last_seen_at = now()
       where token_hash = :tokenHash and last_seen_at < now() - interval '1 minute' and exists (select from live)
     )
     select * from live`,
    { tokenHash, sessionHours, idleMinutes },
  );
  return session;
}

export async function deleteSession(db: Db, tokenHash: Buffer): Promise<void> {
  await db('sessions').where({ tokenHash }).delete();
}

export async function deleteSessionsOf(db: Db, userId: string, except?: Buffer): Promise<void> {
  const query = db('sessions').where({ userId });
  await (except ? query.whereNot('tokenHash', except) : query).delete();
}

export async function deletePasswordSessions(db: Db, tenantId: string): Promise<void> {
  await db('sessions')
    .where({ byPassword: true })
    .whereIn('userId', db('users').where({ tenantId }).select('id'))
    .delete();
}

/** Counts one more attempt, and removes a few counts that have expired. */
export async function countAttempt(db: Db, account: Buffer): Promise<{ attempts: number; seconds: number }> {
  const [count] = await sql<Row<'passwordAttempts', 'attempts'> & { seconds: number }>(
    db,
    `insert into password_attempts as a values (:account, 1, now() + make_interval(mins => :attemptMinutes))
     on conflict (account) do update set
       attempts = case when a.resets_at > now() then a.attempts + 1 else 1 end,
       resets_at = case when a.resets_at > now() then a.resets_at else excluded.resets_at end
     returning attempts, ceil(extract(epoch from resets_at - now()))::integer as seconds`,
    { account, attemptMinutes },
  );
  if (!count) throw new Error('An attempt was not counted.');
  await sql(
    db,
    `delete from password_attempts where account in (
       select account from password_attempts where resets_at < now() limit 5 for update skip locked)`,
  );
  return count;
}

export async function clearPasswordAttempts(db: Db, account: Buffer): Promise<void> {
  await db('passwordAttempts').where({ account }).delete();
}

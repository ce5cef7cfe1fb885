import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { Db } from '../../db/database.ts';
import { deleteSession, insertSession, useSession } from '../../db/sessions.ts';
import { findTenant } from '../../db/tenants.ts';
import { findUser, type StoredUser } from '../../db/users.ts';
import { systemCaller, type Caller } from '../../domain/access/caller.ts';
import { normalEmail } from '../../domain/access/user.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Context, Platform } from '../context.ts';
import { transact } from '../transact.ts';
import { tryPassword } from './passwords.ts';
import { callerOfUser, userEvent } from './person.ts';
import { hashSecret } from './tokens.ts';

export interface Session {
  userId: string;
  /** What the cookie holds. Only its hash is stored. */
  token: string;
}

/** Undefined if the user is disabled, or got another password while this one was being checked. */
async function openSession(db: Db, { tenantId, id, passwordHash }: StoredUser): Promise<Session | undefined> {
  return transact({ db, caller: systemCaller(tenantId, { kind: 'user', id }) }, async (change) => {
    const user = await findUser(change.db, tenantId, { id }, true);
    if (!user?.enabled || user.passwordHash !== passwordHash) return undefined;
    const token = randomBytes(32).toString('base64url');
    await insertSession(change.db, hashSecret(token), id);
    change.record(userEvent('signedin', id));
    return { userId: id, token };
  });
}

/** An unknown email gets an event too, on the tenant, so that both failures take as long. */
async function recordFailure(db: Db, tenantId: string, user: StoredUser | undefined): Promise<void> {
  await transact({ db, caller: systemCaller(tenantId) }, async ({ record }) => {
    record(
      user
        ? userEvent('signinfailed', user.id)
        : { type: 'tenant:signinfailed', resourceType: 'Tenant', resourceId: tenantId },
    );
  });
}

export async function signIn(
  { db }: Platform,
  given: { tenant: string; email: string; password: string },
): Promise<Session & { caller: Caller }> {
  const email = normalEmail(given.email);
  const tenant = await findTenant(db, given.tenant);
  const user = tenant && (await findUser(db, tenant.id, { email }));
  const passwordHash = user?.enabled ? user.passwordHash : null;
  const claim = { tenantId: tenant?.id ?? given.tenant, email, passwordHash };
  const session = (await tryPassword(db, claim, given.password)) && user && (await openSession(db, user));
  if (session) return { ...session, caller: await callerOfUser(db, user.tenantId, user.id) };
  if (tenant) await recordFailure(db, tenant.id, user);
  throw new Refusal({ kind: 'unauthorized', message: 'The tenant, the email or the password is wrong.' });
}

export async function resumeSession(
  { db }: Platform,
  token: string,
): Promise<{ caller: Caller; session: Session } | undefined> {
  const live = await useSession(db, hashSecret(token));
  if (!live) return undefined;
  const { tenantId, userId } = live;
  return { caller: await callerOfUser(db, tenantId, userId), session: { userId, token } };
}

export async function signOut(ctx: Context, { userId, token }: Session): Promise<void> {
  await transact(ctx, async ({ db, record }) => {
    await deleteSession(db, hashSecret(token));
    record(userEvent('signedout', userId));
  });
}

/** Another site can make a browser send the cookie, but cannot read the answer that holds this. */
export function csrfTokenOf({ vault }: Platform, { token }: Session): string {
  return vault.digest('csrf token', token);
}

export function isCsrfToken(platform: Platform, session: Session, sent: string): boolean {
  return timingSafeEqual(hashSecret(sent), hashSecret(csrfTokenOf(platform, session)));
}

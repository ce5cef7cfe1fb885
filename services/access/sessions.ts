import { randomBytes, timingSafeEqual } from 'node:crypto';
import type { Db } from '../../db/database.ts';
import { deleteSession, insertSession, useSession } from '../../db/sessions.ts';
import { findSignOn } from '../../db/sign-on.ts';
import { findTenant } from '../../db/tenants.ts';
import { findUser, type StoredUser } from '../../db/users.ts';
import type { Caller } from '../../domain/access/caller.ts';
import { normalEmail } from '../../domain/access/user.ts';
import type { NewEvent } from '../../domain/events.ts';
import { forbidden, Refusal } from '../../domain/refusal.ts';
import { systemContext, type Change, type Context, type Core, type Platform } from '../context.ts';
import { transact } from '../transact.ts';
import { tryPassword } from './passwords.ts';
import { callerOfUser, userEvent } from './person.ts';
import { hashSecret } from './tokens.ts';

export interface Session {
  userId: string;
  /** What the cookie holds. Only its hash is stored. */
  token: string;
}

export async function startSession(
  { db, record }: Change,
  userId: string,
  method: 'password' | 'signOn',
): Promise<Session> {
  const token = randomBytes(32).toString('base64url');
  await insertSession(db, hashSecret(token), userId, method === 'password');
  record(userEvent('signedin', userId, { details: { method } }));
  return { userId, token };
}

async function requirePasswordsOn(db: Db, tenantId: string, hold = false): Promise<void> {
  if ((await findSignOn(db, tenantId, hold))?.settings.passwordsOff)
    throw forbidden('This firm has turned passwords off. Use single sign-on.');
}

/** Undefined if the user is disabled, or got another password while this one was being checked. */
async function openSession(
  core: Core,
  { tenantId, id, passwordHash }: StoredUser,
): Promise<Session | undefined> {
  return transact(systemContext(core, tenantId, { kind: 'user', id }), async (change) => {
    await requirePasswordsOn(change.db, tenantId, true);
    const user = await findUser(change.db, tenantId, { id }, true);
    return user?.enabled && user.passwordHash === passwordHash
      ? startSession(change, id, 'password')
      : undefined;
  });
}

export function failureEvent(tenantId: string, userId: string | undefined): NewEvent {
  return userId
    ? userEvent('signinfailed', userId)
    : { type: 'tenant:signinfailed', resourceType: 'Tenant', resourceId: tenantId };
}

/** An unknown email gets an event too, on the tenant, so that both failures take as long. */
async function recordFailure(core: Core, tenantId: string, user: StoredUser | undefined): Promise<void> {
  await transact(systemContext(core, tenantId), async ({ record }) => {
    record(failureEvent(tenantId, user?.id));
  });
}

export async function signIn(
  platform: Platform,
  given: { tenant: string; email: string; password: string },
): Promise<Session & { caller: Caller }> {
  const email = normalEmail(given.email);
  const { db } = platform;
  const tenant = await findTenant(db, given.tenant);
  if (tenant) await requirePasswordsOn(db, tenant.id);
  const user = tenant && (await findUser(db, tenant.id, { email }));
  const passwordHash = user?.enabled ? user.passwordHash : null;
  const claim = { tenantId: tenant?.id ?? given.tenant, email, passwordHash };
  const session =
    (await tryPassword(platform, claim, given.password)) && user && (await openSession(platform, user));
  if (session) return { ...session, caller: await callerOfUser(platform, user.tenantId, user.id) };
  if (tenant) await recordFailure(platform, tenant.id, user);
  throw new Refusal({ kind: 'unauthorized', message: 'The tenant, the email or the password is wrong.' });
}

export async function resumeSession(
  core: Core,
  token: string,
): Promise<{ caller: Caller; session: Session } | undefined> {
  const live = await useSession(core.db, hashSecret(token));
  if (!live) return undefined;
  const { tenantId, userId } = live;
  return { caller: await callerOfUser(core, tenantId, userId), session: { userId, token } };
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

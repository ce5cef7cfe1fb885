import {
  countAttempt,
  deletePasswordSessions,
  deleteSessionsOf,
  clearPasswordAttempts,
} from '../../db/sessions.ts';
import { updateUser } from '../../db/users.ts';
import { requireStrongPassword, signInRules } from '../../domain/access/sign-in.ts';
import { invalid, throttled } from '../../domain/refusal.ts';
import type { Change, Context, Platform } from '../context.ts';
import { earlierResult, transact } from '../transact.ts';
import { hashPassword, passwordMatches } from './password-hash.ts';
import { getUser, userEvent } from './person.ts';
import { hashSecret } from './tokens.ts';
import { manageUser, refuseOwnAccount } from './users.ts';

/** A command line has no timeouts, and waits for its turn. */
type PasswordContext = Context & Partial<Pick<Platform, 'timeouts'>>;

interface Claim {
  tenantId: string;
  email: string;
  passwordHash?: string | null;
}

function accountKey({ tenantId, email }: Claim): Buffer {
  return hashSecret(JSON.stringify([tenantId, email]));
}

/** The attempt is counted before it is judged, so that guesses sent side by side all count. */
export async function tryPassword(
  { db, timeouts }: Pick<PasswordContext, 'db' | 'timeouts'>,
  claim: Claim,
  password: string,
): Promise<boolean> {
  const { attempts, seconds } = await countAttempt(db, accountKey(claim));
  if (attempts > signInRules.attempts) throw throttled('Too many wrong passwords for this email.', seconds);
  const right = await passwordMatches(password, claim.passwordHash, timeouts?.queueMs);
  if (right) await clearPasswordAttempts(db, accountKey(claim));
  return right;
}

/** An administrator's act. It ends the user's sessions, and lifts a lock-out. */
export async function setPassword(ctx: PasswordContext, userId: string, password: string): Promise<void> {
  const { email } = await getUser(ctx, userId);
  refuseOwnAccount(ctx, userId, 'change your own password at PUT /api/v1/session/password.');
  requireStrongPassword('password', password, email);
  const passwordHash = await hashPassword(password, ctx.timeouts?.queueMs);
  await manageUser(ctx, userId, async ({ db, record }, user) => {
    await updateUser(db, userId, { passwordHash });
    await deleteSessionsOf(db, userId);
    await clearPasswordAttempts(db, accountKey(user));
    record(userEvent('passwordset', userId));
  });
}

/** Ends every session of the caller but this one. */
export async function changeOwnPassword(
  ctx: PasswordContext,
  session: { userId: string; token: string },
  { currentPassword, newPassword }: { currentPassword: string; newPassword: string },
): Promise<void> {
  // On a repeat, the current password is no longer current.
  if (await earlierResult(ctx)) return;
  const user = await getUser(ctx, session.userId);
  requireStrongPassword('newPassword', newPassword, user.email);
  const wrong = invalid('currentPassword', 'WRONG_PASSWORD', 'is not your password.');
  if (!(await tryPassword(ctx, user, currentPassword))) throw wrong;
  const passwordHash = await hashPassword(newPassword, ctx.timeouts?.queueMs);
  await transact(ctx, async (change) => {
    if ((await getUser(change, user.id, true)).passwordHash !== user.passwordHash) throw wrong;
    await updateUser(change.db, user.id, { passwordHash });
    await deleteSessionsOf(change.db, user.id, hashSecret(session.token));
    change.record(userEvent('passwordchanged', user.id));
  });
}

/** Takes the user's password away, and ends the user's sessions. */
export async function removePassword({ db }: Change, userId: string): Promise<void> {
  await updateUser(db, userId, { passwordHash: null });
  await deleteSessionsOf(db, userId);
}

/** Signs out everyone in the tenant who signed in with a password. */
export async function endPasswordSessions({ db, caller }: Change): Promise<void> {
  await deletePasswordSessions(db, caller.tenantId);
}

import { randomUUID } from 'node:crypto';
import { deleteSessionsOf } from '../../db/sessions.ts';
import * as store from '../../db/users.ts';
import { requirePersonInReach } from '../../domain/access/reach.ts';
import { readEmail, type User } from '../../domain/access/user.ts';
import { invalid, requireVersion } from '../../domain/refusal.ts';
import { configure } from '../configuration/index.ts';
import type { Change, Context } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { setGroups } from './members.ts';
import { callerOfUser, getUser, userEvent } from './person.ts';

export type UserDetails = Pick<User, 'email' | 'firstName' | 'lastName'>;
export type Account = User & { hasPassword: boolean };

function accountOf({ passwordHash, ...user }: store.StoredUser): Account {
  return { ...user, hasPassword: passwordHash !== null };
}

export async function getAccount(ctx: Context, id: string): Promise<Account> {
  return accountOf(await getUser(ctx, id));
}

export async function listAccounts({ db, caller }: Context): Promise<Account[]> {
  return (await store.listUsers(db, caller.tenantId)).map(accountOf);
}

async function freeEmail({ db, caller }: Change, given: string, ownId?: string): Promise<string> {
  const email = readEmail(given);
  const holder = await store.findUser(db, caller.tenantId, { email });
  if (!holder || holder.id === ownId) return email;
  throw invalid('email', 'EMAIL_TAKEN', `the user ${holder.id} has this address.`, given);
}

/** A new user has no password, team or layer. Gives the id. */
export async function createUser(
  ctx: Context,
  { email, firstName = '', lastName = '' }: Partial<UserDetails> & { email: string },
): Promise<string> {
  return configure(ctx, async (change) => {
    const details = { email: await freeEmail(change, email), firstName, lastName };
    const id = randomUUID();
    await store.insertUser(change.db, {
      ...details,
      id,
      tenantId: change.caller.tenantId,
      enabled: true,
      passwordHash: null,
      version: 0,
      createdAt: change.now,
    });
    change.record(userEvent('created', id, { after: details }));
    return id;
  });
}

/** Runs a change to a user who can do no more than the caller. */
export async function manageUser(
  ctx: Context,
  id: string,
  work: (change: Change, user: store.StoredUser) => Promise<void>,
): Promise<void> {
  await configure(ctx, async (change) => {
    const user = await getUser(change, id, true);
    requirePersonInReach(change.caller, await callerOfUser(change, user.tenantId, id));
    await work(change, user);
  });
}

export function refuseOwnAccount({ caller }: Context, id: string, cause: string): void {
  if (id === caller.actor.id) throw invalid('userId', 'OWN_ACCOUNT', cause, id);
}

export async function changeUser(
  ctx: Context,
  id: string,
  { version, ...changes }: Partial<UserDetails> & { version?: number },
): Promise<void> {
  await manageUser(ctx, id, async (change, user) => {
    requireVersion('The user', user.version, version);
    const before = { email: user.email, firstName: user.firstName, lastName: user.lastName };
    const after = { ...before, ...changes, email: await freeEmail(change, changes.email ?? user.email, id) };
    await store.updateUser(change.db, id, { ...after, version: user.version + 1 });
    change.record(userEvent('updated', id, { before, after }));
  });
}

export async function setEnabled(ctx: Context, id: string, enabled: boolean): Promise<void> {
  await manageUser(ctx, id, async (change, user) => {
    if (user.enabled === enabled) return;
    refuseOwnAccount(change, id, 'you cannot disable yourself. Ask another administrator.');
    await store.updateUser(change.db, id, { enabled, version: user.version + 1 });
    await deleteSessionsOf(change.db, id);
    change.record(userEvent(enabled ? 'enabled' : 'disabled', id));
  });
}

export async function deleteUser(ctx: Context, id: string): Promise<void> {
  await manageUser(ctx, id, async (change) => {
    refuseOwnAccount(change, id, 'you cannot delete yourself. Ask another administrator.');
    await setGroups(change, 'team', id, []);
    await setGroups(change, 'accessLayer', id, []);
    await store.updateUser(change.db, id, { enabled: false, passwordHash: null, deletedAt: change.now });
    await deleteSessionsOf(change.db, id);
    await runHooks('onUserDeleted', change, id);
    change.record(userEvent('deleted', id));
  });
}

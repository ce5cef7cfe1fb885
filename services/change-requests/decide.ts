import { advisoryLock } from '../../db/advisory-lock.ts';
import { findRequest } from '../../db/change-requests.ts';
import { findUser } from '../../db/users.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import type { ChangeRequest } from '../../domain/change-requests/request.ts';
import { forbidden, invalid, notFound, Refusal } from '../../domain/refusal.ts';
import { callerOfUser } from '../access/index.ts';
import type { Change, Context } from '../context.ts';
import { transact } from '../transact.ts';
import { closeRequest } from './close.ts';
import { applyChange, requestKinds } from './kinds.ts';

function noLongerWaiting(id: string): Refusal {
  const message = `The change request ${id} no longer waits: it has been decided or withdrawn, or its journey has ended.`;
  return new Refusal({ kind: 'conflict', message });
}

/** `work` runs for one caller at a time, and is undone if the request has lapsed or been replaced meanwhile. */
function conclude(
  ctx: Context,
  id: string,
  outcome: { status: 'Approved' | 'Rejected' | 'Withdrawn'; comment?: string },
  work: (change: Change, request: ChangeRequest) => Promise<void> | void,
): Promise<void> {
  return transact(ctx, async (change) => {
    // Not the row's lock: a journey that ends takes that after its draft's, and `work` may lock the draft.
    await advisoryLock(change.db, 'change-request', id.toLowerCase());
    const request = await findRequest(change.db, change.caller, id);
    if (!request) throw notFound(`Change request ${id}`);
    if (change.caller.actor.kind !== 'user')
      throw invalid(
        'requestId',
        'PERSON_NEEDED',
        'only a person can decide a change request. Sign in to the console.',
      );
    if (request.status !== 'Waiting') throw noLongerWaiting(id);
    await work(change, request);
    if (!(await closeRequest(change, request, outcome.status, outcome.comment))) throw noLongerWaiting(id);
  });
}

function requireSecondPerson({ caller }: Change, { kind, askedBy }: ChangeRequest): void {
  requirePermission(caller, requestKinds[kind].permission);
  if (caller.actor.id === askedBy)
    throw forbidden('You asked for this change, so someone else must decide it. You can withdraw it.');
}

/** Otherwise one entitled person would be making the change alone. */
async function requireAskerEntitled(change: Change, { id, kind, askedBy }: ChangeRequest): Promise<void> {
  const { db, caller } = change;
  const user = await findUser(db, caller.tenantId, { id: askedBy });
  const asker = user?.enabled ? await callerOfUser(change, caller.tenantId, askedBy) : undefined;
  if (asker?.permissions.has(requestKinds[kind].permission) && (await findRequest(db, asker, id))) return;
  const cause =
    'the person who asked may no longer make this change. Reject the request, and ask for it again.';
  throw invalid('requestId', 'ASKER_NOT_ENTITLED', cause);
}

export function approveRequest(ctx: Context, id: string, comment?: string): Promise<void> {
  return conclude(ctx, id, { status: 'Approved', comment }, async (change, request) => {
    requireSecondPerson(change, request);
    await requireAskerEntitled(change, request);
    await applyChange(change, request, request.askedBy);
  });
}

export function rejectRequest(ctx: Context, id: string, comment?: string): Promise<void> {
  return conclude(ctx, id, { status: 'Rejected', comment }, requireSecondPerson);
}

export function withdrawRequest(ctx: Context, id: string, comment?: string): Promise<void> {
  return conclude(ctx, id, { status: 'Withdrawn', comment }, ({ caller }, { askedBy }) => {
    if (caller.actor.id !== askedBy)
      throw forbidden('Only the person who asked for a change can withdraw it. Reject it instead.');
  });
}

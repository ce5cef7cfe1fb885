import { randomUUID } from 'node:crypto';
import { findWaiting, insertRequest } from '../../db/change-requests.ts';
import {
  requestEvent,
  type ChangeRequest,
  type KindName,
  type WantedChange,
} from '../../domain/change-requests/request.ts';
import { sameData } from '../../domain/collections.ts';
import { Refusal, type Fault } from '../../domain/refusal.ts';
import { getSettings } from '../configuration/index.ts';
import type { Change, Context } from '../context.ts';
import { closeRequest } from './close.ts';
import { applyChange, describeChange, requestKinds } from './kinds.ts';

/** An API client acts at once, as it does under four eyes. */
export async function needsSecondPerson(ctx: Context, kind: KindName): Promise<boolean> {
  if (ctx.caller.actor.kind !== 'user') return false;
  return requestKinds[kind].always ?? (await getSettings(ctx)).requireSecondPerson ?? false;
}

function noticeOf(request: ChangeRequest): Fault {
  const { permission } = requestKinds[request.kind];
  return {
    field: 'changeRequest',
    code: 'WAITS_FOR_SECOND_PERSON',
    message: `This change has not been made yet: ${describeChange(request)} It waits for a second person with the permission ${permission} to approve the change request ${request.id}.`,
  };
}

/** A person's new request takes the place of their own earlier one, but never of someone else's. */
async function storeRequest(change: Change, wanted: WantedChange, askedBy: string): Promise<ChangeRequest> {
  const { db, caller, now } = change;
  const {
    kind,
    subject,
    details,
    entityId = null,
    journeyId = null,
    accessLayers = null,
    reason = null,
  } = wanted;
  const earlier = await findWaiting(db, caller.tenantId, wanted);
  if (earlier?.askedBy === askedBy) {
    if (sameData([earlier.details, earlier.reason], [details, reason])) return earlier;
    await closeRequest(change, earlier, 'Withdrawn');
  }
  const request: ChangeRequest = {
    ...{ id: randomUUID(), kind, subject, details, entityId, journeyId, accessLayers, reason },
    ...{ askedBy, askedAt: now, status: 'Waiting', decidedBy: null, decidedAt: null, comment: null },
  };
  if (!(await insertRequest(db, caller.tenantId, request))) {
    const message = `A request to ${requestKinds[kind].label.toLowerCase()} is already waiting. Approve or reject it under Change requests first.`;
    throw new Refusal({ kind: 'conflict', message });
  }
  change.record(requestEvent(request, describeChange(request)));
  return request;
}

/**
 * Makes the change, or stores it for a second person to approve. Returns the warnings for the route's answer:
 * none if the change was made, and otherwise one that says that it waits.
 */
export async function applyOrAsk<Kind extends KindName>(
  change: Change,
  wanted: WantedChange<Kind>,
): Promise<Fault[]> {
  const askedBy = change.caller.actor.id;
  if (askedBy === null || !(await needsSecondPerson(change, wanted.kind))) {
    await applyChange(change, wanted, askedBy);
    return [];
  }
  // A change that would be refused is refused now, to the person who can mend it.
  await change.savepoint(() => applyChange(change, wanted, askedBy), false);
  return [noticeOf(await storeRequest(change, wanted, askedBy))];
}

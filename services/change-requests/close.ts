import { findWaitingInJourney, saveOutcome } from '../../db/change-requests.ts';
import {
  requestEvent,
  type ChangeRequest,
  type RequestStatus,
} from '../../domain/change-requests/request.ts';
import { asEdit } from '../../domain/events.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import type { Change } from '../context.ts';
import { describeChange } from './kinds.ts';

/** False if the request no longer waits. It locks the request's row, which comes after every other lock. */
export async function closeRequest(
  { db, caller, now, record }: Change,
  request: ChangeRequest,
  status: Exclude<RequestStatus, 'Waiting'>,
  comment?: string,
): Promise<boolean> {
  const decidedBy = status === 'Lapsed' ? null : caller.actor.id;
  const closed = { ...request, status, decidedBy, decidedAt: now, comment: comment ?? null };
  if (!(await saveOutcome(db, closed))) return false;
  const event = requestEvent(closed, describeChange(request));
  // Four eyes counts both the actor of an edit and the person who asked for it.
  record(status === 'Approved' && request.journeyId ? asEdit(event) : event);
  return true;
}

export async function lapseRequestsOfJourney(change: Change, { id }: JourneyHead): Promise<void> {
  for (const request of await findWaitingInJourney(change.db, id))
    await closeRequest(change, request, 'Lapsed');
}

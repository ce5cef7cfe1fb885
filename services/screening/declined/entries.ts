import { listJourneys } from '../../../db/journeys.ts';
import { appendEntryChanges } from '../../../db/screening/changes.ts';
import { endEntries, insertEntries, isEntrySeen, type EntryRow } from '../../../db/screening/declined.ts';
import type { NewEvent } from '../../../domain/events.ts';
import type { Journey } from '../../../domain/journeys/journey.ts';
import { purposeOf } from '../../../domain/journeys/life-cycle.ts';
import { invalid, notFound } from '../../../domain/refusal.ts';
import { ownersOf } from '../../../domain/screening/declined.ts';
import type { Change, Context } from '../../context.ts';
import { tiesAbove } from '../../ownership/index.ts';
import { transact } from '../../transact.ts';
import { wakeOngoing } from '../announce.ts';

/** Records the events, and has monitoring search again for the parties that the entries may concern. */
async function announce(
  change: Change,
  entries: readonly Pick<EntryRow, 'id' | 'entityId' | 'journeyId'>[],
  action: 'declinedlisted' | 'declinedunlisted',
  more: Pick<NewEvent, 'details' | 'after'> = {},
): Promise<void> {
  if (entries.length === 0) return;
  for (const { id, entityId, journeyId } of entries) {
    const resource = { resourceType: 'DeclinedEntry', resourceId: id };
    change.record({ type: `screening:${action}`, ...resource, entityId, journeyId, ...more });
  }
  await appendEntryChanges(
    change.db,
    entries.map(({ id }) => id),
  );
  wakeOngoing(change, 'soon');
}

/** A client that has ever been onboarded is not declined, as the view `live_clients` has it. */
async function listRejected(change: Change, { id, entityId: clientId, steps }: Journey): Promise<void> {
  const { db, caller, now } = change;
  const rejection = steps.find(({ status, decision }) => status === 'Done' && decision?.outcome === 'Reject');
  const listing = rejection?.decision?.listing ?? 'Client';
  if (!rejection || listing === 'None') return;
  const journeys = await listJourneys(db, caller, { entityId: clientId });
  if (journeys.some(({ type, status }) => status === 'Done' && purposeOf(type) === 'Onboarding')) return;

  const owners = listing === 'ClientAndOwners' ? ownersOf(clientId, await tiesAbove(db, clientId, id)) : [];
  const of = { tenantId: caller.tenantId, journeyId: id, clientId, listedAt: now };
  await announce(change, await insertEntries(db, of, [clientId, ...owners]), 'declinedlisted');
}

/** It is part of the change that ends the onboarding, so no later search can miss an entry. */
export async function updateDeclinedList(change: Change, journey: Journey): Promise<void> {
  if (purposeOf(journey.type) !== 'Onboarding') return;
  if (journey.status === 'Cancelled') return listRejected(change, journey);
  const ending = { endedAt: change.now, endedAs: 'Onboarded', removalReason: null } as const;
  const ended = await endEntries(change.db, { clientId: journey.entityId }, ending);
  await announce(change, ended, 'declinedunlisted', { details: { endedAs: ending.endedAs } });
}

export async function removeDeclinedEntry(ctx: Context, id: string, reason: string): Promise<void> {
  await transact(ctx, async (change) => {
    if (!(await isEntrySeen(change.db, change.caller, id))) throw notFound(`Entry ${id}`);
    const ending = { endedAt: change.now, endedAs: 'Removed', removalReason: reason } as const;
    const ended = await endEntries(change.db, { id }, ending);
    if (ended.length === 0) throw invalid('entryId', 'NOT_LISTED', 'the entry has already left the list.');
    await announce(change, ended, 'declinedunlisted', {
      details: { endedAs: ending.endedAs },
      after: { reason },
    });
  });
}

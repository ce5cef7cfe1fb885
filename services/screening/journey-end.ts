import { findChanges } from '../../db/associations.ts';
import { oweUndecided, queueAlerts } from '../../db/screening/alerts.ts';
import { findBatchEntities, listBatches, updateBatch } from '../../db/screening/batches.ts';
import { deleteHolds } from '../../db/screening/changes.ts';
import { findClientsAffected, lockParties } from '../../db/screening/parties.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { purposeOf } from '../../domain/journeys/life-cycle.ts';
import { limits } from '../../domain/limits.ts';
import type { Batch } from '../../domain/screening/batch.ts';
import type { Change } from '../context.ts';
import { tiesAbove } from '../ownership/index.ts';
import { batchEvent, wakeOngoing } from './announce.ts';
import { deriveParties } from './ongoing/derive.ts';
import { noteChanges } from './ongoing/note-changes.ts';
import { getBatch } from './read.ts';

/** The open batches whose undecided matches must go to a review. Those of an onboarding stay in the queue instead. */
async function lockAbandoned(change: Change, journey: JourneyHead, batches: Batch[]): Promise<Batch[]> {
  const { entityId, type } = journey;
  if (purposeOf(type) === 'Onboarding') return [];
  const below = await findClientsAffected(change.db, change.caller.tenantId, [entityId]);
  if (!below.some(({ clientId }) => clientId === entityId)) return [];
  const locked: Batch[] = [];
  for (const { id } of batches) locked.push(await getBatch(change, id, true));
  return locked.filter(({ status }) => status === 'Open');
}

/** A journey that verifies nothing must not take its hits with it, or leave its drafts' criteria in monitoring. */
async function abandonBatches(change: Change, journey: JourneyHead, batches: Batch[]): Promise<string[]> {
  const { db, caller, now } = change;
  const abandoned = await lockAbandoned(change, journey, batches);
  const ids: string[] = [];
  for (const { id } of batches)
    for (const { legalEntityId } of await findBatchEntities(db, caller, id))
      if (legalEntityId) ids.push(legalEntityId);
  const parties = await deriveParties(change, await lockParties(db, caller.tenantId, ids));

  const ties = abandoned.length > 0 ? await tiesAbove(db, journey.entityId) : [];
  const verified = new Set([journey.entityId, ...ties.map(({ sourceId }) => sourceId)]);
  const owed = parties.flatMap(({ id, legalEntityId }) => (verified.has(legalEntityId) ? id : []));
  for (const batch of abandoned) {
    await updateBatch(db, batch.id, { status: 'Overridden', closedAt: now });
    change.record(batchEvent('batchoverridden', batch));
  }
  for (const { id } of abandoned) await oweUndecided(db, id, owed);
  if ((await queueAlerts(db, caller.tenantId, owed)) > 0) wakeOngoing(change);
  return ids;
}

export async function endJourneyScreening(change: Change, journey: JourneyHead, draft: Draft): Promise<void> {
  const { db, caller } = change;
  const filter = { journeyId: journey.id, type: 'On Demand Screening' } as const;
  const batches = draft.status === 'Verified' ? [] : await listBatches(db, caller, filter, limits.page);
  await deleteHolds(db, [journey.entityId], true);
  const screened = batches.length > 0 ? await abandonBatches(change, journey, batches) : [];
  const unverified = (await findChanges(db, journey.id)).flatMap(({ tie }) => tie?.sourceId ?? []);
  await noteChanges(change, [journey.entityId, ...screened, ...unverified], 'soon');
}

import { findEntities } from '../../db/entities.ts';
import { findBatchEntities, findSearches, listBatches, updateBatch } from '../../db/screening/batches.ts';
import { findClientsAffected, findScreeningEntities } from '../../db/screening/entities.ts';
import { findMatches } from '../../db/screening/matches.ts';
import { stageHits } from '../../db/screening/runs.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { purposeOf } from '../../domain/journeys/life-cycle.ts';
import { limits } from '../../domain/limits.ts';
import type { Batch, BatchEntity } from '../../domain/screening/batch.ts';
import { isMonitoring } from '../../domain/screening/provider.ts';
import type { Change } from '../context.ts';
import { tiesAbove } from '../ownership/index.ts';
import { batchEvent, wakeOngoing } from './announce.ts';
import { monitorRecord } from './entities.ts';
import { listProviders } from './providers/read.ts';
import { getBatch } from './read.ts';

/** The unresolved hits on the client and its verified parties go to a review, which takes the batch's place. */
async function moveHitsToReview(
  change: Change,
  batch: Batch,
  members: BatchEntity[],
  clientId: string,
): Promise<void> {
  const { db, caller, now } = change;
  const monitoring = (await listProviders(change)).flatMap(({ content }) =>
    isMonitoring(content) ? content.id : [],
  );
  const searches = (await findSearches(db, batch.id)).filter(({ providerId }) =>
    monitoring.includes(providerId),
  );
  if (searches.length === 0 || (await getBatch(change, batch.id, true)).status !== 'Open') return;

  const verified = new Set<string | null>([
    clientId,
    ...(await tiesAbove(db, clientId)).map(({ sourceId }) => sourceId),
  ]);
  const owners = new Map(
    members.filter(({ entityId }) => verified.has(entityId)).map((each) => [each.id, each.screeningEntityId]),
  );
  const staged = (await findMatches(db, [...owners.keys()])).flatMap((match) => {
    const { providerId, configurationSetId, recordKey, recordHash, data } = match;
    const screeningEntityId = owners.get(match.batchEntityId);
    if (match.status !== 'Unresolved' || !screeningEntityId) return [];
    const listVersions = searches.find((each) => each.providerId === providerId)?.listVersions ?? [];
    return {
      affectedId: clientId,
      screeningEntityId,
      providerId,
      configurationSetId,
      listVersions,
      hit: { recordKey, recordHash, data },
    };
  });
  await stageHits(db, caller.tenantId, staged, true);
  await updateBatch(db, batch.id, { status: 'Overridden', closedAt: now });
  change.record(batchEvent('batchoverridden', batch));
  wakeOngoing(change);
}

/** Whoever is still monitored by the criteria of the journey's drafts goes back to those of their record. */
async function revertToVerifiedCriteria(
  change: Change,
  members: BatchEntity[],
  prospectId?: string,
): Promise<void> {
  const { db, caller } = change;
  const searched = new Set(members.map(({ entityId, criteriaHash }) => `${entityId ?? ''} ${criteriaHash}`));
  const known = await findScreeningEntities(
    db,
    caller,
    members.flatMap(({ entityId }) => entityId ?? []),
  );
  const ids = known.flatMap(({ legalEntityId: id, criteriaHash }) =>
    searched.has(`${id} ${criteriaHash}`) ? id : [],
  );
  const matter = (await findClientsAffected(db, caller.tenantId, ids)).flatMap(({ entityId, clientId }) =>
    clientId === prospectId ? [] : entityId,
  );
  for (const record of await findEntities(db, caller, [...new Set(matter)].sort()))
    await monitorRecord(change, record);
}

/** When a journey ends unverified, its hits must not be lost, and monitoring must not keep its drafts' criteria. */
export async function endJourneyScreening(
  change: Change,
  { id, entityId, type }: Pick<JourneyHead, 'id' | 'entityId' | 'type'>,
  draft: Draft,
): Promise<void> {
  if (draft.status === 'Verified') return;
  const { db, caller } = change;
  const prospectId = purposeOf(type) === 'Onboarding' ? entityId : undefined;
  const drafted: BatchEntity[] = [];
  for (const batch of await listBatches(
    db,
    caller,
    { journeyId: id, type: 'On Demand Screening' },
    limits.page,
  )) {
    const members = await findBatchEntities(db, caller, batch.id);
    if (!prospectId) await moveHitsToReview(change, batch, members, entityId);
    if (batch.taskId !== null) drafted.push(...members);
  }
  if (drafted.length > 0) await revertToVerifiedCriteria(change, drafted, prospectId);
}

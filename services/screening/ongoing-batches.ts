import { findEntity } from '../../db/entities.ts';
import { insertBatch, saveSearch, updateBatch } from '../../db/screening/batches.ts';
import { findClientsAffected, findScreeningEntities } from '../../db/screening/entities.ts';
import { takeHits } from '../../db/screening/runs.ts';
import { groupBy } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import { isRefusal } from '../../domain/refusal.ts';
import { newSearch, type Batch } from '../../domain/screening/batch.ts';
import { newProvider } from '../../domain/screening/provider.ts';
import type { Change } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { schemasOfType, startJourneys } from '../journeys/index.ts';
import { transact } from '../transact.ts';
import { batchEvent } from './announce.ts';
import { newBatch, newBatchEntity } from './create-batch.ts';
import { listProviders } from './providers/read.ts';
import { getBatch } from './read.ts';
import { storeHits } from './results.ts';

export const REVIEW_JOURNEY = 'Ongoing Screening';

/** If the launch is refused, the batch keeps the cause, and a later run tries again. */
async function launchReview(
  change: Change,
  client: Entity,
): Promise<Pick<Batch, 'journeyId' | 'launchError'>> {
  try {
    const schemas = await schemasOfType(change, client, REVIEW_JOURNEY);
    const { journeys } = await transact(change, () => startJourneys(change, client, schemas.slice(0, 1), {}));
    return { journeyId: journeys[0]?.journeyId ?? null, launchError: null };
  } catch (error) {
    if (!isRefusal(error, 'invalid')) throw error;
    return { journeyId: null, launchError: error.message };
  }
}

/** The hits go, and the batch and the journey come, in one transaction: so each comes once. Gives whether it did. */
export async function openOngoingBatch(change: Change, affectedId: string): Promise<boolean> {
  const { db, caller, now } = change;
  const client = await findEntity(db, caller, affectedId, true);
  const staged = await takeHits(db, caller.tenantId, affectedId);
  if (staged.length === 0) return false;

  const isClient = (await findClientsAffected(db, caller.tenantId, [affectedId])).some(
    ({ clientId }) => clientId === affectedId,
  );
  const batch = newBatch(
    change,
    'Ongoing Screening',
    client
      ? {
          clientId: client.id,
          accessLayers: client.accessLayers,
          ...(isClient && (await launchReview(change, client))),
        }
      : {},
  );
  const byProvider = groupBy(staged, ({ providerId }) => providerId);
  const known = await findScreeningEntities(
    db,
    caller,
    staged.map(({ screeningEntityId }) => screeningEntityId),
  );
  const members = known.map((each) => ({
    ...newBatchEntity(batch.id, each, each),
    searchedBy: [...byProvider.keys()],
  }));
  await insertBatch(db, caller.tenantId, batch, members);

  const providers = await listProviders(change);
  for (const [providerId, hits] of byProvider) {
    // What a provider found before it was deleted is still shown.
    const provider =
      providers.find(({ content }) => content.id === providerId)?.content ??
      newProvider(providerId, 'BuiltIn');
    for (const [setId, ofSet] of groupBy(hits, ({ configurationSetId }) => configurationSetId)) {
      const found = members.map((entity) => ({
        entity,
        hits: ofSet.flatMap(({ screeningEntityId, hit }) =>
          screeningEntityId === entity.screeningEntityId ? hit : [],
        ),
      }));
      await storeHits(change, provider, setId, found, false);
    }
    const [{ configurationSetId, listVersions }] = hits;
    const set = provider.configurationSets.find(({ id }) => id === configurationSetId) ?? null;
    await saveSearch(db, {
      ...newSearch(batch.id, providerId, set, now),
      status: 'Search Completed',
      listVersions,
      dueAt: null,
    });
  }
  change.record(batchEvent('ogsbatchcreated', batch));
  return true;
}

export async function retryReviewLaunch(change: Change, { id, clientId }: Batch): Promise<void> {
  const client = await getEntity(change, clientId ?? '', true);
  const batch = await getBatch(change, id, true);
  if (batch.launchError !== null)
    await updateBatch(
      change.db,
      id,
      batch.status === 'Open' ? await launchReview(change, client) : { launchError: null },
    );
}

import { findEntity } from '../../../db/entities.ts';
import {
  dequeueClient,
  findHitsToRaise,
  recordShown,
  settleOwed,
  type HitToRaise,
} from '../../../db/screening/alerts.ts';
import { insertBatch, saveSearch, updateBatch } from '../../../db/screening/batches.ts';
import { findPendingWork } from '../../../db/screening/changes.ts';
import { findDecisions, saveMatches } from '../../../db/screening/matches.ts';
import { findClientsAffected, lockParties, type PartyRow } from '../../../db/screening/parties.ts';
import { addMissed } from '../../../db/screening/sweeps.ts';
import { groupBy, unique } from '../../../domain/collections.ts';
import type { Entity } from '../../../domain/entities/entity.ts';
import { isRefusal } from '../../../domain/refusal.ts';
import { newSearch, type Batch } from '../../../domain/screening/batch.ts';
import { firstOutcome, partyChanges, unresolved } from '../../../domain/screening/decision.ts';
import { criteriaHashOf } from '../../../domain/screening/match.ts';
import { hitKeyOf } from '../../../domain/screening/party-hit.ts';
import { newProvider, type Provider } from '../../../domain/screening/provider.ts';
import type { Change } from '../../context.ts';
import { getEntity } from '../../entities/index.ts';
import { schemasOfType, startJourneys } from '../../journeys/index.ts';
import { transact } from '../../transact.ts';
import { batchEvent } from '../announce.ts';
import { newBatch, newBatchEntity } from '../create-batch.ts';
import { newMatch, shownBy } from '../matches.ts';
import { listProviders } from '../providers/read.ts';
import { getBatch } from '../read.ts';

const REVIEW_JOURNEY = 'Ongoing Screening';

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

type Raised = HitToRaise & { party: PartyRow };

/** The hits are read again once their parties are locked. One on any other party has queued the client again. */
async function lockHitsToRaise(
  { db, caller: { tenantId } }: Change,
  of: Omit<Parameters<typeof findHitsToRaise>[1], 'tenantId'>,
): Promise<Raised[]> {
  const ids = (await findHitsToRaise(db, { tenantId, ...of })).map(({ legalEntityId }) => legalEntityId);
  if (ids.length === 0) return [];
  const parties = new Map((await lockParties(db, tenantId, ids)).map((party) => [party.id, party]));
  return (await findHitsToRaise(db, { tenantId, ...of })).flatMap((hit) => {
    const party = parties.get(hit.screeningEntityId);
    return party ? { ...hit, party } : [];
  });
}

async function fillBatch(change: Change, batch: Batch, clientId: string, hits: Raised[]): Promise<void> {
  const { db, caller, now } = change;
  const stored = await listProviders(change);
  // What a provider found before it was deleted is still shown.
  const providerOf = (id: string): Provider =>
    stored.find(({ content }) => content.id === id)?.content ?? newProvider(id, 'BuiltIn');
  const byProvider = groupBy(hits, ({ providerId }) => providerId);
  const decisions = await findDecisions(db, unique(hits.map(({ screeningEntityId }) => screeningEntityId)));
  const decisionOf = new Map(decisions.map((each) => [hitKeyOf(each), each]));

  // A party is shown as it is today, unless other criteria found the hit: a decision must be about those.
  const shownAs = hits.map((raised) => {
    const { providerId, party, subject, hit } = raised;
    const differs = partyChanges(providerOf(providerId), party, subject, hit).length > 0;
    return { raised, subject: differs ? subject : party };
  });
  const members = [
    ...groupBy(shownAs, ({ raised, subject }) => raised.party.id + criteriaHashOf(subject)).values(),
  ].map((same) => {
    const [{ raised, subject }] = same;
    const entity = { ...newBatchEntity(batch.id, subject, raised.party), searchedBy: [...byProvider.keys()] };
    return { entity, hits: same.map((each) => each.raised) };
  });
  const copies = members.flatMap(({ entity, hits: own }) =>
    own.map((raised) => {
      const provider = providerOf(raised.providerId);
      const outcome = firstOutcome(provider, raised.hit, raised.subject, decisionOf.get(hitKeyOf(raised)));
      // Someone else's "no match" is what this client's analyst has to look at.
      const shown = outcome.status === 'No Match' ? { ...outcome, ...unresolved } : outcome;
      return { raised, match: newMatch(provider, raised.configurationSetId, entity, raised.hit, shown) };
    }),
  );

  await insertBatch(
    db,
    caller.tenantId,
    batch,
    members.map(({ entity }) => entity),
  );
  await saveMatches(
    db,
    copies.map(({ match }) => match),
  );
  const shown = copies.map(({ match, raised }) => shownBy(match, clientId, raised));
  if (hits.some(({ isOwed }) => isOwed)) await settleOwed(db, shown);
  await recordShown(db, caller.tenantId, shown);
  for (const [providerId, [{ configurationSetId, listVersions }]] of byProvider) {
    const set = providerOf(providerId).configurationSets.find(({ id }) => id === configurationSetId) ?? null;
    const search = newSearch(batch.id, providerId, set, now);
    await saveSearch(db, { ...search, status: 'Search Completed', listVersions, dueAt: null });
  }
}

/** The batch, its journey and the ledger's rows are one transaction, so each alert is raised once. Gives whether it was. */
export async function openAlert(change: Change, clientId: string): Promise<boolean> {
  const { db, caller } = change;
  const record = await findEntity(db, caller, clientId, true);
  const bySweep = await dequeueClient(db, caller.tenantId, clientId);
  const below = await findClientsAffected(db, caller.tenantId, [clientId]);
  const isClient = below.some((each) => each.clientId === clientId);
  const as = isClient ? 'client' : below.length > 0 ? 'party of others' : 'lone party';
  const hits = await lockHitsToRaise(change, { clientId, as });
  if (hits.length === 0) return false;

  const review = record && isClient ? await launchReview(change, record) : {};
  const members = record ? { clientId, accessLayers: record.accessLayers, ...review } : {};
  const batch = newBatch(change, 'Ongoing Screening', members);
  await fillBatch(change, batch, clientId, hits);
  change.record(batchEvent('ogsbatchcreated', batch));
  if (bySweep && !(await findPendingWork(db, caller.tenantId)).changes)
    await addMissed(db, caller.tenantId, 1);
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

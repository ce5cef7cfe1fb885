import * as store from '../../db/journey-upgrades.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import type { JobRef, Progress } from '../../domain/jobs/job.ts';
import { upgradeJourneysJob } from '../../domain/jobs/upgrade-journeys.ts';
import type { BulkUpgrade } from '../../domain/journeys/bulk-upgrade.ts';
import { causeOfFailure } from '../../domain/refusal.ts';
import type { Change, Platform, StepContext } from '../context.ts';
import { implementJob } from '../jobs.ts';
import { upgradeJourney } from '../journeys/index.ts';
import type { Log } from '../log.ts';
import { asRefusal, transact } from '../transact.ts';
import { endBulkUpgrade } from './change.ts';

const CANDIDATES_IN_A_PAGE = 2_000;
const JOURNEYS_IN_A_STEP = 25;

async function findJourneys({ db }: Change, upgrade: BulkUpgrade, afterId: string): Promise<Progress> {
  const found = await store.findCandidates(db, upgrade, afterId, CANDIDATES_IN_A_PAGE);
  await store.insertItems(db, upgrade.id, found);
  await store.updateUpgrade(db, upgrade.id, { afterId: found[CANDIDATES_IN_A_PAGE - 1]?.journeyId ?? null });
  return { summary: 'Finding the journeys', againInMs: 0 };
}

/** A refusal undoes this journey's upgrade alone, and becomes its outcome. */
async function tryUpgrade(
  change: Change,
  { journeyId, toVersionNumber }: store.Candidate,
  log: Log,
): Promise<store.Outcome> {
  try {
    await upgradeJourney(change, journeyId, { toVersionNumber });
    return { status: 'Upgraded', error: null };
  } catch (error) {
    const refusal = asRefusal(error);
    if (refusal?.data.kind === 'unavailable') throw error;
    if (!refusal) log.error({ error, journeyId }, 'A journey could not be upgraded.');
    return { status: 'Refused', error: causeOfFailure(refusal).message };
  }
}

/** One journey's turn, under the upgrade's lock. Gives nothing if the next journey may follow at once. */
async function takeNext(change: Change, ref: JobRef, log: Log): Promise<Progress | undefined> {
  const upgrade = await store.findUpgrade(change.db, ref, true);
  if (upgrade?.status !== 'Running') return { summary: upgrade?.status ?? 'Gone' };
  if (upgrade.afterId !== null) return findJourneys(change, upgrade, upgrade.afterId);

  const next = await store.findNextWaiting(change.db, ref.id);
  if (!next) {
    await endBulkUpgrade(change, ref.id, 'Completed');
    return { summary: 'Completed' };
  }
  await store.settleItem(change.db, ref.id, next.journeyId, await tryUpgrade(change, next, log));
  return undefined;
}

async function upgradePage(platform: StepContext, ref: JobRef): Promise<Progress> {
  const upgrade = await store.findUpgrade(platform.db, ref);
  if (!upgrade) return { summary: 'Gone' };
  const ctx = {
    ...platform,
    caller: { ...systemCaller(ref.tenantId, upgrade.actor), layers: upgrade.layers },
  };
  for (let journeys = 0; journeys < JOURNEYS_IN_A_STEP; journeys++) {
    platform.attempt.progress({ journeys });
    const progress = await transact(ctx, (change) => takeNext(change, ref, platform.log));
    if (progress) return progress;
  }
  return { summary: 'Upgrading journeys', againInMs: 0 };
}

async function onCancel(platform: Platform, ref: JobRef): Promise<void> {
  await transact({ ...platform, caller: systemCaller(ref.tenantId) }, async (change) => {
    if ((await store.findUpgrade(change.db, ref, true))?.status === 'Running')
      await endBulkUpgrade(change, ref.id, 'Cancelled');
  });
}

export const upgradeJourneysSteps = implementJob(upgradeJourneysJob, {
  steps: { upgradePage },
  findUnfinished: store.findUnfinishedUpgrades,
  onCancel,
});

import * as store from '../../db/campaigns.ts';
import { findEntityIdsAfter } from '../../db/screening/sweeps.ts';
import { hasClientsWaiting } from '../../db/standing/work.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { campaignEvent, takeTurn, type Campaign } from '../../domain/campaigns/campaign.ts';
import type { JobRef, Progress } from '../../domain/jobs/job.ts';
import { runCampaignJob } from '../../domain/jobs/run-campaign.ts';
import { causeOfFailure } from '../../domain/refusal.ts';
import type { Change, StepContext } from '../context.ts';
import { implementJob, wakeJob } from '../jobs.ts';
import type { Log } from '../log.ts';
import { wakeStanding } from '../standing/index.ts';
import { asRefusal, transact } from '../transact.ts';
import { launchFor } from './launch.ts';

const ENTITIES_IN_A_PAGE = 5_000;
const CLIENTS_IN_A_STEP = 25;

export function wakeCampaign(change: Change, id: string): void {
  wakeJob(change, runCampaignJob, id, 'Campaign');
}

export async function enrolInAutomaticCampaigns(change: Change, entityIds: readonly string[]): Promise<void> {
  for (const campaign of await store.findAutomaticCampaigns(change.db, change.caller.tenantId)) {
    const enrolled = await store.enrolClients(change.db, campaign, entityIds);
    if (enrolled > 0 && campaign.status === 'Running') wakeCampaign(change, campaign.id);
  }
}

/** It waits for the book to be reassessed, or a campaign that follows a new policy would miss clients. */
async function findClients(change: Change, campaign: Campaign, afterId: string): Promise<Progress> {
  const { db, now } = change;
  if (await hasClientsWaiting(db, campaign.tenantId, now, campaign.createdAt)) {
    wakeStanding(change, 'now');
    return { summary: 'Waiting for the book to be reassessed', againInMs: 1_000 };
  }
  const ids = await findEntityIdsAfter(db, campaign.tenantId, afterId, ENTITIES_IN_A_PAGE);
  await store.enrolClients(db, campaign, ids);
  await store.updateCampaign(db, campaign.id, { afterId: ids[ENTITIES_IN_A_PAGE - 1] ?? null });
  return { summary: 'Finding the clients', againInMs: 0 };
}

/** One client's turn, under the campaign's lock. Gives nothing if the next client may follow at once. */
async function takeNext(change: Change, ref: JobRef, log: Log): Promise<Progress | undefined> {
  const { db, now } = change;
  const campaign = await store.findCampaign(db, ref, true);
  if (campaign?.status !== 'Running') return { summary: campaign?.status ?? 'Gone' };
  if (campaign.afterId !== null) return findClients(change, campaign, campaign.afterId);

  const entityId = await store.findNextWaiting(db, campaign.id);
  if (entityId === undefined) {
    if (campaign.automatic) return { summary: 'Nobody is waiting' };
    await store.updateCampaign(db, campaign.id, { status: 'Completed' });
    change.record(campaignEvent('completed', campaign.id));
    return { summary: 'Completed' };
  }
  const nextLaunchAt = takeTurn(campaign, now);
  if (!nextLaunchAt)
    return { summary: 'Keeping to the pace', againInMs: Date.parse(campaign.nextLaunchAt) - Date.parse(now) };

  const outcome = await transact(change, () => launchFor(change, campaign, entityId)).catch(
    (error: unknown): store.Outcome => {
      const refusal = asRefusal(error);
      if (refusal?.data.kind === 'unavailable') throw error;
      if (!refusal) log.error({ error, entityId }, "A campaign's journey could not be launched.");
      const { code: cause, message } = causeOfFailure(refusal);
      if (refusal)
        log.warn(
          { tenantId: ref.tenantId, campaignId: ref.id, entityId, cause },
          "A campaign's journey could not be launched.",
        );
      return { status: 'Failed', error: message };
    },
  );
  await store.settleClient(db, campaign.id, entityId, outcome);
  if (outcome.status !== 'Launched') return undefined;
  await store.updateCampaign(db, campaign.id, { nextLaunchAt });
  change.record({ ...campaignEvent('journeylaunched', campaign.id), entityId, journeyId: outcome.journeyId });
  return undefined;
}

async function advanceCampaign(platform: StepContext, ref: JobRef): Promise<Progress> {
  const ctx = { ...platform, caller: systemCaller(ref.tenantId) };
  for (let clients = 0; clients < CLIENTS_IN_A_STEP; clients++) {
    platform.attempt.progress({ clients });
    const progress = await transact(ctx, (change) => takeNext(change, ref, platform.log));
    if (progress) return progress;
  }
  return { summary: 'Launching journeys', againInMs: 0 };
}

export const runCampaignSteps = implementJob(runCampaignJob, {
  steps: { advanceCampaign },
  findUnfinished: store.findUnfinishedCampaigns,
});

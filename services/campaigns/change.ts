import * as store from '../../db/campaigns.ts';
import { isHiddenPath } from '../../domain/access/hidden-fields.ts';
import { holdsAll } from '../../domain/access/layers.ts';
import { campaignEvent, type Campaign, type GapFilter } from '../../domain/campaigns/campaign.ts';
import { runCampaignJob } from '../../domain/jobs/run-campaign.ts';
import { limits } from '../../domain/limits.ts';
import { fault, forbidden, invalid, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { NIL_GUID } from '../../domain/shapes/schema.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { hiddenFields } from '../access/index.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Context, LiveContext } from '../context.ts';
import { documentScope } from '../documents/index.ts';
import { startJob } from '../jobs.ts';
import { transact } from '../transact.ts';
import { requireCampaign } from './read.ts';
import { wakeCampaign } from './run.ts';

function unknownIn(field: string, given: readonly string[], known: readonly string[], what: string): Fault[] {
  return given
    .filter((each) => !known.some((name) => each === name || each.startsWith(`${name}.`)))
    .map((each) => fault(field, 'UNKNOWN', `${quote(each)} is not ${what}.${didYouMean(each, known)}`, each));
}

/** A misspelt name would match nobody, and the campaign would pass for complete. */
async function requireUsable(ctx: Context, filter: GapFilter, journeyType?: string): Promise<void> {
  const { datakeys = [], riskCategories = [] } = filter;
  const [hidden, { hiddenRequirements }] = [await hiddenFields(ctx), await documentScope(ctx)];
  const withheld = datakeys.find((each) => isHiddenPath(hidden, each) || hiddenRequirements.includes(each));
  if (withheld !== undefined)
    throw forbidden(`${quote(withheld)} is in an access layer that you do not hold.`);

  const { policy, thresholdModel, journeySchema } = await loadCatalog(ctx);
  const required = [...policy.values()].flatMap(({ content }) =>
    content.requirements.map(({ datakey }) => datakey),
  );
  const categories = [...thresholdModel.values()].flatMap(({ content }) =>
    content.thresholds.map(({ name }) => name),
  );
  const types = [...journeySchema.values()].map(({ content }) => content.type);
  refuseFaults([
    ...unknownIn('filter.datakeys', datakeys, required, 'the datakey of an active requirement'),
    ...unknownIn('filter.riskCategories', riskCategories, categories, 'a risk category'),
    ...unknownIn(
      'journeyType',
      journeyType ? [journeyType] : [],
      types,
      'the type of an active journey schema',
    ),
  ]);
}

export async function previewCampaign(ctx: Context, filter: GapFilter): Promise<number> {
  await requireUsable(ctx, filter);
  return store.countMatching(ctx.db, ctx.caller, filter);
}

export interface NewCampaign extends Pick<Campaign, 'name' | 'filter' | 'perHour' | 'automatic'> {
  journeyType?: string;
}

/** It reaches only the clients in its creator's access layers. */
export function createCampaign(ctx: LiveContext, request: NewCampaign): Promise<string> {
  return startJob(ctx, runCampaignJob, async (change, id) => {
    const { db, caller, now } = change;
    const { name, filter, perHour, automatic, journeyType } = request;
    await requireUsable(change, filter, journeyType);
    if (
      automatic &&
      (await store.findAutomaticCampaigns(db, caller.tenantId)).length >= limits.automaticCampaigns
    )
      throw invalid(
        'automatic',
        'TOO_LARGE',
        `a tenant may have ${limits.automaticCampaigns} automatic campaigns. Cancel one first.`,
      );
    await store.insertCampaign(db, {
      ...{ id, name, filter, perHour, automatic, journeyType: journeyType ?? null, status: 'Running' },
      ...{ tenantId: caller.tenantId, layers: caller.layers, createdBy: caller.actor.id },
      ...{ afterId: NIL_GUID, nextLaunchAt: now },
    });
    change.record({ ...campaignEvent('created', id), after: request });
    return 'Campaign';
  });
}

const moves = {
  pause: { from: ['Running'], to: 'Paused', done: 'paused' },
  resume: { from: ['Paused'], to: 'Running', done: 'resumed' },
  retry: { from: ['Running', 'Completed'], to: 'Running', done: 'retried' },
  cancel: { from: ['Running', 'Paused'], to: 'Cancelled', done: 'cancelled' },
} as const;

/** Once a pause or a cancellation has returned, no more journeys are launched. Those that are open stay open. */
export async function changeCampaign(
  ctx: Context,
  id: string,
  action: keyof typeof moves,
  perHour?: number,
): Promise<void> {
  await transact(ctx, async (change) => {
    const campaign = await requireCampaign(change, id, true);
    if (!holdsAll(change.caller.layers, campaign.layers))
      throw forbidden('This campaign reaches clients in access layers that you do not hold.');
    const { from, to: status, done } = moves[action];
    if (!from.some((each) => each === campaign.status))
      throw invalid(
        'campaignId',
        'WRONG_STATUS',
        `the campaign is ${campaign.status}, so it cannot be ${done}.`,
        id,
      );
    if (action === 'retry') await store.retryFailed(change.db, campaign.id);
    const pace = perHour === undefined ? {} : { perHour, nextLaunchAt: change.now };
    await store.updateCampaign(change.db, campaign.id, { status, ...pace });
    change.record({ ...campaignEvent(done, campaign.id), details: { perHour: perHour ?? campaign.perHour } });
    wakeCampaign(change, campaign.id);
  });
}

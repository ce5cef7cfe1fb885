import * as store from '../../db/campaigns.ts';
import { concealProperties } from '../../domain/access/conceal.ts';
import type { Campaign, CampaignClientStatus } from '../../domain/campaigns/campaign.ts';
import { nameOf } from '../../domain/entities/name.ts';
import { pageOf, type Listed, type Slice } from '../../domain/overview.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';

export async function requireCampaign({ db, caller }: Context, id: string, lock = false): Promise<Campaign> {
  const campaign = await store.findCampaign(db, { tenantId: caller.tenantId, id }, lock);
  if (!campaign) throw notFound(`Campaign ${id}`);
  return campaign;
}

type Progress = Record<
  'total' | 'waiting' | 'open' | 'done' | 'cancelled' | 'closedMeanwhile' | 'failed',
  number
>;
export type ShownCampaign = Campaign & { isFindingClients: boolean; progress: Progress };

function show(campaign: Campaign, tallies: readonly store.Tally[]): ShownCampaign {
  const sum = (fits: (tally: store.Tally) => boolean): number =>
    tallies
      .filter((each) => each.campaignId === campaign.id && fits(each))
      .reduce((total, { count }) => total + count, 0);
  const progress = {
    total: sum(() => true),
    waiting: sum(({ status }) => status === 'Waiting'),
    open: sum(({ journeyStatus }) => journeyStatus === 'In Progress' || journeyStatus === 'Paused'),
    done: sum(({ journeyStatus }) => journeyStatus === 'Done'),
    cancelled: sum(({ journeyStatus }) => journeyStatus === 'Cancelled'),
    closedMeanwhile: sum(({ status }) => status === 'Closed'),
    failed: sum(({ status }) => status === 'Failed'),
  };
  return {
    ...campaign,
    progress,
    isFindingClients: campaign.afterId !== null && campaign.status !== 'Cancelled',
  };
}

/** Its progress counts the clients that the caller may see. */
export async function getCampaign(ctx: Context, id: string): Promise<ShownCampaign> {
  const campaign = await requireCampaign(ctx, id);
  return show(campaign, await store.tallyClients(ctx.db, ctx.caller, [campaign.id]));
}

export async function listCampaigns(
  { db, caller }: Context,
  page: Partial<Slice>,
): Promise<Listed<ShownCampaign>> {
  const { items, hasMore } = await pageOf(page, (slice) => store.findCampaigns(db, caller.tenantId, slice));
  const tallies = await store.tallyClients(
    db,
    caller,
    items.map(({ id }) => id),
  );
  return { hasMore, items: items.map((campaign) => show(campaign, tallies)) };
}

export async function listCampaignClients(
  ctx: Context,
  id: string,
  { status, ...page }: Partial<Slice> & { status?: CampaignClientStatus },
): Promise<Listed<store.CampaignClient & { name: string }>> {
  const { id: campaignId } = await requireCampaign(ctx, id);
  const hidden = await hiddenFields(ctx);
  const { items, hasMore } = await pageOf(page, (slice) =>
    store.findClients(ctx.db, ctx.caller, { campaignId, status }, slice),
  );
  return {
    hasMore,
    items: items.map((each) => ({ ...each, name: nameOf(concealProperties(hidden, each.properties)) })),
  };
}

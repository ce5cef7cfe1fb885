import { campaignClientStatuses, campaignStatuses, GapFilter } from '../../domain/campaigns/campaign.ts';
import { journeyStatuses } from '../../domain/journeys/journey.ts';
import { limits } from '../../domain/limits.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import {
  changeCampaign,
  createCampaign,
  getCampaign,
  listCampaignClients,
  listCampaigns,
  previewCampaign,
} from '../../services/campaigns/index.ts';
import { route } from '../http/route.ts';

const CAMPAIGNS = '/api/v1/campaigns';
const CAMPAIGN = `${CAMPAIGNS}/:campaignId`;
const params = Shape({ campaignId: Id });
const paging = { from: Integer(0), size: described(Integer(1, limits.page), 'By default 50.') };
const reading = { method: 'get', permission: 'JourneyAccess', status: 200 } as const;
const command = { method: 'post', permission: 'CampaignEdit', status: 202 } as const;

const Count = Integer(0);
const PerHour = described(
  Integer(1, limits.launchesPerHour),
  'The most journeys that it launches in an hour.',
);
const Automatic = described(Flag, 'It goes on taking up the clients that get such a gap later.');
const JourneyType = described(
  Name,
  "By default, Anteroom's own journey, which asks only for what is missing.",
);

const Campaign = named(
  'Campaign',
  Shape(
    {
      ...{
        id: Id,
        name: Name,
        filter: GapFilter,
        perHour: PerHour,
        automatic: Automatic,
        createdAt: Instant,
      },
      status: described(
        OneOf(campaignStatuses),
        '`Completed` means that nobody is left to launch a journey for.',
      ),
      isFindingClients: described(Flag, 'The total may still grow.'),
      progress: Shape({
        total: Count,
        waiting: Count,
        open: described(Count, 'Their journeys are open.'),
        done: Count,
        cancelled: described(Count, 'Their journeys were cancelled or rejected.'),
        closedMeanwhile: described(Count, 'They no longer matched the filter when their turn came.'),
        failed: described(Count, 'Their journeys could not be launched.'),
      }),
    },
    { journeyType: JourneyType, createdBy: Id },
  ),
);

const actions = [
  ['pause', 'Pause a campaign'],
  ['cancel', 'Cancel a campaign'],
  ['retry', "Try a campaign's failed launches again"],
] as const;

export const campaignRoutes = [
  route({
    ...command,
    path: CAMPAIGNS,
    summary: 'Start a campaign',
    body: Shape(
      { name: Name, filter: GapFilter },
      { perHour: { ...PerHour, default: 60 }, automatic: Automatic, journeyType: JourneyType },
    ),
    response: Shape({ id: Id }),
    handle: async (ctx, { body: { perHour = 60, automatic = false, ...rest } }) => ({
      id: await createCampaign(ctx, { ...rest, perHour, automatic }),
    }),
  }),
  route({
    ...command,
    path: `${CAMPAIGNS}/preview`,
    summary: 'Count the clients that a campaign would take up',
    status: 200,
    body: Shape({ filter: GapFilter }),
    response: Shape({ clients: Count }),
    handle: async (ctx, { body }) => ({ clients: await previewCampaign(ctx, body.filter) }),
  }),
  route({
    ...reading,
    path: CAMPAIGNS,
    summary: 'List campaigns, the newest first',
    query: Shape({}, paging),
    response: Shape({ items: List(Campaign, limits.page), hasMore: Flag }),
    handle: (ctx, { query }) => listCampaigns(ctx, query),
  }),
  route({
    ...reading,
    path: CAMPAIGN,
    summary: 'Get a campaign and its progress',
    params,
    response: Campaign,
    handle: (ctx, { params }) => getCampaign(ctx, params.campaignId),
  }),
  route({
    ...reading,
    path: `${CAMPAIGN}/clients`,
    summary: 'List the clients of a campaign',
    permission: 'EntityDataAccessAndSearch',
    params,
    query: Shape({}, { ...paging, status: OneOf(campaignClientStatuses) }),
    response: Shape({
      items: List(
        Shape(
          { entityId: Id, name: Text(), status: OneOf(campaignClientStatuses) },
          { journey: Shape({ id: Id, status: OneOf(journeyStatuses) }), error: Text() },
        ),
        limits.page,
      ),
      hasMore: Flag,
    }),
    handle: (ctx, { params, query }) => listCampaignClients(ctx, params.campaignId, query),
  }),
  route({
    ...command,
    path: `${CAMPAIGN}/resume`,
    summary: 'Resume a campaign, at the same pace or another',
    params,
    body: Shape({}, { perHour: PerHour }),
    handle: (ctx, { params, body }) => changeCampaign(ctx, params.campaignId, 'resume', body.perHour),
  }),
  ...actions.map(([action, summary]) =>
    route({
      ...command,
      path: `${CAMPAIGN}/${action}`,
      summary,
      params,
      handle: (ctx, { params }) => changeCampaign(ctx, params.campaignId, action),
    }),
  ),
];

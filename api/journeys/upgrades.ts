import {
  bulkUpgradeStatuses,
  UpgradeFilter,
  upgradeItemStatuses,
} from '../../domain/journeys/bulk-upgrade.ts';
import { journeyStatuses, stepStatuses } from '../../domain/journeys/journey.ts';
import { limits } from '../../domain/limits.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  named,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import {
  cancelBulkUpgrade,
  getBulkUpgrade,
  listBulkUpgrades,
  listUpgradeItems,
  previewBulkUpgrade,
  startBulkUpgrade,
} from '../../services/journey-upgrades/index.ts';
import { previewUpgrade, upgradeJourney, versionOfJourney } from '../../services/journeys/index.ts';
import { route } from '../http/route.ts';

const JOURNEY = '/api/v1/journeys/:journeyId';
const UPGRADES = '/api/v1/journey-upgrades';
const ofJourney = Shape({ journeyId: Id });
const ofUpgrade = Shape({ upgradeId: Id });
const reading = { method: 'get', permission: 'JourneyAccess', status: 200 } as const;
const command = { method: 'post', permission: 'JourneyUpgrade', status: 202 } as const;
const paging = { from: Integer(0), size: described(Integer(1, limits.page), 'By default 50.') };
const Count = Integer(0);
const VersionNumber = Integer(1);

const Tasks = List(Shape({ name: Text(), status: OneOf(stepStatuses) }), limits.steps);
const Upgraded = named(
  'JourneyUpgrade',
  Shape({
    fromVersionNumber: VersionNumber,
    toVersionNumber: VersionNumber,
    status: described(OneOf(journeyStatuses), 'Of the journey, after the upgrade.'),
    kept: described(Tasks, 'The completed tasks that stay completed.'),
    added: described(Tasks, 'The tasks that only the new version has.'),
    reopened: described(Tasks, 'The tasks that are done again, because their settings have changed.'),
    withdrawn: described(Tasks, 'The reviews that lose their approval.'),
    removed: described(Tasks, 'The tasks that only the old version has, with the status that they had.'),
  }),
);

const BulkUpgrade = named(
  'BulkJourneyUpgrade',
  Shape(
    {
      id: Id,
      status: OneOf(bulkUpgradeStatuses),
      createdAt: Instant,
      isFindingJourneys: described(Flag, 'The total may still grow.'),
      progress: Shape({ total: Count, waiting: Count, upgraded: Count, refused: Count }),
    },
    { createdBy: Id },
  ),
);

const itemDetails = { entityName: Text(), error: described(Text(), 'Why the journey is not upgraded.') };

export const journeyUpgradeRoutes = [
  route({
    ...reading,
    path: `${JOURNEY}/version`,
    summary: "Get a journey's schema version, and the newer one that is active",
    params: ofJourney,
    response: Shape({ versionNumber: VersionNumber }, { newerVersionNumber: VersionNumber }),
    handle: (ctx, { params }) => versionOfJourney(ctx, params.journeyId),
  }),
  route({
    ...command,
    path: `${JOURNEY}/upgrade/preview`,
    summary: 'Preview the upgrade of a journey',
    status: 200,
    params: ofJourney,
    response: Upgraded,
    handle: (ctx, { params }) => previewUpgrade(ctx, params.journeyId),
  }),
  route({
    ...command,
    path: `${JOURNEY}/upgrade`,
    summary: 'Upgrade a journey to the active version of its schema',
    params: ofJourney,
    body: Shape(
      {},
      {
        toVersionNumber: described(VersionNumber, 'Refuses the upgrade if another version is active by now.'),
        version: described(Integer(-1), "Refuses the upgrade if this is no longer the journey's `version`."),
      },
    ),
    response: Upgraded,
    handle: (ctx, { params, body }) => upgradeJourney(ctx, params.journeyId, body),
  }),
  route({
    ...command,
    path: `${UPGRADES}/preview`,
    summary: 'Preview the upgrade of the journeys that a filter takes',
    status: 200,
    body: Shape(
      { filter: UpgradeFilter },
      { from: Integer(0), size: described(Integer(1, limits.upgradePreviews), 'By default 10.') },
    ),
    response: Shape({
      total: Count,
      items: List(Shape({ journeyId: Id }, { ...itemDetails, upgrade: Upgraded }), limits.upgradePreviews),
      hasMore: Flag,
    }),
    handle: (ctx, { body: { filter, from = 0, size = 10 } }) =>
      previewBulkUpgrade(ctx, filter, { from, size }),
  }),
  route({
    ...command,
    path: UPGRADES,
    summary: 'Start upgrading the journeys that a filter takes',
    body: Shape({ filter: UpgradeFilter }),
    response: Shape({ id: Id }),
    handle: async (ctx, { body }) => ({ id: await startBulkUpgrade(ctx, body.filter) }),
  }),
  route({
    ...reading,
    path: UPGRADES,
    summary: 'List bulk upgrades of journeys, the newest first',
    query: Shape({}, paging),
    response: Shape({ items: List(BulkUpgrade, limits.page), hasMore: Flag }),
    handle: (ctx, { query }) => listBulkUpgrades(ctx, query),
  }),
  route({
    ...reading,
    path: `${UPGRADES}/:upgradeId`,
    summary: 'Get a bulk upgrade of journeys and its progress',
    params: ofUpgrade,
    response: BulkUpgrade,
    handle: (ctx, { params }) => getBulkUpgrade(ctx, params.upgradeId),
  }),
  route({
    ...reading,
    path: `${UPGRADES}/:upgradeId/journeys`,
    summary: 'List the journeys of a bulk upgrade',
    params: ofUpgrade,
    query: Shape({}, { ...paging, status: OneOf(upgradeItemStatuses) }),
    response: Shape({
      items: List(
        Shape(
          { journeyId: Id, toVersionNumber: VersionNumber, status: OneOf(upgradeItemStatuses) },
          itemDetails,
        ),
        limits.page,
      ),
      hasMore: Flag,
    }),
    handle: (ctx, { params, query }) => listUpgradeItems(ctx, params.upgradeId, query),
  }),
  route({
    ...command,
    path: `${UPGRADES}/:upgradeId/cancel`,
    summary: 'Cancel a bulk upgrade of journeys',
    params: ofUpgrade,
    handle: (ctx, { params }) => cancelBulkUpgrade(ctx, params.upgradeId),
  }),
];

import { own } from '../../domain/collections.ts';
import { nameOf } from '../../domain/entities/name.ts';
import { journeyFilterMembers } from '../../domain/journeys/bulk-upgrade.ts';
import { journeyStatuses } from '../../domain/journeys/journey.ts';
import { lifeCycleStatuses } from '../../domain/journeys/life-cycle.ts';
import { limits } from '../../domain/limits.ts';
import { reviewPeriods } from '../../domain/overview.ts';
import { Target } from '../../domain/policy/policy.ts';
import { ratingOf } from '../../domain/risk/risk.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  OneOf,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import { gapAndWarningKinds, standings } from '../../domain/standing/gap.ts';
import { listClients, listJourneyRows, listReviewRows } from '../../services/search/index.ts';
import { standingsOf } from '../../services/standing/index.ts';
import { EntityType } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { presentReview, ReviewShown } from '../reviews/reviews.ts';

const paging = {
  from: described(Integer(0), 'How many to skip.'),
  size: described(Integer(1, limits.page), 'By default 50.'),
};
const LifeCycle = described(OneOf(lifeCycleStatuses), 'Needs JourneyAccess.');

const Client = Shape(
  { id: Id, name: Text(), type: EntityType, created: Instant },
  {
    role: Text(),
    alternateId: Text(),
    country: Text(),
    riskCategory: Text(),
    status: LifeCycle,
    standing: described(OneOf(standings), 'Absent for an entity that is only a related party.'),
    gapKinds: List(OneOf(gapAndWarningKinds)),
  },
);

const Journey = Shape(
  {
    id: Id,
    entityId: Id,
    journeyType: Name,
    journeySchemaId: Id,
    versionNumber: described(Integer(1), 'The version of its schema that it is on.'),
    status: OneOf(journeyStatuses),
    started: Instant,
    stages: described(List(Text()), 'The stages in which a task waits for someone.'),
    tasks: List(Text()),
    hasError: Flag,
  },
  {
    entityName: Text(),
    ended: Instant,
    dueDate: Instant,
    newerVersionNumber: described(
      Integer(1),
      'The newer active version that an open journey can be upgraded to.',
    ),
  },
);

const Review = Shape({ review: ReviewShown }, { entityName: Text(), riskCategory: Text() });

export const overviewRoutes = [
  route({
    method: 'get',
    path: '/api/v1/entities',
    summary: 'List entities with their risk and status',
    permission: 'EntityDataAccessAndSearch',
    query: Shape(
      {},
      {
        name: described(Text(limits.name), 'Searches as `searchbyname` does, the best first.'),
        type: EntityType,
        role: described(Target, 'An entity with no role counts as a client.'),
        riskCategory: Name,
        unrated: Flag,
        current: described(Flag, 'Leaves out those who are offboarded.'),
        status: LifeCycle,
        standing: OneOf(standings),
        gapKind: described(
          OneOf(gapAndWarningKinds),
          'With no `standing`, among the onboarded and the restricted clients.',
        ),
        ...paging,
      },
    ),
    status: 200,
    response: Shape({ items: List(Client, limits.page), hasMore: Flag }),
    async handle(ctx, { query }) {
      const { items, hasMore } = await listClients(ctx, query);
      const stored = await standingsOf(
        ctx,
        items.map(({ entity }) => entity),
      );
      return {
        hasMore,
        items: items.map(({ entity, status }) => {
          const country = own(entity.properties, 'country');
          return {
            ...entity,
            status,
            standing: stored.get(entity.id)?.standing,
            gapKinds: stored.get(entity.id)?.kinds,
            name: nameOf(entity.properties),
            created: entity.createdAt,
            country: typeof country === 'string' ? country : null,
            riskCategory: ratingOf(entity.risk)?.category,
          };
        }),
      };
    },
  }),
  route({
    method: 'get',
    path: '/api/v1/journeys',
    summary: 'List journeys, the newest first',
    permission: 'JourneyAccess',
    query: Shape(
      {},
      {
        status: OneOf(['Open', ...journeyStatuses]),
        ...journeyFilterMembers,
        outdated: described(Flag, 'Whether a journey is open, and its schema has a newer active version.'),
        ...paging,
      },
    ),
    status: 200,
    response: Shape({ items: List(Journey, limits.page), hasMore: Flag }),
    async handle(ctx, { query }) {
      const { items, hasMore } = await listJourneyRows(ctx, query);
      return {
        hasMore,
        items: items.map((row) => ({
          ...row,
          journeyType: row.type,
          started: row.startedAt,
          ended: row.endedAt,
          dueDate: row.dueAt,
        })),
      };
    },
  }),
  route({
    method: 'get',
    path: '/api/v1/reviews',
    summary: 'List pending reviews, the soonest due first',
    permission: 'ReviewAccess',
    query: Shape({}, { due: OneOf(reviewPeriods), ...paging }),
    status: 200,
    response: Shape({ items: List(Review, limits.page), hasMore: Flag }),
    async handle(ctx, { query }) {
      const { items, hasMore } = await listReviewRows(ctx, query);
      return {
        hasMore,
        items: items.map((row) => ({
          review: presentReview(row),
          entityName: row.entityName,
          riskCategory: ratingOf(row.risk)?.category,
        })),
      };
    },
  }),
];

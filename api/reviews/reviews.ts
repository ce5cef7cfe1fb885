import { reviewRuleMembers } from '../../domain/reviews/rule.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { rescheduleReview } from '../../services/change-requests/index.ts';
import {
  getReview,
  pendingReviews,
  triggerReviews,
  type StoredReview,
} from '../../services/reviews/index.ts';
import { Reason } from '../change-requests/change-requests.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire } from '../configuration/wire.ts';
import type { Presentable } from '../http/present.ts';
import { route } from '../http/route.ts';

const identity = { name: Name, journeyType: Name };

const periodFromRisk = described(Flag, 'Removes the stored `launchJourneyIn`.');

const ruleWire = wire(
  {
    required: identity,
    optional: { ...reviewRuleMembers, periodFromRisk },
    lite: identity,
    bulk: reviewRuleMembers,
  },
  {
    kind: 'reviewRule',
    title: 'ReviewRule',
    commandPath: '/reviewcommand/api/entity-rule',
    queryPath: '/reviewquery/api/entity-rule',
    idName: 'ruleId',
    blank: { name: '', journeyType: '' },
    read: ({ periodFromRisk: _flag, ...sent }) => sent,
    clear: (rule, sent) => (sent.periodFromRisk ? { ...rule, launchJourneyIn: undefined } : rule),
    present: ({ content }) => content,
  },
);

export const ReviewShown = named(
  'Review',
  Shape(
    {
      id: Id,
      entityId: Id,
      ruleId: Id,
      journeyType: Name,
      calculatedDate: described(Instant, 'When the review is due.'),
      launchDate: Instant,
      status: OneOf(['Pending', 'Failed', 'Launched', 'Cancelled', 'Completed']),
    },
    { errorMessage: Text() },
  ),
);

export function presentReview(review: StoredReview): Presentable<Static<typeof ReviewShown>> {
  const ofJourney = {
    'In Progress': 'Launched',
    Paused: 'Launched',
    Cancelled: 'Cancelled',
    Done: 'Completed',
  } as const;
  const unlaunched = review.error === null ? 'Pending' : 'Failed';
  return {
    ...review,
    calculatedDate: review.dueAt,
    launchDate: review.launchAt,
    errorMessage: review.error,
    status: review.journeyStatus ? ofJourney[review.journeyStatus] : unlaunched,
  };
}

export const reviewRoutes = [
  ...configurationCommands(ruleWire),
  ...configurationQueries(ruleWire),
  route({
    method: 'get',
    path: '/reviewquery/api/review/:entityId/pending-reviews',
    summary: 'List the pending reviews of an entity',
    permission: 'ReviewAccess',
    params: Shape({ entityId: Id }),
    status: 200,
    response: List(ReviewShown),
    handle: async (ctx, { params }) => (await pendingReviews(ctx, params.entityId)).map(presentReview),
  }),
  route({
    method: 'get',
    path: '/reviewquery/api/review/:reviewId',
    summary: 'Get a review',
    permission: 'ReviewAccess',
    params: Shape({ reviewId: Id }),
    status: 200,
    response: ReviewShown,
    handle: async (ctx, { params }) => presentReview(await getReview(ctx, params.reviewId)),
  }),
  route({
    method: 'put',
    path: '/reviewcommand/api/review/:reviewId',
    summary: 'Reschedule a review',
    operationId: 'moveLaunchOfReview',
    permission: 'ReviewEdit',
    params: Shape({ reviewId: Id }),
    body: Shape({ launchDate: Instant }, { reason: Reason }),
    status: 202,
    async handle(ctx, { params, body, warn }) {
      warn(await rescheduleReview(ctx, params.reviewId, body.launchDate, body.reason));
    },
  }),
  route({
    method: 'post',
    path: '/reviewcommand/api/review/trigger',
    summary: 'Launch the reviews that are due now',
    permission: 'ReviewEdit',
    status: 202,
    handle: (ctx) => triggerReviews(ctx),
  }),
];

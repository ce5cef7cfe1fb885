import { limits } from '../../domain/limits.ts';
import { fault, refuseFaults } from '../../domain/refusal.ts';
import { reviewRuleMembers } from '../../domain/reviews/rule.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  List,
  Name,
  named,
  NotServed,
  OneOf,
  setId,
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
import { route, type Route } from '../http/route.ts';

const identity = { name: Name, journeyType: Name };

const periodFromRisk = described(Flag, 'Removes the stored `launchJourneyIn`.');

const NO_DATE_FIELD = 'a review is due a number of months after a journey, and never on the date in a field.';
const notOfRules = {
  additionalReviewTypes: NotServed('a rule schedules a review of the client, and none of its products.'),
  conflictingJourneyTypes: NotServed(
    'use a launch control to hold a review back while another journey is open.',
  ),
  journeyTypesScope: NotServed('a rule cannot be limited to some types of journey.'),
  usePolicyDateField: NotServed(NO_DATE_FIELD),
  policyDateField: NotServed(NO_DATE_FIELD),
};

const ruleWire = wire(
  {
    required: identity,
    optional: { ...reviewRuleMembers, periodFromRisk, ...notOfRules },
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

const unchangeable = 'Refused if it differs from the stored value.';
const Rescheduling = Shape(
  { launchDate: Instant },
  {
    reason: Reason,
    status: described(Text(limits.name), unchangeable),
    calculatedDate: described(Instant, unchangeable),
    entityId: described(Id, unchangeable),
    ruleId: described(Id, unchangeable),
    properties: NotServed('a review keeps no values. Its journey does.'),
  },
);

/** A client may send a whole review back, but only its launch can be moved. */
function refuseOtherChanges(sent: Static<typeof Rescheduling>, review: StoredReview): void {
  const stored = presentReview(review);
  // Generated clients send the year 1 for a date that was not set.
  const dueAt = Date.parse(sent.calculatedDate ?? '');
  const differs = {
    status: Boolean(sent.status) && sent.status !== stored.status,
    calculatedDate: dueAt > 0 && dueAt !== Date.parse(review.dueAt),
    entityId: (setId(sent.entityId) ?? review.entityId) !== review.entityId,
    ruleId: (setId(sent.ruleId) ?? review.ruleId) !== review.ruleId,
  };
  refuseFaults(
    Object.entries(differs)
      .filter(([, isChanged]) => isChanged)
      .map(([member]) => fault(member, 'NOT_SERVED', "cannot be changed. Only a review's launchDate can.")),
  );
}

function rescheduling(row: Pick<Route, 'method' | 'summary' | 'operationId'>): Route {
  return route({
    ...row,
    path: '/reviewcommand/api/review/:reviewId',
    permission: 'ReviewEdit',
    params: Shape({ reviewId: Id }),
    body: Rescheduling,
    status: 202,
    async handle(ctx, { params, body, warn }) {
      refuseOtherChanges(body, await getReview(ctx, params.reviewId));
      warn(await rescheduleReview(ctx, params.reviewId, body.launchDate, body.reason));
    },
  });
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
  rescheduling({ method: 'put', summary: 'Reschedule a review', operationId: 'moveLaunchOfReview' }),
  rescheduling({ method: 'patch', summary: "Change a review's launch date" }),
  route({
    method: 'post',
    path: '/reviewcommand/api/review/trigger',
    summary: 'Launch the reviews that are due now',
    permission: 'ReviewEdit',
    status: 202,
    handle: (ctx) => triggerReviews(ctx),
  }),
];

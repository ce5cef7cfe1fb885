import { followUps } from '../../domain/journeys/journey.ts';
import { limits } from '../../domain/limits.ts';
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
import { gapAndWarningKinds, gapKinds, standings, WARNING } from '../../domain/standing/gap.ts';
import { restrictionCauses } from '../../domain/standing/restriction.ts';
import { askToLift } from '../../services/change-requests/index.ts';
import {
  chooseFollowUp,
  countBook,
  decideOnListedParty,
  getStanding,
  listRestrictions,
  reassessBook,
  restrictByHand,
} from '../../services/standing/index.ts';
import { route } from '../http/route.ts';

const ENTITY = '/api/v1/entities/:entityId';
const params = Shape({ entityId: Id });
const ANY_NUMBER = Number.MAX_SAFE_INTEGER;
const Reason = { ...Name, maxLength: limits.note };
const reading = { method: 'get', permission: 'EntityDataAccessAndSearch', status: 200 } as const;
const restricting = { method: 'post', permission: 'RestrictionEdit', status: 202 } as const;

const party = {
  partyId: described(
    Id,
    "The client, or a related party. Absent if the party is outside the caller's access layers.",
  ),
  partyName: Text(),
};
const told = { code: described(Text(), 'The cause, within its kind.'), sentence: Text(), since: Instant };
const details = {
  ...party,
  datakey: described(Text(), 'Of the requirement, if the caller may see it.'),
  date: described(Instant, 'When the document expires, or the review was due.'),
  journeyId: described(Id, 'The open journey that is dealing with it.'),
};

const Restriction = Shape(
  { id: Id, cause: OneOf(restrictionCauses), inForce: Flag, imposedAt: Instant },
  {
    ...party,
    source: described(Text(), 'The list or the provider.'),
    journeyId: described(Id, 'The journey whose rejection imposed it.'),
    imposedBy: Id,
    reason: Text(),
    lifting: Shape({ by: List(Id), at: Instant, reason: Text() }, { until: Instant }),
  },
);

export const standingRoutes = [
  route({
    ...reading,
    path: `${ENTITY}/standing`,
    summary: "Get a client's standing and gaps",
    params,
    response: Shape({
      entityId: Id,
      standing: OneOf(standings),
      restricted: described(Flag, 'It stays true for a restricted client that is offboarded.'),
      since: described(Instant, 'When the standing last changed.'),
      gaps: List(Shape({ kind: OneOf(gapKinds), ...told, restricts: Flag }, details), ANY_NUMBER),
      warnings: described(
        List(Shape({ kind: OneOf([WARNING]), ...told }, details), ANY_NUMBER),
        'The documents that expire soon.',
      ),
    }),
    async handle(ctx, { params }) {
      const { gaps, ...standing } = await getStanding(ctx, params.entityId);
      return {
        ...standing,
        gaps: gaps.flatMap(({ kind, ...gap }) =>
          kind === WARNING ? [] : { ...gap, kind, restricts: gap.restricts ?? false },
        ),
        warnings: gaps.flatMap(({ kind, ...gap }) => (kind === WARNING ? { ...gap, kind } : [])),
      };
    },
  }),
  route({
    ...reading,
    path: '/api/v1/dashboard/standing',
    summary: 'Count clients by standing and by kind of gap',
    response: Shape({
      standings: List(Shape({ standing: OneOf(standings), count: Integer(0) })),
      gapKinds: described(
        List(Shape({ kind: OneOf(gapAndWarningKinds), count: Integer(0) })),
        'Among the onboarded and the restricted clients.',
      ),
      upToDate: described(Flag, 'False while changes, or new rules, have yet to be assessed.'),
    }),
    handle: (ctx) => countBook(ctx),
  }),
  route({
    method: 'post',
    path: '/api/v1/standing/reassess',
    summary: 'Assess every client again',
    permission: 'CampaignEdit',
    status: 202,
    handle: (ctx) => reassessBook(ctx),
  }),
  route({
    ...reading,
    path: `${ENTITY}/restrictions`,
    summary: "List a client's restrictions, the newest first",
    params,
    response: List(Restriction, ANY_NUMBER),
    handle: (ctx, { params }) => listRestrictions(ctx, params.entityId),
  }),
  route({
    ...restricting,
    path: `${ENTITY}/restrictions`,
    summary: 'Restrict a client',
    params,
    body: Shape({ reason: Reason }),
    response: Shape({ id: Id }),
    handle: async (ctx, { params, body }) => ({
      id: await restrictByHand(ctx, params.entityId, body.reason),
    }),
  }),
  route({
    ...restricting,
    path: `${ENTITY}/restrictions/:restrictionId/lift`,
    summary: 'Lift a restriction, or ask a second person to',
    params: Shape({ entityId: Id, restrictionId: Id }),
    body: Shape(
      { reason: Reason },
      { until: described(Instant, 'The restriction returns then, as when a licence runs out.') },
    ),
    async handle(ctx, { params, body, warn }) {
      warn(await askToLift(ctx, { ...params, until: body.until }, body.reason));
    },
  }),
  route({
    ...restricting,
    path: `${ENTITY}/listed-parties/:partyId/decision`,
    summary: 'Decide whether a listed controller or minority owner restricts a client',
    params: Shape({ entityId: Id, partyId: Id }),
    body: Shape({ outcome: OneOf(['Restrict', 'Accept']), reason: Reason }),
    handle: (ctx, { params: { entityId, partyId }, body }) =>
      decideOnListedParty(ctx, entityId, { ...body, partyId }),
  }),
  route({
    method: 'put',
    path: '/api/v1/journeys/:journeyId/follow-up',
    summary: 'Say what follows a rejection, and complete the task that asks',
    permission: 'JourneyEdit',
    params: Shape({ journeyId: Id }),
    body: Shape({ follows: OneOf(followUps), reason: Reason }),
    status: 202,
    response: Shape({ journeyId: described(Id, 'The journey that carries it out.') }),
    handle: (ctx, { params, body }) => chooseFollowUp(ctx, params.journeyId, body),
  }),
];

import { groupBy, mapValues } from '../../domain/collections.ts';
import { findTask } from '../../domain/journeys/commands.ts';
import { hasEnded } from '../../domain/journeys/journey.ts';
import { lifeCycleStatuses, purposeOf } from '../../domain/journeys/life-cycle.ts';
import { limits } from '../../domain/limits.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  described,
  Dictionary,
  Id,
  Integer,
  List,
  OneOf,
  setId,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import {
  journeysOfEntity,
  lifeCycleStatus,
  showJourney,
  workflowOfJourney,
} from '../../services/journeys/index.ts';
import { route } from '../http/route.ts';
import { approvalRoute } from './approval.ts';
import {
  JourneyHeadShown,
  JourneyShown,
  presentHead,
  presentJourney,
  presentTask,
  TaskShown,
  viewOf,
} from './shapes.ts';

const PATH = '/journeyquery/api/journey-instance';
const DEFAULT_PAGE_SIZE = 100;
const reading = { method: 'get', permission: 'JourneyAccess', status: 200 } as const;

export const journeyQueryRoutes = [
  route({
    ...reading,
    path: `${PATH}/:journeyId`,
    summary: 'Get a journey',
    params: Shape({ journeyId: Id }),
    response: JourneyShown,
    handle: async (ctx, { params, dialect }) =>
      presentJourney(await showJourney(ctx, params.journeyId), dialect),
  }),
  route({
    ...reading,
    path: `${PATH}/:journeyId/task/:taskId`,
    summary: 'Get a task',
    params: Shape({ journeyId: Id, taskId: Id }),
    response: TaskShown,
    async handle(ctx, { params, dialect }) {
      const current = await showJourney(ctx, params.journeyId);
      return presentTask(
        findTask(current.plan, current.journey, params.taskId).node,
        viewOf(current, dialect),
      );
    },
  }),
  approvalRoute,
  route({
    ...reading,
    path: '/api/v1/journeys/:journeyId/workflow',
    summary: "Find a journey's workflow in Temporal",
    params: Shape({ journeyId: Id }),
    response: Shape(
      { workflowId: Text() },
      { url: described(Text(), 'Its page, if TEMPORAL_UI_URL is set.') },
    ),
    handle: (ctx, { params }) => workflowOfJourney(ctx, params.journeyId),
  }),
  route({
    ...reading,
    path: `${PATH}/search`,
    summary: 'List the journeys of an entity',
    query: Shape({ entityId: Id }),
    response: List(JourneyHeadShown),
    async handle(ctx, { query, dialect }) {
      const oldestFirst = (await journeysOfEntity(ctx, query.entityId)).map(presentHead);
      return dialect === 'fenx' ? oldestFirst.reverse() : oldestFirst;
    },
  }),
  route({
    ...reading,
    method: 'post',
    path: `${PATH}/search`,
    summary: 'List the journeys of an entity, a page at a time',
    operationId: 'listPageOfJourneysOfEntity',
    body: Shape(
      {},
      { entityId: Id, options: Shape({}, { pageSize: Integer(0, limits.page), paginationToken: Id }) },
    ),
    response: Shape(
      {},
      {
        items: List(JourneyHeadShown, limits.page),
        restrictedItems: described(List(Shape({ id: Id })), 'Always empty: a hidden journey is not named.'),
        nextPaginationToken: Id,
      },
    ),
    async handle(ctx, { body: { entityId, options = {} } }) {
      const id = setId(entityId);
      const all = id ? (await journeysOfEntity(ctx, id)).reverse() : [];
      const { pageSize, paginationToken: token } = options;
      // The token is the last journey of the page before, so one that starts meanwhile moves no page.
      const start = all.findIndex(({ journey }) => journey.id === token) + 1;
      if (token && start === 0)
        throw invalid('options.paginationToken', 'INVALID_VALUE', 'is not a token of this list.', token);
      const items = all.slice(start, start + (pageSize || DEFAULT_PAGE_SIZE)).map(presentHead);
      return { items, nextPaginationToken: start + items.length < all.length ? items.at(-1)?.id : null };
    },
  }),
  route({
    ...reading,
    path: `${PATH}/lifecycle-status/entity/:entityId`,
    summary: 'Get the life-cycle status of an entity',
    params: Shape({ entityId: Id }),
    response: Shape({
      status: OneOf(lifeCycleStatuses),
      factors: Dictionary(
        Shape({
          status: OneOf(['Done', 'InProgress', 'Cancelled']),
          journeys: List(
            Shape({ journeyId: Id, name: Text(), status: Text() }, { jurisdictions: List(Text()) }),
          ),
        }),
      ),
    }),
    async handle(ctx, { params, dialect }) {
      const { status, journeys } = await lifeCycleStatus(ctx, params.entityId);
      const factorOf = ({ type }: { type: string }): string => (dialect === 'fenx' ? type : purposeOf(type));
      const byFactor = Object.fromEntries(groupBy(journeys.map(presentHead), factorOf));
      const factors = mapValues(byFactor, (heads) => {
        const ended = heads.some((head) => head.status === 'Done') ? 'Done' : 'Cancelled';
        return {
          status: heads.every(hasEnded) ? ended : 'InProgress',
          journeys: heads.map((head) => ({ ...head, journeyId: head.id })),
        } as const;
      });
      return { status, factors };
    },
  }),
];

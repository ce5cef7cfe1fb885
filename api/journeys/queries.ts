import { findTask } from '../../domain/journeys/commands.ts';
import { Id, List, Shape } from '../../domain/shapes/schema.ts';
import { getJourney, journeysOfEntity } from '../../services/journeys/read.ts';
import { route } from '../http/route.ts';
import {
  JourneyHeadShown,
  JourneyShown,
  presentHead,
  presentJourney,
  presentTask,
  TaskShown,
} from './shapes.ts';

const PATH = '/journeyquery/api/journey-instance';
const reading = { method: 'get', permission: 'JourneyAccess', status: 200 } as const;

export const journeyQueryRoutes = [
  route({
    ...reading,
    path: `${PATH}/:journeyId`,
    summary: 'Get a journey',
    params: Shape({ journeyId: Id }),
    response: JourneyShown,
    handle: async (ctx, { params }) => presentJourney(await getJourney(ctx, params.journeyId)),
  }),
  route({
    ...reading,
    path: `${PATH}/:journeyId/task/:taskId`,
    summary: 'Get a task',
    params: Shape({ journeyId: Id, taskId: Id }),
    response: TaskShown,
    async handle(ctx, { params }) {
      const { plan, journey } = await getJourney(ctx, params.journeyId);
      const { node, step } = findTask(plan, journey, params.taskId);
      return presentTask(node, step);
    },
  }),
  route({
    ...reading,
    path: `${PATH}/search`,
    summary: 'List the journeys of an entity',
    query: Shape({ entityId: Id }),
    response: List(JourneyHeadShown),
    handle: async (ctx, { query }) => (await journeysOfEntity(ctx, query.entityId)).map(presentHead),
  }),
];

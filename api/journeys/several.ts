import { limits } from '../../domain/limits.ts';
import { Flag, Id, List, Note, setId, Shape } from '../../domain/shapes/schema.ts';
import { cancelJourneys, reassignTasks } from '../../services/journeys/index.ts';
import { route } from '../http/route.ts';

const PATH = '/journeycommand/api/journey-instance';
const command = { method: 'put', status: 202, patient: true } as const;
const task = { journeyInstanceId: Id, taskId: Id };

export const severalJourneysRoutes = [
  route({
    ...command,
    path: `${PATH}/batch/abort`,
    summary: 'Cancel several journeys',
    permission: 'JourneyCancel',
    body: Shape({ journeysIds: List(Id, limits.journeysAtOnce) }),
    handle: (ctx, { body }) => cancelJourneys(ctx, body.journeysIds),
  }),
  route({
    ...command,
    path: `${PATH}/bulk-reassign`,
    summary: 'Reassign several tasks',
    permission: 'JourneyEdit',
    body: Shape({
      tasks: List(Shape(task, { teamId: Id, ownerId: Id, comment: Note }), limits.journeysAtOnce),
    }),
    response: List(Shape({ ...task, success: Flag }, { errorMessage: Note })),
    async handle(ctx, { body }) {
      const tasks = body.tasks.map(({ journeyInstanceId, teamId, ownerId, ...rest }) => ({
        ...rest,
        journeyId: journeyInstanceId,
        teamId: setId(teamId),
        ownerId: setId(ownerId),
      }));
      return (await reassignTasks(ctx, tasks)).map(({ journeyId, taskId, refusal }) => ({
        journeyInstanceId: journeyId,
        taskId,
        success: refusal === undefined,
        errorMessage: refusal,
      }));
    },
  }),
];

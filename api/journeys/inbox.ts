import { stepStatuses } from '../../domain/journeys/journey.ts';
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
import { findTasks } from '../../services/journeys/index.ts';
import { route } from '../http/route.ts';
import { TaskType } from './task-kinds.ts';

const Item = Shape(
  {
    taskId: Id,
    name: Name,
    stage: Text(),
    taskType: TaskType,
    status: OneOf(stepStatuses),
    journeyId: Id,
    journeyType: Name,
    entityId: Id,
  },
  {
    entityName: Text(),
    teamId: Id,
    assignedTo: Id,
    started: Instant,
    dueDate: described(Instant, 'The earliest among the task, its stage and its journey.'),
  },
);

export const inboxRoutes = [
  route({
    method: 'get',
    path: '/api/v1/tasks',
    summary: 'List open tasks, the soonest due first',
    permission: 'JourneyAccess',
    query: Shape(
      {},
      {
        view: described(
          OneOf(['mine', 'teams', 'all']),
          "By default `teams`: the tasks of the caller's teams, and those of no team.",
        ),
        unassigned: Flag,
        teamId: Id,
        status: OneOf(['In Progress', 'Paused', 'Error']),
        taskType: TaskType,
        journeyType: Name,
        entityId: Id,
        dueBefore: Instant,
        size: Integer(1, limits.page),
        after: described(Text(limits.name), 'The `next` of the page before.'),
      },
    ),
    status: 200,
    response: Shape({ items: List(Item, limits.page) }, { next: Text() }),
    async handle(ctx, { query }) {
      const { items, next } = await findTasks(ctx, query);
      return {
        next,
        items: items.map((task) => ({
          ...task,
          taskId: task.id,
          assignedTo: task.ownerId,
          started: task.startedAt,
          dueDate: task.dueAt,
        })),
      };
    },
  }),
];

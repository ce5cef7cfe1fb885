import { taskTypeOf } from '../../domain/journeys/schema.ts';
import { described, Flag, List, Name, Shape, Text } from '../../domain/shapes/schema.ts';
import { plugIns } from '../../services/areas.ts';
import { route } from '../http/route.ts';

/** The contract lists whatever the areas plug in. */
export const { taskKinds } = plugIns;
export const TaskType = taskTypeOf(taskKinds);

const TaskKind = Shape(
  {
    taskType: TaskType,
    label: Name,
    help: Text(),
    mayAutocomplete: described(Flag, 'Whether a task of this type may have `autocomplete`.'),
    completesItself: described(
      Flag,
      'Whether it completes itself when nothing is missing, even without `autocomplete`.',
    ),
  },
  {
    categoryHelp: described(Text(), 'What `businessCategory` means. Null for a type that does not read it.'),
  },
);

export const taskKindRoutes = [
  route({
    method: 'get',
    path: '/api/v1/task-types',
    summary: 'List the task types and services that a journey schema can use',
    permission: 'JourneyBuilderAccess',
    status: 200,
    response: Shape({ taskTypes: List(TaskKind), services: List(Shape({ serviceName: Name, label: Name })) }),
    handle: async () => ({
      taskTypes: [...taskKinds.types].map(
        ([taskType, { label, help, categoryHelp, mayAutocomplete = false, completesItself = false }]) => ({
          taskType,
          label,
          help,
          categoryHelp,
          mayAutocomplete,
          completesItself,
        }),
      ),
      services: [...taskKinds.services].map(([serviceName, { label }]) => ({ serviceName, label })),
    }),
  }),
];

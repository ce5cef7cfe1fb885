import type { Dialect } from '../../domain/access/client.ts';
import {
  mapTasks,
  stagesWith,
  storedAssignment,
  type StageDefinition,
  type StoredAssignment,
} from '../../domain/journeys/schema.ts';
import { described, Id, type Static } from '../../domain/shapes/schema.ts';
import { presentConditions } from '../policy/conditions.ts';
import { assignmentMembers, presentTeamRules, readAssignment } from './assignment.ts';
import { stagesNotServed, tasksNotServed } from './not-served.ts';
import { policyTaskMembers, readPolicyTask, typeInFenx } from './policy-tasks.ts';
import { taskKinds } from './task-kinds.ts';

const spelt = {
  ...assignmentMembers,
  defaultTeamId: described(Id, 'The team when no team condition holds. Answers give it as teamId.'),
  ...policyTaskMembers,
  ...tasksNotServed,
};
type Spelt = typeof spelt;

export const StagesSent = stagesWith(spelt, taskKinds, 'Schema', stagesNotServed);

// No route uses these schemas, but the released contract names them, so generated clients have types for them.
stagesWith(storedAssignment, taskKinds, 'Stored');

export function readStages(stages: Static<typeof StagesSent>): StageDefinition[] {
  return mapTasks<Spelt, StoredAssignment>(stages, (task) =>
    readPolicyTask({ ...task, ...readAssignment(task) }),
  );
}

export function presentStages(stages: StageDefinition[], dialect: Dialect): Static<typeof StagesSent> {
  const withConditions = <S extends Pick<StageDefinition, 'conditions'>>(step: S): S => ({
    ...step,
    conditions: presentConditions(step.conditions),
  });
  return mapTasks<StoredAssignment, Spelt>(stages, (task) => ({
    ...withConditions(task),
    ...(dialect === 'fenx' && typeInFenx(task)),
    teamId: task.team,
    ...presentTeamRules(task),
  })).map((stage) => ({ ...withConditions(stage), processes: stage.processes.map(withConditions) }));
}

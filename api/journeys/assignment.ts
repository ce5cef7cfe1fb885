import type { TObject } from '@sinclair/typebox';
import { conditionMembers } from '../../domain/conditions/condition.ts';
import {
  mapTasks,
  stagesWith,
  storedAssignment,
  type StageDefinition,
  type StoredAssignment,
  type TaskDefinition,
} from '../../domain/journeys/schema.ts';
import { limits } from '../../domain/limits.ts';
import { Id, Integer, List, named, setId, Shape, type Static } from '../../domain/shapes/schema.ts';
import { taskKinds } from './task-kinds.ts';

const rule = { ...conditionMembers, priority: Integer() };

/** Fen-X's two spellings of the rules that choose a task's team. V2 wins where both are sent. */
export const assignmentMembers = {
  teamId: Id,
  teamAssignmentConditions: List(
    named('TeamAssignmentCondition', Shape({ valueId: Id }, rule)),
    limits.ruleCases,
  ),
  teamAssignmentConditionsV2: List(
    named('TeamAssignmentConditionV2', Shape({ value: Shape({ teamId: Id }) }, rule)),
    limits.ruleCases,
  ),
};

type Spelt = typeof assignmentMembers;

export const StagesSent = stagesWith(assignmentMembers, taskKinds, 'Schema');

// No route uses these schemas, but the released contract names them, so generated clients have types for them.
stagesWith(storedAssignment, taskKinds, 'Stored');

export function readStages(stages: Static<typeof StagesSent>): StageDefinition[] {
  return mapTasks<Spelt, StoredAssignment>(
    stages,
    ({ teamId, teamAssignmentConditions: first, teamAssignmentConditionsV2: second, ...task }) => ({
      ...task,
      team: setId(teamId),
      teamRules: second?.length
        ? second.map(({ value, priority, ...when }) => ({ when, priority, team: value.teamId }))
        : first?.map(({ valueId, priority, ...when }) => ({ when, priority, team: valueId })),
    }),
  );
}

export function presentTeamRules({
  teamRules = [],
}: Pick<TaskDefinition, 'teamRules'>): Omit<Static<TObject<Spelt>>, 'teamId'> {
  return {
    teamAssignmentConditions: teamRules.map(({ when, priority, team }) => ({
      ...when,
      priority,
      valueId: team,
    })),
    teamAssignmentConditionsV2: teamRules.map(({ when, priority, team }) => ({
      ...when,
      priority,
      value: { teamId: team },
    })),
  };
}

export function presentStages(stages: StageDefinition[]): Static<typeof StagesSent> {
  return mapTasks<StoredAssignment, Spelt>(stages, (task) => ({
    ...task,
    teamId: task.team,
    ...presentTeamRules(task),
  }));
}

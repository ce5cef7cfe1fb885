import type { TObject } from '@sinclair/typebox';
import { conditionMembers } from '../../domain/conditions/condition.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { limits } from '../../domain/limits.ts';
import { Id, Integer, List, named, setId, Shape, type Static } from '../../domain/shapes/schema.ts';
import { presentCondition } from '../policy/conditions.ts';
import { JourneyOwnerNotServed } from './not-served.ts';

const rule = { ...conditionMembers, priority: Integer() };

/** Fen-X's two spellings of the rules that choose a task's team. V2 wins where both are sent. */
export const assignmentMembers = {
  teamId: Id,
  teamAssignmentConditions: List(
    named('TeamAssignmentCondition', Shape({ valueId: Id }, rule)),
    limits.ruleCases,
  ),
  teamAssignmentConditionsV2: List(
    named(
      'TeamAssignmentConditionV2',
      Shape({ value: Shape({ teamId: Id }, { journeyOwnerAssigned: JourneyOwnerNotServed }) }, rule),
    ),
    limits.ruleCases,
  ),
};

type Spelt = typeof assignmentMembers;

export function readAssignment(
  sent: Partial<Static<TObject<Spelt>>> & { defaultTeamId?: string },
): Pick<TaskDefinition, 'team' | 'teamRules'> {
  const { teamAssignmentConditions: first, teamAssignmentConditionsV2: second } = sent;
  const teamRules = second?.length
    ? second.map(({ value, priority, ...when }) => ({ when, priority, team: value.teamId }))
    : first?.map(({ valueId, priority, ...when }) => ({ when, priority, team: valueId }));
  const [team, byDefault] = [setId(sent.teamId), setId(sent.defaultTeamId)];
  return { team: teamRules?.length ? (byDefault ?? team) : (team ?? byDefault), teamRules };
}

export function presentTeamRules({
  teamRules = [],
}: Pick<TaskDefinition, 'teamRules'>): Omit<Static<TObject<Spelt>>, 'teamId'> {
  return {
    teamAssignmentConditions: teamRules.map(({ when, priority, team }) => ({
      ...presentCondition(when),
      priority,
      valueId: team,
    })),
    teamAssignmentConditionsV2: teamRules.map(({ when, priority, team }) => ({
      ...presentCondition(when),
      priority,
      value: { teamId: team },
    })),
  };
}

import type { Caller } from '../access/caller.ts';
import type { Facts } from '../conditions/facts.ts';
import { firstCase } from '../policy/rules.ts';
import { forbidden } from '../refusal.ts';
import { quote } from '../wording.ts';
import type { Task } from './commands.ts';
import { isOver, type Journey, type Step } from './journey.ts';
import type { Plan } from './plan.ts';

/** Gives each task that is not over the team of its first rule that holds, unless a person has chosen one. */
export function assignTeams(plan: Plan, journey: Journey, facts: Facts): Journey {
  const steps = journey.steps.map((step) => {
    const node = plan.byKey.get(step.key);
    if (node?.level !== 'task' || step.teamChosen || isOver(step) || step.status === 'Cancelled') return step;
    const teamId = firstCase(node.definition.teamRules, facts)?.team ?? node.definition.team ?? null;
    return teamId === step.teamId ? step : { ...step, teamId, ownerId: null };
  });
  return { ...journey, steps };
}

/** People act on the tasks of their teams and on those without a team. API clients act by scope alone. */
export function mayActOn({ teams }: Pick<Caller, 'teams'>, { teamId }: Pick<Step, 'teamId'>): boolean {
  return teams === null || teamId === null || teams.includes(teamId);
}

export function requireMember(caller: Caller, { step, node }: Task): void {
  if (mayActOn(caller, step)) return;
  throw forbidden(`The task ${quote(node.definition.name)} belongs to a team that you are not in.`);
}

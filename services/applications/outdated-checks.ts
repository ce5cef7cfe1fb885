import { sameData } from '../../domain/collections.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import { runs, type TaskNode } from '../../domain/journeys/plan.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { criteriaHashOf } from '../../domain/screening/match.ts';
import type { Change } from '../context.ts';
import { outdatedScreeningTasks, partiesToScreen } from '../screening/index.ts';

/** The checks by other systems that hold only for the people as they were. One that did not pass is left standing. */
function checksBegun({ plan, journey }: LockedJourney): TaskNode[] {
  const stepOf = stepFinder(journey.steps);
  return plan.tasks.filter((task) => {
    const { status, awaits, result } = stepOf(task);
    if (!runs(task, 'identityCheck')) return task.definition.taskType === 'BlockingTask' && status === 'Done';
    return status === 'Done' ? result?.outcome === 'passed' : status === 'In Progress' && awaits !== null;
  });
}

async function identitiesIn(change: Change, { draft }: LockedJourney): Promise<string[]> {
  const parties = await partiesToScreen(change, draft);
  return parties.map((party) => `${party.legalEntityId} ${criteriaHashOf(party)}`).sort();
}

/** Notes who the client and its parties are before a change. The result says which tasks that change has outdated. */
export async function watchIdentities(
  change: Change,
  before: LockedJourney,
): Promise<(change: Change, after: LockedJourney) => Promise<TaskNode[]>> {
  if (checksBegun(before).length === 0) return outdatedScreeningTasks;
  const were = await identitiesIn(change, before);
  return async (later, after) => [
    ...(await outdatedScreeningTasks(later, after)),
    ...(sameData(were, await identitiesIn(later, after)) ? [] : checksBegun(after)),
  ];
}

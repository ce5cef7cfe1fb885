import { findEdits } from '../../db/events.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { finalApprovals } from '../../domain/journeys/approval.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import type { TaskNode } from '../../domain/journeys/plan.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { pluggedIn } from '../../domain/journeys/task-kinds.ts';
import { invalid, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change, TaskKind } from '../context.ts';
import { runHooks } from '../plug-ins.ts';

/** The completed tasks whose data can have changed since. */
export function tasksToRecheck(
  { plugIns }: Change,
  { journey, plan }: LockedJourney,
): { node: TaskNode; kind: TaskKind }[] {
  const stepOf = stepFinder(journey.steps);
  return plan.tasks
    .map((node) => ({ node, kind: pluggedIn(plugIns.taskKinds.types, node.definition.taskType) }))
    .filter(({ node, kind }) => kind.recheck && stepOf(node).status === 'Done');
}

/** What the completed tasks would ask for now, and the draft as it stands after looking. */
export async function recheckCompletedTasks(
  change: Change,
  locked: LockedJourney,
): Promise<{ faults: Fault[]; draft: Draft }> {
  let checked = { faults: [] as Fault[], draft: locked.draft };
  for (const { node, kind } of tasksToRecheck(change, locked)) {
    checked = { ...checked, ...(await kind.whatIsMissing(change, checked.draft, node.definition)) };
    if (checked.faults.length > 0) break;
  }
  return checked;
}

/** Data can change after its task is completed, and after its approval. Gives the draft as it then stands. */
export async function requireReadyToVerify(change: Change, locked: LockedJourney): Promise<Draft> {
  const { journey, plan } = locked;
  const stepOf = stepFinder(journey.steps);
  const { count } = await findEdits(change.db, journey.id);
  const stale = finalApprovals(plan, stepOf).find((review) => count > (stepOf(review).decision?.edits ?? 0));
  if (stale) {
    throw invalid(
      'draftId',
      'CHANGED_SINCE_APPROVAL',
      `the draft was edited after its approval. Reopen ${quote(stale.definition.name)}.`,
    );
  }
  const { faults, draft } = await recheckCompletedTasks(change, locked);
  refuseFaults([...faults, ...(await runHooks('verificationFaults', change, { ...locked, draft })).flat()]);
  return draft;
}

import { findEdits } from '../../db/events.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { finalApprovals } from '../../domain/journeys/approval.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import { runs } from '../../domain/journeys/plan.ts';
import { verifyingServices } from '../../domain/journeys/services.ts';
import { invalid, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import { openOngoingHits, screeningFaults } from '../screening/journey-tasks.ts';
import type { LockedCase } from './move.ts';
import { taskKinds } from './task-kinds.ts';

/** What the completed tasks would ask for now, and the draft as it stands after looking. */
export async function lookAgain(
  change: Change,
  { journey, plan, draft }: LockedCase,
): Promise<{ faults: Fault[]; draft: Draft }> {
  const stepOf = stepFinder(journey.steps);
  let checked = { faults: [] as Fault[], draft };
  for (const node of plan.tasks) {
    const kind = taskKinds[node.definition.taskType];
    if (!kind.recheck || stepOf(node).status !== 'Done') continue;
    checked = await kind.whatIsMissing(change, checked.draft, node.definition);
    if (checked.faults.length > 0) break;
  }
  return checked;
}

/** Data can change after its task is completed, and after its approval. Gives the draft as it then stands. */
export async function requireReadyToVerify(change: Change, locked: LockedCase): Promise<Draft> {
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
  const { faults, draft } = await lookAgain(change, locked);
  // Once something is verified, screening cannot be reopened; from then on a change is for monitoring to catch.
  const verifications = plan.tasks.filter(
    (task) => verifyingServices.some((name) => runs(task, name)) && stepOf(task).status === 'Done',
  );
  refuseFaults([
    ...faults,
    ...(await openOngoingHits(change, draft)),
    ...(await screeningFaults(change, draft, { rosterMayDiffer: verifications.length > 1 })),
  ]);
  return draft;
}

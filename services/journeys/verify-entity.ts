import type { Draft } from '../../domain/entities/entity.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import { tasksIn } from '../../domain/journeys/plan.ts';
import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import type { Change } from '../context.ts';
import { getEntity } from '../entities/read.ts';
import { verifyDraft } from '../entities/verify-draft.ts';
import type { LockedCase } from './move.ts';
import { taskKinds } from './task-kinds.ts';

/** What the completed policy tasks would ask for now, and the draft as it stands after looking. */
async function lookAgain(
  change: Change,
  { journey, plan, draft }: LockedCase,
): Promise<{ faults: Fault[]; draft: Draft }> {
  const stepOf = stepFinder(journey.steps);
  let checked = { faults: [] as Fault[], draft };
  for (const node of tasksIn(plan.stages)) {
    if (node.definition.taskType !== 'PolicyTask' || stepOf(node).status !== 'Done') continue;
    checked = await taskKinds.PolicyTask.whatIsMissing(change, checked.draft, node.definition);
    if (checked.faults.length > 0) break;
  }
  return checked;
}

/** A refusal rolls the whole change back, the verification too. */
export async function verifyEntity(change: Change, locked: LockedCase): Promise<void> {
  if (locked.draft.status === 'Verified') return;
  // A draft can be saved after a task is completed.
  const { faults, draft } = await lookAgain(change, locked);
  refuseFaults(faults);
  await verifyDraft(change, locked.journey);

  // Two complete records can merge into an incomplete one, as when the other brings in a jurisdiction.
  const { version, properties } = await getEntity(change, draft.entityId);
  if (version === draft.baseVersion + 1) return;
  const merged: Draft = { ...draft, status: 'Verified', baseVersion: version - 1, properties };
  const lacking = (await lookAgain(change, { ...locked, draft: merged })).faults;
  if (lacking.length === 0) return;
  const cause =
    'the verified record has changed, and the draft is incomplete once merged with it. ' +
    'Take the changes into the draft with pushChanges on its conflicts, and complete it.';
  refuseFaults([fault('draftId', 'INCOMPLETE_MERGE', cause), ...lacking]);
}

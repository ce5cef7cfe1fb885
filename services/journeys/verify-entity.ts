import { factsOf } from '../../domain/conditions/facts.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { skippedTasksThatApply } from '../../domain/journeys/advance.ts';
import { stepLabel } from '../../domain/journeys/check-schema.ts';
import { purposeOf } from '../../domain/journeys/life-cycle.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { fault, refuseFaults } from '../../domain/refusal.ts';
import { riskFacts } from '../../domain/risk/risk.ts';
import type { Change } from '../context.ts';
import { requireOpenDraft, surroundingsOf, undoOffboarding, verifyLockedDraft } from '../entities/index.ts';
import { recheckCompletedTasks, requireReadyToVerify } from './ready-to-verify.ts';

/** Returns the draft as verified. A refusal rolls the whole change back, the verification too. */
export async function verifyEntity(change: Change, locked: LockedJourney): Promise<Draft> {
  if (locked.draft.status === 'Verified') return locked.draft;
  const draft = await requireReadyToVerify(change, locked);
  requireOpenDraft(draft);
  const verified = await verifyLockedDraft(change, draft);
  if (verified.entity.offboardedAt !== null && purposeOf(locked.journey.type) === 'Onboarding')
    await undoOffboarding(change, draft.entityId);

  // Two complete records can merge into an incomplete one, as when the other brings in a jurisdiction.
  const { version, properties, risk } = verified.entity;
  if (version === draft.baseVersion + 1) return verified.draft;
  const merged: Draft = { ...draft, status: 'Verified', baseVersion: version - 1, properties, risk };
  // What this journey itself changed is still measured from its own base.
  const { sources } = await surroundingsOf(change, draft);
  const facts = factsOf(draft.type, properties, { ...sources, entityDataMetadata: riskFacts(risk) });
  const missing = [
    ...(await recheckCompletedTasks(change, { ...locked, draft: merged })).faults,
    ...skippedTasksThatApply(locked.plan, locked.journey, facts).map((task) =>
      fault('taskId', 'TASK_NEEDED', `the ${stepLabel(task)} was skipped, but its conditions now hold.`),
    ),
  ];
  const cause =
    'the verified record has changed, and the draft is incomplete once merged with it. ' +
    'Take the changes into the draft with pushChanges on its conflicts, and complete it.';
  if (missing.length > 0) refuseFaults([fault('draftId', 'INCOMPLETE_MERGE', cause), ...missing]);
  return verified.draft;
}

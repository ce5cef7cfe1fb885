import { setOffboarded } from '../../db/entities.ts';
import { factsOf } from '../../domain/conditions/facts.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { wronglyLeftOut } from '../../domain/journeys/advance.ts';
import { placeOf } from '../../domain/journeys/check-schema.ts';
import { purposeOf } from '../../domain/journeys/life-cycle.ts';
import { fault, refuseFaults } from '../../domain/refusal.ts';
import { riskFacts } from '../../domain/risk/risk.ts';
import type { Change } from '../context.ts';
import { surroundingsOf } from '../entities/judgement.ts';
import { getEntity } from '../entities/read.ts';
import { verifyDraft } from '../entities/verify-draft.ts';
import type { LockedCase } from './move.ts';
import { lookAgain, requireReadyToVerify } from './ready-to-verify.ts';

/** A refusal rolls the whole change back, the verification too. */
export async function verifyEntity(change: Change, locked: LockedCase): Promise<void> {
  if (locked.draft.status === 'Verified') return;
  const draft = await requireReadyToVerify(change, locked);
  await verifyDraft(change, locked.journey);
  if (purposeOf(locked.journey.type) === 'Onboarding') await setOffboarded(change.db, draft.entityId, null);

  // Two complete records can merge into an incomplete one, as when the other brings in a jurisdiction.
  const { version, properties, risk } = await getEntity(change, draft.entityId);
  if (version === draft.baseVersion + 1) return;
  const merged: Draft = { ...draft, status: 'Verified', baseVersion: version - 1, properties, risk };
  // What this journey itself changed is still measured from its own base.
  const { sources } = await surroundingsOf(change, draft);
  const facts = factsOf(draft.type, properties, { ...sources, entityDataMetadata: riskFacts(risk) });
  const lacking = [
    ...(await lookAgain(change, { ...locked, draft: merged })).faults,
    ...wronglyLeftOut(locked.plan, locked.journey, facts).map((task) =>
      fault('taskId', 'TASK_NEEDED', `the ${placeOf(task)} was left out, and would now apply.`),
    ),
  ];
  if (lacking.length === 0) return;
  const cause =
    'the verified record has changed, and the draft is incomplete once merged with it. ' +
    'Take the changes into the draft with pushChanges on its conflicts, and complete it.';
  refuseFaults([fault('draftId', 'INCOMPLETE_MERGE', cause), ...lacking]);
}

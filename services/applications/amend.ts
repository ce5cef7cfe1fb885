import { findApplication, saveParties } from '../../db/applications.ts';
import { applicationEvent, type Contents } from '../../domain/applications/application.ts';
import { decisionOf, isRejected } from '../../domain/applications/outcome.ts';
import type { Document } from '../../domain/documents/document.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Change, LiveContext } from '../context.ts';
import { linkToNewRequirements } from '../documents/index.ts';
import { requireOpenDraft } from '../entities/index.ts';
import { lockJourney, resumeJourney } from '../journeys/index.ts';
import { outdatedScreeningTasks } from '../screening/index.ts';
import { watchIdentities } from './outdated-checks.ts';
import { getApplication } from './read.ts';
import { transactWithFiles } from './stage.ts';
import { requirePermissionsFor, writeContents } from './write.ts';

/** Adds to an open application, and moves its journey on. */
export async function amendApplication(
  ctx: LiveContext,
  id: string,
  sent: Contents<Uint8Array>,
): Promise<void> {
  const { journeyId } = await getApplication(ctx, id);
  requirePermissionsFor(ctx, sent);
  await transactWithFiles(ctx, sent, async (change, staged) => {
    const locked = await lockJourney(change, journeyId);
    const decision = decisionOf(locked) ?? (isRejected(locked) && 'being declined');
    if (decision) {
      const cause = `the application is ${decision}, and cannot change. Launch a journey for its client instead.`;
      throw invalid('id', 'ALREADY_DECIDED', cause, id);
    }
    requireOpenDraft(locked.draft);
    // Read again under the journey's lock: another change may have added parties.
    const application = await getApplication(change, id);
    const outdatedTasks = await watchIdentities(change, locked);
    const parties = await writeContents(change, locked.journey, application.parties, staged);
    await saveParties(change.db, { ...application, parties });
    await linkToNewRequirements(change, locked.journey);
    change.record(applicationEvent('application:amended', application));
    await resumeJourney(change, journeyId, outdatedTasks);
  });
}

export async function resumeAfterUpload(change: Change, { journeyId }: Document): Promise<void> {
  if (journeyId && (await findApplication(change.db, change.caller, { journeyId })))
    await resumeJourney(change, journeyId, outdatedScreeningTasks);
}

import { updateJourney } from '../../db/journeys.ts';
import { putWakeup, type Wakeup } from '../../db/wakeups.ts';
import { sameData } from '../../domain/collections.ts';
import { factsOf, type Facts } from '../../domain/conditions/facts.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { advance } from '../../domain/journeys/advance.ts';
import { whatIsDue } from '../../domain/journeys/due.ts';
import { eventsBetween } from '../../domain/journeys/events.ts';
import { hasEnded, type Journey } from '../../domain/journeys/journey.ts';
import { journeyWorkflowId, type Due, type JourneyRef } from '../../domain/journeys/protocol.ts';
import type { Change, Context } from '../context.ts';
import { surroundingsOf } from '../entities/judgement.ts';
import { getDraft } from '../entities/read.ts';
import { transact } from '../transact.ts';
import { getJourney, type Case } from './read.ts';

/** A case whose journey and draft are locked, in that order. */
export interface LockedCase extends Case {
  draft: Draft;
}

/** What a command made of the journey, and of the draft if it touched it. */
export interface Moved {
  journey: Journey;
  draft?: Draft;
}

export function wakeupFor(tenantId: string, { journey, schema }: Pick<Case, 'journey' | 'schema'>): Wakeup {
  const input: JourneyRef = { tenantId, journeyId: journey.id };
  const start = {
    type: 'journey',
    input,
    summary: `${schema.content.name}, version ${schema.number}`,
    searchAttributes: { TenantId: tenantId, EntityId: journey.entityId, JourneyType: journey.type },
  };
  return {
    workflowId: journeyWorkflowId(journey.id),
    revision: journey.revision,
    start: hasEnded(journey) ? null : start,
  };
}

export async function factsOfDraft(ctx: Context, draft: Draft): Promise<Facts> {
  return factsOf(draft.type, draft.properties, (await surroundingsOf(ctx, draft)).sources);
}

/** The workflow has to act on this, so it must be sure to hear of it. */
export function needsWorkflow(due: Due): boolean {
  return due.ended || due.services.length > 0;
}

/** The one transaction in which a journey moves: the command, then all that follows from it. */
export async function moveJourney(
  ctx: Context,
  journeyId: string,
  command: (change: Change, locked: LockedCase) => Promise<Moved | undefined>,
): Promise<Due> {
  return transact(ctx, async (change) => {
    const before = await getJourney(change, journeyId, true);
    const { plan, journey } = before;
    const draft = await getDraft(change, journey, true);
    const moved = await command(change, { ...before, draft });
    if (!moved) return whatIsDue(plan, journey);

    const after: Journey = {
      ...advance(plan, moved.journey, await factsOfDraft(change, moved.draft ?? draft), change.now),
      revision: journey.revision + 1,
      updatedBy: change.caller.actor.id ?? journey.updatedBy,
    };
    await updateJourney(
      change.db,
      after,
      after.steps.filter((step, index) => !sameData(step, journey.steps[index])),
    );
    eventsBetween(plan, journey, after).forEach(change.record);
    const due = whatIsDue(plan, after);
    if (needsWorkflow(due))
      await putWakeup(change.db, wakeupFor(change.caller.tenantId, { ...before, journey: after }));
    return due;
  });
}

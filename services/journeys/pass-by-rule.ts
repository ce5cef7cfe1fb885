import { findReferrals, hasAdverseHistory, wasHandledByPerson } from '../../db/straight-through.ts';
import type { Actor } from '../../domain/access/caller.ts';
import { unique } from '../../domain/collections.ts';
import { isReview } from '../../domain/journeys/approval.ts';
import { changeStep, markDone } from '../../domain/journeys/commands.ts';
import { stepEvent } from '../../domain/journeys/events.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import type { TaskNode } from '../../domain/journeys/plan.ts';
import type { JourneyUpdate, LockedJourney } from '../../domain/journeys/planned.ts';
import type { ReferralReason } from '../../domain/journeys/referral.ts';
import { acceptsRisk, type StraightThroughRule } from '../../domain/journeys/straight-through.ts';
import { quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { findSameClients } from '../search/index.ts';
import { inspectCase } from './inspect-case.ts';
import { loadPlan } from './read.ts';

/** The edits of the change under way are not stored yet, so only the state of the case outdates a rule's approval. */
const ANY_NUMBER_OF_EDITS = Number.MAX_SAFE_INTEGER;

async function reasonsToRefer(
  change: Change,
  { journey, draft }: LockedJourney,
  rule: StraightThroughRule,
  mover: Actor,
): Promise<ReferralReason[]> {
  const { db } = change;
  // Changing the data after a referral must not bring the risk back under the rule.
  const earlier = (await findReferrals(db, journey.id)).flat();
  const reasons = earlier.filter((reason): boolean => reason === 'Risk' || reason === 'PartyRisk');
  if (!acceptsRisk(rule, draft.risk)) reasons.push('Risk');
  reasons.push(...(await runHooks('reasonsToRefer', change, draft)).flat());
  if ((await runHooks('missingOwners', change, draft)).flat().length > 0) reasons.push('Ownership');
  // An application always makes a new record, so a client who applies again has another id.
  if (await hasAdverseHistory(db, [journey.entityId, ...(await findSameClients(change, draft))]))
    reasons.push('History');
  if (mover.kind === 'user' || (await wasHandledByPerson(db, journey.id))) reasons.push('HandledByPerson');
  return unique(reasons);
}

/**
 * Completes a task that has a straight-through rule, and approves it if it is a review. If anything speaks against
 * that, the task stays open for its team. `mover` is whoever has moved the journey to this task.
 */
export async function passByRule(
  change: Change,
  { journey, draft: given }: Required<JourneyUpdate>,
  task: TaskNode,
  rule: StraightThroughRule,
  mover: Actor,
): Promise<Required<JourneyUpdate>> {
  const planned = await loadPlan(change, journey);
  const step = stepFinder(journey.steps)(task);
  const record = (action: string, more = {}): void => {
    const event = stepEvent(action, journey, task, step);
    change.record({ ...event, details: { ...event.details, rule: rule.name, ...more } });
  };

  const { draft, state, obstacles } = await inspectCase(change, { ...planned, draft: given }, task);
  const reasons = await reasonsToRefer(change, { ...planned, draft }, rule, mover);
  if (obstacles.length > 0) reasons.push('Obstacle');
  if (reasons.length > 0) {
    record('referredbyrule', { reasons: reasons.join(' ') });
    return { journey, draft };
  }

  const done = markDone(journey, step.id, null, change.now);
  if (!isReview(task)) return { journey: done, draft };
  record('approvedbyrule', { schemaVersionId: journey.schemaVersionId });
  const decision = {
    outcome: 'Approve',
    rule: rule.name,
    message: `Approved by the rule ${quote(rule.name)}.`,
    by: null,
    seen: state,
    edits: ANY_NUMBER_OF_EDITS,
  } as const;
  return { journey: changeStep(done, step.id, { decision }), draft };
}

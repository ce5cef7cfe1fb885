import { findMatchDeciders } from '../../../db/approvals.ts';
import { findEdits } from '../../../db/events.ts';
import {
  requireFittingChoices,
  requireFourEyes,
  requireReview,
  tasksToRedo,
} from '../../../domain/journeys/approval.ts';
import { whyOutdated } from '../../../domain/journeys/approved-state.ts';
import { changeStep, markDone, type Task } from '../../../domain/journeys/commands.ts';
import { stepEvent } from '../../../domain/journeys/events.ts';
import { stepFinder, type Decision, type Journey } from '../../../domain/journeys/journey.ts';
import { withWayOut } from '../../../domain/journeys/obstacles.ts';
import type { JourneyUpdate, LockedJourney } from '../../../domain/journeys/planned.ts';
import { reopen } from '../../../domain/journeys/reopen.ts';
import { invalid, Refusal, refuseFaults } from '../../../domain/refusal.ts';
import { quote } from '../../../domain/wording.ts';
import type { Change } from '../../context.ts';
import { inspectCase, tokenOf } from '../inspect-case.ts';
import { remarkOf, requireWorkable, taskOf, type Command, type CommandInput } from './command.ts';

/** A decision that may be carried out, and the draft as it stands after checking that. */
type Decided = Pick<LockedJourney, 'draft'> & { decision: Decision };

/** Gives the number of edits that the review has to cover. */
async function checkFourEyes(
  { db, caller }: Change,
  { plan, journey }: LockedJourney,
  task: Task,
): Promise<number> {
  const { editors, count } = await findEdits(db, journey.id);
  const matchDeciders =
    caller.actor.kind === 'user' ? await findMatchDeciders(db, caller.tenantId, journey) : [];
  requireFourEyes(plan, journey, task.node, caller.actor, { editors, matchDeciders });
  return count;
}

/** For the audit trail, whose readers may not see all that the hashes were made of. */
function withoutState(decision: Decision): Decision {
  return { ...decision, seen: undefined };
}

async function giveDecision(change: Change, locked: LockedJourney, input: CommandInput): Promise<Decided> {
  const { outcome, comment: message, follows, listing, sendBackTo, state: token } = input;
  if (!outcome) throw invalid('outcome', 'REQUIRED', 'is required.');
  const { node, step } = taskOf(locked, input);
  const edits = await checkFourEyes(change, locked, { node, step });
  const decision: Decision = {
    outcome,
    message,
    follows,
    listing,
    sendBackTo,
    by: change.caller.actor.id,
    edits,
  };

  const found =
    outcome === 'Approve' || token !== undefined ? await inspectCase(change, locked, node) : undefined;
  if (found && token !== undefined && token !== tokenOf(change, found.state)) {
    const cause = `${quote(node.definition.name)} cannot be decided, because the case has changed since it was shown.`;
    throw new Refusal({
      kind: 'conflict',
      message: `${cause} Read it again, and decide on what it shows now.`,
    });
  }
  if (found && outcome === 'Approve') {
    refuseFaults(found.obstacles.map(withWayOut));
    decision.seen = found.state;
  }
  change.record(
    stepEvent('reviewdecided', locked.journey, node, step, {
      before: step.decision ? withoutState(step.decision) : undefined,
      after: withoutState(decision),
    }),
  );
  return { decision, draft: found?.draft ?? locked.draft };
}

/** The outcome that this caller recorded earlier, if the case is still as it was then. */
async function confirmDecision(change: Change, locked: LockedJourney, task: Task): Promise<Decided> {
  const edits = await checkFourEyes(change, locked, task);
  const refusal = (cause: string): Refusal =>
    invalid(
      'outcome',
      'OUTCOME_REQUIRED',
      `${quote(task.node.definition.name)} cannot be completed, as ${cause}. Send its reviewOutcome first.`,
    );
  const { decision } = task.step;
  if (!decision) throw refusal('it has no outcome');
  if (decision.by !== change.caller.actor.id) throw refusal('its outcome was given by someone else');
  if (decision.edits < edits) throw refusal('the draft was edited after the outcome was chosen');
  if (decision.outcome !== 'Approve') return { decision, draft: locked.draft };

  const { draft, state, obstacles } = await inspectCase(change, locked, task.node);
  const cause = whyOutdated(decision, state, edits);
  if (cause) throw refusal(`${cause} after the outcome was chosen`);
  refuseFaults(obstacles.map(withWayOut));
  return { decision: { ...decision, seen: state }, draft };
}

function sendBack(
  change: Change,
  { plan, journey }: LockedJourney,
  review: Task,
  decision: Decision,
): Journey {
  const { message: comment, sendBackTo } = decision;
  const tasks = tasksToRedo(plan, journey, review.node, sendBackTo);
  const stepOf = stepFinder(journey.steps);
  for (const task of tasks)
    change.record(stepEvent('taskreopened', journey, task, stepOf(task), { after: { comment } }));
  const undecided = changeStep(journey, review.step.id, { decision: null });
  return reopen(plan, undecided, tasks, remarkOf(change, { comment }));
}

/** Carries out the outcome that the command gives or, if it gives none, the one that its caller recorded. */
export async function completeReview(
  change: Change,
  locked: LockedJourney,
  input: CommandInput,
): Promise<JourneyUpdate> {
  const task = taskOf(locked, input);
  const { decision, draft } = input.outcome
    ? await giveDecision(change, locked, input)
    : await confirmDecision(change, locked, task);
  if (decision.outcome === 'SendBack') return { draft, journey: sendBack(change, locked, task, decision) };
  const decided = changeStep(locked.journey, task.step.id, { decision });
  return { draft, journey: markDone(decided, task.step.id, change.caller.actor.id, change.now) };
}

/** Records the outcome of a review. It takes effect when the same caller completes the task. */
export const decideReview: Command = {
  check(current, input, caller) {
    const { plan, journey } = current;
    const { node } = requireWorkable(current, input, caller, 'decided');
    requireReview(node);
    requireFittingChoices(journey.type, input);
    if (input.outcome === 'SendBack' && tasksToRedo(plan, journey, node, input.sendBackTo).length === 0) {
      const cause = `no completed task stands before ${quote(node.definition.name)} to send the work back to.`;
      throw invalid('outcome', 'NOTHING_TO_REDO', cause);
    }
  },
  async apply(change, locked, input) {
    const { decision, draft } = await giveDecision(change, locked, input);
    return { draft, journey: changeStep(locked.journey, taskOf(locked, input).step.id, { decision }) };
  },
};

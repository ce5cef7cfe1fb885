import { concealFaults } from '../../../domain/access/conceal.ts';
import { isReview, requireFourEyes } from '../../../domain/journeys/approval.ts';
import { markDone } from '../../../domain/journeys/commands.ts';
import { pluggedIn } from '../../../domain/journeys/task-kinds.ts';
import { refuseFaults } from '../../../domain/refusal.ts';
import { hiddenFields } from '../../access/index.ts';
import { takeResult } from '../take-result.ts';
import { requireWorkable, taskOf, type Command } from './command.ts';
import { completeReview, decideReview } from './deciding.ts';

export const completeTask: Command = {
  check(current, input, caller) {
    requireWorkable(current, input, caller, 'completed');
    if (input.outcome) decideReview.check(current, input, caller);
  },
  async apply(change, given, input) {
    const task = taskOf(given, input);
    const { node, step } = task;
    const locked = await takeResult(change, given, task, input.result);
    if (isReview(node)) return completeReview(change, locked, input);
    requireFourEyes(locked.plan, locked.journey, node, change.caller.actor);
    const kind = pluggedIn(change.plugIns.taskKinds.types, node.definition.taskType);
    const { faults, draft = locked.draft } = await kind.whatIsMissing(change, locked.draft, node.definition);
    if (faults.length > 0) refuseFaults(concealFaults(await hiddenFields(change), faults));
    await kind.onDone?.(change, draft);
    return { draft, journey: markDone(locked.journey, step.id, change.caller.actor.id, change.now) };
  },
};

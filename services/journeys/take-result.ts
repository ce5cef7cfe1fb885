import { mapValues, nonEmpty } from '../../domain/collections.ts';
import { changeStep, type Task } from '../../domain/journeys/commands.ts';
import type { TaskResult } from '../../domain/journeys/journey.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { listIn } from '../../domain/journeys/task-properties.ts';
import { givesResult, whyNotAccepted } from '../../domain/journeys/task-results.ts';
import { invalid } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import { requireOpenDraft, saveLockedDraft } from '../entities/index.ts';

/**
 * Stores a result on its task, and saves the values that the task names into the draft. It refuses an outcome
 * that the schema does not provide for, and a value that policy does not accept.
 */
export async function takeResult(
  change: Change,
  locked: LockedJourney,
  { node, step }: Task,
  result: TaskResult = {},
  { setback = false } = {},
): Promise<LockedJourney> {
  const { plan, journey, draft } = locked;
  if (!givesResult(plan, node)) {
    if (!result.outcome && !result.values) return locked;
    const { name, taskType } = node.definition;
    const cause = `${quote(name)} is a ${taskType}, which takes no result. Leave out outcome and values.`;
    throw invalid('taskId', 'TAKES_NO_RESULT', cause);
  }
  const cause = whyNotAccepted(plan, node, result.outcome, setback);
  if (cause) throw invalid('outcome', 'UNEXPECTED_OUTCOME', cause, result.outcome);

  const toSave = listIn(node.definition, 'save');
  const properties = nonEmpty(
    mapValues(result.values ?? {}, (value, datakey) => (toSave.includes(datakey) ? value : undefined)),
  );
  if (properties) requireOpenDraft(draft);
  return {
    ...locked,
    draft: properties ? await saveLockedDraft(change, draft, { properties }) : draft,
    journey: changeStep(journey, step.id, { result }),
  };
}

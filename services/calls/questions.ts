import { findCalls } from '../../db/calls.ts';
import type { CallKind, Question } from '../../domain/calls/call.ts';
import { asksTheSame, callKindOf, questionOf } from '../../domain/calls/settings.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import { mendedIn, type VerificationFault } from '../../domain/journeys/obstacles.ts';
import { verifies } from '../../domain/journeys/plan.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import type { TaskDefinition } from '../../domain/journeys/schema.ts';
import { fault } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import { partiesToIdentify } from '../ownership/index.ts';

/** A call is about the client. An identity check is about each person whom policy requires to be identified. */
export async function questionsOf(
  change: Change,
  kind: CallKind,
  task: TaskDefinition,
  client: Draft,
): Promise<Question[]> {
  const subjects =
    kind === 'call'
      ? [client]
      : [client, ...(await partiesToIdentify(change, client))].filter(({ type }) => type === 'Individual');
  return subjects.map((draft) => questionOf(kind, task, draft));
}

/** An answer holds for what was asked. Data that has changed since, or a person who was added, has none. */
export async function outdatedAnswers(
  change: Change,
  { plan, journey, draft }: LockedJourney,
): Promise<VerificationFault[]> {
  const stepOf = stepFinder(journey.steps);
  const done = plan.tasks.filter((task) => stepOf(task).status === 'Done');
  // Once the parties are verified, their drafts are closed, and the first verifying task has checked them.
  const isUnderWay = done.filter((task) => verifies(plan, task)).length > 1;
  const faults: VerificationFault[] = [];
  for (const task of done) {
    const { definition } = task;
    const kind = callKindOf(definition);
    if (!kind || (isUnderWay && kind === 'identityCheck')) continue;
    const filter = { journeyId: journey.id, taskId: stepOf(task).id, isCurrent: true };
    const asked = await findCalls(change.db, { ...change.caller, layers: null }, filter);
    const cause = `was added or changed after ${quote(definition.name)} had its answer. Reopen that task.`;
    const outdated = (await questionsOf(change, kind, definition, draft))
      .filter((question) => !asked.some((call) => asksTheSame(definition, call, question)))
      .map(({ entityId }) => fault(`calls.${entityId}`, 'ANSWER_OUTDATED', cause));
    faults.push(...mendedIn([kind], outdated));
  }
  return faults;
}

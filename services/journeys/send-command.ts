import { randomUUID } from 'node:crypto';
import { deleteWakeup } from '../../db/wakeups.ts';
import { grantsOf } from '../../domain/access/caller.ts';
import {
  journeyWorkflowId,
  type CommandOutcome,
  type CommandText,
  type Confidential,
  type JourneyCommand,
  type JourneyCommandName,
} from '../../domain/journeys/protocol.ts';
import { Refusal, unavailable } from '../../domain/refusal.ts';
import type { LiveContext } from '../context.ts';
import { update, wake } from '../../adapters/temporal/client.ts';
import { earlierResult } from '../transact.ts';
import { checkCommand } from './apply-command.ts';
import type { CommandInput } from './commands/command.ts';
import { needsWorkflow, wakeupFor } from './move.ts';
import { getJourney } from './read.ts';

const queues = new Map<string, Promise<unknown>>();

/**
 * Temporal admits ten updates at a time to a workflow and makes the rest back off for seconds. Queued, each
 * command is checked against what the one before it did, and most losers never reach Temporal.
 */
async function queuePerJourney(journeyId: string, work: () => Promise<void>): Promise<void> {
  const turn = (queues.get(journeyId) ?? Promise.resolve()).then(work, work);
  queues.set(journeyId, turn);
  try {
    await turn;
  } finally {
    if (queues.get(journeyId) === turn) queues.delete(journeyId);
  }
}

/** Hands a command to the journey's workflow, and returns once its change is committed. */
export async function sendCommand(
  ctx: LiveContext,
  journeyId: string,
  name: JourneyCommandName,
  input: CommandInput,
): Promise<void> {
  const { caller, temporal, correlationId } = ctx;
  const deadline = Date.now() + ctx.timeouts.commandMs;
  const workflowId = journeyWorkflowId(journeyId);
  const { taskId, ...text } = input;
  const key = ctx.once?.key ?? { id: randomUUID(), fingerprint: '' };

  await queuePerJourney(`${caller.tenantId}/${journeyId}`, async () => {
    for (let running = true; Date.now() < deadline; running = false) {
      // The journey is read first: if it shows this command's own effect, its result is there to be found.
      const current = await getJourney(ctx, journeyId);
      if ((ctx.once || !running) && (await earlierResult({ ...ctx, once: { key, vault: ctx.vault } })))
        return;
      checkCommand(name, current, input, caller);
      if (!running) {
        await wake(temporal, wakeupFor(caller.tenantId, current), deadline).catch(() => {
          throw unavailable('Temporal');
        });
      }

      const task = current.plan.byKey.get(current.journey.steps.find(({ id }) => id === taskId)?.key ?? '')
        ?.definition.name;
      const command: JourneyCommand = { key, actor: caller.actor, taskId, task };
      const secret: Confidential<CommandText> = {
        confidential: { ...text, correlationId, grants: grantsOf(caller) },
      };
      const outcome = await update<CommandOutcome>(
        temporal,
        { workflowId, name, args: [command, secret] },
        deadline,
      );
      if (!outcome) continue;
      if ('confidential' in outcome) throw new Refusal(outcome.confidential);
      // The command has succeeded. If this fails, the relay merely wakes the workflow once more.
      if (needsWorkflow(outcome.due))
        await deleteWakeup(ctx.db, workflowId, outcome.due.revision).catch(() => undefined);
      return;
    }
    throw unavailable('Temporal or its worker');
  });
}

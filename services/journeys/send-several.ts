import { unique } from '../../domain/collections.ts';
import { requireOpen } from '../../domain/journeys/commands.ts';
import { fault, isRefusal, Refusal, refuseFaults, unavailable, type Fault } from '../../domain/refusal.ts';
import type { LiveContext } from '../context.ts';
import { getJourney } from './read.ts';
import { sendCommand } from './send-command.ts';

// Each journey is its own transaction, and gets the command that a request about it alone would send.

/** The context of one item. A repeat of the request repeats no item that was carried out. */
function contextOfItem(ctx: LiveContext, index: number): LiveContext {
  if (Date.now() > (ctx.deadline ?? Infinity)) throw unavailable('Temporal or its worker');
  if (!ctx.once) return ctx;
  const { key, vault } = ctx.once;
  return {
    ...ctx,
    once: { vault, key: { ...key, id: vault.digest('idempotency key', `${key.id}/${index}`) } },
  };
}

/** Why the journey was refused, if it was. An outage has no known outcome, so it fails the whole request. */
async function refusalOf(work: () => Promise<unknown>): Promise<Refusal | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal && !isRefusal(error, 'unavailable')) return error;
    throw error;
  }
}

/** Cancels none unless all can be. One that is cancelled already is left as it is, so a repeat is safe. */
export async function cancelJourneys(ctx: LiveContext, journeyIds: readonly string[]): Promise<void> {
  const open: string[] = [];
  for (const id of unique(journeyIds)) {
    const { journey } = await getJourney(ctx, id);
    if (journey.status === 'Cancelled') continue;
    requireOpen(journey);
    open.push(id);
  }
  const faults: Fault[] = [];
  for (const id of open) {
    const item = contextOfItem(ctx, journeyIds.indexOf(id));
    const refusal = await refusalOf(() => sendCommand(item, id, 'cancelJourney', {}));
    const cause = `the journey ${id} was not cancelled, and every journey that is not named here was.`;
    if (refusal) faults.push(fault('journeysIds', 'NOT_CANCELLED', `${cause} ${refusal.message}`, id));
  }
  refuseFaults(faults);
}

interface Reassignment {
  journeyId: string;
  taskId: string;
  teamId?: string;
  ownerId?: string;
  comment?: string;
}

/** Reassigns each task that can be, and says of the others why not. If a journey is not found, it reassigns none. */
export async function reassignTasks(
  ctx: LiveContext,
  tasks: readonly Reassignment[],
): Promise<(Reassignment & { refusal?: string })[]> {
  for (const id of unique(tasks.map(({ journeyId }) => journeyId))) await getJourney(ctx, id);
  const outcomes = [];
  for (const [index, { journeyId, ...input }] of tasks.entries()) {
    const item = contextOfItem(ctx, index);
    const refusal = await refusalOf(() => sendCommand(item, journeyId, 'reassignTask', input));
    outcomes.push({ journeyId, ...input, refusal: refusal?.message });
  }
  return outcomes;
}

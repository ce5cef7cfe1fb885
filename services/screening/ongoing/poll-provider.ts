import { findMonitorOfCase } from '../../../db/screening/monitors.ts';
import { updateProvider } from '../../../db/screening/providers.ts';
import { addToRun } from '../../../db/screening/runs.ts';
import { failureOf, type Failure } from '../../providers/index.ts';
import { transact } from '../../transact.ts';
import { drivers, prepareCall } from '../providers/call.ts';
import { recordResults } from './record-results.ts';
import { backOff, currentRun, findProvider, providerFailure, type RunContext } from './run-context.ts';

/** The window moves on only when every case in it has been read, so a failure or a missed day loses nothing. */
export async function pollProvider(ctx: RunContext, id: string): Promise<{ changedCases: number }> {
  const { db, caller } = ctx;
  const [stored, run] = [await findProvider(ctx, id), await currentRun(ctx)];
  if (!stored) return { changedCases: 0 };
  const window = { from: stored.polledTo ?? run.startedAt, to: new Date().toISOString() };
  const call = await prepareCall(ctx, stored, null);
  const failures: Failure[] = [];
  const note = (error: unknown): [] => {
    failures.push(failureOf(ctx, id, error));
    return [];
  };
  const { poll: source } = drivers[stored.content.kind];
  const updates = (await source?.updates(call, window).catch(note)) ?? [];
  for (const [read, update] of updates.entries()) {
    ctx.attempt.progress({ read, changedCases: updates.length });
    const { caseId } = update;
    const monitor = await findMonitorOfCase(db, caller.tenantId, id, caseId);
    const of = monitor?.cases.find(({ value }) => value === caseId);
    if (!monitor || !of) continue;
    const findings = (await source?.news(call, of, update, window).catch(note)) ?? [];
    if (findings.length > 0)
      await transact(ctx, (change) =>
        recordResults(change, stored.content, [{ monitor, findings }], { as: 'news' }),
      );
  }
  const failure = failures.at(-1);
  if (failure) {
    const { retryAt } = backOff(run, failure.message);
    await updateProvider(db, caller.tenantId, id, { failure: failure.message, retryAt });
    await addToRun(db, run.id, { errors: { [id]: `${id}: ${failure.message}` } });
    throw providerFailure(id, failure);
  }
  await updateProvider(db, caller.tenantId, id, { polledTo: window.to, pollDue: false, failure: null });
  return { changedCases: updates.length };
}

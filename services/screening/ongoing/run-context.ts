import type { MonitorFailure } from '../../../db/screening/monitors.ts';
import type { StoredProvider } from '../../../db/screening/providers.ts';
import { findOpenRun, openRun, type Run } from '../../../db/screening/runs.ts';
import { codeForHistory, StepFailure } from '../../../domain/jobs/job.ts';
import type { Context, LiveContext, StepContext } from '../../context.ts';
import type { Failure } from '../../providers/index.ts';
import { listProviders } from '../providers/read.ts';

/** Less than the time between two rounds, so that the next round tries again. */
const BACK_OFF_MINUTES = 10;

export type RunContext = LiveContext & StepContext;

/** A run starts with its first search or alert, so that a wake-up with nothing due leaves none. */
export async function currentRun({ db, caller }: Context): Promise<Run> {
  return (await findOpenRun(db, caller.tenantId)) ?? openRun(db, caller.tenantId);
}

export async function findProvider(ctx: Context, providerId: string): Promise<StoredProvider | undefined> {
  return (await listProviders(ctx)).find(({ content }) => content.id === providerId);
}

/** Runs can follow each other within seconds, so what has failed is left alone for a while. */
export function backOff({ id }: Run, failure: string): MonitorFailure {
  return { runId: id, failure, retryAt: new Date(Date.now() + BACK_OFF_MINUTES * 60_000).toISOString() };
}

export function providerFailure(providerId: string, { errorCode }: Failure): StepFailure {
  return new StepFailure(codeForHistory(errorCode), `The provider ${providerId} failed`);
}

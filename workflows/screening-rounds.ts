import { screeningRoundsJob } from '../domain/jobs/screening-rounds.ts';
import { stepsOf } from './lib/steps.ts';

async function wakeTenants(nightly: boolean): Promise<void> {
  let after: string | null = null;
  do after = await stepsOf(screeningRoundsJob).makeRounds(nightly, after);
  while (after !== null);
}

/** Resumes what an earlier run could not finish. */
export function screeningRounds(): Promise<void> {
  return wakeTenants(false);
}

/** Takes up the changes that woke nobody, and the new records that have waited long enough for an onboarding. */
export async function screeningChanges(): Promise<void> {
  let after: string | null = null;
  do after = await stepsOf(screeningRoundsJob).wakeForChanges(after);
  while (after !== null);
}

/** Also sweeps every tenant, and polls the providers that do not push their updates. */
export function nightlyScreening(): Promise<void> {
  return wakeTenants(true);
}

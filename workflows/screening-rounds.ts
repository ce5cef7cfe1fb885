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

/** Also polls the providers that do not push their updates. */
export function nightlyScreening(): Promise<void> {
  return wakeTenants(true);
}

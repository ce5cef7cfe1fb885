import { canonicalJson } from '../collections.ts';
import type { Job, JobRef } from './job.ts';

export type OngoingStep =
  | { step: 'screenPage' | 'pollProvider'; providerId: string }
  | { step: 'passPage'; configurationSetId: string }
  | { step: 'applyChanges' | 'sweepPage' | 'countSearches' | 'raiseAlerts' };

export interface RunTotals {
  screened: number;
  /** An alert is a batch of new hits, for one client. */
  alerts: number;
  errors: number;
}

/** A page of a pass. Its id is never used again, and its number counts from 1 in each pass. */
export interface PageRef {
  id: number;
  number: number;
}

/** How many pages of one tenant are queued or running at a time. A worker runs two, so this keeps 32 workers busy. */
export const PAGES_AT_ONCE = 64;

export interface DueWork {
  next?: OngoingStep;
  /** They run side by side, and beside the other steps. Older histories lack this member. */
  pages?: PageRef[];
}

/** One for each tenant, whose id is the job's id too. */
export const runOngoingScreeningJob: Job<{
  /** With no `next` and no pages, the run has only to be finished. */
  readRun: (ref: JobRef, last?: OngoingStep) => Promise<RunTotals & DueWork>;
  /** Works out how the parties that have changed must be monitored. */
  applyChanges: (ref: JobRef) => Promise<{ parties: number }>;
  /** Compares all entities with how they are monitored, in case a change was never noted. */
  sweepPage: (ref: JobRef) => Promise<{ compared: number; different: number }>;
  /** Decides whether the new searches at outside providers need a person's confirmation. */
  countSearches: (ref: JobRef) => Promise<{ held: number }>;
  /** Starts or ends a pass, which screens all parties against new lists or rules. It screens a pass of one page itself. */
  passPage: (ref: JobRef, configurationSetId: string) => Promise<{ screened: number }>;
  /** Screens one page of a larger pass, on the queue `rescreen`. */
  rescreenPage: (ref: JobRef, pageId: number) => Promise<{ screened: number }>;
  /** Screens the parties that are new or have changed. */
  screenPage: (ref: JobRef, providerId: string) => Promise<{ screened: number }>;
  pollProvider: (ref: JobRef, providerId: string) => Promise<{ changedCases: number }>;
  raiseAlerts: (ref: JobRef) => Promise<{ alerts: number }>;
  /** Launches the reviews that were refused before, and ends the run unless more has become due. */
  finishRun: (ref: JobRef) => Promise<RunTotals & { more?: boolean }>;
}> = {
  name: 'runOngoingScreening',
  idPrefix: 'ongoingScreening',
  queue: 'screening',
  // Polling reads every case that has changed in a day, and cannot be resumed half way.
  stepMinutes: 360,
};

const LONGEST_ALERT_WAIT_SECONDS = 120;

export interface DueSteps {
  /** Work that may find more hits at once. Alerts wait for it, so that a client gets one batch for all of them. */
  beforeAlerts: OngoingStep[];
  others: OngoingStep[];
  /** A pass has pages left, and alerts wait for those too. */
  hasPages?: boolean;
  /** How long the oldest alert has been queued, if any is. */
  alertsWaitedSeconds?: number;
}

/** The steps that are due take turns, so that a backlog in one kind of work blocks no other. */
export function chooseStep(
  { beforeAlerts, others, hasPages, alertsWaitedSeconds }: DueSteps,
  last?: OngoingStep,
): OngoingStep | undefined {
  if (alertsWaitedSeconds !== undefined) {
    if ((beforeAlerts.length === 0 && !hasPages) || alertsWaitedSeconds > LONGEST_ALERT_WAIT_SECONDS)
      return { step: 'raiseAlerts' };
  }
  const placeOf = (each: OngoingStep): string => each.step + canonicalJson(each);
  const due = [...beforeAlerts, ...others].toSorted((a, b) => (placeOf(a) < placeOf(b) ? -1 : 1));
  return due.find((each) => !last || placeOf(each) > placeOf(last)) ?? due[0];
}

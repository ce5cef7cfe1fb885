import type { Actor, Grants } from '../access/caller.ts';
import type { AccessLayers } from '../access/layers.ts';
import type { RefusalData } from '../refusal.ts';
import type { FollowUp, Listing, Outcome, TaskResult } from './journey.ts';

// What a journey's workflow, its activities and its callers say to each other. All of it stands in
// workflow histories, which later versions must replay: add to it, and never rename or remove.

export const WAKE_SIGNAL = 'wake';

/** A journey has it while one of its tasks is in error. Its value is the code of the cause. */
export const ERROR_ATTRIBUTE = 'JourneyError';

/** Search attributes bypass the codec, so they hold ids, codes and configured names only. */
export const searchAttributeNames = ['TenantId', 'EntityId', 'JourneyType', ERROR_ATTRIBUTE] as const;

export const journeyCommandNames = [
  'completeTask',
  'retryTask',
  'reopenTask',
  'decideReview',
  'claimTask',
  'reassignTask',
  'pause',
  'unpause',
  'setAccessLayers',
  'cancelJourney',
] as const;
export type JourneyCommandName = (typeof journeyCommandNames)[number];

/** Commands and services are activities, in one set of names. */
export function activityOf(service: string): string {
  return service === 'cancelJourney' ? 'cancelByService' : service;
}

/** The failure with which a workflow turns a command away just before it continues as new. */
export const CONTINUING = 'ContinuingAsNew';

export function journeyWorkflowId(journeyId: string): string {
  return `journey/${journeyId}`;
}

/** A payload of this shape is encrypted on its way to Temporal. Free text travels in nothing else. */
export interface Confidential<T> {
  confidential: T;
}

export interface JourneyRef {
  tenantId: string;
  journeyId: string;
}

/** Identifies one command however often it is sent or run. Both members are keyed hashes. */
export interface CommandKey {
  id: string;
  fingerprint: string;
}

export interface JourneyCommand {
  key: CommandKey;
  actor: Actor;
  /** The task, or the stage, that the command is about. */
  taskId?: string;
  /** Its name, for people who read the history. */
  task?: string;
}

/** The part of a command that a caller wrote, and what that caller may do. */
export interface CommandText {
  correlationId?: string;
  reason?: string;
  comment?: string;
  /** With `completeTask`, the outcome is given and carried out in one change. */
  outcome?: Outcome;
  follows?: FollowUp;
  /** With `completeTask`, for a task that gives one. */
  result?: TaskResult;
  listing?: Listing;
  sendBackTo?: string;
  /** The token of the case that the caller was shown. */
  state?: string;
  teamId?: string;
  ownerId?: string;
  accessLayers?: AccessLayers;
  version?: number;
  grants?: Grants;
}

export interface ServiceCall {
  taskId: string;
  task: string;
  service: string;
}

/** What the workflow has to do now, as PostgreSQL sees it. */
export interface Due {
  revision: number;
  ended: boolean;
  services: ServiceCall[];
  /** When an SLA next has something to announce. */
  deadline?: string;
  /** Of the first task that is in error. Left out where the namespace lacks the search attribute. */
  errorCode?: string;
  /** Continue as new at this many events, if Temporal has not asked for it by then. */
  historyLimit?: number;
  /** Where the case stands, in step names and statuses. */
  summary: string;
}

export type CommandOutcome = { due: Due } | Confidential<RefusalData>;

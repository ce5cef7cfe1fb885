// What a journey's workflow, its activities and its callers say to each other. All of it stands in
// workflow histories, which later versions must replay: add to it, and never rename or remove.
import type { Actor } from '../access/caller.ts';
import type { RefusalData } from '../refusal.ts';
import type { ServiceName } from './schema.ts';

export const WAKE_SIGNAL = 'wake';

/** Search attributes bypass the codec, so they hold ids and configured names only. */
export const searchAttributeNames = ['TenantId', 'EntityId', 'JourneyType'] as const;

export const journeyCommandNames = ['completeTask', 'retryTask', 'cancelJourney'] as const;
export type JourneyCommandName = (typeof journeyCommandNames)[number];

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
  taskId?: string;
  /** The task's name, for people who read the history. */
  task?: string;
}

/** The part of a command that a caller wrote. */
export interface CommandText {
  correlationId?: string;
  reason?: string;
  comment?: string;
}

export interface ServiceCall {
  taskId: string;
  task: string;
  service: ServiceName;
}

/** What the workflow has to do now, as PostgreSQL sees it. */
export interface Due {
  revision: number;
  ended: boolean;
  services: ServiceCall[];
  /** Where the case stands, in step names and statuses. */
  summary: string;
}

export type CommandOutcome = { due: Due } | Confidential<RefusalData>;

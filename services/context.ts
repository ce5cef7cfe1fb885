import type { FileStore } from '../adapters/documents/store.ts';
import type { Outbound } from '../adapters/outbound/client.ts';
import type { SigningKey } from '../adapters/signing-key.ts';
import type { Temporal } from '../adapters/temporal/connection.ts';
import type { Key, Ring, Vault } from '../adapters/vault.ts';
import type { Db } from '../db/database.ts';
import type { Surroundings } from '../db/surroundings.ts';
import { systemCaller, type Actor, type Caller } from '../domain/access/caller.ts';
import type { Sources } from '../domain/conditions/facts.ts';
import type { Document } from '../domain/documents/document.ts';
import type { Draft, Entity } from '../domain/entities/entity.ts';
import type { NewEvent } from '../domain/events.ts';
import type { Job, JobRef } from '../domain/jobs/job.ts';
import type { NewWakeup } from '../domain/jobs/wakeup.ts';
import type { Journey, JourneyHead } from '../domain/journeys/journey.ts';
import type { VerificationFault } from '../domain/journeys/obstacles.ts';
import type { Plan } from '../domain/journeys/plan.ts';
import type { JourneyUpdate, LockedJourney } from '../domain/journeys/planned.ts';
import type { CommandKey } from '../domain/journeys/protocol.ts';
import type { ReferralReason } from '../domain/journeys/referral.ts';
import type { TaskDefinition } from '../domain/journeys/schema.ts';
import type { ServiceTraits, TaskTraits } from '../domain/journeys/task-kinds.ts';
import type { Fault } from '../domain/refusal.ts';
import type { Log } from './log.ts';
import type { Timeouts } from './timeouts.ts';

// What every operation is given. The plug-ins are part of it, and are given it in turn, so their types are here too.

export type Generation = Key & { signingKey: SigningKey };

/** A running process's keys. */
export interface HeldKeys {
  ring: () => Ring<Generation>;
  /** Rejects when the others have moved on to keys that this process cannot unwrap. It must then stop. */
  outdated: Promise<never>;
  release: () => Promise<void>;
}

/** All that a command needs which connects to PostgreSQL alone. */
export interface Core {
  db: Db;
  plugIns: PlugIns;
}

/** What a running API or worker is connected to. */
export interface Platform extends Core {
  vault: Vault;
  keys: HeldKeys;
  temporal: Temporal;
  documentStore: FileStore;
  log: Log;
  /** Of the role that reports run as. */
  reportingUrl: () => Promise<string>;
  outbound: Outbound;
  /** Sent with each download of a watchlist. */
  listUserAgent: string;
  timeouts: Timeouts;
  /** A journey's workflow continues as new at this many events, where that is sooner than Temporal asks. */
  historyLimit?: number;
  /** Where the API is, if this process knows: from its settings, or from running one. */
  api: { baseUrl?: string };
  /** Only `anteroom dev` has the sandbox service. */
  sandbox?: { secret: string };
}

/** The first argument of every operation. */
export interface Context extends Core {
  caller: Caller;
  correlationId?: string;
  /** Makes a command take effect once, however often it is sent. */
  once?: { key: CommandKey; vault: Vault };
  /** When the caller is told that the outcome is unknown; nothing commits after it. In epoch milliseconds. */
  deadline?: number;
  /** The change works on one record by its keys, so its statements may keep their plans. */
  byKey?: true;
}

/** For operations that reach a workflow. */
export type LiveContext = Context & Platform;

/** A context inside the transaction of a change. */
export interface Change extends Context {
  now: string;
  /** Where the change began in a live context: what it needs to ask a provider. */
  live?: Pick<Platform, 'outbound' | 'vault' | 'log'>;
  /** Where the change began in a live context or with a journey's command. */
  vault?: Vault;
  record: (event: NewEvent) => void;
  /** Puts a wake-up in the outbox. Where the change began in a live context, it is delivered on commit. */
  wake: (wakeup: NewWakeup) => void;
  /** If `work` throws, or `keep` is false, its writes, events and wake-ups are undone. `transact` calls this. */
  savepoint: <T>(work: () => Promise<T>, keep?: boolean) => Promise<T>;
}

/** All that the journey engine knows about a type of task. */
export interface TaskKind extends TaskTraits {
  /** What keeps the task from being completed. Policy may update the draft meanwhile, so that is returned too. */
  whatIsMissing: (
    change: Change,
    draft: Draft,
    task: TaskDefinition,
  ) => Promise<{ faults: Fault[]; draft?: Draft }>;
  /** Runs in the change that completes the task. */
  onDone?: (change: Change, draft: Draft) => Promise<void>;
  /** What it collects can change after it is completed, so it is checked again before anything is verified. */
  recheck?: true;
  /** It completes itself whenever nothing is missing, whether or not the task says `autocomplete`. */
  completesItself?: true;
  /** Whether a person has something to review although nothing is missing. If so, it does not autocomplete. */
  needsReview?: (change: Change, draft: Draft) => Promise<boolean>;
}

/** Something that a task of the type `ServiceTask` can do. */
export interface ServiceTask extends ServiceTraits {
  /** Runs with its task already marked done. It returns the journey or the draft if it changed them. */
  run: (change: Change, locked: LockedJourney, task: TaskDefinition) => Promise<Partial<JourneyUpdate>>;
  /** Of a service that verifies: what it would refuse now. A final approval is refused for the same. */
  whatWouldStop?: (change: Change, locked: LockedJourney) => Promise<VerificationFault[]>;
  /** Of a service that verifies: takes the locks that come before entities, and gives the entities that it writes. */
  lock?: (change: Change, locked: LockedJourney) => Promise<string[]>;
}

/** How an area takes part in the work of the areas before it. A hook that throws undoes the whole operation. */
export interface Hooks {
  /** A version of any configuration has been published or archived. */
  onPublished: (change: Change) => Promise<void>;
  /** A user has been deleted. */
  onUserDeleted: (change: Change, userId: string) => Promise<void>;
  /** A draft's role or access layers are about to change. */
  onRoleOrLayersChange: (change: Change, before: Draft, after: Draft) => Promise<void>;
  /** Entities have been created. */
  onEntitiesAdded: (change: Change, entities: readonly Entity[]) => Promise<void>;
  /** An entity has a new verified version. */
  onVerified: (change: Change, before: Entity, after: Entity) => Promise<void>;
  /** Associations from these entities have been added, changed or removed: as verified, or in a journey. */
  onAssociationsChanged: (change: Change, sourceIds: readonly string[], verified: boolean) => Promise<void>;
  /** A journey has been launched. */
  onJourneyStart: (change: Change, journey: JourneyHead) => Promise<void>;
  /** An open journey has been put on a newer version of its schema, so it has other tasks. */
  onJourneyUpgraded: (change: Change, journey: JourneyHead) => Promise<void>;
  /** A journey's new state has been written, with its events. */
  onJourneyStored: (change: Change, journey: Journey) => Promise<void>;
  /** A document's file has arrived through its upload link. */
  onFileUploaded: (change: Change, document: Document) => Promise<void>;
  /** A journey has offboarded its client. */
  onOffboarded: (change: Change, journey: JourneyHead) => Promise<void>;
  /** A journey is done or cancelled. */
  onJourneyEnd: (change: Change, journey: Journey, draft: Draft) => Promise<void>;
  /** A watchlist has a new version, or has been deleted. */
  onListChanged: (change: Change) => Promise<void>;
  /** People have decided on matches of these entities. */
  onMatchesDecided: (change: Change, entityIds: readonly string[]) => Promise<void>;
  /** The stored gaps of these clients have changed. */
  onGapsChanged: (change: Change, entityIds: readonly string[]) => Promise<void>;

  /** More facts that conditions can ask about an entity. `known` has been read already. */
  conditionSources: (
    ctx: Context,
    of: Pick<Draft, 'entityId' | 'journeyId'>,
    known: Surroundings,
  ) => Promise<Sources>;
  /** Brings what is derived from a draft up to date, each time that its journey moves. */
  refreshDraft: (change: Change, plan: Plan, journey: Journey, draft: Draft) => Promise<Draft>;
  /** The same, for a draft that has just been merged with the verified record. It stores nothing. */
  refreshMerged: (change: Change, merged: Draft) => Promise<Draft>;
  /** Whether business with an entity is restricted now. */
  isRestricted: (ctx: Context, entityId: string) => Promise<boolean>;
  /** What a related party still lacks, beside its data. */
  partyFaults: (
    change: Change,
    party: Draft,
    task: Pick<TaskDefinition, 'businessCategory' | 'properties'>,
  ) => Promise<Fault[]>;
  /** What stands against verifying anything in a journey, and so against its final approval. */
  verificationFaults: (change: Change, locked: LockedJourney) => Promise<VerificationFault[]>;
  /** What an approver must know is missing from the ownership of a journey's client, in sentences. */
  missingOwners: (change: Change, client: Draft) => Promise<string[]>;
  /** Why a straight-through rule must leave the journey of this client to people. */
  reasonsToRefer: (change: Change, client: Draft) => Promise<ReferralReason[]>;
}

/** One attempt at a job's step. */
export interface Attempt {
  /** From 1. */
  number: number;
  /** Aborts when the workflow is cancelled, the worker stops or the step has stalled. */
  signal: AbortSignal;
  /** Tells Temporal that the step is getting on, in counts only. Throws once `signal` has aborted. */
  progress: (counts?: Record<string, number>) => void;
}

/** The first argument of every step. */
export interface StepContext extends Platform {
  attempt: Attempt;
}

/** An area's part of a job. `implementJob` makes one. */
export interface JobSteps {
  job: Job;
  /** A step may be run twice, so each reads from PostgreSQL what is left to do. */
  steps: Record<string, (ctx: StepContext, ...args: never[]) => Promise<unknown>>;
  /** Of every tenant, by id, the jobs that have work left. The reconciler restarts those that have no workflow. */
  findUnfinished?: (db: Db, afterId: string, limit: number) => Promise<JobRef[]>;
  /** Ends a job whose step is refused or keeps failing. Without this, the step is repeated until it works. */
  onFailure?: (platform: Platform, ref: JobRef, cause: string) => Promise<void>;
  /** Ends a job whose workflow an operator has cancelled. The default is `onFailure`. */
  onCancel?: (platform: Platform, ref: JobRef, cause: string) => Promise<void>;
}

/** What the areas have plugged in. `services/areas.ts` composes it. */
export interface PlugIns {
  taskKinds: { types: ReadonlyMap<string, TaskKind>; services: ReadonlyMap<string, ServiceTask> };
  /** In the order of the areas. */
  hooks: readonly Partial<Hooks>[];
  jobs: readonly JobSteps[];
}

/** For what Anteroom does by itself, or for a caller who is not signed in yet. */
export function systemContext({ db, plugIns }: Core, tenantId: string, actor?: Actor): Context {
  return { db, plugIns, caller: systemCaller(tenantId, actor) };
}

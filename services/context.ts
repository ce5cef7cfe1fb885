import type { FileStore } from '../adapters/documents/store.ts';
import type { Outbound } from '../adapters/outbound/client.ts';
import type { Vault } from '../adapters/vault.ts';
import type { Db } from '../db/database.ts';
import type { NewWakeup } from '../db/wakeups.ts';
import type { Caller } from '../domain/access/caller.ts';
import type { NewEvent } from '../domain/events.ts';
import type { CommandKey } from '../domain/journeys/protocol.ts';
import type { HeldKeys } from './keys/holder.ts';
import type { Log } from './log.ts';
import type { Temporal } from './temporal/client.ts';
import type { Timeouts } from './timeouts.ts';

/** What a running API or worker is connected to. */
export interface Platform {
  db: Db;
  vault: Vault;
  keys: HeldKeys;
  temporal: Temporal;
  documentStore: FileStore;
  log: Log;
  /** Of the role that reports run as. */
  reportingUrl: () => Promise<string>;
  outbound: Outbound;
  timeouts: Timeouts;
  /** A journey's workflow continues as new at this many events, where that is sooner than Temporal asks. */
  historyLimit?: number;
}

/** The first argument of every operation. */
export interface Context {
  db: Db;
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
  live?: Pick<Platform, 'outbound' | 'vault'>;
  record: (event: NewEvent) => void;
  /** Puts a wake-up in the outbox. Where the change began in a live context, it is delivered on commit. */
  wake: (wakeup: NewWakeup) => void;
}

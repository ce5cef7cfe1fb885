import { randomBytes, randomUUID } from 'node:crypto';
import { openJson, sealJson } from '../adapters/vault.ts';
import { claimCommand, findCommandResult } from '../db/command-results.ts';
import type { Db } from '../db/database.ts';
import { insertEvents, type EventToStore } from '../db/events.ts';
import { isDatabaseOutage } from '../db/outage.ts';
import { prepareAll } from '../db/prepared.ts';
import { endSavepoint, setSavepoint } from '../db/savepoint.ts';
import { putWakeup } from '../db/wakeups.ts';
import { hashValues } from '../domain/audit/chain.ts';
import type { NewEvent } from '../domain/events.ts';
import type { NewWakeup, Wakeup } from '../domain/jobs/wakeup.ts';
import { invalid, Refusal, unavailable } from '../domain/refusal.ts';
import { compareText } from '../domain/scalars.ts';
import type { Change, Context, LiveContext } from './context.ts';
import { noteCommand } from './give-way.ts';
import { deliverNow } from './outbox.ts';

const PURPOSE = 'command result';

function toStore(event: NewEvent): EventToStore {
  if (event.before === undefined && event.after === undefined) return { ...event, id: randomUUID() };
  const salt = randomBytes(16);
  const valuesHash = hashValues(salt, event.before, event.after);
  return { ...event, id: randomUUID(), salt: salt.toString('hex'), valuesHash };
}

/** What this command gave when it first took effect, if it has. */
export async function earlierResult({ db, once }: Context): Promise<{ result: unknown } | undefined> {
  const stored = once && (await findCommandResult(db, once.key.id));
  if (!stored) return undefined;
  if (stored.fingerprint !== once.key.fingerprint) {
    throw invalid(
      'Idempotency-Key',
      'KEY_REUSED',
      'was already used for another request. Use a new key for each.',
    );
  }
  return openJson(once.vault, PURPOSE, stored.sealedResult) as { result: unknown };
}

/** An Idempotency-Key stands for the files too, which a streamed route passes on unread. */
export function keyedToFiles<C extends Context>(ctx: C, hashes: readonly string[]): C {
  if (!ctx.once) return ctx;
  const { key, vault } = ctx.once;
  const fingerprint = vault.digest('request', [key.fingerprint, ...hashes].join(' '));
  return { ...ctx, once: { vault, key: { ...key, fingerprint } } };
}

/** Savepoints form a stack, so the operations of one change must run one after the other. */
function savepointsIn(db: Db, events: NewEvent[], wakeups: NewWakeup[]): Change['savepoint'] {
  return async (work, keep = true) => {
    const before = { events: events.length, wakeups: wakeups.length };
    const undo = async (): Promise<void> => {
      events.length = before.events;
      wakeups.length = before.wakeups;
      await endSavepoint(db, false);
    };
    await setSavepoint(db);
    const result = await work().catch(async (error: unknown) => {
      // A caller may go on after a refusal, so it must not get one unless the work has been undone.
      await undo().catch((failure: unknown) => {
        throw error instanceof Refusal ? failure : error;
      });
      throw error;
    });
    await (keep ? endSavepoint(db, true) : undo());
    return result;
  };
}

/**
 * Runs a change as one transaction: its data, its events and, for a command with a key, its result. Inside
 * another change it runs in a savepoint, so that a refusal undoes this work and no more. The result must be
 * plain data, since a repeat gets it from storage.
 */
export async function transact<T>(
  ctx: Context | LiveContext | Change,
  work: (change: Change) => Promise<T>,
): Promise<T> {
  if ('record' in ctx) return ctx.savepoint(() => work(ctx));
  const { plugIns, caller, correlationId, once, deadline = Infinity } = ctx;
  if (caller.actor.kind !== 'system') noteCommand();
  const wakeups: Wakeup[] = [];
  const committed = await ctx.db.transaction(async (db) => {
    if (ctx.byKey) prepareAll(db);
    if (once && !(await claimCommand(db, once.key))) {
      const earlier = await earlierResult({ ...ctx, db });
      if (earlier) return earlier.result as T;
    }
    const events: NewEvent[] = [];
    const now = new Date().toISOString();
    const asked: NewWakeup[] = [];
    const result = await work({
      db,
      plugIns,
      caller,
      correlationId,
      now,
      live: 'outbound' in ctx ? ctx : undefined,
      vault: 'keys' in ctx ? ctx.vault : once?.vault,
      record: (event) => events.push(event),
      wake: (wakeup) => asked.push(wakeup),
      savepoint: savepointsIn(db, events, asked),
    });
    // Sealed, because a result can hold a new client's secret.
    const command = once && { id: once.key.id, sealedResult: sealJson(once.vault, PURPOSE, { result }) };
    if (events.length > 0 || command) {
      const origin = { tenantId: caller.tenantId, actor: caller.actor, correlationId: correlationId ?? null };
      await insertEvents(db, { ...origin, occurredAt: now }, events.map(toStore), command);
    }
    // Last and in one order, since many changes may want the lock on the same row.
    const latest = new Map(asked.map((wakeup) => [wakeup.workflowId, wakeup]));
    for (const wakeup of [...latest.values()].sort((a, b) => compareText(a.workflowId, b.workflowId))) {
      const stored = await putWakeup(db, wakeup);
      if (asked.some(({ workflowId, byRelay }) => workflowId === stored.workflowId && !byRelay))
        wakeups.push(stored);
    }
    if (Date.now() > deadline) throw unavailable('PostgreSQL');
    return result;
  });
  if ('temporal' in ctx) await deliverNow(ctx, wakeups);
  return committed;
}

/** The refusal that an error stands for, or undefined when it is a fault of the program. */
export function asRefusal(error: unknown): Refusal | undefined {
  if (error instanceof Refusal) return error;
  return isDatabaseOutage(error) ? unavailable('PostgreSQL') : undefined;
}

import { randomUUID } from 'node:crypto';
import * as store from '../../db/standing/restrictions.ts';
import type { NewEvent } from '../../domain/events.ts';
import type { LockedJourney } from '../../domain/journeys/planned.ts';
import { purposeOf } from '../../domain/journeys/life-cycle.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import type { ClientFile } from '../../domain/standing/file.ts';
import { stageOf } from '../../domain/standing/history.ts';
import type { Cause, Restriction } from '../../domain/standing/restriction.ts';
import { restrictionsOf, type Restrictions } from '../../domain/standing/sanctions.ts';
import type { Change, Context } from '../context.ts';
import { loadFile, loadFiles } from './files.ts';
import { wakeStanding } from './wake.ts';

/** More clients than this below one party are left to the job. Each reads as restricted meanwhile. */
const RECORDED_AT_ONCE = 500;

export function restrictionEvent(
  action: 'restricted' | 'restrictionlifted' | 'partyaccepted',
  { id, entityId, cause }: Restriction,
  after?: unknown,
): NewEvent {
  return {
    type: `standing:${action}`,
    resourceType: 'Restriction',
    resourceId: id,
    entityId,
    details: { cause },
    after,
  };
}

export function newRestriction({ now }: Change, entityId: string, cause: Cause): Restriction {
  return { ...cause, id: randomUUID(), entityId, imposedAt: now, reason: null, lifting: null, spent: false };
}

/** Puts what the records call for on record, so that it outlasts a cancelled journey or an overturned match. */
export async function recordRestrictions(
  change: Change,
  found: readonly { file: ClientFile; restrictions: Restrictions }[],
): Promise<void> {
  const fresh = found.flatMap(({ file, restrictions }) =>
    stageOf(file) === 'Party'
      ? []
      : restrictions.toRecord.map((cause) => newRestriction(change, file.client.id, cause)),
  );
  const spent = found.flatMap(({ restrictions }) => restrictions.toSpend.map(({ id }) => id));
  if (spent.length > 0) await store.spendRestrictions(change.db, spent);
  if (fresh.length === 0) return;
  const stored = await store.insertRestrictions(change.db, change.caller.tenantId, fresh);
  for (const each of fresh) if (stored.includes(each.id)) change.record(restrictionEvent('restricted', each));
}

/** For a change to the matches or the ties of these entities. It locks none of the clients below them. */
export async function restrictBelow(change: Change, ids: readonly string[]): Promise<void> {
  if (!(await store.hasAnyConfirmedOrRestricted(change.db, change.caller.tenantId))) return;
  const below = await store.findConcernedBelow(change.db, change.caller.tenantId, ids, RECORDED_AT_ONCE);
  if (below.length === 0) return;
  const found = [];
  for await (const file of loadFiles(change, below))
    found.push({ file, restrictions: restrictionsOf(file, change.now) });
  await recordRestrictions(change, found);
  wakeStanding(change, 'now');
}

/** From the records, so it is never behind them. */
export async function isRestricted(ctx: Context, entityId: string): Promise<boolean> {
  if (!(await store.mayBeRestricted(ctx.db, ctx.caller.tenantId, entityId))) return false;
  const { gaps } = restrictionsOf(await loadFile(ctx, entityId), new Date().toISOString());
  return gaps.some(({ restricts }) => restricts);
}

export async function restrictionBlocksOnboarding(
  change: Change,
  { journey }: LockedJourney,
): Promise<Fault[]> {
  if (purposeOf(journey.type) !== 'Onboarding' || !(await isRestricted(change, journey.entityId))) return [];
  const cause =
    'the client is restricted, so it cannot be onboarded. Reject the journey, or have the restriction lifted first.';
  return [fault('entityId', 'RESTRICTED', cause)];
}

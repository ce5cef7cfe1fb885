import { findParties } from '../../db/associations.ts';
import { listJourneys } from '../../db/journeys.ts';
import * as store from '../../db/standing/restrictions.ts';
import { unique } from '../../domain/collections.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import { isInForce, type Restriction } from '../../domain/standing/restriction.ts';
import { restrictionsOf } from '../../domain/standing/sanctions.ts';
import type { Change, Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { namesOf } from '../ownership/index.ts';
import { transact } from '../transact.ts';
import { loadFile } from './files.ts';
import { getStanding } from './read.ts';
import { newRestriction, restrictionEvent } from './record-restrictions.ts';
import { wakeStanding } from './wake.ts';

export type ShownRestriction = Omit<Restriction, 'partyId'> & {
  inForce: boolean;
  partyId?: string;
  partyName?: string;
};

async function hiddenParties({ db, caller }: Context, ids: string[]): Promise<Set<string>> {
  return new Set((await findParties(db, caller, ids)).flatMap(({ id, hidden }) => (hidden ? id : [])));
}

/** The newest first. Reasons may name a party or quote a journey, so they go with the layers of those. */
export async function listRestrictions(ctx: Context, id: string): Promise<ShownRestriction[]> {
  // This puts on record what the job has not reached yet.
  const { entityId } = await getStanding(ctx, id);
  const all = await store.findRestrictions(ctx.db, [entityId]);
  const partyIds = all.map(({ partyId }) => partyId);
  const [hidden, names] = [await hiddenParties(ctx, partyIds), await namesOf(ctx, partyIds)];
  const journeyIds = (await listJourneys(ctx.db, ctx.caller, { entityId })).map((each) => each.id);
  const now = new Date().toISOString();
  return all.toReversed().map((each) => {
    const shown = { ...each, inForce: isInForce(each, now), partyName: names.get(each.partyId) };
    if (!hidden.has(each.partyId) && (each.journeyId === null || journeyIds.includes(each.journeyId)))
      return shown;
    const lifting = each.lifting && { ...each.lifting, reason: '' };
    return { ...shown, lifting, partyId: undefined, source: null, journeyId: null, reason: null };
  });
}

export async function restrictByHand(ctx: Context, id: string, reason: string): Promise<string> {
  return transact(ctx, async (change) => {
    const { id: entityId } = await getEntity(change, id);
    const cause = { cause: 'ByHand', key: null, partyId: entityId, source: null, journeyId: null } as const;
    const restriction = {
      ...newRestriction(change, entityId, { ...cause, imposedBy: change.caller.actor.id }),
      reason,
    };
    await store.insertRestrictions(change.db, change.caller.tenantId, [restriction]);
    change.record(restrictionEvent('restricted', restriction, { reason }));
    wakeStanding(change, 'now');
    return restriction.id;
  });
}

/** Settles the gap that a listed controller or minority owner leaves. A later match on that party opens another. */
export async function decideOnListedParty(
  ctx: Context,
  id: string,
  { partyId, outcome, reason }: { partyId: string; outcome: 'Restrict' | 'Accept'; reason: string },
): Promise<void> {
  await transact(ctx, async (change) => {
    const { db, caller, now } = change;
    const [client, party] = [await getEntity(change, id), await getEntity(change, partyId)];
    const { undecided } = restrictionsOf(await loadFile(change, client.id), now);
    const by = caller.actor.id;
    const lifting = outcome === 'Accept' ? { by: by ? [by] : [], at: now, reason } : null;
    const decided = undecided
      .filter((each) => each.partyId === party.id)
      .map((cause) => ({
        ...newRestriction(change, client.id, { ...cause, imposedBy: by }),
        reason,
        lifting,
      }));
    const stored = await store.insertRestrictions(db, caller.tenantId, decided);
    if (stored.length === 0 || stored.length < decided.length) {
      const cause = 'has no confirmed sanctions match that awaits a decision for this client.';
      throw invalid('partyId', 'NOTHING_TO_DECIDE', cause, partyId);
    }
    for (const each of decided)
      change.record(restrictionEvent(lifting ? 'partyaccepted' : 'restricted', each, { reason }));
    wakeStanding(change, 'now');
  });
}

interface LiftRequest {
  entityId: string;
  restrictionId: string;
  until?: string;
  askedBy: string | null;
  reason: string;
}

/** Locks it. Nobody lifts a restriction whose party they may not see. */
export async function requireRestriction(change: Change, entityId: string, id: string): Promise<Restriction> {
  const restriction = await store.lockRestriction(change.db, (await getEntity(change, entityId)).id, id);
  if (!restriction || (await hiddenParties(change, [restriction.partyId])).size > 0)
    throw notFound(`Restriction ${id}`);
  return restriction;
}

/** The caller sees to it that a person has a second person. */
export async function liftRestriction(
  change: Change,
  { entityId, restrictionId, until, askedBy, reason }: LiftRequest,
): Promise<void> {
  const { db, caller, now } = change;
  const restriction = await requireRestriction(change, entityId, restrictionId);
  if (!isInForce(restriction, now))
    throw invalid('restrictionId', 'NOT_IN_FORCE', 'has been lifted already.', restrictionId);
  if (until !== undefined && until <= now)
    throw invalid('until', 'INVALID_VALUE', 'has passed. Choose a later date, or leave it out.', until);

  const by = unique([askedBy, caller.actor.id].filter((id) => id !== null));
  await store.saveLifting(db, restriction.id, { by, reason, until, at: now });
  change.record(restrictionEvent('restrictionlifted', restriction, { until, reason }));
  wakeStanding(change, 'now');
}

import { findParties } from '../../db/associations.ts';
import { listJourneys } from '../../db/journeys.ts';
import { countStandings, findStandings, type StoredStanding } from '../../db/standing/standings.ts';
import { hasClientsWaiting, lockBook } from '../../db/standing/work.ts';
import { systemCaller } from '../../domain/access/caller.ts';
import { isHiddenPath } from '../../domain/access/hidden-fields.ts';
import { admits } from '../../domain/access/layers.ts';
import { unique } from '../../domain/collections.ts';
import type { Entity } from '../../domain/entities/entity.ts';
import {
  documentKinds,
  gapAndWarningKinds,
  standings,
  standingsInBusiness,
  type DatedGap,
  type GapKind,
  type Standing,
} from '../../domain/standing/gap.ts';
import { sentenceFor } from '../../domain/standing/words.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { documentScope } from '../documents/index.ts';
import { getEntity } from '../entities/index.ts';
import { namesOf } from '../ownership/index.ts';
import { transact } from '../transact.ts';
import { assessClients, needsStoring, storeAssessed, type Reassessed } from './reassess.ts';
import { loadRules } from './rules.ts';
import { wakeStanding } from './wake.ts';

export type ShownGap = Omit<DatedGap, 'partyId'> & { partyId?: string; partyName?: string; sentence: string };

/** Every gap is shown, so that nobody takes a file for in order. What it tells depends on the reader's layers. */
async function showGaps(ctx: Context, entityId: string, gaps: readonly DatedGap[]): Promise<ShownGap[]> {
  if (gaps.length === 0) return [];
  const { db, caller } = ctx;
  const partyIds = unique(gaps.map(({ partyId }) => partyId));
  const hidden = (await findParties(db, caller, partyIds)).flatMap((each) => (each.hidden ? each.id : []));
  const names = await namesOf(ctx, partyIds);
  const fields = await hiddenFields(ctx);
  const { hiddenRequirements } = await documentScope(ctx);
  const journeys = caller.permissions.has('JourneyAccess')
    ? await listJourneys(db, caller, { entityId })
    : [];

  const seesDetails = ({ partyId, kind, datakey = '', layers }: DatedGap): boolean =>
    !hidden.includes(partyId) &&
    (documentKinds.includes(kind)
      ? !hiddenRequirements.includes(datakey) && (!layers || admits(caller.layers, layers))
      : !isHiddenPath(fields, datakey));
  return gaps.map((whole) => {
    const { kind, code, partyId, since, restricts, journeyId } = whole;
    const gap = seesDetails(whole) ? whole : { kind, code, partyId, since, restricts };
    const partyName = names.get(partyId) || undefined;
    return {
      ...gap,
      partyId: hidden.includes(partyId) ? undefined : partyId,
      partyName,
      journeyId: journeys.find(({ id }) => id === journeyId)?.id,
      sentence: sentenceFor(gap, partyId === entityId ? undefined : { name: partyName }),
    };
  });
}

async function assessOne(ctx: Context, id: string, now: string): Promise<Reassessed> {
  const [assessed] = await assessClients(ctx, await loadRules(ctx), [id], now);
  if (!assessed) throw new Error('An entity has no file.');
  return assessed;
}

export interface ShownStanding {
  entityId: string;
  standing: Standing;
  restricted: boolean;
  since: string;
  gaps: ShownGap[];
}

/** It is assessed from the records at each read, so it is never stale. If the stored one differs, that is mended. */
export async function getStanding(ctx: Context, id: string): Promise<ShownStanding> {
  const { id: entityId } = await getEntity(ctx, id);
  const system = { ...ctx, caller: systemCaller(ctx.caller.tenantId), once: undefined };
  let assessed = await assessOne(system, entityId, new Date().toISOString());
  if (needsStoring(assessed)) {
    assessed = await transact(system, async (change) => {
      await lockBook(change.db, change.caller.tenantId);
      const again = await assessOne(change, entityId, new Date().toISOString());
      await storeAssessed(change, [again]);
      if (again.unfollowed.length > 0) wakeStanding(change, 'now');
      return again;
    });
  }
  return { ...assessed.after, gaps: await showGaps(ctx, entityId, assessed.after.gaps) };
}

/** As stored, for a list of entities that the caller may see. One that the job has not reached yet is assessed now. */
export async function standingsOf(
  ctx: Context,
  entities: readonly Pick<Entity, 'id' | 'role'>[],
): Promise<Map<string, Pick<StoredStanding, 'standing' | 'kinds'>>> {
  const stored = await findStandings(
    ctx.db,
    entities.map(({ id }) => id),
  );
  const found = new Map(stored.map((each) => [each.entityId, each]));
  const unknown = entities.flatMap(({ id, role }) => (found.has(id) || role === 'Related Party' ? [] : id));
  if (unknown.length === 0) return found;
  for (const { after } of await assessClients(ctx, await loadRules(ctx), unknown, new Date().toISOString()))
    found.set(after.entityId, after);
  return found;
}

export interface BookCounts {
  standings: { standing: Standing; count: number }[];
  gapKinds: { kind: GapKind; count: number }[];
  upToDate: boolean;
}

/** The kinds are counted among the clients that are in business, where someone has to act on them. */
export async function countBook({ db, caller }: Context): Promise<BookCounts> {
  const upToDate = !(await hasClientsWaiting(db, caller.tenantId, new Date().toISOString()));
  const rows = await countStandings(db, caller);
  const sum = (fits: (row: (typeof rows)[number]) => boolean): number =>
    rows.filter(fits).reduce((total, { count }) => total + count, 0);
  return {
    upToDate,
    standings: standings.map((standing) => ({ standing, count: sum((row) => row.standing === standing) })),
    gapKinds: gapAndWarningKinds.map((kind) => ({
      kind,
      count: sum((row) => standingsInBusiness.includes(row.standing) && row.kinds.includes(kind)),
    })),
  };
}

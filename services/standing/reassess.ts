import { setImmediate as letOthersRun } from 'node:timers/promises';
import {
  deleteStandings,
  findStandings,
  saveStandings,
  type StoredStanding,
} from '../../db/standing/standings.ts';
import { sameData } from '../../domain/collections.ts';
import type { NewEvent } from '../../domain/events.ts';
import { assess, type Assessed } from '../../domain/standing/assess.ts';
import type { ClientFile, Rules } from '../../domain/standing/file.ts';
import { identityOf, kindsOf, WARNING, withDates } from '../../domain/standing/gap.ts';
import type { Change, Context } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { bringReviewsForward } from '../reviews/index.ts';
import { loadFiles } from './files.ts';
import { recordRestrictions } from './record-restrictions.ts';

export interface Reassessed extends Assessed {
  file: ClientFile;
  before: StoredStanding | undefined;
  after: StoredStanding;
}

/** Assesses these entities now, and sets each against what is stored. It writes nothing. */
export async function assessClients(
  ctx: Context,
  rules: Rules,
  ids: readonly string[],
  now: string,
): Promise<Reassessed[]> {
  const stored = new Map((await findStandings(ctx.db, ids)).map((each) => [each.entityId, each]));
  const all: Reassessed[] = [];
  for await (const file of loadFiles(ctx, ids)) {
    const assessed = assess(file, rules, now);
    const { standing, restricted, nextChangeAt, unfollowed } = assessed;
    const before = stored.get(file.client.id);
    const after: StoredStanding = {
      entityId: file.client.id,
      standing,
      restricted,
      nextChangeAt,
      unfollowed,
      kinds: kindsOf(assessed.gaps),
      gaps: withDates(assessed.gaps, before?.gaps ?? [], now),
      since: before?.standing === standing ? before.since : now,
    };
    all.push(Object.assign(assessed, { file, before, after }));
    await letOthersRun();
  }
  return all;
}

/** An entity that is only a related party has no stored standing, unless someone has restricted it. */
function isKept({ stage, file }: Reassessed): boolean {
  return stage !== 'Party' || file.restrictions.length > 0;
}

function hasChanged(each: Reassessed): boolean {
  return isKept(each) ? !sameData(each.before, each.after) : each.before !== undefined;
}

export function needsStoring(each: Reassessed): boolean {
  const { toRecord, toSpend } = each.restrictions;
  return (
    hasChanged(each) || (isKept(each) && each.soonerReviews.length + toRecord.length + toSpend.length > 0)
  );
}

/** A prospect's gaps change with every step of its onboarding, which has events of its own. */
function eventsOf({ before, after }: Reassessed): NewEvent[] {
  const { entityId, standing } = after;
  const about = { resourceType: 'Entity', resourceId: entityId, entityId };
  const previous = before?.standing ?? 'NotOnboarded';
  const gapKinds = (stored?: StoredStanding): string =>
    stored?.kinds.filter((kind) => kind !== WARNING).join(',') ?? '';
  const events: NewEvent[] = [];
  if (standing !== previous || (standing !== 'NotOnboarded' && gapKinds(before) !== gapKinds(after)))
    events.push({
      ...about,
      type: 'standing:changed',
      details: { standing, previous, gapKinds: gapKinds(after) },
    });

  const warnings = (stored?: StoredStanding): string[] =>
    stored?.gaps.flatMap((gap) => (gap.kind === WARNING ? `${identityOf(gap)}${gap.date ?? ''}` : [])) ?? [];
  if (warnings(after).some((each) => !warnings(before).includes(each)))
    events.push({ ...about, type: 'standing:documentexpiring' });
  return events;
}

/** Stores what differs, and carries out what follows. The book must be locked. Gives how many have changed. */
export async function storeAssessed(change: Change, all: readonly Reassessed[]): Promise<number> {
  for (const { file, soonerReviews } of all)
    await bringReviewsForward(change, file.client.id, soonerReviews, file.reviews);
  await recordRestrictions(change, all);

  const changed = all.filter(hasChanged);
  const kept = changed.filter(isKept);
  await deleteStandings(
    change.db,
    changed.flatMap((each) => (isKept(each) ? [] : each.after.entityId)),
  );
  await saveStandings(
    change.db,
    change.caller.tenantId,
    kept.map(({ after }) => after),
  );
  for (const event of kept.flatMap(eventsOf)) change.record(event);
  if (kept.length > 0)
    await runHooks(
      'onGapsChanged',
      change,
      kept.map(({ after }) => after.entityId),
    );
  return changed.length;
}

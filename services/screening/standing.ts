import { findScreeningEntities } from '../../db/screening/entities.ts';
import { findConfirmed, mayHaveConfirmed } from '../../db/screening/matches.ts';
import { findMonitors, type Monitor } from '../../db/screening/monitors.ts';
import { unique } from '../../domain/collections.ts';
import { standingOf, type Standing } from '../../domain/screening/findings.ts';
import { isSanction } from '../../domain/screening/match.ts';
import type { Context } from '../context.ts';
import { loadStructure, tiesAbove } from '../ownership/structure.ts';

/** What confirmed matches, of its own and above it, mean for an entity. No caller's access changes that. */
export async function findStanding(
  { db, caller }: Context,
  entityId: string,
  journeyId: string | null,
): Promise<Standing> {
  if (!(await mayHaveConfirmed(db, caller.tenantId, entityId, journeyId)))
    return standingOf(entityId, [], []);
  const ties = await tiesAbove(db, entityId, journeyId ?? undefined);
  const confirmed = await findConfirmed(
    db,
    caller.tenantId,
    unique([entityId, ...ties.map(({ sourceId }) => sourceId)]),
  );
  return standingOf(
    entityId,
    ties,
    confirmed.map(({ entityId: id, categories }) => ({
      entityId: id,
      isSanction: isSanction({ categories: categories ?? [] }),
    })),
  );
}

export async function getStanding(
  ctx: Context,
  entityId: string,
  journeyId?: string,
): Promise<Standing & { monitors: Monitor[] }> {
  const { hidden } = await loadStructure(ctx, entityId, journeyId);
  const standing = await findStanding(ctx, entityId, journeyId ?? null);
  const known = await findScreeningEntities(ctx.db, ctx.caller, [entityId]);
  const blocked = [...standing.blocked].filter(([id]) => !hidden.has(id));
  return {
    findings: standing.findings,
    confirmed: standing.confirmed.filter((each) => !hidden.has(each.entityId)),
    blocked: new Map(
      blocked.map(([id, each]) => [
        id,
        { ...each, holderIds: each.holderIds.filter((holder) => !hidden.has(holder)) },
      ]),
    ),
    monitors: await findMonitors(
      ctx.db,
      known.map(({ id }) => id),
    ),
  };
}

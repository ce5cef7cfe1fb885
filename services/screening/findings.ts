import { findScreeningEntities } from '../../db/screening/entities.ts';
import { findConfirmed, mayHaveConfirmed } from '../../db/screening/matches.ts';
import type { Monitor } from '../../db/screening/monitors.ts';
import { unique } from '../../domain/collections.ts';
import { FINDINGS, screeningFindingsOf, type ScreeningFindings } from '../../domain/screening/findings.ts';
import { isSanction } from '../../domain/screening/match.ts';
import type { Context, Hooks } from '../context.ts';
import { loadStructure, tiesAbove } from '../ownership/index.ts';
import { showMonitors } from './entities.ts';

/** What confirmed matches, of its own and above it, mean for an entity. No caller's access changes that. */
export async function findScreeningFindings(
  { db, caller }: Context,
  entityId: string,
  journeyId: string | null,
): Promise<ScreeningFindings> {
  if (!(await mayHaveConfirmed(db, caller.tenantId, entityId, journeyId)))
    return screeningFindingsOf(entityId, [], []);
  const ties = await tiesAbove(db, entityId, journeyId ?? undefined);
  const confirmed = await findConfirmed(
    db,
    caller.tenantId,
    unique([entityId, ...ties.map(({ sourceId }) => sourceId)]),
  );
  return screeningFindingsOf(
    entityId,
    ties,
    confirmed.map(({ entityId: id, categories }) => ({
      entityId: id,
      isSanction: isSanction({ categories: categories ?? [] }),
    })),
  );
}

export async function getScreeningFindings(
  ctx: Context,
  entityId: string,
  journeyId?: string,
): Promise<ScreeningFindings & { monitors: Monitor[] }> {
  const { hidden } = await loadStructure(ctx, entityId, journeyId);
  const found = await findScreeningFindings(ctx, entityId, journeyId ?? null);
  const known = await findScreeningEntities(ctx.db, ctx.caller, [entityId]);
  const blocked = [...found.blocked].filter(([id]) => !hidden.has(id));
  return {
    findings: found.findings,
    confirmed: found.confirmed.filter((each) => !hidden.has(each.entityId)),
    blocked: new Map(
      blocked.map(([id, each]) => [
        id,
        { ...each, holderIds: each.holderIds.filter((holder) => !hidden.has(holder)) },
      ]),
    ),
    monitors: await showMonitors(ctx, known),
  };
}

/** The source `screening` of conditions. */
export const screeningSource: Hooks['conditionSources'] = async (ctx, { entityId, journeyId }, known) => {
  const findings = known.anyConfirmed ? (await findScreeningFindings(ctx, entityId, journeyId)).findings : [];
  return { screening: { [FINDINGS]: findings } };
};

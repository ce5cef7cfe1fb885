import { queueAlerts } from '../../../db/screening/alerts.ts';
import { appendChanges, findPendingWork } from '../../../db/screening/changes.ts';
import { findParties } from '../../../db/screening/parties.ts';
import { addMissed, advanceSweep, findEntityIdsAfter, lockSweep } from '../../../db/screening/sweeps.ts';
import { sameData } from '../../../domain/collections.ts';
import { unmonitored } from '../../../domain/screening/party-plan.ts';
import type { Context } from '../../context.ts';
import { transact } from '../../transact.ts';
import { planParties } from './derive.ts';

const ENTITIES_IN_A_PAGE = 1_000;

/** Compares a page of all entities with how they are monitored and alerted. What differs becomes a change. */
export function sweepPage(ctx: Context): Promise<{ compared: number; different: number }> {
  return transact(ctx, async (change) => {
    const { db } = change;
    const { tenantId } = change.caller;
    const sweep = await lockSweep(db, tenantId);
    if (!sweep?.afterId) return { compared: 0, different: 0 };
    const ids = await findEntityIdsAfter(db, tenantId, sweep.afterId, ENTITIES_IN_A_PAGE);
    const stored = new Map((await findParties(db, tenantId, ids)).map((each) => [each.legalEntityId, each]));
    const planned = await planParties(
      change,
      ids.map((legalEntityId) => stored.get(legalEntityId) ?? { ...unmonitored, legalEntityId }),
    );
    const different = planned.filter(({ before, after, monitors }) =>
      stored.has(before.legalEntityId)
        ? monitors.length > 0 || !sameData(before, after)
        : after.monitoring !== null,
    );

    // A new record has no change yet, and a change that is still waiting may explain any difference.
    const missed = different.filter(({ after }) => after.monitoring !== 'Waiting').length;
    if (missed > 0 && !sweep.expected && !(await findPendingWork(db, tenantId)).changes)
      await addMissed(db, tenantId, missed);
    await appendChanges(
      db,
      tenantId,
      different.map(({ before }) => before.legalEntityId),
    );
    await queueAlerts(
      db,
      tenantId,
      [...stored.values()].map(({ id }) => id),
      true,
    );
    await advanceSweep(db, tenantId, ids.length < ENTITIES_IN_A_PAGE ? null : (ids.at(-1) ?? null));
    return { compared: ids.length, different: different.length };
  });
}

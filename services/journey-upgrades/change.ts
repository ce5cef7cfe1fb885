import * as store from '../../db/journey-upgrades.ts';
import { holdsAll } from '../../domain/access/layers.ts';
import { upgradeJourneysJob } from '../../domain/jobs/upgrade-journeys.ts';
import { bulkUpgradeEvent, type UpgradeFilter } from '../../domain/journeys/bulk-upgrade.ts';
import { forbidden, invalid } from '../../domain/refusal.ts';
import { NIL_GUID } from '../../domain/shapes/schema.ts';
import { listActive } from '../configuration/index.ts';
import type { Change, Context, LiveContext } from '../context.ts';
import { startJob } from '../jobs.ts';
import { transact } from '../transact.ts';
import { requireKnownType } from './preview.ts';
import { requireUpgrade } from './read.ts';

/** It reaches only the journeys in the caller's access layers. */
export function startBulkUpgrade(ctx: LiveContext, filter: UpgradeFilter): Promise<string> {
  return startJob(ctx, upgradeJourneysJob, async (change, id) => {
    const { tenantId, actor, layers } = change.caller;
    await requireKnownType(change, filter);
    const versionIds = (await listActive(change, 'journeySchema')).map((version) => version.id);
    await store.insertUpgrade(change.db, {
      ...{ id, tenantId, filter, versionIds, actor, layers },
      ...{ status: 'Running', createdAt: change.now, afterId: NIL_GUID },
    });
    change.record({ ...bulkUpgradeEvent('started', id), after: { filter } });
    return 'Upgrade journeys';
  });
}

/** Its row must be locked. */
export async function endBulkUpgrade(
  change: Change,
  id: string,
  status: 'Completed' | 'Cancelled',
): Promise<void> {
  await store.updateUpgrade(change.db, id, { status, afterId: null });
  change.record(bulkUpgradeEvent(status === 'Completed' ? 'completed' : 'cancelled', id));
}

/** Once this has returned, no more journeys are upgraded. Those that were upgraded stay so. */
export async function cancelBulkUpgrade(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    const { layers, status } = await requireUpgrade(change, id, true);
    if (!holdsAll(change.caller.layers, layers))
      throw forbidden('This upgrade reaches journeys in access layers that you do not hold.');
    if (status !== 'Running')
      throw invalid('upgradeId', 'WRONG_STATUS', `the upgrade is ${status}, so it cannot be cancelled.`, id);
    await endBulkUpgrade(change, id, 'Cancelled');
  });
}

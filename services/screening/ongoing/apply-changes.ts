import { queueAlerts } from '../../../db/screening/alerts.ts';
import { releaseHolds, takeChanges } from '../../../db/screening/changes.ts';
import { markForBuiltInSearch } from '../../../db/screening/monitors.ts';
import {
  findClientNeeds,
  findParties,
  findPartiesAbove,
  insertParties,
  lockParties,
} from '../../../db/screening/parties.ts';
import type { Context } from '../../context.ts';
import { transact } from '../../transact.ts';
import { findPartiesConcerned } from '../declined/search.ts';
import { deriveParties } from './derive.ts';

const CHANGES_IN_A_PAGE = 500;

/** Brings the entities that changes have named up to date, with everyone above them, and queues the alerts that they lack. */
export function applyChanges(ctx: Context): Promise<{ parties: number }> {
  return transact(ctx, async (change) => {
    const { db } = change;
    const { tenantId } = change.caller;
    await releaseHolds(db, tenantId, 'due');
    const changes = await takeChanges(db, tenantId, CHANGES_IN_A_PAGE);
    const ids = await findPartiesAbove(
      db,
      changes.map(({ entityId }) => entityId),
    );
    const known = new Set((await findParties(db, tenantId, ids)).map(({ legalEntityId }) => legalEntityId));
    const unknown = ids.filter((id) => !known.has(id));
    if (unknown.length > 0) {
      const required = await findClientNeeds(db, tenantId, unknown);
      await insertParties(
        db,
        tenantId,
        required.map(({ entityId }) => entityId),
      );
    }
    const fromUpgrade = changes.some((each) => each.fromUpgrade);
    const entryIds = changes.flatMap(({ declinedEntryId }) => declinedEntryId ?? []);
    const concerned = new Set(await findPartiesConcerned(change, entryIds));
    const locked = await lockParties(db, tenantId, [...new Set([...ids, ...concerned])]);
    const parties = await deriveParties(change, locked, fromUpgrade);
    await markForBuiltInSearch(
      db,
      locked.flatMap(({ id, legalEntityId }) => (concerned.has(legalEntityId) ? id : [])),
    );
    await queueAlerts(
      db,
      tenantId,
      parties.map(({ id }) => id),
    );
    return { parties: parties.length };
  });
}

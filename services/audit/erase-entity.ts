import * as store from '../../db/erasure.ts';
import type { FileKey } from '../../db/loose-files.ts';
import { indexEntities } from '../../db/search-index.ts';
import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { counted } from '../../domain/wording.ts';
import type { LiveContext } from '../context.ts';
import { discardFile } from '../documents/index.ts';
import { getEntity } from '../entities/index.ts';
import { transact } from '../transact.ts';

export interface Erased {
  events: number;
  documents: number;
  reports: number;
}

/** Each is work that would go wrong, or a check that would go blind, without the data. */
function faultsIn(obstacles: store.Obstacles): Fault[] {
  const { openJourneys, openBatches, partyOf, monitors, waitingEvents } = obstacles;
  const causes: [count: number, code: string, cause: string][] = [
    [
      openJourneys,
      'OPEN_JOURNEY',
      `is in ${counted(openJourneys, 'open journey')}. Finish or cancel that first.`,
    ],
    [openBatches, 'OPEN_SCREENING', 'is in a screening batch that is open. Resolve and close that first.'],
    [
      partyOf,
      'STILL_A_PARTY',
      `is an owner or an officer in ${counted(partyOf, 'other record')}, whose screening needs its name. End those relationships, or offboard or erase those, first.`,
    ],
    [
      monitors,
      'STILL_MONITORED',
      'is under ongoing screening. Offboard it or turn that off, and wait for the providers to be told.',
    ],
    [waitingEvents, 'EVENT_WAITING', 'has an incoming event that is still being processed.'],
  ];
  return causes.flatMap(([count, code, cause]) => (count > 0 ? fault('entityId', code, cause) : []));
}

async function discardAll(ctx: LiveContext, files: readonly FileKey[]): Promise<void> {
  for (const file of files) if (!(await discardFile(ctx, file))) return;
}

/** Leaves an empty, offboarded record, and events that say who did what and when, but not to which values. */
export async function eraseEntity(ctx: LiveContext, id: string): Promise<Erased> {
  const { tenantId } = ctx.caller;
  const { events, documents, reports } = await transact(ctx, async (change) => {
    const { db } = change;
    await getEntity(change, id);
    await store.lockDraftsOf(db, id);
    const { id: entityId } = await getEntity(change, id, true);
    const subject = { tenantId, entityId };
    refuseFaults(faultsIn(await store.findObstacles(db, subject)));

    const covered = [entityId, ...(await store.findIdsOfOthers(db, entityId))];
    const erased = {
      reports: await store.eraseReports(db, tenantId, await store.findNames(db, entityId)),
      documents: await store.eraseRecords(db, subject),
      events: await store.eraseEventValues(db, tenantId, covered),
    };
    await indexEntities(db, [{ ...(await getEntity(change, entityId)), tenantId }]);
    for (const resourceId of covered)
      change.record({ type: 'audit:valueserased', resourceType: 'Erasure', resourceId, entityId });
    return erased;
  });
  // Not awaited: nothing leads to these files any more, and a Schedule removes what the store will not now.
  void discardAll(ctx, [...documents, ...reports]);
  return { events, documents: documents.length, reports: reports.length };
}

import { findClientsAffected } from '../../db/screening/entities.ts';
import { findMonitors, type Monitor } from '../../db/screening/monitors.ts';
import { stageHits, type StagedHit } from '../../db/screening/runs.ts';
import { groupBy } from '../../domain/collections.ts';
import type { Batch, BatchEntity } from '../../domain/screening/batch.ts';
import type { ListVersion } from '../../domain/screening/match-data.ts';
import { hitsOf, type Finding, type Hit } from '../../domain/screening/match.ts';
import type { Change, Context } from '../context.ts';
import { wakeOngoing } from './announce.ts';

/** Each hit once for each client that it affects or, with none, for the entity itself. */
async function forEachAffected(
  { db, caller }: Context,
  found: readonly { monitor: Monitor; hits: Hit[] }[],
  listVersions: ListVersion[],
): Promise<(StagedHit & { legalEntityId: string; toClient: boolean })[]> {
  const withHits = found.filter(({ hits }) => hits.length > 0);
  if (withHits.length === 0) return [];
  const ids = withHits.flatMap(({ monitor }) => monitor.entityId ?? []);
  const clients = groupBy(
    await findClientsAffected(db, caller.tenantId, ids),
    ({ entityId }): string | null => entityId,
  );
  return withHits.flatMap(({ monitor, hits }) => {
    const { screeningEntityId, legalEntityId, entityId, providerId, configurationSetId } = monitor;
    const of = {
      screeningEntityId,
      legalEntityId,
      providerId,
      configurationSetId,
      listVersions,
      toClient: clients.has(entityId),
    };
    const affected = clients.get(entityId)?.map(({ clientId }) => clientId) ?? [legalEntityId];
    return hits.flatMap((hit) => affected.map((affectedId) => ({ ...of, affectedId, hit })));
  });
}

/** Keeps what monitoring found, until a run makes batches of it. */
export async function stageFindings(
  ctx: Context,
  found: readonly { monitor: Monitor; findings: Finding[] }[],
  listVersions: ListVersion[] = [],
): Promise<void> {
  const hits = found.map(({ monitor, findings }) => ({ monitor, hits: hitsOf(findings) }));
  const staged = await forEachAffected(ctx, hits, listVersions);
  if (staged.length > 0) await stageHits(ctx.db, ctx.caller.tenantId, staged);
}

/**
 * Monitoring never raises what a batch has shown. So a batch that is the first to find a hit on someone who is
 * monitored passes it on to the clients whose case it is not. This comes before its matches are stored.
 */
export async function stageForOtherClients(
  change: Change,
  batch: Batch,
  providerId: string,
  found: readonly { entity: BatchEntity; hits: Hit[] }[],
  listVersions: ListVersion[] = [],
): Promise<void> {
  const withHits = found.filter(({ hits }) => hits.length > 0);
  if (withHits.length === 0) return;
  const all = await findMonitors(
    change.db,
    withHits.flatMap(({ entity }) => entity.screeningEntityId ?? []),
  );
  const monitors = groupBy(
    all.filter((each) => each.wanted && each.providerId === providerId),
    ({ screeningEntityId }): string | null => screeningEntityId,
  );
  const monitored = withHits.flatMap(({ entity, hits }) => {
    const monitor = monitors.get(entity.screeningEntityId)?.[0];
    return monitor ? { monitor, hits: hits.filter(({ data }) => data.status !== 'No Match') } : [];
  });
  const staged = (await forEachAffected(change, monitored, listVersions)).filter(
    ({ affectedId, legalEntityId, toClient }) => toClient && affectedId !== (batch.clientId ?? legalEntityId),
  );
  if (staged.length === 0) return;
  await stageHits(change.db, change.caller.tenantId, staged);
  wakeOngoing(change);
}

import { queueAlerts } from '../../../db/screening/alerts.ts';
import { insertChecks } from '../../../db/screening/checks.ts';
import { findMonitors, type Monitor } from '../../../db/screening/monitors.ts';
import { lockParties } from '../../../db/screening/parties.ts';
import { versionsByName } from '../../../db/screening/watermarks.ts';
import { groupBy, unique } from '../../../domain/collections.ts';
import type { ListVersion } from '../../../domain/screening/match-data.ts';
import type { Finding } from '../../../domain/screening/match.ts';
import { monitoredSet, settingsOf, type Provider } from '../../../domain/screening/provider.ts';
import type { Change } from '../../context.ts';
import { countFound, recordHits } from '../record-hits.ts';

export interface MonitorResult {
  monitor: Monitor;
  findings: Finding[];
  /** The search looked at everything, and not only at what had changed. */
  isWhole?: boolean;
}

/** The other sets under which a monitor's party is monitored by the same provider. */
export function otherSetIdsOf(monitors: readonly Monitor[], providerId: string, setId: string): string[] {
  return monitors.flatMap((each) =>
    each.wanted && each.providerId === providerId && each.configurationSetId !== setId
      ? each.configurationSetId
      : [],
  );
}

/**
 * Stores what monitoring has found, and queues the alerts. A party's history gets an entry for each `search`,
 * and otherwise only if its hits have changed. It locks the parties.
 */
export async function recordResults(
  change: Change,
  provider: Provider,
  given: readonly MonitorResult[],
  { listVersions = [], as }: { listVersions?: ListVersion[]; as: 'search' | 'news' },
): Promise<void> {
  if (given.length === 0) return;
  const { db, caller } = change;
  const parties = await lockParties(
    db,
    caller.tenantId,
    given.map(({ monitor }) => monitor.legalEntityId),
  );
  const current = groupBy(
    await findMonitors(
      db,
      parties.map(({ id }) => id),
    ),
    ({ screeningEntityId }) => screeningEntityId,
  );
  const isBuiltIn = provider.kind === 'BuiltIn';
  const results = given.flatMap((result) => {
    const all = current.get(result.monitor.screeningEntityId) ?? [];
    const now = all.find(({ id }) => id === result.monitor.id);
    const isCurrent = now?.version === result.monitor.version;
    // A monitor that changed meanwhile is searched again. Only a paid result is worth keeping all the same.
    return now && (isCurrent || !isBuiltIn) ? { ...result, all, isWhole: result.isWhole && isCurrent } : [];
  });

  const withHits: string[] = [];
  for (const [monitoredSetId, ofSet] of groupBy(results, ({ monitor }) => monitor.configurationSetId)) {
    const set = monitoredSet(provider, monitoredSetId);
    const recorded = await recordHits(
      change,
      { provider, monitoredSetId, configurationSetId: set?.id ?? '', listVersions },
      ofSet.map(({ monitor, findings, isWhole, all }) => ({
        screeningEntityId: monitor.screeningEntityId,
        subject: monitor,
        findings,
        otherSetIds: isWhole ? otherSetIdsOf(all, provider.id, monitoredSetId) : undefined,
      })),
    );
    const found = countFound(recorded, monitoredSetId);
    const checked = ofSet.filter(
      ({ monitor }) => as === 'search' || recorded.changed.has(monitor.screeningEntityId),
    );
    await insertChecks(
      db,
      checked.map(({ monitor: { screeningEntityId, criteriaHash } }) => ({
        ...{ screeningEntityId, criteriaHash, providerId: provider.id, configurationSetId: monitoredSetId },
        kind: as === 'news' && isBuiltIn ? 'List Update' : 'Monitoring',
        batchId: null,
        settings: settingsOf(set),
        versions: versionsByName(listVersions),
        matches: found(screeningEntityId),
        followsLists: isBuiltIn,
      })),
    );
    for (const { screeningEntityId } of recorded.hits.values()) withHits.push(screeningEntityId);
  }
  await queueAlerts(db, caller.tenantId, unique(withHits));
}

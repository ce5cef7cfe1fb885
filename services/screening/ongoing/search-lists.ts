import type { Monitor } from '../../../db/screening/monitors.ts';
import { searchesAlike, type ListSet } from '../../../db/screening/watermarks.ts';
import { sameData } from '../../../domain/collections.ts';
import type { ListVersion } from '../../../domain/screening/match-data.ts';
import { builtIn } from '../providers/built-in.ts';
import type { Call } from '../providers/driver.ts';
import type { MonitorResult } from './record-results.ts';

export function hasLists({ versions }: ListSet): boolean {
  return Object.keys(versions).length > 0;
}

/**
 * A pass screens every party of a set, up to the lists as they were at its start. So it ends however often a
 * list changes meanwhile. Only new rules make it start again: other settings, or another version of the matcher.
 */
export function passOf(set: ListSet): 'new rules' | 'under way' | 'new lists' | undefined {
  const { screened, settings, versions } = set;
  if (!screened || !hasLists(set)) return undefined;
  if (!searchesAlike(screened, settings)) return 'new rules';
  if (screened.isUnderWay) return 'under way';
  return sameData(screened.versions, versions) ? undefined : 'new lists';
}

/**
 * Searches those of a set's lists that are loaded, so that a missing list stops no hit from the others. With
 * `since`, it searches only the entries that changed after that revision.
 */
export async function searchLists(
  call: Call,
  set: ListSet,
  monitors: readonly Monitor[],
  since?: number,
): Promise<{ results: MonitorResult[]; listVersions?: ListVersion[] }> {
  if (monitors.length === 0) return { results: [] };
  const settings = { ...set.settings, lists: Object.keys(set.versions).join('|') };
  const { answers, listVersions } = await builtIn.search({ ...call, settings }, monitors, since);
  return {
    listVersions,
    results: monitors.map((monitor, index) => ({
      monitor,
      findings: answers[index]?.findings ?? [],
      isWhole: since === undefined,
    })),
  };
}

import type { Monitor } from '../../../db/screening/monitors.ts';
import type { ListSet } from '../../../db/screening/watermarks.ts';
import type { ListVersion } from '../../../domain/screening/match-data.ts';
import { builtIn } from '../providers/built-in.ts';
import type { Call } from '../providers/driver.ts';
import type { MonitorResult } from './record-results.ts';

export function hasLists({ versions }: ListSet): boolean {
  return Object.keys(versions).length > 0;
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

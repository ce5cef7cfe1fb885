import type { InForce, ListsInForce } from '../../db/lists.ts';
import { isStale } from '../../domain/lists/health.ts';
import { matchDataOf } from '../../domain/lists/match-data.ts';
import { searchIndex, type SearchOptions } from '../../domain/matching/search.ts';
import { invalid, unavailable } from '../../domain/refusal.ts';
import type { Subject } from '../../domain/screening/criteria.ts';
import { strongestFirst, type ListVersion, type MatchData } from '../../domain/screening/match-data.ts';
import { didYouMean, listOf, quote } from '../../domain/wording.ts';
import type { Context } from '../context.ts';
import { versionsInForce } from './in-force.ts';
import { indexOf } from './indexes.ts';

const ATTEMPTS = 5;

export interface ScreenerOptions extends Omit<SearchOptions, 'only'> {
  lists?: string[];
  changedAfter?: number;
}

interface Screener {
  revision: number;
  listVersions: ListVersion[];
  /** The strongest match first. */
  screen: (subject: Subject) => MatchData[];
}

function versionOf(inForce: InForce): ListVersion {
  const { list, version, importedAt, checkedAt } = inForce;
  return {
    list,
    version,
    importedAt,
    ...(checkedAt && isStale(inForce, Date.now()) && { stale: { checkedAt } }),
  };
}

function choose({ lists: loaded, unloaded }: ListsInForce, names: string[]): InForce[] {
  const awaited = names.length > 0 ? unloaded.filter((name) => names.includes(name)) : unloaded;
  if (awaited.length > 0) {
    const these =
      awaited.length === 1 ? `the list ${listOf(awaited)} is` : `the lists ${listOf(awaited)} are`;
    const cause = `${these} not loaded yet, so this search can clear nobody. \`anteroom lists list\` shows why. Wait for the download, import the file yourself, or delete the list.`;
    throw invalid(
      'lists',
      loaded.length + names.length > 0 ? 'LIST_NOT_LOADED' : 'NO_LIST',
      cause,
      awaited[0],
    );
  }
  const known = loaded.map(({ list }) => list);
  const missing = names.find((name) => !known.includes(name));
  if (missing !== undefined) {
    const cause = `the list ${quote(missing)} is not loaded.${didYouMean(missing, known)}`;
    throw invalid('lists', 'LIST_NOT_LOADED', cause, missing);
  }
  if (loaded.length === 0)
    throw invalid(
      'lists',
      'NO_LIST',
      'no list is loaded. Import one with `anteroom lists import NAME PATH`, or run `anteroom lists subscribe`.',
    );
  return names.length > 0 ? loaded.filter(({ list }) => names.includes(list)) : loaded;
}

/**
 * The named lists, or all, as they are now. With `changedAfter`, it screens only against the entries that were
 * added or changed in a later revision.
 */
export async function openScreener(
  { db, caller, deadline }: Context,
  { lists = [], threshold, exactNamesAlert, changedAfter }: ScreenerOptions,
): Promise<Screener> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const inForce = await versionsInForce(db, caller.tenantId);
    const chosen = choose(inForce, lists);
    const searched = chosen.filter((list) => list.revision > (changedAfter ?? 0));
    const indexes = await Promise.all(searched.map((list) => indexOf(db, list, deadline)));
    const searches = searched.flatMap((list, at) => {
      if (!indexes[at]) return [];
      const { index, revisions } = indexes[at];
      const only = changedAfter
        ? (entry: number) => (revisions[entry] ?? Infinity) > changedAfter
        : undefined;
      return (subject: Subject) =>
        searchIndex(index, subject, { threshold, exactNamesAlert, only }).map((candidate) =>
          matchDataOf(list, candidate),
        );
    });
    if (searches.length < searched.length) continue;
    return {
      revision: inForce.revision,
      listVersions: chosen.map(versionOf),
      screen: (subject) => searches.flatMap((search) => search(subject)).sort(strongestFirst),
    };
  }
  throw unavailable('PostgreSQL');
}

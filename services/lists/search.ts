import { staleCause, staleListsIn } from '../../domain/lists/health.ts';
import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { checkSubject, type Subject } from '../../domain/screening/criteria.ts';
import { strongestFirst, type ListVersion, type MatchData } from '../../domain/screening/match-data.ts';
import { quote } from '../../domain/wording.ts';
import type { Context } from '../context.ts';
import { openScreener, type ScreenerOptions } from './screener.ts';

interface Found {
  listVersions: ListVersion[];
  staleLists: ReturnType<typeof staleListsIn>;
  matches: MatchData[];
  warnings: Fault[];
}

/** A search that leaves no record. `others` are matches from elsewhere, which are ranked and cut off with its own. */
export async function searchLists(
  ctx: Context,
  subject: Subject,
  {
    lists,
    threshold,
    exactNamesAlert,
    limit = Infinity,
  }: Omit<ScreenerOptions, 'changedAfter'> & { limit?: number },
  others: readonly MatchData[],
): Promise<Found> {
  refuseFaults(checkSubject(subject));
  const { listVersions, screen } = await openScreener(ctx, { lists, threshold, exactNamesAlert });
  const matches = [...screen(subject), ...others].sort(strongestFirst);
  const staleLists = staleListsIn(listVersions);
  const warnings = staleLists.map(({ list, checkedAt }) =>
    fault('lists', 'LIST_STALE', `the list ${quote(list)} ${staleCause(checkedAt, Date.now())}`),
  );
  if (matches.length > limit)
    warnings.unshift(
      fault('limit', 'CUT_OFF', `only the best ${limit} of ${matches.length} matches are shown.`),
    );
  return { listVersions, staleLists, matches: matches.slice(0, limit), warnings };
}

import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { checkSubject, type Subject } from '../../domain/screening/criteria.ts';
import type { ListVersion, MatchData } from '../../domain/screening/match-data.ts';
import type { Context } from '../context.ts';
import { openScreener } from './screener.ts';

/** A search that leaves no record. */
export async function searchLists(
  ctx: Context,
  subject: Subject,
  { lists, threshold, limit = Infinity }: { lists?: string[]; threshold?: number; limit?: number },
): Promise<{ listVersions: ListVersion[]; matches: MatchData[]; warnings: Fault[] }> {
  refuseFaults(checkSubject(subject));
  const { listVersions, screen } = await openScreener(ctx, { lists, threshold });
  const matches = screen(subject);
  if (matches.length <= limit) return { listVersions, matches, warnings: [] };
  const warning = fault('limit', 'CUT_OFF', `only the best ${limit} of ${matches.length} matches are shown.`);
  return { listVersions, matches: matches.slice(0, limit), warnings: [warning] };
}

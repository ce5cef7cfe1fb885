import type { ListEntry } from '../lists/entry.ts';
import {
  adjustmentsOf,
  maxBonusFor,
  OTHER_READING,
  sameBirthday,
  type Adjustment,
  type Facts,
} from './facts.ts';
import type { Brief } from './entry-store.ts';
import { isOptional, type Reading } from './name.ts';
import { isDistinctive, type NameMatch } from './score-name.ts';

export const DEFAULT_THRESHOLD = 80;
/** Below this a name is no match, so that nothing can be added to it. */
export const NEAR_MATCH = 70;
/** The most that all details together take from a distinctive name: an exact one stays an alert. */
const MOST_TAKEN = 100 - DEFAULT_THRESHOLD;
const WEAK_ALIAS = -20;

/** The score of a name with the other details counted. */
export interface Judged {
  match: NameMatch;
  adjustments: Adjustment[];
  score: number;
}

/** Whether the party's type says that its name is not of this reading. */
export function isOtherReading({ kind }: Facts, reading: Reading): boolean {
  return kind !== 'any' && (kind === 'person') !== (reading === 'person');
}

/** The same words, in any order, but for titles, particles and legal forms. */
export function isExact({ links, searchedOnly, listedOnly, costs }: NameMatch): boolean {
  return (
    links.every(({ relation }) => relation === 'same') &&
    [...searchedOnly, ...listedOnly].every(isOptional) &&
    !costs.some(({ cause }) => cause === 'inside' || cause === 'cut')
  );
}

/** The most that `judge` can add to the score of a whole name. It is negative if it must take some. */
export function mostAdded(facts: Facts, brief: Brief, reading: Reading, mayBeDistinctive: boolean): number {
  const byType = isOtherReading(facts, reading)
    ? OTHER_READING[mayBeDistinctive ? 'distinctive' : 'common']
    : 0;
  const points = maxBonusFor(facts, brief.births, mayBeDistinctive) + byType;
  return mayBeDistinctive ? Math.max(-MOST_TAKEN, points) : points;
}

/**
 * The type, the country and the date of birth of a party describe its whole name. They may not describe a name
 * inside it: a branch is abroad, a trust is no person, and a joint account has two holders.
 */
function detailsDescribe({ part, listed }: NameMatch, { kind }: Facts): boolean {
  return !part || (!part.setOff && kind === 'person' && listed.reading === 'person');
}

export function judge(match: NameMatch, facts: Facts, entry: ListEntry, weak: boolean): Judged | undefined {
  if (weak && !sameBirthday(facts, entry)) return undefined;
  const distinctive = isDistinctive(match);
  const all = adjustmentsOf(facts, entry, distinctive);
  if (isOtherReading(facts, match.listed.reading))
    all.push({
      points: OTHER_READING[distinctive ? 'distinctive' : 'common'],
      reason:
        entry.type === 'Unknown'
          ? 'The names agree as those of another type'
          : `The entry is of another type, ${entry.type}`,
    });
  const adjustments = all.filter(({ points }) =>
    points < 0 ? detailsDescribe(match, facts) : match.score >= NEAR_MATCH,
  );
  if (weak) adjustments.push({ points: WEAK_ALIAS, reason: 'The list calls this alias weak' });
  const points = adjustments.reduce((sum, each) => sum + each.points, 0);
  if (distinctive && points < -MOST_TAKEN)
    adjustments.push({
      points: -MOST_TAKEN - points,
      reason: `A distinctive name loses at most ${MOST_TAKEN}`,
    });
  const score = adjustments.reduce((sum, each) => sum + each.points, Math.floor(match.score));
  return { match, adjustments, score: Math.max(0, Math.min(100, score)) };
}

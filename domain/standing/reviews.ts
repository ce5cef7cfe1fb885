import type { Facts } from '../conditions/facts.ts';
import { nextReviews, type ReviewDates } from '../reviews/rule.ts';
import type { ClientFile, Rules } from './file.ts';
import type { Gap } from './gap.ts';

export interface Reviews {
  gaps: Gap[];
  /** The reviews that today's rules and risk make due sooner than is scheduled. */
  sooner: ReviewDates[];
  /** When each review is due. */
  changesAt: string[];
}

/** A review is due at the earlier of the date that was scheduled, and the date that the rules would give today. */
export function reviewsToday(
  { client, reviews }: ClientFile,
  { catalog }: Rules,
  { facts, period, vettedAt }: { facts: Facts; period: number | undefined; vettedAt: string },
  now: string,
): Reviews {
  const pending = reviews.filter(({ journeyStatus }) => journeyStatus !== 'Done');
  const scheduled = (type: string): ReviewDates | undefined =>
    pending.find(({ journeyType }) => journeyType === type);
  const rules = [...catalog.reviewRule.values()].filter(
    ({ content }) => (content.launchJourneyIn ?? period) !== undefined,
  );
  const sooner = nextReviews(rules, facts, (type) => scheduled(type)?.countedFrom ?? vettedAt, period).filter(
    ({ journeyType, dueAt }) => dueAt < (scheduled(journeyType)?.dueAt ?? 'never'),
  );
  const due = [...new Map([...pending, ...sooner].map((each) => [each.journeyType, each])).values()];

  return {
    // A tenant whose journeys schedule no reviews sees the gap, and gets no journey that it did not ask for.
    sooner: pending.length > 0 ? sooner : [],
    changesAt: due.map(({ dueAt }) => dueAt),
    gaps: due
      .filter(({ dueAt }) => dueAt <= now)
      .map(({ journeyType, dueAt }) => ({
        ...{ kind: 'ReviewOverdue', code: 'OVERDUE', partyId: client.id },
        ...{ key: journeyType, journeyType, date: dueAt, since: dueAt },
      })),
  };
}

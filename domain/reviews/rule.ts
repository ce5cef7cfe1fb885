import { groupBy } from '../collections.ts';
import { compileConditions } from '../conditions/compile.ts';
import { Conditions } from '../conditions/condition.ts';
import type { Facts } from '../conditions/facts.ts';
import type { Version } from '../configuration/version.ts';
import { daysAfter, monthsAfter } from '../instants.ts';
import { invalid } from '../refusal.ts';
import { compareText } from '../scalars.ts';
import { described, Integer, Name, Note, Shape, type Static } from '../shapes/schema.ts';
import { quote } from '../wording.ts';

export const reviewRuleMembers = {
  description: Note,
  conditions: Conditions,
  launchJourneyIn: described(
    Integer(0, 1_200),
    "Months until the review is due. With none, the period of the client's risk category.",
  ),
  advanceLaunchBy: described(Integer(0, 36_500), 'Days before that on which its journey is launched.'),
};

export const ReviewRule = Shape({ name: Name, journeyType: Name }, reviewRuleMembers);
export type ReviewRule = Static<typeof ReviewRule>;

export interface ReviewDates {
  ruleId: string;
  journeyType: string;
  /** When the client was last onboarded or reviewed. */
  countedFrom: string;
  dueAt: string;
  launchAt: string;
}

export interface Review extends ReviewDates {
  id: string;
  entityId: string;
  journeyId: string | null;
  /** Why its journey could not be launched at the last attempt. */
  error: string | null;
}

/** For each type of journey, the review of the rule that launches soonest. */
export function nextReviews(
  rules: Iterable<Version<ReviewRule>>,
  facts: Facts,
  countFrom: (journeyType: string) => string,
  riskPeriod: number | undefined,
): ReviewDates[] {
  const candidates = [...rules]
    .filter(({ content }) => compileConditions(content.conditions)(facts))
    .map(
      ({
        configurationId,
        content: { name, journeyType, launchJourneyIn: months = riskPeriod, advanceLaunchBy: days = 0 },
      }) => {
        if (months === undefined) {
          throw invalid(
            'launchJourneyIn',
            'NO_REVIEW_PERIOD',
            `the review rule ${quote(name)} takes its period from risk, and this client's risk has no review period.`,
          );
        }
        const countedFrom = countFrom(journeyType);
        const dueAt = monthsAfter(countedFrom, months);
        const launchAt = daysAfter(dueAt, -days);
        return { ruleId: configurationId, journeyType, countedFrom, dueAt, launchAt };
      },
    )
    .sort((a, b) => compareText(a.launchAt, b.launchAt) || compareText(a.ruleId, b.ruleId));
  return [...groupBy(candidates, ({ journeyType }) => journeyType).values()].map(([soonest]) => soonest);
}

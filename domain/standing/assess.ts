import { factsAbout, type Subject } from '../policy/assess.ts';
import { isRefusal } from '../refusal.ts';
import type { ReviewDates } from '../reviews/rule.ts';
import { ratingFacts } from '../risk/risk.ts';
import { compareText } from '../scalars.ts';
import { journeyDealingWith } from './dealing.ts';
import type { ClientFile, Rules } from './file.ts';
import { gapAndWarningKinds, identityOf, WARNING, type Gap, type GapKind, type Standing } from './gap.ts';
import { lastVettedAt, rejectionGap, stageOf, unsettledRejections, type Stage } from './history.ts';
import { policyToday, sourcesOf, subjectOf } from './policy.ts';
import { reviewsToday } from './reviews.ts';
import { riskToday } from './risk.ts';
import { restrictionsOf, type Restrictions } from './sanctions.ts';
import { findingsOf, screeningGaps } from './screening.ts';

export interface Assessed {
  stage: Stage;
  standing: Standing;
  restricted: boolean;
  gaps: Gap[];
  /** The next moment at which the gaps can change although no record does. */
  nextChangeAt: string | null;
  restrictions: Restrictions;
  soonerReviews: ReviewDates[];
  /** The rejected journeys that nothing has followed yet. */
  unfollowed: string[];
  /** What the client was judged as. One that has left has none. */
  subject?: Subject;
  /** Where the category that today's models give begins, on their scale. */
  riskRank?: number;
  nextReviewAt?: string;
  /** What went wrong unexpectedly. Each has left a gap. */
  errors: unknown[];
}

const placeOf = ({ kind, restricts }: Gap): number =>
  gapAndWarningKinds.indexOf(kind) * 2 + (restricts ? 0 : 1);

/** Each once, the gravest first. */
function inShownOrder(gaps: readonly Gap[]): Gap[] {
  return [...new Map(gaps.map((gap) => [identityOf(gap), gap]))]
    .sort(([a, first], [b, second]) => placeOf(first) - placeOf(second) || compareText(a, b))
    .map(([, gap]) => gap);
}

function standingOf(stage: Stage, restricted: boolean, gaps: readonly Gap[]): Standing {
  if (stage === 'Offboarded') return stage;
  if (restricted) return 'Restricted';
  if (stage === 'Declined') return stage;
  if (stage !== 'Onboarded') return 'NotOnboarded';
  return gaps.some(({ kind }) => kind !== WARNING) ? 'NeedsAttention' : 'InOrder';
}

type Checked = Pick<
  Assessed,
  'gaps' | 'soonerReviews' | 'subject' | 'riskRank' | 'nextReviewAt' | 'errors'
> & {
  changesAt: string[];
};

/** Everything but restrictions, for a client that the firm still deals with. */
function check(file: ClientFile, rules: Rules, now: string): Checked {
  const { client, ties = [] } = file;
  const checked: Checked = { gaps: screeningGaps(file, rules), soonerReviews: [], changesAt: [], errors: [] };
  /** A check that cannot be made leaves a gap, and hides no other. */
  function run<T extends { gaps: Gap[]; changesAt?: string[] }>(kind: GapKind, rule: () => T): T | undefined {
    try {
      const found = rule();
      checked.gaps = checked.gaps.concat(found.gaps);
      checked.changesAt = checked.changesAt.concat(found.changesAt ?? []);
      return found;
    } catch (error) {
      const refusal = isRefusal(error, 'invalid') ? error.data.faults?.[0]?.code : undefined;
      if (!refusal) checked.errors.push(error);
      checked.gaps.push({ kind, code: refusal ?? 'UNEXPECTED', partyId: client.id });
      return undefined;
    }
  }
  if (!file.ties) checked.gaps.push({ kind: 'Ownership', code: 'TOO_LARGE', partyId: client.id });

  const findings = findingsOf(file, client.id, ties);
  const direct = ties.filter(({ targetId }) => targetId === client.id);
  const onRecord = sourcesOf(client, direct, findings);
  const { rating, rank } = run('RiskOutOfDate', () => riskToday(client, rules, findings, onRecord)) ?? {};
  const subject = subjectOf(client, rules, { ...onRecord, entityDataMetadata: ratingFacts(rating) });
  run('MissingData', () => policyToday(file, rules, subject, now));

  const vettedAt = lastVettedAt(file) ?? file.reviews[0]?.countedFrom;
  if (vettedAt !== undefined) {
    const about = { facts: factsAbout(subject, client.properties), period: rating?.reviewPeriod, vettedAt };
    const reviews = run('ReviewOverdue', () => reviewsToday(file, rules, about, now));
    checked.soonerReviews = reviews?.sooner ?? [];
    checked.nextReviewAt = reviews?.changesAt.toSorted()[0];
  }
  return Object.assign(checked, { subject, riskRank: rank });
}

/** What keeps this client's file from being in order at this moment, and what has to follow from that. */
export function assess(file: ClientFile, rules: Rules, now: string): Assessed {
  const stage = stageOf(file);
  const isLive = stage === 'Prospect' || stage === 'Onboarded';
  const restrictions = restrictionsOf(file, now);
  const rejected = isLive ? unsettledRejections(file) : [];
  const checked: Checked = isLive
    ? check(file, rules, now)
    : { gaps: [], soonerReviews: [], changesAt: [], errors: [] };
  const gaps = inShownOrder([
    ...restrictions.gaps.filter(({ restricts }) => restricts ?? isLive),
    ...rejected.map((journey) => rejectionGap(file, journey)),
    ...checked.gaps,
  ]).map((gap) => {
    const journeyId = journeyDealingWith(file, gap, now);
    return journeyId === undefined ? gap : { ...gap, journeyId };
  });
  const restricted = gaps.some(({ restricts }) => restricts);
  const [nextChangeAt = null] = [...checked.changesAt, ...restrictions.changesAt]
    .filter((at) => at > now)
    .sort();
  const { soonerReviews, subject, riskRank, nextReviewAt, errors } = checked;
  return {
    stage,
    standing: standingOf(stage, restricted, gaps),
    restricted,
    gaps,
    nextChangeAt,
    restrictions,
    soonerReviews,
    unfollowed: rejected.flatMap(({ id, rejection }) => (rejection?.nextJourneyId ? [] : id)),
    subject,
    riskRank,
    nextReviewAt,
    errors,
  };
}

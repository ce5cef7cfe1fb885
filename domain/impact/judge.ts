import type { RuleContext } from '../policy/check-rules.ts';
import { assess, type Assessed } from '../standing/assess.ts';
import type { ClientFile, Rules } from '../standing/file.ts';
import { identityOf, type Gap, type GapKind } from '../standing/gap.ts';
import { problemsOf, type LocatedProblem } from './problems.ts';
import { compare, type Verdict } from './verdict.ts';

export type Sides = Record<'today' | 'drafted', Rules>;

/** No draft of a policy, a risk model or a review rule changes the others. */
const configuredKinds: readonly GapKind[] = [
  'MissingData',
  'MissingDocument',
  'ExpiredDocument',
  'Ownership',
  'RiskOutOfDate',
  'ReviewOverdue',
];

function problemsIn(file: ClientFile, { gaps, subject }: Assessed, world: RuleContext): LocatedProblem[] {
  const { id, properties } = file.client;
  // `problemsOf` finds the same missing data, row by row, and the values that would now be refused.
  const isOwnData = ({ kind, partyId, datakey }: Gap): boolean =>
    kind === 'MissingData' && partyId === id && datakey !== undefined;
  return [
    ...(subject ? problemsOf(subject, properties, world) : []),
    ...gaps
      .filter((gap) => configuredKinds.includes(gap.kind) && !isOwnData(gap))
      .map((gap): LocatedProblem => {
        const { kind, code, datakey, jurisdiction, partyId } = gap;
        return {
          path: identityOf(gap),
          kind,
          code,
          datakey,
          jurisdiction,
          ...(partyId !== id && { ofParty: true }),
        };
      }),
  ];
}

/** What the draft would change although it opens no new gap. */
function otherEffects(today: Assessed, drafted: Assessed): LocatedProblem[] {
  const riskGap = ({ gaps }: Assessed): Gap | undefined => gaps.find(({ kind }) => kind === 'RiskOutOfDate');
  const risesFurther = riskGap(today) && (drafted.riskRank ?? -Infinity) > (today.riskRank ?? Infinity);
  const isSooner = (drafted.nextReviewAt ?? 'never') < (today.nextReviewAt ?? 'never');
  return [
    ...(risesFurther ? [{ path: '', kind: 'RiskOutOfDate', code: 'RISEN' } as const] : []),
    ...(isSooner ? [{ path: '', kind: 'ReviewOverdue', code: 'REVIEW_SOONER' } as const] : []),
  ];
}

/** The client's assessment under the draft, less its assessment today. `world` is made anew for each. */
export function judgeClient(file: ClientFile, sides: Sides, world: () => RuleContext): Verdict {
  const now = world().now.toISOString();
  const [today, drafted] = [assess(file, sides.today, now), assess(file, sides.drafted, now)];
  for (const error of [...today.errors, ...drafted.errors]) throw error;
  return compare(problemsIn(file, today, world()), [
    ...problemsIn(file, drafted, world()),
    ...otherEffects(today, drafted),
  ]);
}

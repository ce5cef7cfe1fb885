import { compileConditions } from '../conditions/compile.ts';
import { Conditions } from '../conditions/condition.ts';
import type { Facts } from '../conditions/facts.ts';
import type { Version } from '../configuration/version.ts';
import { limits } from '../limits.ts';
import { LookupValue } from '../lookups/lookup.ts';
import { alphanumeric, ascending, inOrder, trueFirst } from '../ordering.ts';
import {
  Amount,
  described,
  Flag,
  Integer,
  List,
  Name,
  named,
  OneOf,
  PartId,
  Ref,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';

export const Algorithm = OneOf(['min', 'max', 'avg', 'sum']);
export type Algorithm = Static<typeof Algorithm>;

export const Score = { ...Amount, minimum: 0, maximum: 1e9 };
const Weight = { ...Score, default: 1 };

const Factor = Shape(
  { name: described(Name, 'The datakey that it reads; in a data group, `group.field`.') },
  {
    weight: Weight,
    riskLevelCalculationAlgorithm: described({ ...Algorithm, default: 'max' }, 'How several values combine.'),
    isMandatory: Flag,
    collection: described(Name, "The collection that scores it; by default the one with the factor's name."),
  },
);
export type Factor = Static<typeof Factor>;

export interface FactorGroup {
  name: string;
  weight?: number;
  riskLevelCalculationAlgorithm?: Algorithm;
  riskFactors?: Factor[];
  childRiskFactorGroups?: FactorGroup[];
}

const Groups = List(Ref<FactorGroup>('RiskFactorGroup'), 100);
named(
  'RiskFactorGroup',
  Shape(
    { name: Name },
    {
      weight: Weight,
      riskLevelCalculationAlgorithm: { ...Algorithm, default: 'max' },
      riskFactors: List(Factor),
      childRiskFactorGroups: Groups,
    },
  ),
);

export const riskModelMembers = {
  riskFactorGroups: Groups,
  riskLevelCalculationAlgorithm: described(
    { ...Algorithm, default: 'sum' },
    "How the groups' weighted ratings combine.",
  ),
};
export const RiskModel = Shape({ name: Name }, riskModelMembers);
export type RiskModel = Static<typeof RiskModel>;

export const collectionMembers = {
  collectionType: Text(limits.name),
  configurationItems: List(
    Shape({ riskLevel: Score }, { name: LookupValue, minRangeValue: Amount, maxRangeValue: Amount }),
    limits.lookupValues,
  ),
};

/** The scores of one kind of value: by name, or by a range with both ends included. */
export const ScoreCollection = Shape({ id: PartId, name: Name }, collectionMembers);
export type ScoreCollection = Static<typeof ScoreCollection>;

export const RiskConfiguration = Shape({ name: Name }, { collections: List(ScoreCollection) });
export type RiskConfiguration = Static<typeof RiskConfiguration>;

export const Thresholds = List(
  Shape(
    { name: Name, minimumValue: Amount, maximumValue: Amount },
    { nextReviewPeriod: described(Integer(0, 1_200), 'In months.') },
  ),
  100,
);
export const ThresholdModel = Shape({ name: Name, thresholds: Thresholds });
export type ThresholdModel = Static<typeof ThresholdModel>;
export type Threshold = ThresholdModel['thresholds'][number];

/** Which three models assess which clients. */
export const RiskCalculator = Shape(
  { name: Name, riskModel: Name, riskConfiguration: Name, thresholdModel: Name },
  { conditions: Conditions, priority: Integer() },
);
export type RiskCalculator = Static<typeof RiskCalculator>;

export interface Models {
  riskModel: Version<RiskModel>;
  riskConfiguration: Version<RiskConfiguration>;
  thresholdModel: Version<ThresholdModel>;
}

export function factorsOf(groups: readonly FactorGroup[] = []): Factor[] {
  return groups.flatMap(({ riskFactors = [], childRiskFactorGroups }) => [
    ...riskFactors,
    ...factorsOf(childRiskFactorGroups),
  ]);
}

/** Of those whose conditions hold: one with conditions before one without, then the lowest priority. */
export function chooseCalculator(
  calculators: readonly RiskCalculator[],
  facts: Facts,
): RiskCalculator | undefined {
  const order = inOrder<RiskCalculator>(
    trueFirst(({ conditions }) => Boolean(conditions?.length)),
    ascending(({ priority = 0 }) => priority),
    alphanumeric(({ name }) => name),
  );
  return calculators.filter(({ conditions }) => compileConditions(conditions)(facts)).sort(order)[0];
}

import { Decimal } from 'decimal.js';
import { groupBy, memoize, own, unique } from '../collections.ts';
import { rowsOf, type Properties } from '../entities/properties.ts';
import { ascending } from '../ordering.ts';
import { invalid } from '../refusal.ts';
import { choicesOf, compareNumbers, isNumber } from '../scalars.ts';
import {
  Algorithm,
  factorsOf,
  RiskModel,
  ScoreCollection,
  ThresholdModel,
  type Factor,
  type FactorGroup,
  type Models,
  type Threshold,
} from './models.ts';

export interface RiskInput {
  /** The factor that it is for. */
  name: string;
  value: string;
  weight?: number;
}

export interface Overrides {
  /** Ratings that replace those of factors or groups, by name. */
  scores?: ReadonlyMap<string, number>;
  algorithms?: ReadonlyMap<string, Algorithm>;
}

/** Null where there was nothing to rate. */
interface Rated {
  riskRating: number | null;
  weight: number;
  weightedRiskRating: number | null;
}

export interface FactorAssessment extends Rated {
  riskFactorName: string;
  /** An unscored value has no `riskLevel`. A mandatory factor without a value has one input with neither. */
  inputs: { value: string | null; riskLevel: number | null }[];
}

export interface GroupAssessment extends Rated {
  riskFactorGroupName: string;
  riskFactorAssessments: FactorAssessment[];
  childRiskFactorGroupAssessments: GroupAssessment[];
}

export interface RiskAssessment {
  entityRiskRating: number | null;
  entityRiskCategory: string;
  nextReviewPeriod?: number;
  riskFactorGroupAssessments: GroupAssessment[];
  unscoredValues: { riskFactorName: string; value: string | null }[];
}

function combine(algorithm: Algorithm, all: readonly (number | null)[]): number | null {
  const ratings = all.filter((rating) => rating !== null);
  if (ratings.length === 0) return null;
  if (algorithm === 'min' || algorithm === 'max') return ratings.reduce((a, b) => Math[algorithm](a, b));
  // In doubles 0.1 + 0.2 passes 0.3, and a client would change category.
  const sum = ratings.reduce((total, rating) => total.plus(rating), new Decimal(0));
  return (algorithm === 'sum' ? sum : sum.div(ratings.length).toDecimalPlaces(10)).toNumber();
}

function rated(riskRating: number | null, weight = 1): Rated {
  return {
    riskRating,
    weight,
    weightedRiskRating:
      riskRating === null || weight === 1 ? riskRating : Decimal.mul(riskRating, weight).toNumber(),
  };
}

const scorerOf = memoize(({ configurationItems: items = [], collectionType = '' }: ScoreCollection) => {
  // Generated clients send a range from 0 to 0 where there is none.
  const ranges = items.filter(
    ({ minRangeValue: low, maxRangeValue: high }) =>
      low || high || (/range/i.test(collectionType) && (low ?? high) === 0),
  );
  const byName = new Map(
    items.filter((item) => !ranges.includes(item)).map(({ name, riskLevel }) => [name, riskLevel]),
  );
  const within = (text: string, bound: number | undefined, side: 1 | -1): boolean =>
    bound === undefined || compareNumbers(text, String(bound)) * side >= 0;
  return {
    worst: combine(
      'max',
      items.map(({ riskLevel }) => riskLevel),
    ),
    score: (value: string): number | null =>
      byName.get(value) ??
      combine(
        'max',
        ranges.map((each) =>
          isNumber(value) && within(value, each.minRangeValue, 1) && within(value, each.maxRangeValue, -1)
            ? each.riskLevel
            : null,
        ),
      ),
  };
});

/** A rating on a shared bound, or in a gap, takes the higher category; so does no rating at all. */
export function categoryOf({ thresholds }: ThresholdModel, rating: number | null): Threshold {
  const sorted = thresholds.toSorted(ascending(({ minimumValue }) => minimumValue));
  const fits = ({ maximumValue }: Threshold, index: number): boolean =>
    rating !== null && rating <= maximumValue && rating < (sorted[index + 1]?.minimumValue ?? Infinity);
  const threshold = sorted.find(fits) ?? sorted.at(-1);
  if (!threshold) throw invalid('thresholds', 'REQUIRED', 'the threshold model has no thresholds. Add one.');
  return threshold;
}

const collectionsOf = memoize(
  ({ collections = [] }: Models['riskConfiguration']['content']) =>
    new Map(collections.map((each) => [each.name, each])),
);

/** A value with no score counts as the worst of its collection; with no collection, the client's category is the worst. */
export function assessRisk(
  models: Models,
  inputs: readonly RiskInput[],
  overrides: Overrides = {},
): RiskAssessment {
  const collections = collectionsOf(models.riskConfiguration.content);
  const inputsOf = groupBy(
    inputs.filter(({ value }) => value.trim() !== ''),
    ({ name }) => name,
  );
  const unscoredValues: RiskAssessment['unscoredValues'] = [];
  const unbounded: string[] = [];

  const assessFactor = (factor: Factor): FactorAssessment => {
    const { name, isMandatory, weight } = factor;
    const collection = collections.get(factor.collection ?? name);
    const { score, worst } = collection ? scorerOf(collection) : { score: () => null, worst: null };
    const given: { value: string | null; weight?: number }[] =
      inputsOf.get(name) ?? (isMandatory ? [{ value: null }] : []);
    const scored = given.map((each) => ({
      value: each.value,
      weight: each.weight,
      riskLevel: each.value === null ? null : score(each.value),
    }));
    const override = overrides.scores?.get(name);
    for (const { value } of scored.filter(({ riskLevel }) => riskLevel === null)) {
      unscoredValues.push({ riskFactorName: name, value });
      if (worst === null && override === undefined) unbounded.push(name);
    }
    const algorithm = overrides.algorithms?.get(name) ?? factor.riskLevelCalculationAlgorithm ?? 'max';
    const rating =
      override ??
      combine(
        algorithm,
        scored.map((each) => rated(each.riskLevel ?? worst, each.weight || 1).weightedRiskRating),
      );
    return {
      riskFactorName: name,
      ...rated(rating, weight),
      inputs: scored.map(({ value, riskLevel }) => ({ value, riskLevel })),
    };
  };

  const assessGroup = ({
    name,
    weight,
    riskLevelCalculationAlgorithm = 'max',
    riskFactors = [],
    childRiskFactorGroups = [],
  }: FactorGroup): GroupAssessment => {
    const [factors, children] = [riskFactors.map(assessFactor), childRiskFactorGroups.map(assessGroup)];
    const parts = [...factors, ...children].map(({ weightedRiskRating }) => weightedRiskRating);
    const own = riskFactors.some((factor) => factor.name === name) ? undefined : overrides.scores?.get(name);
    return {
      riskFactorGroupName: name,
      ...rated(own ?? combine(riskLevelCalculationAlgorithm, parts), weight),
      riskFactorAssessments: factors,
      childRiskFactorGroupAssessments: children,
    };
  };

  const { riskFactorGroups = [], riskLevelCalculationAlgorithm = 'sum' } = models.riskModel.content;
  const groups = riskFactorGroups.map(assessGroup);
  const rating = combine(
    riskLevelCalculationAlgorithm,
    groups.map(({ weightedRiskRating }) => weightedRiskRating),
  );
  const { name, nextReviewPeriod } = categoryOf(
    models.thresholdModel.content,
    unbounded.length > 0 ? null : rating,
  );
  return {
    entityRiskRating: rating,
    entityRiskCategory: name,
    nextReviewPeriod,
    riskFactorGroupAssessments: groups,
    unscoredValues,
  };
}

const factorPathsOf = memoize(({ riskFactorGroups }: RiskModel) =>
  unique(factorsOf(riskFactorGroups).map(({ name }) => name)).map((name) => {
    const [group = '', ...field] = name.split('.');
    return { name, group, field: field.join('.') };
  }),
);

/** What a model's factors read in a record: each choice of a multi-select, and a field in each row of a group. */
export function inputsIn(model: RiskModel, properties: Properties): RiskInput[] {
  return factorPathsOf(model).flatMap(({ name, group, field }) => {
    const direct = own(properties, name);
    const texts =
      direct === undefined
        ? Object.values(rowsOf(own(properties, group))).flatMap((row) => own(row, field) ?? [])
        : [direct];
    // Something that is not text is shown as unscored, and not passed over.
    return texts
      .flatMap((text) => (typeof text === 'string' ? choicesOf(text) : ['(not a single value)']))
      .map((value) => ({ name, value }));
  });
}

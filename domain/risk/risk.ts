import { Decimal } from 'decimal.js';
import type { Dict } from '../collections.ts';
import type { VersionHead } from '../configuration/version.ts';
import { invalid } from '../refusal.ts';
import { FINDINGS } from '../screening/findings.ts';
import { listOf, quote } from '../wording.ts';
import { categoryOf, type GroupAssessment, type RiskAssessment } from './assess.ts';
import { ThresholdModel, type Models } from './models.ts';

export interface Rating {
  level: number | null;
  category: string;
  /** In months. */
  reviewPeriod?: number;
}

export interface ModelPin {
  id: string;
  versionId: string;
  number: number;
}

/** A record's risk: what the models made of it, and what a person has put in its place. */
export interface Risk {
  calculated?: Rating & {
    models: Record<keyof Models, ModelPin>;
    /** It counts a confirmed screening match, or says that the client is politically exposed. */
    hasFinding?: true;
  };
  override?: Rating & { reason: string; by: string | null; at: string };
}

export function ratingOf(risk: Risk | null | undefined): Rating | undefined {
  return risk?.override ?? risk?.calculated;
}

/** The rating that policy and reviews go by. An override cannot lower it below what a finding has made it. */
export function governingRating(risk: Risk | null | undefined): Rating | undefined {
  const { calculated, override } = risk ?? {};
  const isLowered = (override?.level ?? Infinity) < (calculated?.level ?? Infinity);
  return calculated?.hasFinding && isLowered ? calculated : ratingOf(risk);
}

export function riskFacts(risk: Risk | null | undefined): Dict<string> {
  return ratingFacts(governingRating(risk));
}

export function ratingFacts(rating: Rating | undefined): Dict<string> {
  if (!rating) return {};
  return {
    riskCategory: rating.category,
    ...(rating.level !== null && { riskLevel: new Decimal(rating.level).toFixed() }),
  };
}

export function pinsOf(models: Models): Record<keyof Models, ModelPin> {
  const pin = ({ configurationId, id, number }: VersionHead): ModelPin => ({
    id: configurationId,
    versionId: id,
    number,
  });
  return {
    riskModel: pin(models.riskModel),
    riskConfiguration: pin(models.riskConfiguration),
    thresholdModel: pin(models.thresholdModel),
  };
}

const POLITICALLY_EXPOSED = /^(pep|politically exposed( person)?)$/i;

function countsFinding(groups: readonly GroupAssessment[]): boolean {
  return groups.some(
    ({ riskFactorAssessments, childRiskFactorGroupAssessments }) =>
      riskFactorAssessments.some(({ riskFactorName, inputs }) =>
        inputs.some(({ value }) => value && (riskFactorName === FINDINGS || POLITICALLY_EXPOSED.test(value))),
      ) || countsFinding(childRiskFactorGroupAssessments),
  );
}

/** Orders categories, the riskier the higher. One that the model does not have comes below all others. */
export function rankOf({ thresholds }: ThresholdModel, category: string): number {
  return thresholds.find(({ name }) => name === category)?.minimumValue ?? -Infinity;
}

/** An override was a judgement on the risk of its day: it lapses when the risk rises past both that and itself. */
export function withAssessment(risk: Risk | null, models: Models, assessment: RiskAssessment): Risk {
  const {
    entityRiskRating: level,
    entityRiskCategory: category,
    nextReviewPeriod: reviewPeriod,
  } = assessment;
  const calculated: Risk['calculated'] = { level, category, reviewPeriod, models: pinsOf(models) };
  if (countsFinding(assessment.riskFactorGroupAssessments)) calculated.hasFinding = true;
  const floorOf = (name: string): number => rankOf(models.thresholdModel.content, name);
  const passes = (other: Rating | undefined): boolean =>
    !other ||
    floorOf(category) > floorOf(other.category) ||
    (category === other.category && (level ?? 0) > (other.level ?? 0));
  const lapses = passes(risk?.calculated) && passes(risk?.override);
  return { calculated, override: lapses ? undefined : risk?.override };
}

/** A level and a category that agree, from either or both. */
export function ratingFor(thresholds: ThresholdModel, { level, category }: Partial<Rating>): Rating {
  const names = thresholds.thresholds.map(({ name }) => name);
  const threshold =
    category === undefined
      ? categoryOf(thresholds, level ?? null)
      : thresholds.thresholds.find(({ name }) => name === category);
  if (!threshold)
    throw invalid('riskCategory', 'INVALID_VALUE', `must be one of ${listOf(names)}.`, category);
  // Generated clients send 0 for a level that was not set.
  const fitting = level ? categoryOf(thresholds, level) : threshold;
  if (fitting !== threshold)
    throw invalid(
      'riskLevel',
      'INVALID_VALUE',
      `is in the category ${quote(fitting.name)}, not ${quote(threshold.name)}.`,
      level,
    );
  return {
    level: level || threshold.minimumValue,
    category: threshold.name,
    reviewPeriod: threshold.nextReviewPeriod,
  };
}

import { findAssessment, type StoredAssessment } from '../../db/risk-assessments.ts';
import { concealAssessment } from '../../domain/access/conceal.ts';
import { unique } from '../../domain/collections.ts';
import { factsOf } from '../../domain/conditions/facts.ts';
import { fault, notFound, type Fault } from '../../domain/refusal.ts';
import { assessRisk, type Overrides, type RiskAssessment, type RiskInput } from '../../domain/risk/assess.ts';
import { factorsOf, type Models } from '../../domain/risk/models.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { hiddenFields } from '../access/index.ts';
import { getVersion } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { requireModels } from './models.ts';

export type ModelRefs = Record<keyof Models, { id?: string; number?: number }>;

/** Nothing is stored. A draft version can be named, to try it; a model that is not named is the calculator's. */
export async function assessInputs(
  ctx: Context,
  refs: ModelRefs,
  inputs: RiskInput[],
  overrides: Overrides,
): Promise<RiskAssessment & { models: Models; warnings: Fault[] }> {
  const facts = factsOf(undefined, Object.fromEntries(inputs.map(({ name, value }) => [name, value])));
  const choose = async <K extends keyof Models>(kind: K): Promise<Models[K]> => {
    const { id, number } = refs[kind];
    return id === undefined
      ? (await requireModels(ctx, facts))[kind]
      : (getVersion(ctx, kind, { id, number }) as Promise<Models[K]>);
  };
  const models = {
    riskModel: await choose('riskModel'),
    riskConfiguration: await choose('riskConfiguration'),
    thresholdModel: await choose('thresholdModel'),
  };

  const assessment = assessRisk(models, inputs, overrides);
  const factors = factorsOf(models.riskModel.content.riskFactorGroups).map(({ name }) => name);
  const warnings = [
    ...unique(inputs.map(({ name }) => name))
      .filter((name) => !factors.includes(name))
      .map((name) =>
        fault(
          name,
          'UNKNOWN_FACTOR',
          `is not a factor of the risk model, and was not counted.${didYouMean(name, factors)}`,
        ),
      ),
    ...assessment.unscoredValues.map(({ riskFactorName, value }) =>
      fault(
        riskFactorName,
        'UNSCORED',
        `${value === null ? 'is mandatory and has no value' : `${quote(value)} has no score`}, so it counts as the worst.`,
      ),
    ),
  ];
  return { ...assessment, models, warnings };
}

export async function getAssessment(ctx: Context, taskId: string): Promise<StoredAssessment> {
  const stored = await findAssessment(ctx.db, ctx.caller, taskId);
  if (!stored) throw notFound(`A risk assessment of task ${taskId}`);
  return { ...stored, assessment: concealAssessment(await hiddenFields(ctx), stored.assessment) };
}

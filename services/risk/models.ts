import type { Facts } from '../../domain/conditions/facts.ts';
import type { Contents } from '../../domain/configuration/kinds.ts';
import type { Version } from '../../domain/configuration/version.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { applyChanges } from '../../domain/entities/properties.ts';
import { invalid } from '../../domain/refusal.ts';
import { assessRisk, inputsIn, type RiskAssessment } from '../../domain/risk/assess.ts';
import { chooseCalculator, type Models } from '../../domain/risk/models.ts';
import { withAssessment, type ModelPin } from '../../domain/risk/risk.ts';
import { FINDINGS } from '../../domain/screening/findings.ts';
import { loadCatalog, publishedVersions } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { findScreeningFindings } from '../screening/index.ts';

/** The active versions of the models that assess this client, if any calculator is for it. */
export async function modelsFor(ctx: Context, facts: Facts): Promise<Models | undefined> {
  const catalog = await loadCatalog(ctx);
  const calculator = chooseCalculator(
    [...catalog.riskCalculator.values()].map(({ content }) => content),
    facts,
  );
  if (!calculator) return undefined;
  const riskModel = catalog.riskModel.get(calculator.riskModel);
  const riskConfiguration = catalog.riskConfiguration.get(calculator.riskConfiguration);
  const thresholdModel = catalog.thresholdModel.get(calculator.thresholdModel);
  return riskModel && riskConfiguration && thresholdModel && { riskModel, riskConfiguration, thresholdModel };
}

export async function requireModels(ctx: Context, facts: Facts): Promise<Models> {
  const models = await modelsFor(ctx, facts);
  if (!models)
    throw invalid(
      'risk',
      'NO_RISK_MODEL',
      'no risk calculator with active models is for this client. Create one.',
    );
  return models;
}

export async function pinnedModels(ctx: Context, pins: Record<keyof Models, ModelPin>): Promise<Models> {
  const pinned = async <K extends keyof Models>(kind: K): Promise<Version<Contents[K]>> => {
    const [version] = await publishedVersions(ctx, kind, [pins[kind].versionId]);
    if (!version) throw new Error('A record has lost a version of its risk models.');
    return version;
  };
  return {
    riskModel: await pinned('riskModel'),
    riskConfiguration: await pinned('riskConfiguration'),
    thresholdModel: await pinned('thresholdModel'),
  };
}

/** Whichever side of a merge was assessed last, the risk must be true to the merged data. */
export async function reassessMerged(ctx: Context, merged: Draft): Promise<Draft> {
  const { risk } = merged;
  if (!risk?.calculated) return merged;
  const models = await pinnedModels(ctx, risk.calculated.models);
  return { ...merged, risk: withAssessment(risk, models, await assessRecord(ctx, models, merged)) };
}

type Assessed = Pick<Draft, 'entityId' | 'journeyId' | 'properties'>;

/** By its data and by what screening has confirmed, which no data can stand in for. */
export async function assessRecord(
  ctx: Context,
  models: Models,
  { entityId, journeyId, properties }: Assessed,
): Promise<RiskAssessment> {
  const { findings } = await findScreeningFindings(ctx, entityId, journeyId);
  const inputs = applyChanges(properties, { [FINDINGS]: findings.join('|') });
  return assessRisk(models, inputsIn(models.riskModel.content, inputs));
}

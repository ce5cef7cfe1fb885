import type { Facts } from '../../domain/conditions/facts.ts';
import type { Contents } from '../../domain/configuration/kinds.ts';
import type { Version } from '../../domain/configuration/version.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { invalid } from '../../domain/refusal.ts';
import { activeModels, assessWithFindings } from '../../domain/risk/assess-record.ts';
import type { RiskAssessment } from '../../domain/risk/assess.ts';
import type { Models } from '../../domain/risk/models.ts';
import { withAssessment, type ModelPin } from '../../domain/risk/risk.ts';
import { loadCatalog, publishedVersions } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { findScreeningFindings } from '../screening/index.ts';

export async function requireModels(ctx: Context, facts: Facts): Promise<Models> {
  const models = activeModels(await loadCatalog(ctx), facts);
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
  return assessWithFindings(models, properties, findings);
}

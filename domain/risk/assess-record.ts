import { own } from '../collections.ts';
import type { Facts } from '../conditions/facts.ts';
import type { Catalog } from '../configuration/catalog.ts';
import { applyChanges, type Properties } from '../entities/properties.ts';
import { FINDINGS, type FindingName } from '../screening/findings.ts';
import { assessRisk, inputsIn, type RiskAssessment } from './assess.ts';
import { chooseCalculator, type Models } from './models.ts';

/** The active versions of the models that assess this client, if any calculator is for it. */
export function activeModels(catalog: Catalog, facts: Facts): Models | undefined {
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

export function assessWithFindings(
  models: Models,
  properties: Properties,
  findings: readonly FindingName[],
): RiskAssessment {
  const isAsItIs = findings.length === 0 && own(properties, FINDINGS) === undefined;
  const inputs = isAsItIs ? properties : applyChanges(properties, { [FINDINGS]: findings.join('|') });
  return assessRisk(models, inputsIn(models.riskModel.content, inputs));
}

import type { Catalog } from '../catalog.ts';
import { titleOf } from '../kinds.ts';
import { fault, type Fault } from '../../refusal.ts';
import { factorsOf, RiskCalculator } from '../../risk/models.ts';
import { didYouMean, quote } from '../../wording.ts';
import { allRequirements, isData } from './finding.ts';
import { conditionFaults } from './references.ts';

/** Factors that would find no value, or no score for one. */
export function looseEndsOfCalculator(calculator: RiskCalculator, catalog: Catalog): Fault[] {
  const title = `the ${titleOf('riskCalculator', calculator)}`;
  const model = catalog.riskModel.get(calculator.riskModel)?.content;
  const scores = catalog.riskConfiguration.get(calculator.riskConfiguration)?.content;
  if (!model || !scores) return [];
  const datakeys = new Set(
    allRequirements(catalog)
      .filter(isData)
      .flatMap(({ field: { datakey, dataGroup = '' } }) => [
        datakey,
        ...(catalog.dataGroup.get(dataGroup)?.content.fields ?? []).map(
          (inner) => `${datakey}.${inner.datakey}`,
        ),
      ]),
  );
  const factorFaults = factorsOf(model.riskFactorGroups).flatMap(({ name, collection = name }) => {
    const place = `this factor of the ${titleOf('riskModel', model)}, which ${title} uses,`;
    return [
      ...(datakeys.has(name)
        ? []
        : [
            fault(
              name,
              'UNKNOWN_FIELD',
              `${place} reads a field that no active policy has.${didYouMean(name, datakeys)}`,
            ),
          ]),
      ...(scores.collections?.some((each) => each.name === collection)
        ? []
        : [
            fault(
              name,
              'NO_SCORES',
              `${place} has no collection ${quote(collection)} in the ${titleOf('riskConfiguration', scores)}.`,
            ),
          ]),
    ];
  });
  return [...factorFaults, ...conditionFaults(calculator.conditions, title, { catalog })];
}

import { groupBy, memoize, own, unique, type Dict } from '../../collections.ts';
import { Condition, isRowOperator } from '../../conditions/condition.ts';
import { testsIn, type Test } from '../../conditions/tests-in.ts';
import { referenceDataOf, type Catalog } from '../catalog.ts';
import { titleOf } from '../kinds.ts';
import { entityTypes } from '../../entities/properties.ts';
import { valuesOf } from '../../lookups/lookup.ts';
import { choicesIn, lookupIdOf } from '../../policy/check-choices.ts';
import { presetValues } from '../../policy/check-field.ts';
import { DataGroup } from '../../policy/data-group.ts';
import { Field, fieldTypes, typeOf } from '../../policy/field.ts';
import type { Case } from '../../policy/rules.ts';
import { fault, type Fault } from '../../refusal.ts';
import { didYouMean, listOf, quote } from '../../wording.ts';
import { allRequirements, groupFieldsOf, isData, type Located } from './finding.ts';

/** Fields by datakey. */
type Known = ReadonlyMap<string, Located[]>;

/** Where a condition stands: what it can read, and the data group of which it may be a part. */
export interface Setting {
  catalog: Catalog;
  group?: DataGroup;
  /** It stands on a step of a journey. */
  onStep?: true;
}

const entityFields = memoize((catalog: Catalog): Known =>
  groupBy(allRequirements(catalog).filter(isData), ({ field }) => field.datakey),
);
const rowFields = memoize((group: DataGroup): Known =>
  groupBy(groupFieldsOf(group), ({ field }) => field.datakey),
);

/** The fields that no policy defines, with their values where those are known. */
const systemFields = memoize((catalog: Catalog): Dict<readonly string[]> => ({
  entityType: entityTypes,
  riskLevel: [],
  riskCategory: unique(
    [...catalog.thresholdModel.values()].flatMap(({ content }) => content.thresholds.map(({ name }) => name)),
  ),
}));

/** The fields that a test could mean; undefined where its source is not configuration. */
function fieldsFor({ origin, rowsOf, datakey }: Test, { catalog, group }: Setting): Known[] | undefined {
  if (origin === 'changedFields') return datakey === 'changedFields' ? undefined : [entityFields(catalog)];
  if (origin === 'entityData') return [...(group ? [rowFields(group)] : []), entityFields(catalog)];
  if (origin !== 'currentDataGroupItem') return undefined;
  if (rowsOf === undefined) return group ? [rowFields(group)] : [];
  const tested = catalog.dataGroup.get(entityFields(catalog).get(rowsOf)?.[0]?.field.dataGroup ?? '');
  return tested && [rowFields(tested.content)];
}

function outsideLookups(values: string[], fields: Located[], catalog: Catalog): string[] {
  const lookups = fields.map(
    ({ field }) => catalog.lookup.get(lookupIdOf(field, referenceDataOf(catalog)) ?? '')?.content,
  );
  const [lookup] = lookups;
  if (!lookup || lookups.includes(undefined)) return [];
  return values
    .filter((value) => !lookups.some((each) => each && valuesOf(each).has(value)))
    .slice(0, 5)
    .map(
      (value) =>
        `${quote(value)}, which is not in the lookup ${quote(lookup.name)} of ${fields[0]?.place ?? ''}.${didYouMean(value, lookup.values)}`,
    );
}

function testFaults(test: Test, where: string, setting: Setting): Fault[] {
  const { datakey, origin, operand } = test;
  const { operation, value = [] } = operand;
  if (origin === 'taskResult' && !setting.onStep)
    return [
      fault(
        datakey,
        'INVALID_CONDITION',
        `${where} reads a task's result, which only a journey's steps can.`,
      ),
    ];
  const exact = operation === 'equal' || operation === 'notEqual';
  const ofSystem =
    origin === 'entityDataMetadata' ||
    (origin === 'entityData' && !entityFields(setting.catalog).has(datakey));
  const systemValues = ofSystem ? own(systemFields(setting.catalog), datakey) : undefined;
  if (systemValues) {
    return (exact && systemValues.length > 0 ? value : [])
      .filter((each) => !systemValues.includes(each))
      .map((each) =>
        fault(
          datakey,
          'NOT_IN_LOOKUP',
          `${where} tests for ${quote(each)}, but its values are ${listOf(systemValues)}.`,
        ),
      );
  }

  const known = fieldsFor(test, setting);
  if (!known) return [];
  const fields = known.map((each) => each.get(datakey)).find(Boolean);
  if (!fields) {
    const [code, owner] =
      origin === 'currentDataGroupItem'
        ? ['UNKNOWN_ROW_FIELD', 'its data group does not have']
        : ['UNKNOWN_FIELD', 'no active policy has'];
    const wayOut = didYouMean(
      datakey,
      known.flatMap((each) => [...each.keys()]),
    );
    return [fault(datakey, code, `${where} tests this field, which ${owner}.${wayOut}`)];
  }
  const [{ field, place }] = fields as [Located];
  if (isRowOperator(operation) && !field.dataGroup) {
    return [
      fault(datakey, 'INVALID_CONDITION', `${where} tests its rows, but ${place} is not a data group.`),
    ];
  }
  const ofChoices =
    fieldTypes[typeOf(field)].multiple && (operation === 'contains' || operation === 'notContains');
  return outsideLookups(exact || ofChoices ? value : [], fields, setting.catalog).map((cause) =>
    fault(datakey, 'NOT_IN_LOOKUP', `${where} tests for ${cause}`),
  );
}

/** Tests that could never hold as they were meant to. */
export function conditionFaults(
  conditions: readonly Condition[] | undefined,
  place: string,
  setting: Setting,
): Fault[] {
  return (conditions ?? [])
    .flatMap((each) => testsIn(each))
    .flatMap((test) => testFaults(test, `a condition of ${place}`, setting));
}

function conditionsOf({ conditions = [], conditionalValues = [], rules = {} }: Field): Condition[] {
  const cases: Case[] = [...conditionalValues, ...Object.values<Case[]>(rules).flat()];
  return [...conditions, ...cases.flatMap(({ when }) => when ?? [])];
}

/** What a field says about other fields and about its own lookup. */
export function fieldFaults(located: Located, setting: Setting): Fault[] {
  const { field, place } = located;
  const { catalog, group } = setting;
  const siblings = group ? rowFields(group) : entityFields(catalog);
  const presets = presetValues(field).flatMap((value) => choicesIn(field, value));
  const countsByType = [field.rules?.collectionMinimumCount, field.rules?.collectionMaximumCount].some(
    (cases) => cases?.some(({ byType = {} }) => Object.keys(byType).length > 0),
  );
  const counted = countsByType ? catalog.dataGroup.get(field.dataGroup ?? '')?.content : undefined;
  return [
    ...conditionFaults(conditionsOf(field), place, setting),
    ...outsideLookups(presets, [located], catalog).map((cause) =>
      fault(field.datakey, 'NOT_IN_LOOKUP', `policy would set it to ${cause}`),
    ),
    ...[field.parentDatakey, field.childDatakey].flatMap((linked) =>
      linked === undefined || siblings.has(linked)
        ? []
        : fault(
            linked,
            'UNKNOWN_LINKED_FIELD',
            `${place} is linked to this field, which does not exist.${didYouMean(linked, siblings.keys())}`,
          ),
    ),
    ...(counted && !counted.primaryField
      ? [
          fault(
            field.datakey,
            'INVALID_RULE',
            `${place} counts rows by type, but the ${titleOf('dataGroup', counted)} has no primary field.`,
          ),
        ]
      : []),
  ];
}

import { randomUUID } from 'node:crypto';
import type { TObject } from '@sinclair/typebox';
import { conditionMembers, Conditions } from '../../domain/conditions/condition.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import { limits } from '../../domain/limits.ts';
import {
  Display,
  FieldType,
  fieldTypes,
  suggestDatakey,
  typeOf,
  type Field,
} from '../../domain/policy/field.ts';
import { firstCase, staticCase } from '../../domain/policy/rules.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  Flag,
  Id,
  Integer,
  List,
  named,
  NIL_GUID,
  Note,
  NotServed,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { AccessLayers } from '../entities/shapes.ts';
import {
  presentRulesV2,
  presentValidationData,
  readRules,
  ValidationData,
  ValidationRulesV2,
} from './validation.ts';
import { presentCondition, presentConditions } from './conditions.ts';

export const Short = Text(limits.name);
export const DatakeySent = Text(limits.datakey);

export const ValidationRule = named(
  'ValidationRule',
  Shape(
    {},
    {
      id: Short,
      setId: Short,
      propertyId: Short,
      propertyName: Short,
      friendlyName: Short,
      validationType: Short,
      isDataGroup: Flag,
      dataGroupId: Id,
      validationData: ValidationData,
    },
  ),
);

const Formula = NotServed('a field cannot be calculated by a formula.');

/** What a data requirement and a field of a data group have in common on the wire. */
export const fieldMembers = {
  id: Short,
  identifier: Short,
  name: Short,
  description: Note,
  order: Integer(),
  dataField: named(
    'DataField',
    Shape(
      {},
      {
        propertyName: DatakeySent,
        propertyType: FieldType,
        propertyTypeId: Id,
        propertyTypeVersion: Integer(),
        linkChildFieldPropertyName: DatakeySent,
        linkedParentFieldPropertyName: DatakeySent,
        externalSearchApiProviderId: Short,
        formulaSchema: Formula,
        dateTimePeriodFormulaSchema: Formula,
      },
    ),
  ),
  defaultValue: Text(limits.value),
  isMandatory: Flag,
  isReadOnly: Flag,
  isSensitiveData: Flag,
  conditions: Conditions,
  conditionalValues: List(
    named(
      'ConditionalValue',
      Shape({}, { ...conditionMembers, value: Text(limits.value), priority: Integer() }),
    ),
    limits.conditions,
  ),
  clearValueIfTriggerConditionNotMet: Flag,
  validationRule: ValidationRule,
  validationRulesV2: ValidationRulesV2,
  fieldAccessLayers: AccessLayers,
  uiDecoration: Display,
};

export const fieldAnswerMembers = {
  ...fieldMembers,
  isCoreDefinition: Flag,
  version: Integer(),
  hasEvaluatedConditionalValue: Flag,
  evaluatedConditionalValue: Text(limits.value),
};

export type FieldSent = Partial<Static<TObject<typeof fieldMembers>>>;
type FieldShown = Partial<Static<TObject<typeof fieldAnswerMembers>>>;

export function idOf({ identifier, id }: FieldSent): string | undefined {
  return [identifier, id].find((each) => each && each !== NIL_GUID);
}

/** The members that every type of requirement has. With no datakey, its name suggests one. */
export function readCommon(sent: FieldSent, givenDatakey: string | undefined, path: string): Field {
  const datakey =
    givenDatakey?.trim() ||
    suggestDatakey(sent.name ?? '')
      .slice(0, limits.datakey)
      .toWellFormed();
  if (datakey === '')
    throw invalid(`${path}name`, 'REQUIRED', 'a field needs a datakey, or a name to suggest one.');
  return {
    id: idOf(sent) ?? randomUUID(),
    name: sent.name?.trim() ? sent.name : datakey,
    datakey,
    description: sent.description,
    order: sent.order,
    sensitive: sent.isSensitiveData,
    accessLayers: sent.fieldAccessLayers,
    conditions: sent.conditions,
    rules: readRules({ ...sent, validationData: sent.validationRule?.validationData }),
  };
}

export function readField(sent: FieldSent, path: string): Field {
  const { propertyName, propertyType = 'text', propertyTypeId, ...links } = sent.dataField ?? {};
  const { source } = fieldTypes[propertyType];
  const sourceId = [propertyTypeId, sent.validationRule?.dataGroupId].find((id) => id && id !== NIL_GUID);
  return {
    ...readCommon(sent, propertyName, path),
    fieldType: propertyType,
    ...(source && { [source]: sourceId }),
    parentDatakey: links.linkedParentFieldPropertyName,
    childDatakey: links.linkChildFieldPropertyName,
    searchProvider: links.externalSearchApiProviderId,
    display: sent.uiDecoration,
    defaultValue: sent.defaultValue,
    clearWhenHidden: sent.clearValueIfTriggerConditionNotMet,
    conditionalValues: sent.conditionalValues?.map(({ value, priority, ...when }) => ({
      when,
      value,
      priority,
    })),
    timeZone: sent.validationRulesV2?.timeZoneId,
  };
}

/** With facts, the field is shown as it stands for them: its dynamic rules and conditional values are judged. */
export function presentField(field: Field, setId: string, facts?: Facts): FieldShown {
  const { id, rules } = field;
  const holds = (name: 'mandatory' | 'readOnly'): boolean =>
    (facts ? firstCase(rules?.[name], facts) : staticCase(rules?.[name])) !== undefined;
  const conditionalValue = facts && firstCase(field.conditionalValues, facts);
  return {
    ...field,
    identifier: id,
    version: -1,
    dataField: {
      propertyName: field.datakey,
      propertyType: typeOf(field),
      propertyTypeId: field.lookup ?? field.link ?? field.dataGroup,
      linkChildFieldPropertyName: field.childDatakey,
      linkedParentFieldPropertyName: field.parentDatakey,
      externalSearchApiProviderId: field.searchProvider,
    },
    isMandatory: holds('mandatory'),
    isReadOnly: holds('readOnly'),
    isSensitiveData: field.sensitive,
    conditionalValues: field.conditionalValues?.map(({ when, ...rest }) => ({
      ...presentCondition(when),
      ...rest,
    })),
    conditions: presentConditions(field.conditions),
    hasEvaluatedConditionalValue: conditionalValue !== undefined,
    evaluatedConditionalValue: conditionalValue?.value,
    clearValueIfTriggerConditionNotMet: field.clearWhenHidden,
    validationRule: {
      id,
      setId,
      propertyId: id,
      propertyName: field.datakey,
      friendlyName: field.name,
      validationType: typeOf(field),
      isDataGroup: field.dataGroup !== undefined,
      dataGroupId: field.dataGroup,
      validationData: presentValidationData(rules, facts),
    },
    validationRulesV2: presentRulesV2(rules, field.timeZone),
    fieldAccessLayers: field.accessLayers,
    uiDecoration: field.display,
  };
}

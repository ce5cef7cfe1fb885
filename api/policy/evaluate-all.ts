import { mapValues, own } from '../../domain/collections.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import type { Version } from '../../domain/configuration/version.ts';
import { rowsOf } from '../../domain/entities/properties.ts';
import { limits } from '../../domain/limits.ts';
import type { DataGroup } from '../../domain/policy/data-group.ts';
import type { Judged } from '../../domain/policy/deduplicate.ts';
import { Display, FieldType, type Field } from '../../domain/policy/field.ts';
import type { RequirementType } from '../../domain/policy/policy.ts';
import { entriesOfGroup, type PolicyEntry } from '../../domain/policy/rulebook.ts';
import type { Fault } from '../../domain/refusal.ts';
import {
  Anything,
  described,
  Dictionary,
  Flag,
  Id,
  Integer,
  List,
  named,
  Note,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { faultsByField } from '../../services/forms/index.ts';
import { activeDataGroups, evaluateRequirements, judgeRow } from '../../services/policy/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { readFacts } from './facts.ts';
import { DatakeySent, presentField, Short } from './field.ts';
import {
  asking,
  presentValidationErrors,
  questionMembers,
  readQuestion,
  ValidationErrors,
} from './question.ts';
import { ValidationData } from './validation.ts';

// Fen-X's answer to `evaluate-all-requirements`: a list for each kind of requirement, with flat members.

const common = { name: Short, description: Note, category: Short, isConditional: Flag };
const column = {
  ...common,
  propertyName: DatakeySent,
  propertyType: FieldType,
  propertyTypeId: Id,
  order: Integer(),
};
const fieldMembers = {
  ...column,
  linkChildFieldPropertyName: DatakeySent,
  linkedParentFieldPropertyName: DatakeySent,
  externalSearchApiProviderId: Short,
  isRequired: Flag,
  isReadOnly: Flag,
  isSensitiveData: Flag,
  isMasked: Flag,
  hasEvaluatedDefaultValue: Flag,
  defaultValue: Text(limits.value),
  hasEvaluatedConditionalValue: Flag,
  evaluatedConditionalValue: Text(limits.value),
  hasCalculatedValue: Flag,
  validationData: ValidationData,
  validationErrors: ValidationErrors,
  fieldAccessLayers: AccessLayers,
  uiDecoration: Display,
  timeZoneId: Short,
};
const FieldShown = named('FenxEvaluatedField', Shape({}, fieldMembers));
const SingleShown = Shape(
  {},
  { ...fieldMembers, jurisdiction: Short, isIndexable: Flag, isMaterialData: Flag },
);
const GroupShown = Shape(
  {},
  {
    ...common,
    propertyName: DatakeySent,
    order: Integer(),
    isReadOnly: Flag,
    validationData: ValidationData,
    dataGroupId: Id,
    dataGroupVersionNumber: Integer(),
    dataGroupName: Short,
    primaryDataGroupField: DatakeySent,
    columns: List(Shape({}, column)),
    evaluatedItems: Dictionary(Shape({ evaluatedFields: List(FieldShown) }), limits.rows),
  },
);
const OtherShown = named(
  'FenxEvaluatedRequirement',
  Shape(
    {},
    {
      ...common,
      id: Short,
      dataKey: DatakeySent,
      isRequired: Flag,
      acceptableDocumentDataKeys: List(DatakeySent),
    },
  ),
);

interface Setting {
  facts: Facts;
  /** The values as they were sent. */
  given: Facts['properties'];
  faults: ReadonlyMap<string, Fault[]>;
  /** What stands before a datakey in a fault's path. */
  prefix: string;
  fillsValues: boolean;
}

function presentColumn(field: Field): Static<typeof FieldShown> {
  const { name, description, order, conditions } = field;
  return {
    name,
    description,
    order,
    ...presentField(field, '').dataField,
    isConditional: Boolean(conditions?.length),
  };
}

function presentEvaluated(
  { placed, mandatory, readOnly }: Judged,
  setting: Setting,
): Static<typeof FieldShown> {
  const { field } = placed;
  const { facts, given, faults, prefix, fillsValues } = setting;
  const shown = presentField(field, '', facts);
  const isSet = fillsValues && shown.hasEvaluatedConditionalValue === true;
  const isEmpty = own(given, field.datakey) === undefined;
  return {
    ...presentColumn(field),
    category: placed.category || undefined,
    isRequired: mandatory,
    isReadOnly: readOnly,
    isSensitiveData: field.sensitive,
    defaultValue: field.defaultValue,
    hasEvaluatedDefaultValue: fillsValues && !isSet && isEmpty && Boolean(field.defaultValue),
    hasEvaluatedConditionalValue: isSet,
    evaluatedConditionalValue: isSet ? shown.evaluatedConditionalValue : undefined,
    validationData: shown.validationRule?.validationData,
    validationErrors: presentValidationErrors(faults.get(prefix + field.datakey)),
    fieldAccessLayers: field.accessLayers,
    uiDecoration: field.display,
    timeZoneId: field.timeZone,
  };
}

function presentGroup(
  judged: Judged,
  group: Version<DataGroup> | undefined,
  setting: Setting,
): Static<typeof GroupShown> {
  const { datakey, dataGroup } = judged.placed.field;
  const about = { ...presentEvaluated(judged, setting), dataGroupId: dataGroup };
  if (!group) return about;
  const givenRows = rowsOf(own(setting.given, datakey));
  return {
    ...about,
    dataGroupVersionNumber: group.number,
    dataGroupName: group.content.name,
    primaryDataGroupField: group.content.primaryField,
    columns: entriesOfGroup(group.content).map(({ field }) => presentColumn(field)),
    evaluatedItems: mapValues(rowsOf(own(setting.facts.properties, datakey)), (row, id) => {
      const { fields, facts } = judgeRow(group.content, setting.facts, row);
      const inRow = { ...setting, facts, given: own(givenRows, id) ?? {}, prefix: `${datakey}.${id}.` };
      return { evaluatedFields: fields.map((each) => presentEvaluated(each, inRow)) };
    }),
  };
}

function presentOther({ placed: { field }, mandatory }: Judged<PolicyEntry>): Static<typeof OtherShown> {
  return {
    ...field,
    description: field.description ?? field.documentDescription,
    dataKey: field.datakey,
    isRequired: mandatory,
    isConditional: Boolean(field.conditions?.length),
    acceptableDocumentDataKeys: field.acceptableDocuments,
  };
}

export const evaluateAllInFenx = route({
  ...asking,
  path: '/policylogicengine/api/v3/engine/evaluate-all-requirements',
  dialect: 'fenx',
  summary: 'Find the requirements that apply to this data, in a list for each kind',
  operationId: 'evaluateAllRequirements',
  body: Shape({}, questionMembers),
  response: Shape(
    {},
    {
      evaluatedSingleDataRequirements: List(SingleShown, limits.requirements),
      evaluatedDataGroupRequirements: List(GroupShown, limits.requirements),
      evaluatedCustomRequirements: described(List(Anything), 'Always empty.'),
      evaluatedDocumentRequirements: List(OtherShown, limits.requirements),
      evaluatedOwnershipAndControlRequirements: List(OtherShown, limits.requirements),
      evaluatedESignatureDocumentRequirements: List(OtherShown, limits.requirements),
    },
  ),
  async handle(ctx, { body }) {
    const given = readFacts(body);
    const { requirements, facts, subject } = await evaluateRequirements(ctx, readQuestion(body), given);
    const ofType = (type: RequirementType): Judged<PolicyEntry>[] =>
      requirements.filter(({ placed }) => placed.field.type === type);
    const data = ofType('Data');
    const faults =
      data.length > 0 ? await faultsByField(ctx, subject, given.properties) : new Map<string, Fault[]>();
    const groups = await activeDataGroups(ctx);
    const setting = {
      facts,
      faults,
      given: given.properties,
      prefix: '',
      fillsValues: !body.skipValuesEvaluation,
    };
    return {
      evaluatedSingleDataRequirements: data
        .filter(({ placed }) => !placed.field.dataGroup)
        .map((each) => ({
          ...presentEvaluated(each, setting),
          jurisdiction: each.placed.jurisdiction,
          isIndexable: each.placed.field.indexable,
          isMaterialData: each.placed.field.material,
        })),
      evaluatedDataGroupRequirements: data.flatMap((each) => {
        const { dataGroup } = each.placed.field;
        return dataGroup ? presentGroup(each, groups.get(dataGroup), setting) : [];
      }),
      evaluatedDocumentRequirements: ofType('Document').map(presentOther),
      evaluatedOwnershipAndControlRequirements: ofType('OwnershipAndControl').map(presentOther),
      evaluatedESignatureDocumentRequirements: ofType('eSignatureDocument').map(presentOther),
    };
  },
});

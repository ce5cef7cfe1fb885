import { limits } from '../../domain/limits.ts';
import { Display, FieldType, typeOf } from '../../domain/policy/field.ts';
import type { LaidOut } from '../../domain/policy/layout.ts';
import { policyKinds, Target } from '../../domain/policy/policy.ts';
import { tooltipParts } from '../../domain/policy/tooltip.ts';
import {
  described,
  Flag,
  Id,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Ref,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import {
  activeValues,
  evaluateForm,
  formKinds,
  listFields,
  type Defined,
  type EvaluatedForm,
} from '../../services/forms/index.ts';
import {
  presentProperties,
  PropertiesSent,
  PropertiesShown,
  readProperties,
} from '../entities/properties.ts';
import { EntityType } from '../entities/shapes.ts';
import { route } from '../http/route.ts';

const identity = { datakey: Name, name: Name, type: FieldType };
const Cells = List(Ref<object>('FormField'));

const FormField = named(
  'FormField',
  Shape(
    { ...identity, isMandatory: Flag, isLocked: described(Flag, 'Read-only, or set by policy.') },
    {
      category: Text(),
      display: Display,
      tooltip: List(Shape({ text: Text() }, { url: Text() })),
      reasons: described(List(Text()), 'Why it is asked for.'),
      lookupId: Id,
      linked: Shape({ parent: Name, choices: List(Text(), limits.lookupValues) }),
      searchProviderId: Text(),
      dataGroup: Shape(
        {
          id: Id,
          isSingle: Flag,
          blankRow: Cells,
          rows: List(Shape({ id: Text(), fields: Cells }), limits.rows),
        },
        {
          search: Shape({
            providerId: Name,
            name: Name,
            fields: List(Shape({ name: Name }, { label: Text() })),
          }),
        },
      ),
    },
  ),
);

const FieldDefinition = named(
  'FieldDefinition',
  Shape(identity, { category: Text(), lookupId: Id, fields: List(Ref<object>('FieldDefinition')) }),
);

const Faults = List(Shape({ field: Text(), code: Text(), message: Text() }));

function presentField(laidOut: LaidOut, form: EvaluatedForm): typeof FormField.static {
  const { field, group, rows, blankRow } = laidOut;
  const cells = (fields: LaidOut[]): object[] => fields.map((each) => presentField(each, form));
  const search = form.groupSearches.find(({ content }) => content.dataGroupId === field.dataGroup);
  return {
    ...field,
    ...laidOut,
    type: typeOf(field),
    isMandatory: laidOut.mandatory,
    isLocked: laidOut.locked,
    tooltip: tooltipParts(field.description ?? ''),
    searchProviderId: field.searchProvider,
    dataGroup: group && {
      id: field.dataGroup ?? '',
      isSingle: Boolean(group.single),
      blankRow: cells(blankRow),
      rows: rows.map(({ id, fields }) => ({ id, fields: cells(fields) })),
      search: search && {
        providerId: search.id,
        name: search.content.name,
        fields: search.content.searchFieldsConfigs ?? [],
      },
    },
  };
}

function presentDefined({ field, fields, ...rest }: Defined): typeof FieldDefinition.static {
  return { ...field, ...rest, type: typeOf(field), fields: fields.map(presentDefined) };
}

export const formRoutes = [
  route({
    method: 'post',
    path: '/api/v1/forms/evaluate',
    summary: 'Lay out a form',
    permission: 'PolicyConfigurationAccess',
    body: Shape(
      { kind: OneOf(formKinds) },
      {
        entityType: described(EntityType, 'For a new entity.'),
        entityId: described(Id, 'Whose draft it is; for a relationship, the owner or officer.'),
        draftId: described(Id, 'Of the entity, product or deal. With none, it is being created.'),
        journeyId: described(
          Id,
          "For a relationship and a new product or deal; also stands for the client's draft.",
        ),
        associationType: described(Name, 'For a relationship.'),
        requirementSetId: described(Id, "A new deal's policy; for a new entity, a policy to try."),
        versionNumber: described(Integer(1), 'The version of the policy to try.'),
        targetEntity: Target,
        categories: List(Name),
        properties: described(PropertiesSent, 'The changes, as they would be saved.'),
      },
    ),
    status: 200,
    response: Shape(
      {
        fields: List(FormField, limits.requirements),
        properties: described(PropertiesShown, 'The record as the save would leave it.'),
        stored: PropertiesShown,
        leftovers: described(
          List(Shape({ datakey: Name, isLocked: Flag }), limits.requirements),
          'Stored values whose fields no longer apply. Save an empty value to clear one that is not locked.',
        ),
        faults: described(Faults, 'What the save would refuse. Validation providers are not asked.'),
        missing: described(Faults, 'What would keep a task from being completed.'),
      },
      { version: Integer() },
    ),
    async handle(ctx, { body }) {
      const { requirementSetId: id, versionNumber: number, targetEntity: target } = body;
      const ref = { ...body, target, policy: id === undefined ? undefined : { id, number } };
      const form = await evaluateForm(ctx, ref, readProperties(body.properties), body.categories);
      return {
        ...form,
        fields: form.fields.map((field) => presentField(field, form)),
        leftovers: form.leftovers.map(({ datakey, locked }) => ({ datakey, isLocked: locked })),
        properties: presentProperties(form.properties),
        stored: presentProperties(form.stored),
      };
    },
  }),
  route({
    method: 'get',
    path: '/api/v1/fields',
    summary: 'List the fields of the active policies',
    permission: 'SignedIn',
    query: Shape({}, { kind: OneOf(policyKinds) }),
    status: 200,
    response: List(FieldDefinition, limits.requirements),
    handle: async (ctx, { query }) => (await listFields(ctx, query.kind ?? 'policy')).map(presentDefined),
  }),
  route({
    method: 'get',
    path: '/api/v1/lookups/:lookupId/values',
    summary: 'List the values of the active version of a lookup',
    permission: 'LookupAccess',
    params: Shape({ lookupId: Id }),
    status: 200,
    response: List(Text(), limits.lookupValues),
    handle: (ctx, { params }) => activeValues(ctx, params.lookupId),
  }),
];

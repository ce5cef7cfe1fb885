import type { Dict } from '../../domain/collections.ts';
import { limits } from '../../domain/limits.ts';
import { FieldType } from '../../domain/policy/field.ts';
import { RequirementType } from '../../domain/policy/policy.ts';
import {
  described,
  Flag,
  Id,
  Integer,
  List,
  Name,
  NotServed,
  setId,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import { listRequirements, policiesNamed } from '../../services/policy/index.ts';
import { Status } from '../configuration/version.ts';
import { EntityType } from '../entities/shapes.ts';
import { route, type Route } from '../http/route.ts';
import { DatakeySent, presentField, Short, ValidationRule } from './field.ts';
import { JurisdictionsSent, readJurisdictions } from './jurisdictions.ts';
import { asking, subjectMembers } from './question.ts';
import { presentRequirement, RequirementShown } from './requirement.ts';

// The queries over published policy that need no entity's data.

const QUERY = '/policyquery/api/v2';

// Generated clients send false for a flag that was not set.
const onlyIfTrue = described(Flag, 'If true, only such requirements.');
const flags = ['isMandatory', 'isSensitiveData', 'isMaterialData', 'isIndexable'] as const;

const Filter = Shape(
  {},
  {
    ...subjectMembers,
    type: RequirementType,
    category: List(Name),
    jurisdiction: Short,
    name: described(
      Short,
      'Only those with this in their name, in any letter case. In the fenx dialect, the whole name.',
    ),
    dataField: Shape(
      {},
      {
        propertyName: DatakeySent,
        propertyType: FieldType,
        propertyTypeId: Id,
        linkChildFieldPropertyName: DatakeySent,
        linkedParentFieldPropertyName: DatakeySent,
        externalSearchApiProviderId: Short,
        formulaSchema: NotServed('no field is calculated by a formula.'),
        dateTimePeriodFormulaSchema: NotServed('no field is calculated by a formula.'),
      },
    ),
    isMandatory: onlyIfTrue,
    isSensitiveData: onlyIfTrue,
    isMaterialData: onlyIfTrue,
    isIndexable: onlyIfTrue,
    includeConditions: described(Flag, 'Also list the requirements that have trigger conditions.'),
    disableDeduplication: Flag,
    disableFilteringForConditionalValues: NotServed(
      'category filters every requirement. Leave category out.',
    ),
    enableBasicDataRequirementsFiltering: NotServed(
      'send only entityType and targetEntity to filter by those alone.',
    ),
  },
);

function hasDataField(
  shown: Static<typeof RequirementShown>,
  wanted: Dict<string | undefined> = {},
): boolean {
  const actual: Dict<unknown> = shown.dataField ?? {};
  const datakey = actual.propertyName ?? shown.documentDataKey ?? shown.ownershipDataKey;
  // A requirement that is no data field has always counted as text.
  const members: Dict<unknown> = { propertyType: 'text', ...actual, propertyName: datakey };
  return Object.entries(wanted).every(([member, value]) => !setId(value) || members[member] === value);
}

function listing(row: Pick<Route, 'path' | 'summary' | 'operationId'>, keepDuplicates = false): Route {
  return route({
    ...asking,
    ...row,
    body: Filter,
    response: List(RequirementShown, limits.requirements),
    async handle(ctx, { body, dialect }) {
      const requirements = await listRequirements(ctx, {
        jurisdictions: readJurisdictions((body.jurisdictions ?? []).concat(body.jurisdiction || [])),
        types: body.type && [body.type],
        entityType: body.entityType,
        target: body.targetEntity,
        categories: body.category,
        includeConditional: body.includeConditions,
        keepDuplicates: keepDuplicates || body.disableDeduplication,
      });
      const wanted = body.name?.toLowerCase() ?? '';
      const isNamed = (name: string): boolean =>
        wanted && dialect === 'fenx' ? name === wanted : name.includes(wanted);
      return requirements
        .filter(({ placed: { field } }) => isNamed(field.name.toLowerCase()))
        .map(({ placed }) => presentRequirement(placed.field, placed.policy))
        .filter(
          (shown) => hasDataField(shown, body.dataField) && flags.every((flag) => !body[flag] || shown[flag]),
        );
    },
  });
}

export const inScopeRoutes = [
  listing({
    path: `${QUERY}/requirements-in-scope`,
    summary: 'List the requirements that apply unconditionally',
    operationId: 'listRequirementsThatApplyWhateverDataIs',
  }),
  listing(
    {
      path: `${QUERY}/requirements-in-scope/search`,
      summary: 'Search the requirements, with duplicates',
      operationId: 'searchRequirements',
    },
    true,
  ),
  route({
    ...asking,
    path: `${QUERY}/validation-rule/validation-rules`,
    summary: 'List the validation rules of the data requirements',
    body: Shape({}, { jurisdictions: JurisdictionsSent, entityType: EntityType, category: List(Name) }),
    response: List(ValidationRule, limits.requirements),
    async handle(ctx, { body }) {
      const requirements = await listRequirements(ctx, {
        jurisdictions: readJurisdictions(body.jurisdictions),
        types: ['Data'],
        entityType: body.entityType,
        categories: body.category,
        includeConditional: true,
        keepDuplicates: true,
      });
      return requirements.flatMap(
        ({ placed: { field, policy } }) => presentField(field, policy.configurationId).validationRule ?? [],
      );
    },
  }),
  route({
    ...asking,
    path: `${QUERY}/requirement-set/light`,
    summary: 'Get the policies of these jurisdictions, without their content',
    operationId: 'getPoliciesOfJurisdictions',
    body: Shape(
      {},
      {
        inScopeJurisdictions: JurisdictionsSent,
        offboardedJurisdictions: NotServed(
          'a client is offboarded as a whole, and not from one jurisdiction.',
        ),
        associatedJurisdictionsFromParents: NotServed('a record inherits no jurisdictions from a parent.'),
      },
    ),
    response: List(
      Shape({ id: Id, name: Name, status: Status, versionNumber: Integer(), jurisdiction: Name }),
    ),
    handle: async (ctx, { body }) =>
      (await policiesNamed(ctx, readJurisdictions(body.inScopeJurisdictions))).map(
        ({ configurationId, content, status, number }) => ({
          ...content,
          id: configurationId,
          status,
          versionNumber: number,
        }),
      ),
  }),
];

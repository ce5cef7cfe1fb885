import { limits } from '../../domain/limits.ts';
import { FieldType, typeOf } from '../../domain/policy/field.ts';
import { RequirementType, Target } from '../../domain/policy/policy.ts';
import { isGlobal } from '../../domain/policy/scope.ts';
import { described, Flag, Id, List, Name, Shape } from '../../domain/shapes/schema.ts';
import { evaluatePolicies, evaluateRequirements, listRequirements } from '../../services/policy/index.ts';
import { EntityType } from '../entities/shapes.ts';
import { route, type Route } from '../http/route.ts';
import { factMembers, readFacts } from './facts.ts';
import { DatakeySent, Short } from './field.ts';
import { JurisdictionsSent, readJurisdictions } from './jurisdictions.ts';
import { presentJudged, presentRequirement, RequirementShown } from './requirement.ts';

const asking = { method: 'post', permission: 'PolicyConfigurationAccess', status: 200 } as const;
const subject = { jurisdictions: JurisdictionsSent, entityType: EntityType, targetEntity: Target };
const response = List(RequirementShown, limits.requirements);

// Generated clients send false for a flag that was not set.
const onlyIfTrue = described(Flag, 'If true, only such requirements.');

function evaluation(path: string, summary: string): Route {
  return route({
    ...asking,
    path,
    summary,
    body: Shape(
      {},
      {
        ...subject,
        ...factMembers,
        requirementTypes: List(RequirementType),
        requirementType: RequirementType,
        categories: List(Name),
      },
    ),
    response,
    async handle(ctx, { body }) {
      const query = {
        jurisdictions: readJurisdictions(body.jurisdictions),
        types: body.requirementType ? [body.requirementType] : body.requirementTypes,
        target: body.targetEntity,
        categories: body.categories,
      };
      const { requirements, facts } = await evaluateRequirements(ctx, query, readFacts(body));
      return requirements.map(({ placed }) => presentJudged(placed, facts));
    },
  });
}

export const engineRoutes = [
  route({
    ...asking,
    path: '/policylogicengine/api/v3/engine/evaluate-requirement-sets',
    summary: 'Find the policies in scope, other than Global',
    operationId: 'findPoliciesInScopeBesideGlobal',
    body: Shape({}, factMembers),
    response: List(Shape({ requirementSetId: Id, name: Name, jurisdiction: Name })),
    handle: async (ctx, { body }) =>
      (await evaluatePolicies(ctx, readFacts(body)))
        .filter((policy) => !isGlobal(policy))
        .map(({ configurationId, content }) => ({ ...content, requirementSetId: configurationId })),
  }),
  route({
    ...asking,
    path: '/policyquery/api/v2/requirements-in-scope',
    summary: 'List the requirements that apply unconditionally',
    operationId: 'listRequirementsThatApplyWhateverDataIs',
    body: Shape(
      {},
      {
        ...subject,
        type: RequirementType,
        category: List(Name),
        jurisdiction: Short,
        name: described(Short, 'Only those with this in their name, in any letter case.'),
        dataField: Shape({}, { propertyName: DatakeySent, propertyType: FieldType }),
        isMandatory: onlyIfTrue,
        isSensitiveData: onlyIfTrue,
        isMaterialData: onlyIfTrue,
        isIndexable: onlyIfTrue,
        includeConditions: described(Flag, 'Also list the requirements that have trigger conditions.'),
        disableDeduplication: Flag,
      },
    ),
    response,
    async handle(ctx, { body }) {
      const requirements = await listRequirements(ctx, {
        jurisdictions: readJurisdictions((body.jurisdictions ?? []).concat(body.jurisdiction || [])),
        types: body.type && [body.type],
        entityType: body.entityType,
        target: body.targetEntity,
        categories: body.category,
        includeConditional: body.includeConditions,
        keepDuplicates: body.disableDeduplication,
      });
      const { name = '', dataField: { propertyName, propertyType } = {} } = body;
      const flags = (['isMandatory', 'isSensitiveData', 'isMaterialData', 'isIndexable'] as const).filter(
        (flag) => body[flag],
      );
      return requirements
        .filter(({ placed: { field } }) => field.name.toLowerCase().includes(name.toLowerCase()))
        .filter(({ placed: { field } }) => !propertyName || field.datakey === propertyName)
        .filter(({ placed: { field } }) => !propertyType || typeOf(field) === propertyType)
        .map(({ placed }) => presentRequirement(placed.field, placed.policy))
        .filter((shown) => flags.every((flag) => shown[flag]));
    },
  }),
  evaluation(
    '/policylogicengine/api/v3/engine/evaluate-requirements',
    'Find the requirements that apply to this data',
  ),
  evaluation(
    '/policylogicengine/api/v3/engine/evaluate-all-requirements',
    'Find the requirements of one type that apply to this data',
  ),
  evaluation(
    '/policyquery/api/v2/requirements-in-scope/evaluate',
    'Query the requirements that apply to this data',
  ),
];

import { limits } from '../../domain/limits.ts';
import { Id, Integer, List, Name, NotServed, Shape } from '../../domain/shapes/schema.ts';
import { listRequirements, policiesNamed } from '../../services/policy/index.ts';
import { Status } from '../configuration/version.ts';
import { EntityType } from '../entities/shapes.ts';
import { route, type Route } from '../http/route.ts';
import { presentField, ValidationRule } from './field.ts';
import { JurisdictionsSent, readJurisdictions } from './jurisdictions.ts';
import { asking } from './question.ts';
import { RequirementShown } from './requirement.ts';
import { filterRequirements, RequirementFilter } from './requirement-filter.ts';

// The queries over published policy that need no entity's data.

const QUERY = '/policyquery/api/v2';

function listing(row: Pick<Route, 'path' | 'summary' | 'operationId'>, keepDuplicates = false): Route {
  return route({
    ...asking,
    ...row,
    body: RequirementFilter,
    response: List(RequirementShown, limits.requirements),
    handle: (ctx, { body, dialect }) => filterRequirements(ctx, body, { dialect, keepDuplicates }),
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

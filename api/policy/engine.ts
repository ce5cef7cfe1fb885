import type { Facts } from '../../domain/conditions/facts.ts';
import { limits } from '../../domain/limits.ts';
import { isGlobal } from '../../domain/policy/scope.ts';
import type { Fault } from '../../domain/refusal.ts';
import { Flag, Id, List, Name, named, Shape, type Static } from '../../domain/shapes/schema.ts';
import type { Context } from '../../services/context.ts';
import { faultsByField } from '../../services/forms/index.ts';
import {
  evaluateConditionalRequirements,
  evaluatePolicies,
  evaluateRequirements,
} from '../../services/policy/index.ts';
import { route, type Route } from '../http/route.ts';
import { evaluateAllInFenx } from './evaluate-all.ts';
import { evaluateGroupFieldsRoute } from './evaluate-group.ts';
import { factMembers, FlatValues, isFlat, readFacts } from './facts.ts';
import { inScopeRoutes } from './in-scope.ts';
import {
  asking,
  presentValidationErrors,
  questionMembers,
  readQuestion,
  ValidationErrors,
} from './question.ts';
import {
  presentJudged,
  requirementAnswerMembers,
  requirementIdentity,
  RequirementShown,
} from './requirement.ts';

const ENGINE = '/policylogicengine/api/v3/engine';

const PoliciesShown = List(Shape({ requirementSetId: Id, name: Name, jurisdiction: Name }));
const ValidatedRequirement = named(
  'ValidatedRequirement',
  Shape(requirementIdentity, { ...requirementAnswerMembers, validationErrors: ValidationErrors }),
);

async function policiesBesideGlobal(ctx: Context, facts: Facts): Promise<Static<typeof PoliciesShown>> {
  return (await evaluatePolicies(ctx, facts))
    .filter((policy) => !isGlobal(policy))
    .map(({ configurationId, content }) => ({ ...content, requirementSetId: configurationId }));
}

function policiesForFlatValues(version: 1 | 2): Route {
  return route({
    ...asking,
    path: `/policylogicengine/api${version === 1 ? '' : '/v2'}/engine/evaluate-requirement-sets`,
    oneVersion: true,
    claims: isFlat,
    summary: `Find the policies in scope for flat values, in version ${version}`,
    operationId: `findPoliciesInScopeForFlatValuesV${version}`,
    body: FlatValues,
    response: PoliciesShown,
    handle: (ctx, { body }) => policiesBesideGlobal(ctx, readFacts({ data: body })),
  });
}

function evaluation(
  row: Pick<Route, 'path' | 'summary' | 'dialect' | 'operationId'>,
  evaluate = evaluateRequirements,
): Route {
  return route({
    ...asking,
    ...row,
    body: Shape({}, questionMembers),
    response: List(RequirementShown, limits.requirements),
    async handle(ctx, { body }) {
      const { requirements, facts } = await evaluate(ctx, readQuestion(body), readFacts(body));
      return requirements.map(({ placed }) => presentJudged(placed, facts));
    },
  });
}

export const engineRoutes = [
  policiesForFlatValues(1),
  policiesForFlatValues(2),
  route({
    ...asking,
    path: `${ENGINE}/evaluate-requirement-sets`,
    summary: 'Find the policies in scope, other than Global',
    operationId: 'findPoliciesInScopeBesideGlobal',
    body: Shape({}, factMembers),
    response: PoliciesShown,
    handle: (ctx, { body }) => policiesBesideGlobal(ctx, readFacts(body)),
  }),
  ...inScopeRoutes,
  evaluation({
    path: `${ENGINE}/evaluate-requirements`,
    summary: 'Find the requirements that apply to this data',
  }),
  evaluation(
    {
      path: `${ENGINE}/evaluate-requirements`,
      dialect: 'fenx',
      summary: 'Find the conditional requirements that apply to this data',
    },
    evaluateConditionalRequirements,
  ),
  evaluation({
    path: `${ENGINE}/evaluate-all-requirements`,
    summary: 'Find the requirements of one type that apply to this data',
  }),
  evaluateAllInFenx,
  evaluation({
    path: '/policyquery/api/v2/requirements-in-scope/evaluate',
    summary: 'Query the requirements that apply to this data',
  }),
  route({
    ...asking,
    path: `${ENGINE}/evaluate-requirements-in-scope`,
    summary: 'Find the requirements that apply to this data, and validate it',
    operationId: 'evaluateRequirementsInScope',
    body: Shape({}, { ...questionMembers, returnValidationErrors: Flag }),
    response: List(ValidatedRequirement, limits.requirements),
    async handle(ctx, { body }) {
      const given = readFacts(body);
      const { requirements, facts, subject } = await evaluateRequirements(ctx, readQuestion(body), given);
      const faults = body.returnValidationErrors
        ? [...(await faultsByField(ctx, subject, given.properties))]
        : [];
      // A data group's requirement has the faults of its rows too.
      const faultsOf = (datakey: string): Fault[] =>
        faults.flatMap(([path, each]) => (path === datakey || path.startsWith(`${datakey}.`) ? each : []));
      return requirements.map(({ placed }) => ({
        ...presentJudged(placed, facts),
        validationErrors: presentValidationErrors(
          placed.field.type === 'Data' ? faultsOf(placed.field.datakey) : [],
        ),
      }));
    },
  }),
  evaluateGroupFieldsRoute,
  route({
    method: 'delete',
    path: '/policylogicengine/api/v3/cache/flush',
    summary: 'Flush the policy cache, which is never stale',
    operationId: 'flushPolicyCache',
    permission: 'PolicyConfigurationAccess',
    status: 200,
    response: Shape(
      {},
      { requirementsCacheCleared: Flag, requirementSetsCacheCleared: Flag, dataGroupsCacheCleared: Flag },
    ),
    handle: async () => ({}),
  }),
];

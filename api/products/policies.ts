import { Conditions } from '../../domain/conditions/condition.ts';
import { limits } from '../../domain/limits.ts';
import {
  GLOBAL,
  RequirementEntityType,
  RequirementType,
  type PolicyVersion,
  type Requirement,
} from '../../domain/policy/policy.ts';
import { isGlobal } from '../../domain/policy/scope.ts';
import {
  described,
  Id,
  Integer,
  List,
  Name,
  named,
  NotServed,
  OneOf,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import { getVersion } from '../../services/configuration/index.ts';
import { activeJurisdictions, evaluatePolicies, evaluateRequirements } from '../../services/policy/index.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { wire, type Wire } from '../configuration/wire.ts';
import { EntityType } from '../entities/shapes.ts';
import { route, type Route } from '../http/route.ts';
import { factMembers, readFacts } from '../policy/facts.ts';
import { fieldRoutes } from '../policy/field-routes.ts';
import { JurisdictionsSent, readJurisdictions } from '../policy/jurisdictions.ts';
import {
  presentRequirement,
  readRequirement,
  requirementMembers,
  RequirementShown,
} from '../policy/requirement.ts';
import { filterMembers, filterRequirements } from '../policy/requirement-filter.ts';

const ProductTarget = OneOf(['Product', 'Client', 'Related Party']);

/** A requirement of the product itself is stored with the default target. */
function readTarget(
  target: Static<typeof ProductTarget> | undefined,
): 'Client' | 'Related Party' | undefined {
  return target === 'Product' ? undefined : target;
}

const RequirementSent = named(
  'ProductRequirementInput',
  Shape(
    { type: RequirementType },
    {
      ...requirementMembers,
      entityType: described(RequirementEntityType, "The owner's type; by default All."),
      targetEntity: ProductTarget,
      defaultDateType: NotServed('a default is a fixed value. Send defaultValue.'),
    },
  ),
);

function read(sent: Static<typeof RequirementSent>, path = ''): Requirement {
  const targetEntity = readTarget(sent.targetEntity);
  return readRequirement({ ...sent, entityType: sent.entityType ?? 'All', targetEntity }, path);
}

function readAll(sent: Static<typeof RequirementSent>[] | undefined): Requirement[] | undefined {
  return sent?.map((each, index) => read(each, `requirements[${index}].`));
}

function present(version: PolicyVersion): Omit<PolicyVersion['content'], 'requirements'> & {
  requirements: Static<typeof RequirementShown>[];
} {
  const requirements = version.content.requirements.map((each) => presentRequirement(each, version));
  return { ...version.content, requirements };
}

const requirements = List(RequirementSent, limits.requirements);
const Requirements = List(RequirementShown, limits.requirements);

const productWire = wire(
  {
    required: { name: Name, jurisdiction: Name },
    optional: { conditions: Conditions, requirements },
    lite: { name: Name, jurisdiction: Name, conditions: Conditions },
    bulk: { requirements: Requirements },
  },
  {
    kind: 'productPolicy',
    title: 'ProductRequirementSet',
    commandPath: '/productpolicycommand/api/product-requirement-set',
    queryPath: '/productpolicyquery/api/product-requirement-set',
    idName: 'setId',
    listOptions: ['includeRequirements'],
    blank: { name: '', jurisdiction: '', requirements: [] },
    read: ({ name, jurisdiction, conditions, requirements }) => ({
      name,
      jurisdiction,
      conditions,
      requirements: readAll(requirements),
    }),
    present,
  },
);

const dealWire = wire(
  {
    required: { name: Name },
    optional: { requirements },
    lite: { name: Name },
    bulk: { requirements: Requirements },
  },
  {
    kind: 'dealPolicy',
    title: 'DealRequirementSet',
    commandPath: '/dealscommand/api/requirement-set',
    queryPath: '/dealsquery/api/requirement-set',
    idName: 'requirementSetId',
    blank: { name: '', jurisdiction: GLOBAL, requirements: [] },
    read: ({ name, requirements }) => ({ name, requirements: readAll(requirements) }),
    present,
  },
);

function configurationRoutes(spelt: Wire<'productPolicy' | 'dealPolicy'>, noun: string): Route[] {
  return [
    ...configurationCommands(spelt),
    ...configurationQueries(spelt),
    ...fieldRoutes(spelt, {
      noun,
      replacedByPath: spelt.kind === 'dealPolicy',
      Sent: RequirementSent,
      Shown: RequirementShown,
      fieldsOf: (policy) => policy.requirements,
      withFields: (policy, requirements) => ({ ...policy, requirements }),
      read,
      present: presentRequirement,
    }),
  ];
}

/** Fen-X's deals service answers 201 when it creates something, and has no routes that clone. */
function withCreatedInFenx(row: Route): Route[] {
  const creates = row.method === 'post' && !row.path.endsWith('/clone');
  return creates ? [row, { ...row, dialect: 'fenx', status: 201 }] : [row];
}

const kind = 'productPolicy';
const asking = { method: 'post', permission: 'PolicyConfigurationAccess', status: 200 } as const;
const asked = { ...factMembers, entityType: EntityType, categories: List(Name) };

function evaluation(path: string, summary: string): Route {
  return route({
    ...asking,
    path,
    summary,
    body: Shape(
      {},
      {
        ...asked,
        targetEntity: ProductTarget,
        jurisdictions: JurisdictionsSent,
        requirementTypes: List(RequirementType),
      },
    ),
    response: Requirements,
    async handle(ctx, { body }) {
      const jurisdictions = readJurisdictions(body.jurisdictions);
      const query = {
        kind,
        jurisdictions,
        types: body.requirementTypes,
        target: readTarget(body.targetEntity),
        categories: body.categories,
      } as const;
      const { requirements, facts } = await evaluateRequirements(ctx, query, readFacts(body));
      return requirements.map(({ placed }) => presentRequirement(placed.field, placed.policy, facts));
    },
  });
}

export const productPolicyRoutes = [
  ...configurationRoutes(productWire, 'product requirement'),
  ...configurationRoutes(dealWire, 'deal requirement').flatMap(withCreatedInFenx),
  route({
    ...asking,
    method: 'get',
    path: `${productWire.queryPath}/jurisdictions`,
    summary: 'List the jurisdictions that have an active product policy',
    response: List(Name),
    handle: (ctx) => activeJurisdictions(ctx, kind),
  }),
  route({
    ...asking,
    path: '/productpolicylogicengine/api/engine/evaluate-product-requirement-sets',
    summary: 'Find the product policies in scope, other than Global',
    operationId: 'findProductPoliciesInScopeBesideGlobal',
    body: Shape({}, factMembers),
    response: List(Shape({ requirementSetId: Id, name: Name, jurisdiction: Name })),
    handle: async (ctx, { body }) =>
      (await evaluatePolicies(ctx, readFacts(body), kind))
        .filter((policy) => !isGlobal(policy))
        .map(({ configurationId, content }) => ({ ...content, requirementSetId: configurationId })),
  }),
  evaluation(
    '/productpolicylogicengine/api/engine/evaluate-product-requirements',
    'Find the requirements that apply to this product',
  ),
  evaluation(
    '/productpolicyquery/api/product-requirements-in-scope/evaluate',
    'Query the requirements that apply to this product',
  ),
  route({
    ...asking,
    path: '/productpolicyquery/api/product-requirements-in-scope',
    summary: 'List the product requirements that apply unconditionally',
    operationId: 'listProductRequirementsThatApplyWhateverDataIs',
    body: Shape({}, { ...filterMembers, targetEntity: ProductTarget }),
    response: Requirements,
    handle: (ctx, { body, dialect }) =>
      filterRequirements(ctx, { ...body, targetEntity: readTarget(body.targetEntity) }, { dialect, kind }),
  }),
  route({
    ...asking,
    path: `${dealWire.queryPath}/evaluate-requirements`,
    summary: 'Find the requirements that apply to this deal',
    body: Shape(
      { requirementSetId: Id },
      { ...asked, version: Integer(0), requirementType: RequirementType },
    ),
    response: Requirements,
    async handle(ctx, { body }) {
      const { id } = await getVersion(ctx, 'dealPolicy', {
        id: body.requirementSetId,
        number: body.version || undefined,
      });
      const jurisdictions = [{ versionId: id }];
      const types = body.requirementType && [body.requirementType];
      const query = { kind: 'dealPolicy' as const, jurisdictions, types, categories: body.categories };
      const { requirements, facts } = await evaluateRequirements(ctx, query, readFacts(body));
      return requirements.map(({ placed }) => presentRequirement(placed.field, placed.policy, facts));
    },
  }),
];

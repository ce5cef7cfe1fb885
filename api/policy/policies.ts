import { Conditions } from '../../domain/conditions/condition.ts';
import { limits } from '../../domain/limits.ts';
import { List, Name, Shape } from '../../domain/shapes/schema.ts';
import { editDraft } from '../../services/configuration/index.ts';
import { activeJurisdictions } from '../../services/policy/index.ts';
import { configurationCommands } from '../configuration/commands.ts';
import { configurationQueries } from '../configuration/queries.ts';
import { Status, versionParams, versionRef } from '../configuration/version.ts';
import { wire } from '../configuration/wire.ts';
import { route } from '../http/route.ts';
import { fieldRoutes } from './field-routes.ts';
import { Short } from './field.ts';
import { presentRequirement, readRequirement, RequirementSent, RequirementShown } from './requirement.ts';
import { presentConditions } from './conditions.ts';

const identity = { name: Name, jurisdiction: Name };
const scoping = { conditions: Conditions, defaultDataProtectionJurisdiction: Short };
const requirements = List(RequirementSent, limits.requirements);

const policyWire = wire(
  {
    required: identity,
    optional: { ...scoping, requirements },
    lite: { ...identity, ...scoping, requirementSetStatus: Status },
    bulk: { requirements: List(RequirementShown, limits.requirements) },
  },
  {
    kind: 'policy',
    title: 'RequirementSet',
    commandPath: '/policycommand/api/requirement-set',
    queryPath: '/policyquery/api/v2/requirement-set',
    idName: 'setId',
    listOptions: ['includeRequirements'],
    blank: { name: '', jurisdiction: '', requirements: [] },
    read: (sent) => ({
      name: sent.name,
      jurisdiction: sent.jurisdiction,
      conditions: sent.conditions,
      dataProtectionJurisdiction: sent.defaultDataProtectionJurisdiction,
      requirements: sent.requirements?.map((each, index) => readRequirement(each, `requirements[${index}].`)),
    }),
    present: (version) => ({
      ...version.content,
      conditions: presentConditions(version.content.conditions),
      requirementSetStatus: version.status,
      defaultDataProtectionJurisdiction: version.content.dataProtectionJurisdiction,
      requirements: version.content.requirements.map((each) => presentRequirement(each, version)),
    }),
  },
);

export const policyRoutes = [
  ...configurationCommands(policyWire),
  ...configurationQueries(policyWire),
  ...fieldRoutes(policyWire, {
    noun: 'requirement',
    Sent: RequirementSent,
    Shown: RequirementShown,
    fieldsOf: (policy) => policy.requirements,
    withFields: (policy, requirements) => ({ ...policy, requirements }),
    read: readRequirement,
    present: presentRequirement,
  }),
  route({
    method: 'post',
    path: `${policyWire.commandPath}/:id/version/:versionNumber/fields`,
    summary: 'Add several requirements',
    permission: 'PolicyConfigurationEdit',
    params: Shape(versionParams),
    body: Shape({ requirements }),
    large: true,
    status: 202,
    handle: (ctx, { params, body }) =>
      editDraft(ctx, 'policy', versionRef(params), (policy) => ({
        ...policy,
        requirements: policy.requirements.concat(policyWire.read(body).requirements ?? []),
      })),
  }),
  route({
    method: 'get',
    path: `${policyWire.queryPath}/jurisdictions`,
    summary: 'List the jurisdictions that have an active policy',
    permission: 'PolicyConfigurationAccess',
    status: 200,
    response: List(Name),
    handle: (ctx) => activeJurisdictions(ctx),
  }),
];

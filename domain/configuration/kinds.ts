import { AccessLayer } from '../access/access-layer.ts';
import type { Caller } from '../access/caller.ts';
import type { Permission } from '../access/permissions.ts';
import { requirePermissionsInReach } from '../access/reach.ts';
import { Team } from '../access/team.ts';
import { checkConditions } from '../conditions/check.ts';
import { checkIdentificationPolicy, misplacedRules } from '../identification/check.ts';
import { IdentificationPolicy } from '../identification/policy.ts';
import { checkSchema } from '../journeys/check-schema.ts';
import { LaunchControl } from '../journeys/launch-control.ts';
import { journeySchemaShape, mapTeams, type JourneySchema } from '../journeys/schema.ts';
import type { TaskKinds } from '../journeys/task-kinds.ts';
import { Link } from '../lookups/link.ts';
import { checkLookup, Lookup } from '../lookups/lookup.ts';
import { checkDataGroup, checkPolicy } from '../policy/check-field.ts';
import { DataGroup } from '../policy/data-group.ts';
import type { Field } from '../policy/field.ts';
import { Policy } from '../policy/policy.ts';
import { checkDealPolicy, checkProductPolicy } from '../products/check-policy.ts';
import type { Fault } from '../refusal.ts';
import { ReviewRule } from '../reviews/rule.ts';
import { checkRiskConfiguration, checkThresholds } from '../risk/check.ts';
import { RiskCalculator, RiskConfiguration, RiskModel, ThresholdModel } from '../risk/models.ts';
import type { TSchema } from '../shapes/schema.ts';

export interface Contents {
  lookup: Lookup;
  link: Link;
  dataGroup: DataGroup;
  policy: Policy;
  productPolicy: Policy;
  dealPolicy: Policy;
  team: Team;
  accessLayer: AccessLayer;
  journeySchema: JourneySchema;
  identificationPolicy: IdentificationPolicy;
  launchControl: LaunchControl;
  reviewRule: ReviewRule;
  riskModel: RiskModel;
  riskConfiguration: RiskConfiguration;
  thresholdModel: ThresholdModel;
  riskCalculator: RiskCalculator;
}
export type Kind = keyof Contents;

export type Rename = (kind: Kind, reference: string) => string;

/** All that the one life cycle needs to know about a kind of configuration. */
interface KindTraits<Content> {
  noun: string;
  /** Where an export puts its files. */
  folder: string;
  /** Read it through `shapeOf`. */
  schema: TSchema | ((taskKinds: TaskKinds) => TSchema);
  permissions: { read: Permission; edit: Permission; approve: Permission };
  /** Its routes publish each change at once, so no second person approves it. */
  atOnce?: true;
  /** Refuses a caller who may not write this content, or replace it. */
  guard?: (caller: Caller, content: Content) => void;
  /** What no two configurations of this kind may share, as it reads in a message. */
  identity: (content: Content) => string;
  /** What is wrong with the content by itself; even a draft is refused for this. */
  check: (content: Content) => Fault[];
  /** Checks that stored versions may fail. One can be opened as a draft, but must be mended to go further. */
  checkNew?: (content: Content) => Fault[];
  /** The content with each of its references to other configuration passed through `rename`. */
  mapReferences: (content: Content, rename: Rename) => Content;
}

function mapField<F extends Field>(field: F, rename: Rename): F {
  const source = (['lookup', 'link', 'dataGroup'] as const).find((kind) => field[kind] !== undefined);
  return source ? { ...field, [source]: rename(source, field[source] ?? '') } : field;
}

const byName = ({ name }: { name: string }): string => `"${name}"`;

const riskPermissions = {
  read: 'RiskConfigurationAccess',
  edit: 'RiskConfigurationEdit',
  approve: 'RiskConfigurationApprove',
} as const;
const lookupPermissions = { read: 'LookupAccess', edit: 'LookupEdit', approve: 'LookupApprove' } as const;
const policyPermissions = {
  read: 'PolicyConfigurationAccess',
  edit: 'PolicyConfigurationEdit',
  approve: 'PolicyConfigurationApprove',
} as const;
const securityPermissions = {
  read: 'SecurityConfigurationAccess',
  edit: 'SecurityConfigurationEdit',
  approve: 'SecurityConfigurationEdit',
} as const;

const policyTraits: KindTraits<Policy> = {
  noun: 'policy',
  folder: 'policies',
  schema: Policy,
  permissions: policyPermissions,
  identity: (policy) => `${byName(policy)} (${policy.jurisdiction})`,
  check: checkPolicy,
  mapReferences: (policy, rename) => ({
    ...policy,
    requirements: policy.requirements.map((each) => mapField(each, rename)),
  }),
};

/** In the order of their dependencies: a kind refers only to those above it. */
export const kinds: { [K in Kind]: KindTraits<Contents[K]> } = {
  lookup: {
    noun: 'lookup',
    folder: 'lookups',
    schema: Lookup,
    permissions: lookupPermissions,
    identity: byName,
    check: checkLookup,
    mapReferences: (lookup) => lookup,
  },
  link: {
    noun: 'linked lookup',
    folder: 'links',
    schema: Link,
    permissions: lookupPermissions,
    identity: byName,
    check: () => [],
    mapReferences: (link, rename) => ({
      ...link,
      parentLookup: rename('lookup', link.parentLookup),
      childLookup: rename('lookup', link.childLookup),
    }),
  },
  dataGroup: {
    noun: 'data group',
    folder: 'data-groups',
    schema: DataGroup,
    permissions: policyPermissions,
    identity: byName,
    check: checkDataGroup,
    mapReferences: (group, rename) => ({
      ...group,
      fields: group.fields.map((each) => mapField(each, rename)),
    }),
  },
  policy: policyTraits,
  productPolicy: {
    ...policyTraits,
    noun: 'product policy',
    folder: 'product-policies',
    check: checkProductPolicy,
  },
  dealPolicy: {
    ...policyTraits,
    noun: 'deal policy',
    folder: 'deal-policies',
    identity: byName,
    check: checkDealPolicy,
  },
  team: {
    noun: 'team',
    folder: 'teams',
    schema: Team,
    permissions: securityPermissions,
    atOnce: true,
    guard(caller, { permissions }) {
      requirePermissionsInReach(caller, permissions);
    },
    identity: byName,
    check: () => [],
    mapReferences: (team) => team,
  },
  accessLayer: {
    noun: 'access layer',
    folder: 'access-layers',
    schema: AccessLayer,
    permissions: securityPermissions,
    atOnce: true,
    identity: (layer) => `${byName(layer)} (${layer.type})`,
    check: () => [],
    mapReferences: (layer) => layer,
  },
  journeySchema: {
    noun: 'journey schema',
    folder: 'journeys',
    schema: journeySchemaShape,
    permissions: {
      read: 'JourneyBuilderAccess',
      edit: 'JourneyBuilderEdit',
      approve: 'JourneyBuilderApprove',
    },
    identity: (schema) => `${byName(schema)} (${schema.type})`,
    check: checkSchema,
    mapReferences: (schema, rename) => mapTeams(schema, (team) => rename('team', team)),
  },
  launchControl: {
    noun: 'launch control',
    folder: 'launch-controls',
    schema: LaunchControl,
    permissions: {
      read: 'JourneyBuilderAccess',
      edit: 'JourneyBuilderApprove',
      approve: 'JourneyBuilderApprove',
    },
    atOnce: true,
    identity: (control) => `${byName(control)} (${control.journeyType})`,
    check: ({ conditions }) => checkConditions(conditions, 'conditions'),
    mapReferences: (control) => control,
  },
  reviewRule: {
    noun: 'review rule',
    folder: 'review-rules',
    schema: ReviewRule,
    permissions: {
      read: 'ReviewConfigurationAccess',
      edit: 'ReviewConfigurationEdit',
      approve: 'ReviewConfigurationApprove',
    },
    identity: byName,
    check: ({ conditions }) => checkConditions(conditions, 'conditions'),
    mapReferences: (rule) => rule,
  },
  riskModel: {
    noun: 'risk model',
    folder: 'risk-models',
    schema: RiskModel,
    permissions: riskPermissions,
    identity: byName,
    check: () => [],
    mapReferences: (model) => model,
  },
  riskConfiguration: {
    noun: 'risk configuration',
    folder: 'risk-configurations',
    schema: RiskConfiguration,
    permissions: riskPermissions,
    identity: byName,
    check: checkRiskConfiguration,
    mapReferences: (model) => model,
  },
  thresholdModel: {
    noun: 'threshold model',
    folder: 'threshold-models',
    schema: ThresholdModel,
    permissions: riskPermissions,
    identity: byName,
    check: checkThresholds,
    mapReferences: (model) => model,
  },
  riskCalculator: {
    noun: 'risk calculator',
    folder: 'risk-calculators',
    schema: RiskCalculator,
    permissions: { ...riskPermissions, edit: riskPermissions.approve },
    atOnce: true,
    identity: byName,
    check: ({ conditions }) => checkConditions(conditions, 'conditions'),
    mapReferences: (calculator, rename) => ({
      ...calculator,
      riskModel: rename('riskModel', calculator.riskModel),
      riskConfiguration: rename('riskConfiguration', calculator.riskConfiguration),
      thresholdModel: rename('thresholdModel', calculator.thresholdModel),
    }),
  },
  identificationPolicy: {
    noun: 'identification policy',
    folder: 'identification',
    schema: IdentificationPolicy,
    permissions: policyPermissions,
    identity: byName,
    check: checkIdentificationPolicy,
    checkNew: misplacedRules,
    mapReferences: (policy) => policy,
  },
};

export const kindNames = Object.keys(kinds) as Kind[];

/** A configuration as a message names it: `policy "Irish KYC" (Ireland)`. */
export function shapeOf(kind: Kind, taskKinds: TaskKinds): TSchema {
  const { schema } = kinds[kind];
  return typeof schema === 'function' ? schema(taskKinds) : schema;
}

export function titleOf<K extends Kind>(kind: K, content: Contents[K]): string {
  return `${kinds[kind].noun} ${kinds[kind].identity(content)}`;
}

export function referencesOf<K extends Kind>(kind: K, content: Contents[K]): { kind: Kind; id: string }[] {
  const found = new Map<string, { kind: Kind; id: string }>();
  kinds[kind].mapReferences(content, (referred, id) => {
    found.set(referred + id, { kind: referred, id });
    return id;
  });
  return [...found.values()];
}

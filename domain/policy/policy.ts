import { Conditions } from '../conditions/condition.ts';
import type { Version } from '../configuration/version.ts';
import { entityTypes } from '../entities/properties.ts';
import { limits } from '../limits.ts';
import { Amount, Flag, List, Name, Note, OneOf, Shape, Text, type Static } from '../shapes/schema.ts';
import { Datakey, fieldIdentity, fieldMembers } from './field.ts';

export const GLOBAL = 'Global';

export const RequirementType = OneOf(['Data', 'Document', 'OwnershipAndControl', 'eSignatureDocument']);
export type RequirementType = Static<typeof RequirementType>;

export const Target = OneOf(['Client', 'Related Party']);
export type Target = Static<typeof Target>;

export const RequirementEntityType = OneOf([...entityTypes, 'All']);
export const References = List(Shape({}, { type: Text(limits.name), description: Note, url: Text(2_000) }));

const OwnershipRule = Shape({}, { message: Note, minValue: Amount, maxValue: Amount });

export const ownershipRuleNames = [
  'partyCount',
  'addAllParties',
  'idvIsMandatory',
  'idvPartyCount',
  'idvAllParties',
] as const;

/** Which related parties must be known, and which of them must be identified and verified (ID&V). */
const Ownership = Shape(
  {},
  {
    partyTypes: List(Name),
    partyEntityTypes: List(OneOf(entityTypes)),
    threshold: { ...Amount, minimum: 0, maximum: 100 },
    directOnly: Flag,
    idv: Flag,
    idvName: Text(limits.name),
    idvTooltip: Note,
    partyCount: OwnershipRule,
    addAllParties: OwnershipRule,
    idvIsMandatory: OwnershipRule,
    idvPartyCount: OwnershipRule,
    idvAllParties: OwnershipRule,
  },
);

export const Requirement = Shape(
  { ...fieldIdentity, type: RequirementType, entityType: RequirementEntityType },
  {
    category: Text(limits.name),
    target: { ...Target, default: 'Client' },
    classification: Text(limits.name),
    material: Flag,
    indexable: Flag,
    references: References,
    ...fieldMembers,
    documentDescription: Note,
    acceptableDocuments: List(Datakey),
    ownership: Ownership,
  },
);
export type Requirement = Static<typeof Requirement>;

export const Policy = Shape(
  { name: Name, jurisdiction: Name, requirements: List(Requirement, limits.requirements) },
  { conditions: Conditions, dataProtectionJurisdiction: Text(limits.name) },
);
export type Policy = Static<typeof Policy>;
export type PolicyVersion = Version<Policy>;

/** The kinds of configuration that are policies: those of entities, of products and of deals. */
export const policyKinds = ['policy', 'productPolicy', 'dealPolicy'] as const;
export type PolicyKind = (typeof policyKinds)[number];

export function targetOf(requirement: Requirement): Target {
  return requirement.target ?? 'Client';
}

export function dataRequirements(policy: Policy): Requirement[] {
  return policy.requirements.filter((requirement) => requirement.type === 'Data');
}

/** Such a field is kept on the association, and not on the party. */
export function isRelationshipDetail({ target, category }: Requirement): boolean {
  return target === 'Related Party' && category?.toLowerCase() === 'relationship details';
}

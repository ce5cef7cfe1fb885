import { memoize } from '../../domain/collections.ts';
import type { Facts } from '../../domain/conditions/facts.ts';
import { Datakey } from '../../domain/policy/field.ts';
import {
  References,
  RequirementEntityType,
  RequirementType,
  Target,
  targetOf,
  type PolicyVersion,
  type Requirement,
} from '../../domain/policy/policy.ts';
import type { PolicyEntry } from '../../domain/policy/rulebook.ts';
import { firstCase, type Case } from '../../domain/policy/rules.ts';
import { Flag, Id, Integer, List, named, Note, Shape, type Static } from '../../domain/shapes/schema.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { markImmutable } from '../http/present.ts';
import {
  DatakeySent,
  fieldAnswerMembers,
  fieldMembers,
  presentField,
  readCommon,
  readField,
  Short,
} from './field.ts';
import { ownershipMembers, presentOwnership, readOwnership } from './ownership.ts';
import { FlagNotServed } from './not-served.ts';

const kind = { type: RequirementType, entityType: RequirementEntityType };
const members = {
  category: Short,
  targetEntity: Target,
  classification: Short,
  isMaterialData: Flag,
  isIndexable: Flag,
  isJourneyLevelData: FlagNotServed('every value is kept on the record, and none on a journey.'),
  references: References,
  documentDataKey: DatakeySent,
  documentDescription: Note,
  documentAccessLayers: AccessLayers,
  acceptableDocumentDataKeys: List(Datakey),
  ...ownershipMembers,
};

export const requirementMembers = { ...fieldMembers, ...members, version: Integer(-1) };
export const RequirementSent = named('RequirementInput', Shape(kind, requirementMembers));

export const requirementIdentity = {
  ...kind,
  discriminator: RequirementType,
  jurisdiction: Short,
  rootVersionId: Id,
  versionNumber: Integer(),
};
export const requirementAnswerMembers = {
  ...fieldAnswerMembers,
  ...members,
  requirementSetId: Id,
  RequirementSetId: Id,
  versionId: Id,
  tenant: Short,
  template: Short,
  dataProtectionJurisdiction: Short,
  isMandatoryIndexable: Flag,
  isLocked: Flag,
};
export const RequirementShown = named('Requirement', Shape(requirementIdentity, requirementAnswerMembers));

type Sent = Static<typeof RequirementSent>;

function ofItsType(sent: Sent, path: string): Omit<Requirement, keyof typeof kind> {
  if (sent.type === 'Data') return readField(sent, path);
  if (sent.type === 'OwnershipAndControl') {
    const isMandatory = sent.ownershipValidationRule?.ownershipValidationData?.isMandatory;
    const validationRule = isMandatory ? { validationData: { isMandatory } } : sent.validationRule;
    return {
      ...readCommon({ ...sent, validationRule }, sent.ownershipDataKey, path),
      ownership: readOwnership(sent),
    };
  }
  return {
    ...readCommon(sent, sent.documentDataKey, path),
    accessLayers: sent.documentAccessLayers,
    documentDescription: sent.documentDescription,
    acceptableDocuments: sent.acceptableDocumentDataKeys,
  };
}

/** `path` stands before the name of a member in a fault. */
export function readRequirement(sent: Sent, path = ''): Requirement {
  const { type, entityType, category, classification, references } = sent;
  return {
    ...ofItsType(sent, path),
    type,
    entityType,
    category,
    classification,
    references,
    target: sent.targetEntity,
    material: sent.isMaterialData,
    indexable: sent.isIndexable,
  };
}

export function presentRequirement(
  requirement: Requirement,
  policy: PolicyVersion,
  facts?: Facts,
): Static<typeof RequirementShown> {
  const { type, entityType } = requirement;
  const field = presentField(requirement, policy.configurationId, facts);
  const common = {
    ...field,
    type,
    entityType,
    discriminator: type,
    targetEntity: targetOf(requirement),
    isMaterialData: requirement.material,
    isIndexable: requirement.indexable,
    jurisdiction: policy.content.jurisdiction,
    dataProtectionJurisdiction: policy.content.dataProtectionJurisdiction,
    // Fen-X calls the policy the "root version" and its version the "set", and spells that in two ways.
    rootVersionId: policy.configurationId,
    requirementSetId: policy.id,
    RequirementSetId: policy.id,
    versionId: policy.id,
    versionNumber: policy.number,
  };
  if (type === 'Data') return common;

  const other = { ...common, dataField: undefined, validationRule: undefined };
  if (type === 'OwnershipAndControl') {
    const isMandatory = field.validationRule?.validationData?.isMandatory;
    return { ...other, ...presentOwnership(requirement, policy.configurationId, isMandatory) };
  }
  return {
    ...other,
    documentDataKey: requirement.datakey,
    documentAccessLayers: requirement.accessLayers,
    acceptableDocumentDataKeys: requirement.acceptableDocuments,
  };
}

/** A field with many dynamic rules has more outcomes than are worth keeping. */
const MOST_OUTCOMES = 16;
const shownFor = memoize<Requirement, Map<string, Static<typeof RequirementShown>>>(() => new Map());

/** For a published requirement. All that the facts decide is which of its cases hold. */
export function presentJudged({ field, policy }: PolicyEntry, facts: Facts): Static<typeof RequirementShown> {
  const lists: (readonly Case[])[] = [field.conditionalValues ?? [], ...Object.values(field.rules ?? {})];
  const outcome = lists
    .map((cases) => cases.length > 0 && cases.indexOf(firstCase(cases, facts) ?? {}))
    .join();
  const known = shownFor(field);
  const shown = known.get(outcome) ?? markImmutable(presentRequirement(field, policy, facts));
  if (known.size < MOST_OUTCOMES) known.set(outcome, shown);
  return shown;
}

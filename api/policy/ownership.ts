import type { TObject } from '@sinclair/typebox';
import { ownershipRuleNames, type Requirement } from '../../domain/policy/policy.ts';
import { Amount, Flag, Integer, List, Name, Note, Shape, type Static } from '../../domain/shapes/schema.ts';
import { EntityType } from '../entities/shapes.ts';
import { DatakeySent, Short } from './field.ts';

const Rule = Shape({}, { active: Flag, message: Note, minValue: Amount, maxValue: Amount });
const rules = {
  isMandatory: Rule,
  partyCount: Rule,
  addAllParties: Rule,
  idvIsMandatory: Rule,
  idvPartyCount: Rule,
  idvAllParties: Rule,
};

export const ownershipMembers = {
  ownershipDataKey: DatakeySent,
  partyType: Short,
  partyTypes: List(Name),
  partyCount: Integer(0),
  uboThreshold: { ...Amount, minimum: 0, maximum: 100 },
  relatedPartyEntityTypes: List(EntityType),
  sourceEntityType: EntityType,
  directAssociationsOnly: Flag,
  idvOn: Flag,
  idvName: Short,
  idvTooltip: Note,
  ownershipValidationRule: Shape({}, { id: Short, setId: Short, ownershipValidationData: Shape({}, rules) }),
};

type OwnershipSent = Partial<Static<TObject<typeof ownershipMembers>>>;
type Ownership = NonNullable<Requirement['ownership']>;

export function readOwnership(sent: OwnershipSent): Ownership {
  const ownership: Ownership = {
    partyTypes: sent.partyTypes?.length ? sent.partyTypes : [sent.partyType || []].flat(),
    partyEntityTypes: sent.relatedPartyEntityTypes?.length
      ? sent.relatedPartyEntityTypes
      : sent.sourceEntityType && [sent.sourceEntityType],
    threshold: sent.uboThreshold,
    directOnly: sent.directAssociationsOnly,
    idv: sent.idvOn,
    idvName: sent.idvName,
    idvTooltip: sent.idvTooltip,
    partyCount: sent.partyCount ? { minValue: sent.partyCount } : undefined,
  };
  for (const name of ownershipRuleNames) {
    const given = sent.ownershipValidationRule?.ownershipValidationData?.[name];
    if (!given) continue;
    const { active = true, ...rule } = given;
    ownership[name] = active ? rule : undefined;
  }
  return ownership;
}

export function presentOwnership(
  { id, datakey, ownership = {} }: Requirement,
  setId: string,
  isMandatory: Static<typeof Rule> | undefined,
): OwnershipSent {
  const active = ownershipRuleNames.flatMap((name) =>
    ownership[name] ? [[name, { active: true, ...ownership[name] }] as const] : [],
  );
  return {
    ownershipDataKey: datakey,
    partyTypes: ownership.partyTypes,
    uboThreshold: ownership.threshold,
    relatedPartyEntityTypes: ownership.partyEntityTypes,
    directAssociationsOnly: ownership.directOnly,
    idvOn: ownership.idv,
    idvName: ownership.idvName,
    idvTooltip: ownership.idvTooltip,
    ownershipValidationRule: {
      id,
      setId,
      ownershipValidationData: { isMandatory, ...Object.fromEntries(active) },
    },
  };
}

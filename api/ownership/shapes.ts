import type { Dialect } from '../../domain/access/client.ts';
import { limits } from '../../domain/limits.ts';
import type { Association } from '../../domain/ownership/association.ts';
import { invalid } from '../../domain/refusal.ts';
import {
  Amount,
  described,
  Dictionary,
  Flag,
  Id,
  List,
  Name,
  named,
  NotServed,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { NewTie, TieRequest } from '../../services/ownership/index.ts';
import type { Presentable } from '../http/present.ts';

const Percentage = { ...Amount, minimum: 0, maximum: 100 };
export const ends = { sourceId: described(Id, 'The owner or officer.'), targetId: Id, type: Name };
export const tieMembers = {
  ownershipPercentage: Percentage,
  ownershipPercentageMax: described(Percentage, 'Makes the share a range. An unknown share is 0 to 100.'),
  controlPercentage: Percentage,
  isIndirect: described(Flag, 'It declares a share that is held through others.'),
  properties: described(Dictionary(Text(limits.value)), 'Relationship details, as policy defines them.'),
};

const members = { journeyId: Id, ...tieMembers };

export const AssociationShown = named('Association', Shape({ id: Id, isVerified: Flag, ...ends }, members));
export const Associations = List(AssociationShown, limits.associations);

export const originalAssociations = NotServed('an association replaces no others. Remove each of them.');
const membersSent = { ...members, originalAssociations };
export const Changes = Shape({}, { ...ends, ...membersSent });
export const NewAssociation = Shape(ends, { ...membersSent, isVerified: Flag });

export function readTie(sent: Static<typeof Changes>): TieRequest {
  return {
    ...sent,
    journeyId: setId(sent.journeyId),
    ownership: sent.ownershipPercentage,
    ownershipMax: sent.ownershipPercentageMax,
    control: sent.controlPercentage,
    indirect: sent.isIndirect,
  };
}

export function readNewTie(sent: Static<typeof NewAssociation>, dialect: Dialect): NewTie {
  const { sourceId, targetId, type } = sent;
  const tie = { ...readTie(sent), sourceId, targetId, type };
  if (dialect === 'fenx' && sent.isVerified && tie.journeyId !== undefined) {
    const cause =
      'cannot be true in a journey, which verifies the association later. Leave out this or the journeyId.';
    throw invalid('isVerified', 'INVALID_VALUE', cause, true);
  }
  return tie;
}

export function presentAssociation(association: Association): Presentable<Static<typeof AssociationShown>> {
  return {
    ...association,
    isVerified: association.journeyId === null,
    ownershipPercentage: association.ownership,
    ownershipPercentageMax: association.ownershipMax,
    controlPercentage: association.control,
    isIndirect: association.indirect,
  };
}

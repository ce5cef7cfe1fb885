import { limits } from '../../domain/limits.ts';
import type { Owner } from '../../domain/ownership/owners.ts';
import type { Fault } from '../../domain/refusal.ts';
import {
  Amount,
  described,
  Flag,
  Id,
  List,
  Name,
  named,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import { getBeneficialOwners, getOwnershipStatus, listParties } from '../../services/ownership/index.ts';
import { EntityType } from '../entities/shapes.ts';
import { route } from '../http/route.ts';

const party = {
  entityId: Id,
  hidden: described(Flag, 'The caller may not see this party, so it has no name here.'),
};
const Parties = List(Shape(party, { name: Text() }), limits.associations);

const OwnerShown = named(
  'BeneficialOwner',
  Shape(
    {
      ...party,
      effectivePercentage: Amount,
      maximumPercentage: described(Amount, 'Higher where a share on the way is a range or unknown.'),
      paths: described(
        List(Shape({ percentage: Amount, entityIds: List(Id, limits.associations), parties: Parties })),
        'The largest, from the owner down to the client.',
      ),
    },
    { name: Text() },
  ),
);

const Lacking = List(Shape({ propertyName: Text(), errorMessage: Text(), errorCode: Text() }));

function presentFaults(faults: Fault[]): Static<typeof Lacking> {
  return faults.map(({ field, message, code }) => ({
    propertyName: field,
    errorMessage: message,
    errorCode: code,
  }));
}

export const ownerRoutes = [
  route({
    method: 'get',
    path: '/api/v1/entities/:entityId/parties',
    summary: 'List the names of an entity and its related parties',
    operationId: 'nameEntityAndPartiesAboveIt',
    permission: 'AssociationAccess',
    params: Shape({ entityId: Id }),
    query: Shape({}, { journeyId: Id }),
    status: 200,
    response: List(
      named(
        'RelatedParty',
        Shape(party, {
          name: Text(),
          type: EntityType,
          entityDraftId: Id,
          isDraftBehind: described(
            Flag,
            'The record has changed since the draft was opened, so the two may conflict.',
          ),
        }),
      ),
      limits.associations,
    ),
    handle: (ctx, { params, query }) => listParties(ctx, params.entityId, query.journeyId),
  }),
  route({
    method: 'get',
    path: '/api/v1/entities/:entityId/beneficial-owners',
    summary: 'Compute the beneficial owners of an entity',
    permission: 'AssociationAccess',
    params: Shape({ entityId: Id }),
    query: Shape({}, { threshold: { ...Amount, minimum: 0, maximum: 100, default: 25 }, journeyId: Id }),
    status: 200,
    response: Shape({
      owners: List(OwnerShown, limits.associations),
      possibleOwners: described(
        List(OwnerShown, limits.associations),
        'They reach the threshold only at the high end of a range.',
      ),
      controllers: described(
        List(Shape({ ...party, through: Name, parties: Parties }, { name: Text() }), limits.associations),
        'They have control without owning enough.',
      ),
      unexplainedPercentage: Amount,
      overAllocated: List(
        Shape({ ...party, totalPercentage: Amount }, { name: Text() }),
        limits.associations,
      ),
    }),
    async handle(ctx, { params, query }) {
      const { names, hidden, ...result } = await getBeneficialOwners(
        ctx,
        params.entityId,
        query.threshold ?? 25,
        query.journeyId,
      );
      const partyOf = (entityId: string): Static<typeof Parties>[number] => ({
        entityId,
        name: names.get(entityId),
        hidden: hidden.has(entityId),
      });
      const presentOwner = ({ entityId, least, most, paths }: Owner): Static<typeof OwnerShown> => ({
        ...partyOf(entityId),
        effectivePercentage: least,
        maximumPercentage: most,
        paths: paths.map((path) => ({ ...path, parties: path.entityIds.map(partyOf) })),
      });
      return {
        owners: result.owners.map(presentOwner),
        possibleOwners: result.possibleOwners.map(presentOwner),
        controllers: result.controllers.map(({ entityId, through, entityIds }) => ({
          ...partyOf(entityId),
          through,
          parties: entityIds.map(partyOf),
        })),
        unexplainedPercentage: result.unexplained,
        overAllocated: result.overHeld.map(({ entityId, total }) => ({
          ...partyOf(entityId),
          totalPercentage: total,
        })),
      };
    },
  }),
  route({
    method: 'get',
    path: '/api/v1/journeys/:journeyId/ownership-requirements',
    summary: 'Get the status of the ownership and control requirements in a journey',
    operationId: 'seeHowOwnershipAndControlRequirementsStandInJourney',
    permission: 'AssociationAccess',
    params: Shape({ journeyId: Id }),
    status: 200,
    response: Shape({
      requirements: List(
        Shape({
          name: Name,
          ownershipDataKey: Name,
          jurisdiction: Name,
          isMet: Flag,
          parties: List(
            Shape({ entityId: Id, missing: Lacking }, { name: Text(), entityDraftId: Id }),
            limits.associations,
          ),
        }),
      ),
      missing: Lacking,
    }),
    async handle(ctx, { params }) {
      const { statuses, faults, names } = await getOwnershipStatus(ctx, params.journeyId);
      return {
        missing: presentFaults(faults),
        requirements: statuses.map(({ requirement: { placed }, parties, faults: unmet }) => ({
          name: placed.field.name,
          ownershipDataKey: placed.field.datakey,
          jurisdiction: placed.jurisdiction,
          isMet: unmet.length === 0,
          parties: parties.map(({ entityId, draftId, missing }) => ({
            entityId,
            name: names.get(entityId),
            entityDraftId: draftId,
            missing: presentFaults(missing),
          })),
        })),
      };
    },
  }),
];

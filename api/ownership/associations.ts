import { limits } from '../../domain/limits.ts';
import type { Association } from '../../domain/ownership/association.ts';
import {
  Amount,
  described,
  Dictionary,
  Flag,
  Id,
  List,
  Name,
  named,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  associationsAbove,
  associationsFrom,
  createAssociation,
  getAssociation,
  getProposedAssociations,
  removeAssociation,
  restoreAssociation,
  updateAssociation,
  verifyAllNow,
  type TieRequest,
} from '../../services/ownership/index.ts';
import type { Presentable } from '../http/present.ts';
import { route, type Route } from '../http/route.ts';

const Percentage = { ...Amount, minimum: 0, maximum: 100 };
const ends = { sourceId: described(Id, 'The owner or officer.'), targetId: Id, type: Name };
export const tieMembers = {
  ownershipPercentage: Percentage,
  ownershipPercentageMax: described(Percentage, 'Makes the share a range. An unknown share is 0 to 100.'),
  controlPercentage: Percentage,
  isIndirect: described(Flag, 'It declares a share that is held through others.'),
  properties: described(Dictionary(Text(limits.value)), 'Relationship details, as policy defines them.'),
};

const members = { journeyId: Id, ...tieMembers };

const AssociationShown = named('Association', Shape({ id: Id, isVerified: Flag, ...ends }, members));
export const Associations = List(AssociationShown, limits.associations);
const Changes = Shape({}, { ...ends, ...members });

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

function presentAssociation(association: Association): Presentable<Static<typeof AssociationShown>> {
  return {
    ...association,
    isVerified: association.journeyId === null,
    ownershipPercentage: association.ownership,
    ownershipPercentageMax: association.ownershipMax,
    controlPercentage: association.control,
    isIndirect: association.indirect,
  };
}

const COMMAND = '/associationcommand/api/association';
const QUERY = '/associationquery/api/association';
const editing = { permission: 'AssociationEdit', status: 202 } as const;
const reading = { method: 'get', permission: 'AssociationAccess', status: 200 } as const;
const one = Shape({ associationId: Id });
const oneInJourney = Shape({ associationId: Id, journeyId: Id });
const root = Shape({ entityId: Id });
const rootInJourney = Shape({ entityId: Id, journeyId: Id });

function removal(path: string, summary: string): Route {
  return route({
    ...editing,
    method: 'delete',
    path: COMMAND + path,
    summary,
    params: oneInJourney,
    handle: (ctx, { params }) => removeAssociation(ctx, params.associationId, params.journeyId),
  });
}

function proposals(path: string, summary: string, onlyConflicts: boolean): Route {
  return route({
    ...reading,
    path: `${QUERY}/root/:entityId/journey/:journeyId/${path}`,
    summary,
    params: rootInJourney,
    response: List(
      Shape(
        { conflicts: List(Text()) },
        { verifiedAssociation: AssociationShown, unverifiedAssociation: AssociationShown },
      ),
      limits.associations,
    ),
    handle: async (ctx, { params }) =>
      (await getProposedAssociations(ctx, params.entityId, params.journeyId))
        .filter(({ conflicts }) => !onlyConflicts || conflicts.length > 0)
        .map(({ verified, proposed, conflicts }) => ({
          conflicts,
          verifiedAssociation: verified && presentAssociation(verified),
          unverifiedAssociation: proposed && presentAssociation(proposed),
        })),
  });
}

export const associationRoutes = [
  route({
    ...editing,
    method: 'post',
    path: COMMAND,
    summary: 'Add an association',
    body: Shape(ends, members),
    response: AssociationShown,
    handle: async (ctx, { body }) =>
      presentAssociation(
        await createAssociation(ctx, {
          ...readTie(body),
          sourceId: body.sourceId,
          targetId: body.targetId,
          type: body.type,
        }),
      ),
  }),
  route({
    ...editing,
    method: 'put',
    path: `${COMMAND}/:associationId`,
    summary: 'Change an association',
    params: one,
    body: Changes,
    response: AssociationShown,
    handle: async (ctx, { params, body }) =>
      presentAssociation(await updateAssociation(ctx, params.associationId, readTie(body))),
  }),
  route({
    ...editing,
    method: 'put',
    path: `${COMMAND}/:associationId/journeyId/:journeyId`,
    summary: "Discard a journey's change to an association",
    operationId: 'giveUpJourneysChangeToAssociation',
    params: oneInJourney,
    handle: (ctx, { params }) => restoreAssociation(ctx, params.associationId, params.journeyId),
  }),
  route({
    ...editing,
    method: 'put',
    path: `${COMMAND}/verifyAll/entityId/:entityId/journeyId/:journeyId`,
    summary: "Verify a journey's related parties directly",
    permission: 'EntityDataVerifyOutsideJourney',
    params: rootInJourney,
    handle: (ctx, { params }) => verifyAllNow(ctx, params.entityId, params.journeyId),
  }),
  removal('/:associationId/journeyId/:journeyId', 'Remove an association in a journey'),
  removal('/:associationId/:journeyId', 'Remove an association in a journey, by the older path'),
  route({
    ...editing,
    method: 'delete',
    path: `${COMMAND}/:associationId`,
    summary: 'Remove an association that is not verified, or a verified one directly',
    params: one,
    handle: (ctx, { params }) => removeAssociation(ctx, params.associationId),
  }),
  route({
    ...reading,
    path: `${QUERY}/:associationId`,
    summary: 'Get an association',
    params: one,
    response: AssociationShown,
    handle: async (ctx, { params }) => presentAssociation(await getAssociation(ctx, params.associationId)),
  }),
  route({
    ...reading,
    path: `${QUERY}/root/:entityId`,
    summary: 'List the verified associations above an entity',
    params: root,
    response: Associations,
    handle: async (ctx, { params }) =>
      (await associationsAbove(ctx, params.entityId)).map(presentAssociation),
  }),
  route({
    ...reading,
    path: `${QUERY}/root/:entityId/journey/:journeyId`,
    summary: "List the associations above an entity, including a journey's changes",
    operationId: 'listAssociationsAboveEntityAsJourneyHasThem',
    params: rootInJourney,
    response: Associations,
    handle: async (ctx, { params }) =>
      (await associationsAbove(ctx, params.entityId, params.journeyId)).map(presentAssociation),
  }),
  route({
    ...reading,
    path: `${QUERY}/outbound/root/:entityId`,
    summary: 'List the verified associations in which an entity is the source',
    params: root,
    response: Associations,
    handle: async (ctx, { params }) => (await associationsFrom(ctx, params.entityId)).map(presentAssociation),
  }),
  proposals('proposedChanges', "List a journey's changes to associations", false),
  proposals('conflicts', "List the conflicts among a journey's changes to associations", true),
];

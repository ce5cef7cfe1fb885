import { limits } from '../../domain/limits.ts';
import { described, Flag, Id, List, setId, Shape, Text } from '../../domain/shapes/schema.ts';
import {
  associationsAbove,
  associationsFrom,
  createAssociation,
  createAssociations,
  getAssociation,
  getProposedAssociations,
  removeAssociation,
  resolveAssociationConflict,
  restoreAssociation,
  updateAssociation,
  verifyAllNow,
  verifyAssociationNow,
} from '../../services/ownership/index.ts';
import { route, type Route } from '../http/route.ts';
import {
  Associations,
  AssociationShown,
  Changes,
  ends,
  NewAssociation,
  originalAssociations,
  presentAssociation,
  readNewTie,
  readTie,
  tieMembers,
} from './shapes.ts';

const COMMAND = '/associationcommand/api/association';
const COMMAND_V2 = '/associationcommand/api/v2/association';
const QUERY = '/associationquery/api/association';
const editing = { permission: 'AssociationEdit', status: 202 } as const;
const verifying = { method: 'put', permission: 'EntityDataVerifyOutsideJourney', status: 202 } as const;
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
    handle: async (ctx, { params: { entityId, journeyId }, dialect }) =>
      (
        await getProposedAssociations(ctx, entityId, journeyId, {
          pairDuplicates: onlyConflicts && dialect === 'fenx',
        })
      )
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
    body: NewAssociation,
    response: AssociationShown,
    handle: async (ctx, { body, dialect }) =>
      presentAssociation(await createAssociation(ctx, readNewTie(body, dialect))),
  }),
  route({
    ...editing,
    method: 'post',
    path: `${COMMAND_V2}/createAssociations`,
    summary: 'Add several associations',
    body: Shape({
      associations: List(
        Shape({}, { requestId: Text(limits.name), association: NewAssociation }),
        limits.associationsAtOnce,
      ),
    }),
    response: Shape({
      associationsResults: List(
        Shape(
          { isSuccess: Flag, messages: List(Text()) },
          { id: Id, requestId: Text(), association: AssociationShown },
        ),
      ),
    }),
    async handle(ctx, { body: { associations }, dialect }) {
      const requests = associations.map(({ association }) => association && readNewTie(association, dialect));
      const outcomes = await createAssociations(ctx, requests);
      return {
        associationsResults: outcomes.map(({ association, cause }, index) => ({
          id: association?.id,
          requestId: associations[index]?.requestId,
          association: association && presentAssociation(association),
          isSuccess: association !== undefined,
          messages: cause === undefined ? [] : [cause],
        })),
      };
    },
  }),
  route({
    ...editing,
    method: 'put',
    path: `${COMMAND_V2}/resolveConflict/:associationId`,
    summary: 'Resolve the conflict of an association',
    params: one,
    body: Shape(
      { mergeResult: Shape({ journeyId: Id }, { ...ends, ...tieMembers, originalAssociations }) },
      { invalidAssociation: described(Id, 'A duplicate to remove.') },
    ),
    response: Shape({ mergeResult: AssociationShown }, { invalidAssociation: Id }),
    async handle(ctx, { params, body: { mergeResult, invalidAssociation } }) {
      const merged = { ...readTie(mergeResult), journeyId: mergeResult.journeyId };
      const saved = await resolveAssociationConflict(
        ctx,
        params.associationId,
        merged,
        setId(invalidAssociation),
      );
      return { mergeResult: presentAssociation(saved), invalidAssociation };
    },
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
    body: Shape({}, { properties: tieMembers.properties }),
    handle: (ctx, { params, body }) =>
      restoreAssociation(ctx, params.associationId, params.journeyId, body.properties),
  }),
  route({
    ...verifying,
    path: `${COMMAND}/verifyAll/entityId/:entityId/journeyId/:journeyId`,
    summary: "Verify a journey's related parties directly",
    params: rootInJourney,
    handle: (ctx, { params }) => verifyAllNow(ctx, params.entityId, params.journeyId),
  }),
  route({
    ...verifying,
    path: `${COMMAND}/verify/:associationId`,
    summary: 'Verify a new association directly',
    params: one,
    handle: (ctx, { params }) => verifyAssociationNow(ctx, params.associationId),
  }),
  route({
    ...verifying,
    path: `${COMMAND_V2}/verify/:associationId/journeyId/:journeyId`,
    summary: "Verify a journey's change to an association directly",
    params: oneInJourney,
    handle: (ctx, { params }) => verifyAssociationNow(ctx, params.associationId, params.journeyId),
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

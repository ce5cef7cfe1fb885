import {
  described,
  Flag,
  Id,
  Integer,
  List,
  Name,
  Shape,
  Text,
  TextOr,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  journeysOfLaunch,
  launchSchema,
  launchType,
  listJourneyTypes,
} from '../../services/journeys/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { journeyEngineRoutes } from './engine.ts';
import { presentHead } from './shapes.ts';

const options = {
  accessLayers: AccessLayers,
  jurisdictions: List(TextOr(Shape({ name: Name }))),
  unlessOpen: described(Flag, 'Refuses the launch if the client has an open journey of the same type.'),
};

function namesOf(jurisdictions: Static<typeof options.jurisdictions> = []): string[] {
  return jurisdictions.map((each) => (typeof each === 'string' ? each : each.name));
}

export const launchRoutes = [
  route({
    method: 'get',
    path: '/api/v1/journey-types',
    summary: 'List the types of journey, or those that fit an entity',
    permission: 'JourneyAccess',
    query: Shape({}, { entityId: Id }),
    status: 200,
    response: List(
      Shape({ journeyType: Name, blockedBy: List(Shape({ name: Name }, { description: Text() })) }),
    ),
    handle: (ctx, { query }) => listJourneyTypes(ctx, query.entityId),
  }),
  ...journeyEngineRoutes,
  route({
    method: 'post',
    path: '/journeycommand/api/journey-instance',
    summary: 'Launch a journey from a schema',
    permission: 'JourneyCreate',
    body: Shape(
      { entityId: Id, journeySchemaId: Id },
      { journeySchemaVersionNumber: Integer(0), ...options },
    ),
    status: 202,
    response: Shape({
      journeyInstanceId: Id,
      journeySchemaId: Id,
      journeySchemaVersionNumber: Integer(),
      entityId: Id,
    }),
    async handle(ctx, { body }) {
      const { journeyId, schemaVersionNumber } = await launchSchema(ctx, {
        ...body,
        schemaId: body.journeySchemaId,
        versionNumber: body.journeySchemaVersionNumber,
        jurisdictions: namesOf(body.jurisdictions),
      });
      return { ...body, journeyInstanceId: journeyId, journeySchemaVersionNumber: schemaVersionNumber };
    },
  }),
  route({
    method: 'post',
    path: '/journeycommand/api/journey-instance/launch-journey',
    summary: 'Launch the journeys of a type that fit an entity',
    permission: 'JourneyCreate',
    body: Shape({ entityId: Id, journeyType: Name }, options),
    status: 202,
    response: Shape({ businessProcessId: Id }),
    async handle(ctx, { body }) {
      const request = { ...body, type: body.journeyType, jurisdictions: namesOf(body.jurisdictions) };
      return { businessProcessId: (await launchType(ctx, request)).launchId };
    },
  }),
  route({
    method: 'get',
    path: '/journeyquery/api/journey-instance/launch-journey/:businessProcessId',
    summary: 'Get the journeys of a launch',
    permission: 'JourneyAccess',
    params: Shape({ businessProcessId: Id }),
    status: 200,
    response: Shape({
      status: Text(),
      items: List(
        Shape({
          journeyId: Id,
          entityDraftId: Id,
          journeySchemaId: Id,
          journeyType: Name,
          journeyName: Name,
          status: Text(),
        }),
      ),
    }),
    handle: async (ctx, { params }) => ({
      // A launch is one transaction, so one that can be read is complete.
      status: 'Completed',
      items: (await journeysOfLaunch(ctx, params.businessProcessId))
        .map(presentHead)
        .map((head) => ({ ...head, journeyId: head.id, journeyType: head.type, journeyName: head.name })),
    }),
  }),
];

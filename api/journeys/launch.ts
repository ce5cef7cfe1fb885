import { limits } from '../../domain/limits.ts';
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
  schemasFor,
} from '../../services/journeys/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import { route } from '../http/route.ts';
import { factMembers, readFacts } from '../policy/facts.ts';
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
  route({
    method: 'post',
    path: '/journeylogicengine/api/v2/engine/evaluate-journey-schema',
    summary: 'Find the journey schemas that fit this data',
    permission: 'JourneyAccess',
    query: Shape({}, { journeyTypeFilter: Text(limits.name) }),
    body: Shape({}, factMembers),
    status: 200,
    response: List(
      Shape(
        {
          journeySchemaId: Id,
          journeySchemaVersion: Integer(),
          name: Name,
          journeyType: Name,
          channelType: Text(),
        },
        { identifier: Text() },
      ),
    ),
    handle: async (ctx, { query, body }) =>
      (await schemasFor(ctx, readFacts(body), query.journeyTypeFilter)).map(
        ({ configurationId, number, content }) => ({
          ...content,
          journeySchemaId: configurationId,
          journeySchemaVersion: number,
          journeyType: content.type,
          channelType: content.channelType ?? 'Internal',
        }),
      ),
  }),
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

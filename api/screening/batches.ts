import { limits } from '../../domain/limits.ts';
import { batchStatuses, batchTypes } from '../../domain/screening/batch.ts';
import { matchStatuses } from '../../domain/screening/match.ts';
import {
  Amount,
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  Note,
  NotServed,
  OneOf,
  setId,
  Shape,
  Text,
} from '../../domain/shapes/schema.ts';
import {
  assessMateriality,
  batchesOfEntity,
  completeBatch,
  createBatch,
  entitiesOfBatch,
  entityOfBatch,
  matchOfBatch,
  openMatches,
  resolveMatches,
  retryBatch,
  viewBatch,
  viewBatches,
  viewLatestBatch,
} from '../../services/screening/index.ts';
import { PropertiesSent, readProperties } from '../entities/properties.ts';
import { route } from '../http/route.ts';
import { BatchShown, EntityShown, MatchShown, presentBatch, presentEntity, presentMatch } from './shapes.ts';
import { PartySent, presentSubject, readParty } from './subjects.ts';
import { Corroboration } from '../../domain/screening/match-data.ts';

const COMMAND = '/screeningcommand/api/v2/batch';
const QUERY = '/screeningquery/api/v3/batch';
const editing = { method: 'put', permission: 'ScreeningEdit', status: 202 } as const;
const reading = { method: 'get', permission: 'ScreeningAccess', status: 200 } as const;
const Classification = NotServed('a match has no classification. Record it in the materiality assessment.');
const one = Shape({ batchId: Id });
const oneEntity = Shape({
  batchId: Id,
  entityId: described(Id, "Its id in the batch, or the legal entity's."),
});

export const batchRoutes = [
  route({
    ...editing,
    method: 'post',
    path: COMMAND,
    summary: 'Screen a batch of entities',
    large: true,
    body: Shape(
      { entities: List(PartySent, limits.batchEntities) },
      {
        journeyId: Id,
        processId: Text(limits.name),
        providers: List(Shape({ providerId: Name }, { configurationSetId: Id })),
      },
    ),
    response: Shape({ batchId: Id }),
    async handle(ctx, { body }) {
      const providers = body.providers?.map((each) => ({
        ...each,
        configurationSetId: setId(each.configurationSetId),
      }));
      return {
        batchId: await createBatch(
          ctx,
          { parties: body.entities.map(readParty), providers, processId: setId(body.processId) },
          setId(body.journeyId),
        ),
      };
    },
  }),
  route({
    ...editing,
    path: `${COMMAND}/:batchId/matches`,
    summary: 'Resolve matches',
    params: one,
    body: List(
      Shape({
        entityId: Id,
        matches: List(
          Shape(
            { matchId: Id, status: OneOf(matchStatuses) },
            {
              reason: Text(limits.lookupValue),
              comments: Note,
              classificationData: Classification,
              classificationDataReviewed: Classification,
            },
          ),
          limits.batchEntities,
        ),
      }),
      limits.batchEntities,
    ),
    handle: (ctx, { params, body }) => resolveMatches(ctx, params.batchId, body),
  }),
  route({
    ...editing,
    path: `${COMMAND}/:batchId/entity/:entityId/updatemateriality`,
    summary: "Assess the materiality of an entity's matches",
    params: oneEntity,
    body: Shape({ properties: PropertiesSent }, { relatedPartyEntityId: Id }),
    handle: (ctx, { params, body }) =>
      assessMateriality(ctx, params.batchId, params.entityId, {
        relatedPartyEntityId: setId(body.relatedPartyEntityId),
        properties: readProperties(body.properties),
      }),
  }),
  route({
    ...editing,
    path: `${COMMAND}/:batchId/complete`,
    summary: 'Close a batch',
    params: one,
    handle: (ctx, { params }) => completeBatch(ctx, params.batchId),
  }),
  route({
    ...editing,
    method: 'post',
    path: '/api/v1/screening/batches/:batchId/retry',
    summary: 'Retry the providers that failed in a batch',
    params: one,
    handle: (ctx, { params }) => retryBatch(ctx, params.batchId),
  }),
  route({
    ...reading,
    path: '/api/v1/screening/batches',
    summary: 'List batches, the latest first',
    query: Shape(
      {},
      {
        status: OneOf(batchStatuses),
        type: OneOf(batchTypes),
        journeyId: Id,
        clientId: described(Id, 'Only those for this client, whichever of its parties they screened.'),
        failed: described(Flag, 'Only those with a search that failed.'),
        after: described(Id, 'The last batch of the page before.'),
        size: Integer(1, 100),
      },
    ),
    response: List(BatchShown),
    handle: async (ctx, { query, dialect }) =>
      (await viewBatches(ctx, query, query.size ?? 20)).map((batch) => presentBatch(batch, dialect)),
  }),
  route({
    ...reading,
    path: '/api/v1/screening/matches',
    summary: 'List the unresolved matches of open batches, the oldest first',
    query: Shape({}, { type: OneOf(batchTypes), from: Integer(0), size: Integer(1, 100) }),
    response: Shape({
      items: List(
        Shape(
          { id: Id, batchId: Id, batchType: OneOf(batchTypes), createdDate: Instant, entityName: Text() },
          {
            journeyId: Id,
            listedName: Text(limits.value),
            source: Text(limits.value),
            matchScore: Amount,
            corroboration: Corroboration,
            categories: List(Text(limits.value), limits.rows),
          },
        ),
      ),
      totalItems: Integer(),
    }),
    async handle(ctx, { query: { type, from = 0, size = 25 }, dialect }) {
      const { items, total } = await openMatches(ctx, { type, from, size });
      return {
        totalItems: total,
        items: items.map(({ data, ...match }) => ({
          ...presentSubject(match, dialect),
          createdDate: match.createdAt,
          listedName: data.name,
          source: data.providerSourceName,
          matchScore: data.matchScore,
          corroboration: data.corroboration,
          categories: data.categories,
        })),
      };
    },
  }),
  route({
    ...reading,
    path: `${QUERY}/:batchId`,
    summary: 'Get a batch',
    params: one,
    response: BatchShown,
    handle: async (ctx, { params, dialect }) => presentBatch(await viewBatch(ctx, params.batchId), dialect),
  }),
  route({
    ...reading,
    path: `${QUERY}/journey/:journeyId`,
    summary: 'Get the latest batch of a journey',
    params: Shape({ journeyId: Id }),
    response: BatchShown,
    handle: async (ctx, { params, dialect }) => presentBatch(await viewLatestBatch(ctx, params), dialect),
  }),
  route({
    ...reading,
    path: `${QUERY}/journey/:journeyId/process/:processId`,
    summary: 'Get the latest batch of a process',
    params: Shape({ journeyId: Id, processId: Name }),
    response: BatchShown,
    handle: async (ctx, { params, dialect }) => presentBatch(await viewLatestBatch(ctx, params), dialect),
  }),
  route({
    ...reading,
    path: `${QUERY}/legalentity/:legalEntityId`,
    summary: 'List the batches in which a legal entity was screened',
    params: Shape({ legalEntityId: Id }),
    query: Shape({}, { onlyWithTrueMatches: Flag }),
    response: List(BatchShown),
    handle: async (ctx, { params, query, dialect }) =>
      (await batchesOfEntity(ctx, params.legalEntityId, query.onlyWithTrueMatches)).map((batch) =>
        presentBatch(batch, dialect),
      ),
  }),
  route({
    ...reading,
    path: `${QUERY}/:batchId/entity`,
    summary: 'List the entities of a batch, with their matches',
    params: one,
    response: List(EntityShown, limits.batchEntities),
    handle: async (ctx, { params, dialect }) =>
      (await entitiesOfBatch(ctx, params.batchId)).map((entity) => presentEntity(entity, dialect)),
  }),
  route({
    ...reading,
    path: `${QUERY}/:batchId/entity/:entityId`,
    summary: 'Get an entity of a batch',
    params: oneEntity,
    response: EntityShown,
    handle: async (ctx, { params, dialect }) =>
      presentEntity(await entityOfBatch(ctx, params.batchId, params.entityId), dialect),
  }),
  route({
    ...reading,
    path: `${QUERY}/:batchId/entity/:entityId/match`,
    summary: "List an entity's matches",
    params: oneEntity,
    query: Shape({}, { returnMaterialMatches: described(Flag, 'Only the confirmed ones.') }),
    response: List(MatchShown, limits.batchEntities),
    handle: async (ctx, { params, query, dialect }) =>
      (await entityOfBatch(ctx, params.batchId, params.entityId)).matches
        .filter(({ status }) => !query.returnMaterialMatches || status === 'Match')
        .map((match) => presentMatch(match, dialect)),
  }),
  route({
    ...reading,
    path: `${QUERY}/:batchId/entity/:entityId/match/:matchId`,
    summary: 'Get a match',
    params: Shape({ ...oneEntity.properties, matchId: Id }),
    response: MatchShown,
    handle: async (ctx, { params, dialect }) =>
      presentMatch(await matchOfBatch(ctx, params.batchId, params.entityId, params.matchId), dialect),
  }),
];

import type { TObject } from '@sinclair/typebox';
import { limits } from '../../domain/limits.ts';
import { Target } from '../../domain/policy/policy.ts';
import { Id, Integer, List, Name, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import {
  createEntity,
  showEntity,
  showEntityVersion,
  type NewEntity,
} from '../../services/entities/index.ts';
import { route } from '../http/route.ts';
import { JurisdictionsSent, readJurisdictions } from '../policy/jurisdictions.ts';
import { PropertiesSent, readProperties } from './properties.ts';
import { AccessLayers, EntityShown, EntityType, presentEntity } from './shapes.ts';
import { withoutRowIds } from './row-ids.ts';

export const newEntityMembers = {
  targetEntity: Target,
  policyJurisdiction: Text(limits.name),
  policyJurisdictions: JurisdictionsSent,
  alternateId: Text(limits.name),
  category: List(Name),
  accessLayers: AccessLayers,
};

export function readNewEntity(
  sent: Partial<Static<TObject<typeof newEntityMembers & { properties: typeof PropertiesSent }>>>,
): Omit<NewEntity, 'type'> {
  const { policyJurisdiction, policyJurisdictions = [], alternateId, accessLayers } = sent;
  return {
    alternateId,
    accessLayers,
    properties: readProperties(sent.properties),
    jurisdictions: readJurisdictions(policyJurisdictions.concat(policyJurisdiction || [])),
    categories: sent.category,
    target: sent.targetEntity,
  };
}

export const entityRoutes = [
  route({
    method: 'post',
    path: '/entitydatacommand/api/v2/entity',
    summary: 'Create an entity',
    permission: 'EntityDataEdit',
    body: Shape({ type: EntityType, properties: PropertiesSent }, newEntityMembers),
    status: 202,
    response: Shape({ id: Id }),
    async handle(ctx, { body }) {
      const entity = { ...readNewEntity(body), type: body.type };
      return {
        id: await createEntity(ctx, { ...entity, properties: await withoutRowIds(ctx, entity.properties) }),
      };
    },
  }),
  route({
    method: 'get',
    path: '/entitydataquery/api/entity/:entityId',
    summary: 'Get the verified record',
    permission: 'EntityDataAccessAndSearch',
    params: Shape({ entityId: Id }),
    status: 200,
    response: EntityShown,
    async handle(ctx, { params }) {
      const { entity, journeys } = await showEntity(ctx, params.entityId);
      return presentEntity(entity, journeys);
    },
  }),
  route({
    method: 'get',
    path: '/entitydataquery/api/entity/:entityId/version/:entityVersion',
    summary: 'Get a version of the verified record',
    permission: 'EntityDataAccessAndSearch',
    params: Shape({ entityId: Id, entityVersion: Integer(0) }),
    status: 200,
    response: EntityShown,
    handle: async (ctx, { params }) =>
      presentEntity(await showEntityVersion(ctx, params.entityId, params.entityVersion)),
  }),
];

// The routes of entities and drafts that the fenx dialect reads or answers in another shape.

import { Type } from '@sinclair/typebox';
import { completeLayers, type AccessLayers } from '../../domain/access/layers.ts';
import type { Value } from '../../domain/entities/properties.ts';
import { limits } from '../../domain/limits.ts';
import {
  Id,
  Integer,
  List,
  Name,
  NotServed,
  OneOf,
  resolveSchema,
  setId,
  Shape,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  changeRoleOrLayers,
  createEntity,
  getProposedChanges,
  showDraft,
} from '../../services/entities/index.ts';
import { draftFor } from '../../services/ownership/index.ts';
import { route } from '../http/route.ts';
import { DraftOpening } from './drafts.ts';
import { newEntityMembers, readNewEntity } from './entities.ts';
import { presentValue, PropertiesSent, PropertyShown } from './properties.ts';
import { DraftShown, EntityType, presentDraft } from './shapes.ts';

const ENTITIES = '/entitydatacommand/api/v2/entity';
const editing = { dialect: 'fenx', permission: 'EntityDataEdit', status: 202 } as const;

const NoInheritance = NotServed('access layers are not inherited. Give each entity its own.');
const Details = List(Shape({ dataKey: Name }, { isInherited: NoInheritance, inheritedFrom: NoInheritance }));
const LayersSent = Shape(
  {},
  {
    geographic: List(Name),
    businessRelated: List(Name),
    geographicDetails: Details,
    businessRelatedDetails: Details,
  },
);

/** The details repeat the lists, so they count only where a list is empty. */
function readLayers(sent: Static<typeof LayersSent> = {}): AccessLayers {
  const keysOf = (keys: string[] = [], details: Static<typeof Details> = []): string[] =>
    keys.length > 0 ? keys : details.map(({ dataKey }) => dataKey);
  return completeLayers({
    geographic: keysOf(sent.geographic, sent.geographicDetails),
    businessRelated: keysOf(sent.businessRelated, sent.businessRelatedDetails),
  });
}

const DraftOpened = Type.Unsafe<Partial<Static<typeof DraftShown>> & { id: string }>({
  ...resolveSchema(DraftShown),
  required: ['id'],
  description: 'A caller who may not read entities gets only the id.',
});

function changeTypeOf(current?: Value, proposed?: Value): 'Add' | 'Edit' | 'Delete' {
  if (current === undefined) return 'Add';
  return proposed === undefined ? 'Delete' : 'Edit';
}

export const fenxEntityRoutes = [
  route({
    ...editing,
    method: 'post',
    path: ENTITIES,
    summary: 'Create an entity',
    body: Shape(
      { type: EntityType, properties: PropertiesSent },
      { ...newEntityMembers, accessLayers: LayersSent },
    ),
    response: Shape({ id: Id }),
    async handle(ctx, { body }) {
      const accessLayers = readLayers(body.accessLayers);
      return { id: await createEntity(ctx, { ...readNewEntity(body), type: body.type, accessLayers }) };
    },
  }),
  route({
    ...editing,
    method: 'post',
    path: `${ENTITIES}/:entityId/draft`,
    summary: 'Open a draft',
    params: Shape({ entityId: Id }),
    body: DraftOpening,
    response: DraftOpened,
    async handle(ctx, { params: { entityId }, body }) {
      const draftId = await draftFor(ctx, entityId, setId(body.journeyId));
      if (!ctx.caller.permissions.has('EntityDataAccessAndSearch')) return { id: draftId };
      return presentDraft(await showDraft(ctx, { entityId, draftId }));
    },
  }),
  route({
    ...editing,
    method: 'put',
    path: `${ENTITIES}/:entityId/draft/:draftId/access-layers`,
    summary: 'Change the access layers in a draft',
    params: Shape({ entityId: Id, draftId: Id }),
    body: Shape({ accessLayers: LayersSent }, { version: Integer(-1) }),
    handle: (ctx, { params, body }) =>
      changeRoleOrLayers(ctx, params, { accessLayers: readLayers(body.accessLayers) }, body.version),
  }),
  route({
    dialect: 'fenx',
    method: 'get',
    path: '/entitydataquery/api/entity/proposedchanges/draft/:draftId',
    summary: 'List what verifying a draft would change',
    permission: 'EntityDataAccessAndSearch',
    params: Shape({ draftId: Id }),
    status: 200,
    response: List(
      Shape(
        { dataKey: Name, changeType: OneOf(['Add', 'Edit', 'Delete']) },
        { existingValue: PropertyShown, newValue: PropertyShown },
      ),
      limits.properties,
    ),
    handle: async (ctx, { params }) =>
      (await getProposedChanges(ctx, params.draftId)).changes.map(({ datakey, current, proposed }) => ({
        dataKey: datakey,
        changeType: changeTypeOf(current, proposed),
        existingValue: current === undefined ? null : presentValue(current),
        newValue: proposed === undefined ? null : presentValue(proposed),
      })),
  }),
];

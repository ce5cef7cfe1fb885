import { LayerDataType, LayerType } from '../../domain/access/access-layer.ts';
import { described, Id, Integer, List, Name, Note, OneOf, Shape } from '../../domain/shapes/schema.ts';
import { changeLayer, createLayer, getGroup, listGroups } from '../../services/access/index.ts';
import { route } from '../http/route.ts';
import { command, groupRoutes, params, query } from './group-routes.ts';
import { LayerShown, presentLayer } from './shapes.ts';

const COMMAND = '/authorizationcommand/api/access-layer';
const QUERY = '/authorizationquery/api/access-layer';
const members = {
  label: Name,
  description: Note,
  dataType: LayerDataType,
  sensitiveDataKind: described(
    OneOf(['None']),
    "No layer guards all sensitive data. Name the layer in each field's fieldAccessLayers.",
  ),
};

export const layerRoutes = [
  route({
    ...command,
    method: 'post',
    path: COMMAND,
    summary: 'Create an access layer',
    body: Shape({ dataKey: Name, type: LayerType }, { ...members, users: List(Id) }),
    response: LayerShown,
    handle: async (ctx, { body: { dataKey, users, sensitiveDataKind: _none, ...layer } }) =>
      presentLayer(await createLayer(ctx, { ...layer, name: dataKey }, users)),
  }),
  route({
    ...command,
    method: 'put',
    path: `${COMMAND}/:id`,
    summary: 'Change an access layer',
    params,
    body: Shape({}, { ...members, type: LayerType, version: Integer(-1) }),
    handle: (ctx, { params: { id }, body: { version, sensitiveDataKind: _none, ...changes } }) =>
      changeLayer(ctx, { id, version }, changes),
  }),
  route({
    ...query,
    path: QUERY,
    summary: 'List the access layers',
    response: List(LayerShown),
    handle: async (ctx) => (await listGroups(ctx, 'accessLayer')).map(presentLayer),
  }),
  route({
    ...query,
    path: `${QUERY}/:id`,
    summary: 'Get an access layer',
    params,
    response: LayerShown,
    handle: async (ctx, { params }) => presentLayer(await getGroup(ctx, 'accessLayer', params.id)),
  }),
  ...groupRoutes('accessLayer', 'access-layer'),
];

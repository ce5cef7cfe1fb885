import { SHORTEST_SECRET } from '../../domain/calls/service.ts';
import { limits } from '../../domain/limits.ts';
import { described, Flag, Id, Integer, List, Name, named, Shape, Text } from '../../domain/shapes/schema.ts';
import {
  addService,
  changeService,
  getService,
  listServices,
  removeService,
} from '../../services/calls/index.ts';
import { route } from '../http/route.ts';

const PATH = '/api/v1/services';
const one = { path: `${PATH}/:serviceId`, params: Shape({ serviceId: Id }) } as const;
const reading = { method: 'get', permission: 'JourneyBuilderAccess', status: 200 } as const;
const changing = { permission: 'ServiceConfigurationEdit', status: 202 } as const;

const secret = described(
  { ...Text(limits.name), minLength: SHORTEST_SECRET },
  'Signs each call to a URL, and encrypts each call on a task queue. It is never shown again.',
);
const address = {
  url: described(Text(limits.url), 'Shown only to a caller with ServiceConfigurationEdit.'),
  taskQueue: described(Text(limits.name), "In place of a url: the queue of the firm's own Temporal worker."),
};
const Shown = named(
  'Service',
  Shape(
    { id: Id, name: Name, version: Integer() },
    { ...address, isSandbox: described(Flag, 'The service that only `anteroom dev` has.') },
  ),
);

export const serviceRoutes = [
  route({
    ...changing,
    method: 'post',
    path: PATH,
    summary: 'Register a service',
    body: Shape({ name: Name, secret }, address),
    response: Shape({ id: Id }),
    handle: async (ctx, { body }) => ({ id: await addService(ctx, body) }),
  }),
  route({
    ...changing,
    ...one,
    method: 'put',
    summary: 'Change the address or the secret of a service',
    body: Shape({}, { name: Name, ...address, secret, version: Integer() }),
    handle: (ctx, { params, body }) => changeService(ctx, params.serviceId, body),
  }),
  route({
    ...changing,
    ...one,
    method: 'delete',
    summary: 'Delete a service',
    handle: (ctx, { params }) => removeService(ctx, params.serviceId),
  }),
  route({
    ...reading,
    path: PATH,
    summary: 'List the services',
    response: List(Shown),
    handle: (ctx) => listServices(ctx),
  }),
  route({
    ...reading,
    ...one,
    summary: 'Get a service',
    response: Shown,
    handle: (ctx, { params }) => getService(ctx, params.serviceId),
  }),
];

import {
  EventType,
  ingressActions,
  ingressStatuses,
  processTypes,
  type ListedEvent,
} from '../../domain/ingress/event.ts';
import { limits } from '../../domain/limits.ts';
import {
  Anything,
  Id,
  Instant,
  List,
  Name,
  named,
  OneOf,
  setId,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import {
  changeEventType,
  getIngressEvent,
  listEventTypes,
  listIngressEvents,
  receiveEvent,
  retryEvent,
} from '../../services/ingress/index.ts';
import type { Presentable } from '../http/present.ts';
import { route, type Route } from '../http/route.ts';
import { readApplication, readWork } from './payloads.ts';

const PATH = '/eventingress/v1';
const sending = { permission: 'EventIngressSend', bare: 'request', status: 202 } as const;
const configuring = { ...sending, permission: 'EventIngressConfigurationEdit' } as const;
const reading = { permission: 'EventIngressAccess', bare: 'request', status: 200 } as const;
const Short = Text(limits.header);
const one = Shape({ eventId: Id });

const Shown = named(
  'IngressEvent',
  Shape(
    {
      eventId: Id,
      eventType: Short,
      timeStamp: Instant,
      status: Shape({ status: OneOf(ingressStatuses) }, { statusDetails: Text(limits.value) }),
      entities: List(
        Shape(
          { entityId: Id, action: OneOf(ingressActions) },
          { journeyId: Id, applicationId: Id, ref: Name },
        ),
        limits.rows,
      ),
    },
    { eventSubtype: Short, entityId: Id, source: Short, correlationId: Short },
  ),
);

function presentEvent(event: ListedEvent): Presentable<Static<typeof Shown>> {
  return { ...event, eventId: event.id, timeStamp: event.receivedAt, status: event };
}

function types(path: string, summary: string): Route {
  return route({
    ...reading,
    method: 'get',
    path: PATH + path,
    summary,
    response: List(EventType),
    handle: listEventTypes,
  });
}

export const ingressRoutes = [
  route({
    ...sending,
    method: 'post',
    path: `${PATH}/events`,
    summary: 'Send an event',
    large: true,
    body: Shape(
      { eventType: Name },
      { eventSubtype: Short, entityId: Id, source: Short, correlationId: Short, payload: Anything },
    ),
    response: Shape({ eventId: Id, timeStamp: Instant }),
    handle: (ctx, { body }) =>
      receiveEvent(ctx, {
        ...body,
        entityId: setId(body.entityId),
        workFor: (process) => readWork(process, body.payload),
        submission: () => readApplication(body.payload),
      }),
  }),
  route({
    ...reading,
    method: 'get',
    path: `${PATH}/events/:eventId`,
    summary: 'Get an event and its result',
    operationId: 'getEventAndWhatCameOfIt',
    params: one,
    response: Shown,
    handle: async (ctx, { params }) => presentEvent(await getIngressEvent(ctx, params.eventId)),
  }),
  route({
    ...reading,
    method: 'post',
    path: `${PATH}/events-by-filter`,
    summary: 'List the last thousand events of a period',
    body: Shape({}, { startDate: Instant, endDate: Instant }),
    response: List(Shown, limits.page),
    handle: async (ctx, { body }) =>
      (await listIngressEvents(ctx, { from: body.startDate, to: body.endDate })).map(presentEvent),
  }),
  route({
    ...sending,
    method: 'post',
    path: '/api/v1/ingress/events/:eventId/retry',
    summary: 'Try a failed event again',
    params: one,
    handle: (ctx, { params }) => retryEvent(ctx, params.eventId),
  }),
  types('/event-types', 'List the event types'),
  types('/events/types', 'List the event types, by the older path'),
  route({
    ...reading,
    method: 'get',
    path: `${PATH}/business-process-types`,
    summary: 'List the business process types',
    operationId: 'listWhatEventCanDo',
    response: List(OneOf(processTypes)),
    handle: async () => processTypes,
  }),
  route({
    ...configuring,
    method: 'post',
    path: `${PATH}/event-types`,
    summary: 'Add an event type',
    body: EventType,
    handle: (ctx, { body }) => changeEventType(ctx, body.key, body, true),
  }),
  route({
    ...configuring,
    method: 'put',
    path: `${PATH}/event-types`,
    summary: 'Change an event type',
    body: EventType,
    handle: (ctx, { body }) => changeEventType(ctx, body.key, body),
  }),
  route({
    ...configuring,
    method: 'delete',
    path: `${PATH}/event-types/:eventType`,
    summary: 'Delete an event type',
    params: Shape({ eventType: Name }),
    handle: (ctx, { params }) => changeEventType(ctx, params.eventType, undefined),
  }),
];

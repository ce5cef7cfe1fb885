import {
  company,
  createEntity,
  eventsOf,
  launch,
  manual,
  properties,
  publishJourney,
  service,
  stage,
} from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';

let api: Client;
let journey: Awaited<ReturnType<typeof launch>>;
let events: any[];
const typesOf = (list: any[]) => list.map(({ eventType }) => eventType);
const first = (type: string) => events.find(({ eventType }) => eventType === type);

beforeAll(async () => {
  api = await newTenant();
  const type = await publishJourney(api, [stage('S', [manual('Review'), service('verifyEntity')])]);
  journey = await launch(api, await createEntity(api), type);
  const changes = properties({ legalEntityName: 'Renamed Ltd', category: '', country: 'Ireland' });
  await api.put(journey.draft.path, { properties: changes }, { 'X-CORRELATION-ID': 'the-save' });
  await journey.complete('Review', { 'X-CORRELATION-ID': 'the-completion' });
  await journey.reaches('Done');
  events = await eventsOf(api, journey.entityId);
});

test("an entity's events tell its case in order, each with the correlation id of its cause", () => {
  // These two requests brought none, and were each given one.
  const [creation, launching] = events.map(({ correlationId }) => correlationId);
  expect(new Set([creation, launching, null]).size).toBe(3);
  expect(events.map(({ eventType, correlationId }) => [eventType, correlationId])).toEqual([
    ['entitydata:created', creation],
    ['entitydata:draftcreated', launching],
    ['journey:instancestarted', launching],
    ['journey:taskstarted', launching],
    ['entitydata:draftupdated', 'the-save'],
    ['journey:taskcompleted', 'the-completion'],
    ['journey:taskstarted', 'the-completion'],
    ['entitydata:draftverified', 'the-completion'],
    ['journey:taskcompleted', 'the-completion'],
    ['journey:instancecompleted', 'the-completion'],
  ]);
});

test('a record holds what changed, before and after', () => {
  expect(first('entitydata:created')).toMatchObject({ beforeValue: null, afterValue: company });
  for (const { beforeValue, afterValue } of ['entitydata:draftupdated', 'entitydata:draftverified'].map(
    first,
  )) {
    expect(beforeValue).toEqual({ legalEntityName: company.legalEntityName, category: company.category });
    expect(afterValue).toEqual({ legalEntityName: 'Renamed Ltd', category: null });
  }
  expect(first('journey:taskcompleted')).toMatchObject({
    beforeValue: { status: 'In Progress' },
    afterValue: { status: 'Done' },
  });
});

test('a record names the client that acted, and none for what the system did', () => {
  const references = { entityReferenceId: journey.entityId, journeyReferenceId: journey.id };
  for (const type of ['entitydata:draftupdated', 'journey:instancestarted', 'journey:taskcompleted'])
    expect(first(type)).toMatchObject({ ...references, clientId: api.connection.clientId, userId: null });
  expect(first('entitydata:draftverified')).toMatchObject({ ...references, clientId: null });
});

test('records are found by journey or draft, and come in pages', async () => {
  expect(await eventsOf(api, journey.id)).toEqual(events.slice(1));
  expect(typesOf(await eventsOf(api, journey.draft.id))).toEqual([
    'entitydata:draftcreated',
    'entitydata:draftupdated',
    'entitydata:draftverified',
  ]);
  const pager = { size: 2, from: 1, sortOrder: 'Descending' };
  expect(
    await api.post('/auditquery/api/v3/auditevent/resources', { ids: [journey.entityId, journey.id], pager }),
  ).toEqual({
    items: events.toReversed().slice(1, 3),
    totalItems: events.length,
  });
});

test('a refused command leaves no record, and a cancellation leaves its reason', async () => {
  const open = await launch(api, await createEntity(api, {}));
  const { length } = await eventsOf(api, open.id);
  await open.complete('Basic Details');
  await api.put(`${open.path}/abort`, { cancellationReason: 'Withdrawn' });
  expect((await eventsOf(api, open.id)).slice(length)).toMatchObject([
    { eventType: 'entitydata:draftrejected' },
    { eventType: 'journey:instancecancelled', afterValue: { status: 'Cancelled', reason: 'Withdrawn' } },
  ]);
});

import {
  company,
  createEntity,
  entityOf,
  eventsOf,
  journeyOf,
  launch,
  manual,
  properties,
  publishJourney,
  stage,
  valuesOf,
} from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { bare, drain, EVENTS, ingest, outcomeOf } from '../support/integration.ts';
import { ownersOf } from '../support/ownership.ts';
import { layerNamed, newPerson, newTeam } from '../support/people.ts';
import { account } from '../support/products.ts';

let api: Client;
const on = (dataSource: string, fieldName: string, value: string) => ({
  dataSource,
  fieldName,
  operation: 'equal',
  value: [value],
});
const triggered = (...operands: object[]) =>
  publishJourney(api, [stage('Only', [manual('Look')])], {
    externalConditions: [{ logicalOperation: 'AND', operands }],
  });
const item = (values: object, more = {}) => ({
  type: 'Company',
  properties: properties({ ...values }),
  ...more,
});
const create = (more = {}, values = company) => ({
  eventType: 'externaldata',
  eventSubtype: 'createentity',
  payload: item(values, more),
});
const update = (entityId: string | undefined, values: object, more = {}) => ({
  eventType: 'externaldata',
  eventSubtype: 'updateentity',
  entityId,
  payload: item(values, more),
});
const dataImport = (payload: object, more = {}) => ({ eventType: 'dataimport', payload, ...more });
const typeOf = async ({ journeyId }) => (await journeyOf(api, journeyId).read()).type;

beforeAll(async () => {
  api = await newTenant();
});

test('an event creates or updates an entity, and launches only the journeys that it triggers', async () => {
  const fromCrm = await triggered(
    on('eventIngress', 'source', 'crm'),
    on('eventIngress', 'eventSubtype', 'createentity'),
  );
  const moved = await triggered(
    on('changedFields', 'changedFields', 'country'),
    on('eventIngress', 'eventSubtype', 'updateentity'),
  );
  const { entities, status } = await ingest(api, {
    ...create({ alternateId: 'crm-1' }),
    source: 'crm',
    correlationId: 'order-7',
  });
  expect([status.status, entities.length, entities[0].action, await typeOf(entities[0])]).toEqual([
    'Processed',
    1,
    'Created',
    fromCrm,
  ]);
  const [{ entityId }] = entities;
  expect((await eventsOf(api, entityId))[0]).toMatchObject({
    correlationId: 'order-7',
    clientId: api.connection.clientId,
  });

  expect((await ingest(api, update(entityId, company))).entities).toMatchObject([
    { action: 'Unchanged', journeyId: null },
  ]);
  const [changed] = (await ingest(api, update(undefined, { country: 'France' }, { alternateId: 'crm-1' })))
    .entities;
  expect([changed.action, await typeOf(changed), valuesOf(await entityOf(api, entityId)).country]).toEqual([
    'Updated',
    moved,
    'France',
  ]);
});

test("an entity's events apply in order", async () => {
  const entityId = await createEntity(api);
  let last;
  for (let n = 1; n <= 15; n++)
    last = await bare(api, 'POST', EVENTS, update(entityId, { legalEntityName: `Example ${n}` }));
  await outcomeOf(api, last!.data.eventId);
  for (const version of [1, 7, 15])
    expect(valuesOf(await entityOf(api, entityId, version)).legalEntityName).toBe(`Example ${version}`);
});

test('a repeat does nothing twice, and a failed event can be sent again', async () => {
  const [first, again] = await Promise.all(
    [1, 2].map(() => ingest(api, create(), { 'Idempotency-Key': 'once' })),
  );
  expect(again).toEqual(first);

  const early = () =>
    ingest(api, update(undefined, { legalEntityName: 'Example Later' }, { alternateId: 'late' }), {
      'Idempotency-Key': 'early',
    });
  const failed = await early();
  expect(failed.status).toEqual({ status: 'Failed', statusDetails: expect.stringContaining('"late"') });
  await createEntity(api, company, { alternateId: 'late' });
  expect(await early()).toMatchObject({ eventId: failed.eventId, status: { status: 'Processed' } });
  const told = (await drain(api, 'eventingress')).filter(({ payload }) => payload.eventId === failed.eventId);
  expect(told.map(({ eventType }) => eventType)).toEqual(['eventingress:failed', 'eventingress:success']);
});

test('a data import makes entities, associations and products, all or none, and can be repeated', async () => {
  const person = (firstName: string) =>
    item(
      { firstName, lastName: 'Example' },
      { type: 'Individual', targetEntity: 'Related Party', alternateId: firstName },
    );
  const share = (sourceId: string, ownershipPercentage: number) => ({
    sourceId,
    targetId: 'client',
    type: 'Shareholder',
    ownershipPercentage,
  });
  const send = (...associations: object[]) =>
    ingest(
      api,
      dataImport({
        entities: [item(company, { ref: 'client', alternateId: 'book-1' }), person('Ada'), person('Bo')],
        associations,
        products: [{ entityId: 'client', alternateId: 'p', properties: properties(account) }],
      }),
    );

  await drain(api);
  expect((await send(share('Ada', 70), share('Bo', 40))).status.statusDetails).toMatch(
    /^associations\[0\].*110%/,
  );
  expect((await drain(api)).map(({ eventType }) => eventType)).toEqual(['eventingress:failed']);

  const { entities } = await send(share('Ada', 70), share('Bo', 30));
  expect(entities.map(({ action }) => action)).toEqual(['Created', 'Created', 'Created']);
  expect((await send(share('Bo', 75), share('Ada', 25))).entities).toEqual(
    entities.map((each) => ({ ...each, action: 'Unchanged' })),
  );
  expect(await ownersOf(api, entities[0].entityId)).toEqual({ 'Bo Example': 75, 'Ada Example': 25 });
  expect(
    await api.get(`/associationquery/api/association/root/${entities[0].entityId}/product`),
  ).toHaveLength(1);
});

test('a data import releases a blocking task, and no other task', async () => {
  const journey = await launch(
    api,
    await createEntity(api),
    await publishJourney(api, [stage('Only', [manual('First'), { name: 'Wait', taskType: 'BlockingTask' }])]),
  );
  const release = () => ingest(api, dataImport({ blockingTask: {} }, { entityId: journey.entityId }));
  expect((await release()).status.statusDetails).toContain('fits 0 blocking tasks');
  await journey.complete('First');
  expect((await release()).entities).toMatchObject([{ journeyId: journey.id, action: 'Released' }]);
  await journey.reaches('Done');
});

test("a tenant's own type does what it is set to, and an unknown one is refused", async () => {
  const event = {
    eventType: 'monitoring',
    eventSubtype: 'alert',
    entityId: await createEntity(api),
    payload: { anything: 1 },
  };
  expect((await bare(api, 'POST', EVENTS, event)).data).toMatchObject([{ propertyName: 'eventType' }]);
  await bare(api, 'POST', '/eventingress/v1/event-types', {
    key: 'monitoring',
    eventSubtypes: [{ key: 'alert', businessProcessType: 'LaunchJourneys' }],
  });
  const type = await triggered(on('eventIngress', 'eventType', 'monitoring'));
  expect(await typeOf((await ingest(api, event)).entities[0])).toBe(type);
});

test("an event obeys policy and its sender's access layers", async () => {
  expect((await ingest(api, create({}, { ...company, country: 'Irland' }))).status.statusDetails).toContain(
    'Did you mean "Ireland"',
  );
  const secret = await createEntity(api, company, { accessLayers: { geographic: ['Vault'] } });
  const sender = await newClient(api, ['fenx.eventingress'], { geographic: ['Global'] });
  expect((await ingest(sender, update(secret, { country: 'France' }))).status.statusDetails).toContain(
    'not found',
  );
  expect((await ingest(sender, create())).status.status).toBe('Processed');
  expect(await sender.post('/eventingress/v1/events-by-filter', {})).toHaveLength(2);
});

test("of people, only a security administrator reads another sender's events", async () => {
  const { eventId } = await ingest(api, create());
  const readBy = async (...more: string[]) => {
    const person = await newPerson(api, [await newTeam(api, ['EventIngressAccess', ...more])]);
    const listed = (await bare(person, 'POST', `${EVENTS}-by-filter`, {})).data;
    return [(await person.call('GET', `${EVENTS}/${eventId}`)).status, listed.length > 0];
  };
  expect(await readBy()).toEqual([404, false]);
  expect(await readBy('SecurityAdministrator')).toEqual([200, true]);
});

test("a security administrator needs the sender's layers to read why an event failed", async () => {
  await layerNamed(api, 'Vault');
  const failing = create({}, { ...company, country: 'Nightjar' });
  const sender = await newClient(api, ['fenx.eventingress'], { geographic: ['Global'] });
  const ids = [(await ingest(api, failing)).eventId, (await ingest(sender, failing)).eventId];
  const team = await newTeam(api, ['EventIngressAccess', 'SecurityAdministrator']);
  const causesFor = async (...more: string[]) => {
    const person = await newPerson(api, [team], ['Global', 'Enterprise', ...more]);
    const listed = (await bare(person, 'POST', `${EVENTS}-by-filter`, {})).data;
    const read = await Promise.all(ids.map((id) => person.get(`${EVENTS}/${id}`)));
    expect(listed).toEqual(expect.arrayContaining(read));
    return read.map(({ status }) => status.statusDetails);
  };
  const cause = expect.stringContaining('Nightjar');
  expect(await causesFor()).toEqual(['Its details need every access layer of its sender.', cause]);
  expect(await causesFor('Vault')).toEqual([cause, cause]);
});

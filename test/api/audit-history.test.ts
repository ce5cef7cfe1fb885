import { company, createEntity, launch, openDraft, valuesOf } from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { sql } from '../support/sql.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

async function rename(as: Client, entityId: string, legalEntityName: string) {
  const draft = await openDraft(as, entityId);
  await draft.save({ legalEntityName });
  expect((await draft.verify()).status).toBe(202);
  return draft.id;
}

const versions = (id: string, query = '') => api.get(`/api/v1/entities/${id}/versions${query}`);
const asOf = (id: string, date: string) =>
  api.call('GET', `/api/v1/entities/${id}/as-of?date=${encodeURIComponent(date)}`);
const backdate = (id: string, version: number, instant: string) =>
  sql('update entity_versions set verified_at = $3 where entity_id = $1 and version = $2', [
    id,
    version,
    instant,
  ]);

test('an entity is read as it stood, and a bare date is the end of that day in UTC', async () => {
  const id = await createEntity(api, { legalEntityName: 'First' });
  await rename(api, id, 'Second');
  await rename(api, id, 'Third');
  await backdate(id, 0, '2020-03-01T12:00:00Z');
  await backdate(id, 1, '2020-03-05T23:59:59.999Z');
  await backdate(id, 2, '2020-03-06T00:00:00Z');
  for (const [date, name] of [
    ['2020-03-01', 'First'],
    ['2020-03-01T12:00:00Z', 'First'],
    ['2020-03-05T00:00:00Z', 'First'],
    ['2020-03-05', 'Second'],
    ['2020-03-06T00:59:59.999+01:00', 'Second'],
    ['2020-03-06', 'Third'],
    ['9999-12-31', 'Third'],
  ] as const) {
    expect([date, valuesOf((await asOf(id, date)).data).legalEntityName]).toEqual([date, name]);
  }
  expect((await asOf(id, '2020-03-01T11:59:59.999Z')).status).toBe(404);
  expect(faultsOf(await asOf(id, '2020-02-30'))).toEqual(['date: INVALID_VALUE']);
});

test('a version comes after the one before it, even if that came from a clock that runs ahead', async () => {
  const id = await createEntity(api);
  await backdate(id, 0, '2999-01-01T00:00:00Z');
  await rename(api, id, 'Later');
  const dates = (await versions(id)).items.map(({ date }: any) => date);
  expect(dates).toEqual(['2999-01-01T00:00:00.000Z', '2999-01-01T00:00:00.001Z']);
  expect([(await asOf(id, dates[0])).data.version, (await asOf(id, dates[1])).data.version]).toEqual([0, 1]);
});

test('versions say who verified them and in which journey', async () => {
  const id = await createEntity(api);
  const other = await newClient(api);
  const draftId = await rename(other, id, 'Renamed');
  const journey = await launch(api, id);
  await journey.finish();
  expect(await versions(id)).toMatchObject({
    totalItems: 3,
    items: [
      { version: 0, clientId: api.connection.clientId, userId: null, journeyId: null, draftId: null },
      { version: 1, clientId: other.connection.clientId, journeyId: null, draftId },
      { version: 2, journeyId: journey.id, draftId: journey.draft.id },
    ],
  });
  expect(await versions(id, '?sortOrder=Descending&size=1&from=2')).toMatchObject({
    totalItems: 3,
    items: [{ version: 0 }],
  });

  const accessLayers = { geographic: ['Global'], businessRelated: ['Enterprise'] };
  const held = await newClient(api, ['fenx.all'], accessLayers);
  await sql('update journeys set access_layers = $2 where id = $1', [
    journey.id,
    { ...accessLayers, geographic: ['Far'] },
  ]);
  expect((await held.get(`/api/v1/entities/${id}/versions`)).items[2]).toMatchObject({
    version: 2,
    journeyId: null,
    draftId: null,
    eventId: null,
  });
});

test('audit events are filtered by type, date, actor and datakey', async () => {
  const id = await createEntity(api);
  const other = await newClient(api);
  await rename(other, id, 'Renamed');
  const call = (filters: object) =>
    api.call('POST', '/auditquery/api/v3/auditevent/resources', { ids: [id], filters });
  const types = async (filters: object) => {
    const { items, totalItems } = (await call(filters)).data;
    expect(totalItems).toBe(items.length);
    return items.map(({ eventType }: any) => eventType.replace('entitydata:', ''));
  };
  const { items } = (await call({})).data;
  expect(
    (await call({ eventType: 'entitydata:draftverified', datakey: 'legalEntityName' })).data.items,
  ).toMatchObject([
    {
      clientId: other.connection.clientId,
      beforeValue: { legalEntityName: company.legalEntityName },
      afterValue: { legalEntityName: 'Renamed' },
    },
  ]);
  expect(await types({ datakey: 'country' })).toEqual(['created']);
  expect(await types({ datakey: '?' })).toEqual([]);
  expect(await types({ clientId: api.connection.clientId })).toEqual(['created']);
  expect(await types({ eventTypes: ['entitydata:created', 'entitydata:draftupdated'] })).toEqual([
    'created',
    'draftupdated',
  ]);
  expect(await types({ from: items[0].date.slice(0, 10), to: items.at(-1).date.slice(0, 10) })).toHaveLength(
    4,
  );
  expect(await types({ to: items[0].date })).toEqual(['created']);
  expect(await types({ from: '2999-01-01' })).toEqual([]);
  expect(faultsOf(await call({ to: 'yesterday' }))).toEqual(['filters.to: INVALID_VALUE']);
});

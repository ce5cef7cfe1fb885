import migration from '../../db/migrations/045-declined-clients.ts';
import { eventually } from '../support/anteroom.ts';
import { createEntity, eventsOf, field, launch, properties, publish } from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { decideOnboarding, decline, DECLINED } from '../support/declined.ts';
import { LISTS, SEARCH, uploadList } from '../support/lists.ts';
import { ASSOCIATIONS, holds, newCompany } from '../support/ownership.ts';
import { previewRows } from '../support/reporting.ts';
import {
  addSet,
  batchOfJourney,
  findingsOf,
  monitor,
  named,
  reviewsReach,
  RUNS,
  screen,
  withList,
} from '../support/screening.ts';
import { sql } from '../support/sql.ts';
import { standingOf } from '../support/standing.ts';

const LIST = 'Declined clients (internal)';

let api: Client;
beforeAll(async () => {
  api = await withList(await newTenant());
});

const newPerson = (firstName: string, lastName: string, more = {}) =>
  createEntity(api, { firstName, lastName, dateOfBirth: '1980-06-30' }, { type: 'Individual', ...more });
const entriesOf = async (entityId: string) => (await api.get(`${DECLINED}?entityId=${entityId}`)).items;
const found = async (searchCriteria: object, reader = api) =>
  (await reader.post(SEARCH, { searchCriteria })).matches;
const currentMatches = async (id: string) =>
  (await api.get(`/api/v1/entities/${id}/screening/matches`)).items;

test('an identical new record hits a person who was declined for a forged passport, and is not restricted by it', async () => {
  const requirements = [field('passportNumber', 'text', { entityType: 'Individual' })];
  await publish(api, 'policy', { name: 'Passports', jurisdiction: 'Global', requirements });
  const first = await newPerson('Quorvin', 'Thraskwell');
  await decline(api, first, {
    prepare: ({ draft }) => api.put(draft.path, { properties: properties({ passportNumber: 'XQ4471902' }) }),
  });
  const [entry] = await entriesOf(first);
  expect(entry).toMatchObject({
    reason: 'Forged passport',
    listed: { name: 'Quorvin Thraskwell', dateOfBirth: '1980-06-30', ids: { Passport: 'XQ4471902' } },
  });
  expect(await found({ fullName: 'Another Name', passportNumber: 'XQ 4471902' })).toMatchObject([
    { externalId: entry.id },
  ]);

  const twin = await newPerson('Quorvin', 'Thraskwell');
  const type = 'Screened Onboarding';
  const tasks = [
    { name: 'Screen', taskType: 'ServiceTask', serviceName: 'initiateScreening' },
    { name: 'Resolve', taskType: 'ScreeningMatchResolutionTask' },
  ];
  await publish(api, 'journeySchema', {
    name: type,
    type,
    stages: [{ name: 'S', processes: [{ name: 'P', tasks }] }],
  });
  const journey = await launch(api, twin, type);
  await journey.taskReaches('Resolve', 'In Progress');
  const batch = await batchOfJourney(api, journey.id);
  await batch.settled();
  expect(await batch.matches()).toMatchObject([
    {
      status: 'Unresolved',
      matchData: { list: LIST, externalId: entry.id, corroboration: { level: 'Strong' } },
    },
  ]);
  await batch.resolveAll('Match');
  expect(await findingsOf(api, twin)).toEqual(['Confirmed Match']);
  expect(await standingOf(api, twin)).toMatchObject({ restricted: false });

  const searchCriteria = { fullName: 'Quorvin Thraskwell', type: 'Individual' };
  expect(await (await screen(api, [{ legalEntityId: first, searchCriteria }])).matches()).toEqual([]);
});

test('the rejecter can leave a client off the list, or add its owners, who leave it when the client is onboarded', async () => {
  const spared = await newCompany(api, 'Brindlewick Pottery');
  await decline(api, spared, { listing: 'None' });
  expect(await entriesOf(spared)).toEqual([]);

  const [client, parent] = [
    await newCompany(api, 'Vexmoor Shipping'),
    await newCompany(api, 'Ulthane Holdings'),
  ];
  const related = { role: 'Related Party' };
  const [owner, director] = [
    await newPerson('Osric', 'Pellandine', related),
    await newPerson('Wenna', 'Drosselby', related),
  ];
  await decline(api, client, {
    listing: 'ClientAndOwners',
    async prepare({ id: journeyId }) {
      await holds(api, parent, 60, client, { journeyId });
      await holds(api, owner, 100, parent, { journeyId });
      await api.post(ASSOCIATIONS, { sourceId: director, targetId: client, type: 'Director', journeyId });
    },
  });
  expect((await entriesOf(client)).map(({ entityId }: any) => entityId).sort()).toEqual(
    [client, parent, owner].sort(),
  );

  // The owner comes back, under the same record, behind another company.
  const front = await newCompany(api, 'Harrowgale Freight');
  await holds(api, owner, 100, front);
  await monitor(api, front);
  await reviewsReach(api, front, 1);
  expect(await currentMatches(front)).toMatchObject([
    { entityId: owner, listedName: 'An owner of a declined client' },
  ]);

  await decideOnboarding(api, client, 'Approve');
  expect(await entriesOf(client)).toEqual([]);
  await eventually(async () => (await currentMatches(front)).length === 0);
  await decline(api, client);
  expect(await entriesOf(client)).toEqual([]);
});

test('a new entry alerts a live client that resembles it, without a pass over the book', async () => {
  const [live, unrelated] = [
    await newCompany(api, 'Zandrelith Metals'),
    await newCompany(api, 'Okehurst Bakery'),
  ];
  for (const id of [live, unrelated]) await monitor(api, id);
  await eventually(
    async () => (await api.get(`/api/v1/entities/${unrelated}/screening/history`)).totalItems > 0,
  );
  await eventually(async () => (await api.get(RUNS)).every(({ endedAt }: any) => endedAt));
  const history = () => api.get(`/api/v1/entities/${unrelated}/screening/history`);
  const before = await history();

  const declined = await newCompany(api, 'Zandrelith Metals');
  await decline(api, declined);
  await reviewsReach(api, live, 1);
  expect(await history()).toEqual(before);

  const [{ id }] = await entriesOf(declined);
  const remove = (data: object) => api.call('POST', `${DECLINED}/${id}/removal`, data);
  expect(faultsOf(await remove({}))).toEqual(['reason: REQUIRED']);
  expect((await remove({ reason: 'Rejected by mistake' })).status).toBe(202);
  expect(faultsOf(await remove({ reason: 'Again' }))).toEqual(['entryId: NOT_LISTED']);
  expect(await found({ legalEntityName: 'Zandrelith Metals' })).toEqual([]);
  expect(await api.get(`${DECLINED}/${id}`)).toMatchObject({
    endedAs: 'Removed',
    removalReason: 'Rejected by mistake',
  });
  expect((await eventsOf(api, id)).map(({ afterValue }) => afterValue)).toContainEqual({
    reason: 'Rejected by mistake',
  });
  await eventually(async () => (await currentMatches(live)).length === 0);
});

test('a reader outside the layers sees a hit and nothing of the entry, and erasure leaves nothing of it', async () => {
  const requirements = [
    field('registrationNumber', 'text', { fieldAccessLayers: { geographic: ['Vault'] } }),
  ];
  await publish(api, 'policy', { name: 'Numbers', jurisdiction: 'Global', requirements });
  const values = { legalEntityName: 'Grimsdyke Marwool Tannery', registrationNumber: 'RN7730418' };
  const declined = await createEntity(api, values, { accessLayers: { geographic: ['North'] } });
  await decline(api, declined);
  const [{ id }] = await entriesOf(declined);
  const [outsider, insider] = [
    await newClient(api, ['fenx.all'], { geographic: ['Global'] }),
    await newClient(api, ['fenx.all'], { geographic: ['Global', 'North'] }),
  ];
  const batch = await screen(outsider, [
    named('Grimsdyke Marwool Tanery', { legalEntityId: await newCompany(api, 'Other') }),
  ]);
  const secrets = new RegExp(`Tannery|RN7730418|Forged|${declined}`);
  const matches = await batch.matches();
  expect(matches).toMatchObject([{ matchData: { externalId: id, name: 'A declined client' } }]);
  const seen = [
    matches,
    await found({ legalEntityName: 'Grimsdyke Marwool Tanery' }, outsider),
    await previewRows(outsider, `SELECT * FROM screening_matches WHERE entityuniqueid = '${id}'`),
  ];
  expect(seen.map(({ length }) => length)).toEqual([1, 1, 1]);
  expect(JSON.stringify(seen)).not.toMatch(secrets);
  expect((await outsider.call('GET', `${DECLINED}/${id}`)).status).toBe(404);
  expect(JSON.stringify(await outsider.get(DECLINED))).not.toContain(id);
  const report = `SELECT reason FROM declined_clients WHERE id = '${id}'`;
  expect([await previewRows(outsider, report), await previewRows(insider, report)]).toEqual([
    [],
    [{ reason: 'Forged passport' }],
  ]);
  const { reason, listed } = await insider.get(`${DECLINED}/${id}`);
  expect([reason, listed.name, listed.ids]).toEqual(['Forged passport', values.legalEntityName, {}]);

  await api.post(`/api/v1/entities/${declined}/erasure`, {});
  expect(await found({ legalEntityName: values.legalEntityName })).toEqual([]);
  expect(await api.get(`${DECLINED}/${id}`)).toMatchObject({
    endedAs: 'Erased',
    reason: null,
    listed: { name: null },
  });
});

test('a list too long to index inline is searched, with the clients that an earlier release declined', async () => {
  const own = await newTenant();
  const [client, nameless] = [
    await newCompany(own, 'Fenwarrow Distillers'),
    await createEntity(own, { country: 'Ireland' }),
  ];
  await decline(own, nameless);
  const { id: journeyId } = await decline(own, client);
  const { tenantId } = own.connection;
  await sql('delete from declined_entries where journey_id = $1', [journeyId]);
  const backfill = migration.slice(migration.indexOf('insert into declined_entries'));
  await sql(backfill.replace('where j.status', 'where j.tenant_id = $1 and j.status'), [tenantId]);

  // It is no loaded list, so it clears nobody by itself, and no list can take its name.
  const search = { searchCriteria: { legalEntityName: 'Fenwarrow Distillers' } };
  expect(faultsOf(await own.call('POST', SEARCH, search))).toEqual(['lists: NO_LIST']);
  expect(faultsOf(await uploadList(own, LIST, 'name\nSomeone'))).toEqual(['name: INVALID_VALUE']);
  expect((await own.call('DELETE', `${LISTS}/${encodeURIComponent(LIST)}`)).status).toBe(404);

  await withList(own);
  await sql(
    `with copies as (
       insert into entities select (jsonb_populate_record(e, jsonb_build_object('id', gen_random_uuid()))).*
       from entities e, generate_series(1, 200) where e.id = $1 returning id)
     insert into declined_entries (id, tenant_id, journey_id, client_id, entity_id, draft_id, listed_at)
     select gen_random_uuid(), tenant_id, journey_id, client_id, copies.id, draft_id, listed_at
     from declined_entries, copies where entity_id = $1`,
    [nameless],
  );
  const configurationSetId = await addSet(own, 'Named', { lists: 'fictional' });
  const batch = await screen(own, [named('Fenwarrow Distillers')], 'builtin', { configurationSetId });
  expect(await batch.matches()).toMatchObject([{ matchData: { list: LIST } }]);
  expect((await own.post(SEARCH, { ...search, lists: ['fictional'] })).matches).toEqual([]);
});

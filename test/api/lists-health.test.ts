import { eventually } from '../support/anteroom.ts';
import { createEntity } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { LISTS, loadList, SEARCH, uploadList } from '../support/lists.ts';
import { allCovered, COVERAGE, monitor, named, reviewsReach, screen } from '../support/screening.ts';
import { sql } from '../support/sql.ts';
import { standIn, type Answer } from '../support/stand-in.ts';

const PROBLEMS = '/api/v1/screening/list-problems';
const SUBSCRIPTIONS = '/api/v1/screening/list-subscriptions';
const OWN = 'id,name\n1,Zorblat Munitions\n';

let api: Client;
let publisher: Awaited<ReturnType<typeof standIn>>;
let published: Answer;
beforeAll(async () => {
  publisher = await standIn(() => published);
});
beforeEach(async () => {
  api = await newTenant();
});
afterAll(() => publisher.stop());

const search = (fullName: string, more = {}) =>
  api.call('POST', SEARCH, { searchCriteria: { fullName }, ...more });
const reaches = (name: string, holds: (list: any) => unknown) =>
  eventually(async () => {
    const list = await api.get(`${LISTS}/${name}`);
    return holds(list) && list;
  });
const age = (hours: number) =>
  sql(`update lists set checked_at = now() - make_interval(hours => $2) where tenant_id = $1`, [
    api.connection.tenantId,
    hours,
  ]);

test('an upload shows how its first rows were read, and their names are found', async () => {
  const rows = [
    'Khalid,Ali,16-07-68,n/a',
    ...Array.from({ length: 6 }, (_, at) => `Filler${at},Example,,n/a`),
  ];
  const { data, body } = await uploadList(api, 'own', ['Name,Surname,DOB,Reference', ...rows, ''].join('\n'));
  expect(data.entries).toBe(7);
  expect(data.preview.columns.map(({ readAs }: any) => readAs)).toEqual([
    'name',
    'lastName',
    'dateOfBirth',
    'id',
  ]);
  expect(data.preview.entries).toHaveLength(5);
  expect(data.preview.entries[0]).toMatchObject({ name: 'Khalid Ali', datesOfBirth: ['1968-07-16'] });
  expect(body.messages[0].message).toContain('"Khalid Ali" on line 2 was put together');
  expect((await search('Khalid Ali')).data.matches).toMatchObject([{ name: 'Khalid Ali' }]);
});

test('a subscribed list that has never loaded clears nobody, and monitoring goes on with the others', async () => {
  published = { status: 404 };
  await loadList(api, 'own', OWN);
  await api.put(`${LISTS}/official/source`, { urls: [`${publisher.url}/list.csv`] });
  await reaches('official', ({ refusal }) => refusal);

  const refused = await search('Hesper Wrackham');
  expect(faultsOf(refused)).toEqual(['lists: LIST_NOT_LOADED']);
  expect(refused.data[0].errorMessage).toContain('"official" is not loaded');
  expect((await search('Hesper Wrackham', { lists: ['own'] })).status).toBe(200);
  const batch = await screen(api, [named('Wrackham Exports')]);
  expect(await batch.settled()).toMatchObject({
    status: 'Search Failed',
    errorDetails: { message: expect.stringContaining('"official"') },
  });
  expect(await api.get(PROBLEMS)).toMatchObject([{ list: 'official', kind: 'Not Loaded' }]);

  const clientId = await createEntity(api, { legalEntityName: 'Zorblat Munitions' });
  await monitor(api, clientId);
  await reviewsReach(api, clientId, 1);
  expect((await api.get(COVERAGE)).uncovered).toMatchObject([
    { detail: expect.stringContaining('official') },
  ]);

  published = { body: 'name\nWrackham Exports\n' };
  await api.post(`${LISTS}/official/refresh`);
  await reaches('official', ({ inForce }) => inForce);
  await batch.retry();
  await eventually(async () => (await batch.matches()).length === 1);
  await allCovered(api);
  expect(await api.get(PROBLEMS)).toEqual([]);
});

test('a stale list is shown on every result, and voids no decision', async () => {
  await loadList(api, 'own', OWN);
  const legalEntityId = await createEntity(api, { legalEntityName: 'Harmless Example Ltd' });
  const party = [named('Zorblat Munitions', { legalEntityId })];
  const fresh = await screen(api, party);
  await fresh.resolveAll('No Match');
  await age(7 * 24 + 1);

  const { data, body } = await search('Nobody Atall');
  const staleLists = [{ list: 'own', checkedAt: (await api.get(`${LISTS}/own`)).checkedAt }];
  expect(data).toMatchObject({ matches: [], staleLists });
  expect(body.messages).toMatchObject([{ message: expect.stringContaining('"own" is stale') }]);
  const later = await screen(api, party);
  expect(await later.matches()).toMatchObject([{ status: 'No Match' }]);
  expect(await api.get(PROBLEMS)).toMatchObject([{ list: 'own', kind: 'Stale' }]);

  // The same file confirms the list. A batch keeps what was true when it searched.
  await loadList(api, 'own', OWN);
  expect((await search('Nobody Atall')).data.staleLists).toEqual([]);
  expect([(await fresh.settled()).staleLists, (await later.settled()).staleLists]).toEqual([[], staleLists]);
});

test('the age at which a list is stale can be set', async () => {
  await loadList(api, 'own', OWN);
  await age(3);
  const set = (data: object) => api.call('PUT', `${LISTS}/own/stale-age`, data);
  expect((await set({ hours: 2 })).data).toMatchObject({ staleAfterHours: 2, stale: true });
  expect((await set({ hours: 0 })).status).toBe(400);
  expect((await set({})).data).toMatchObject({ staleAfterHours: 168, stale: false });
  const events = await sql(
    `select from events where tenant_id = $1 and type = 'screening:liststaleagechanged'`,
    [api.connection.tenantId],
  );
  expect(events).toHaveLength(2);
});

test('a column of names that is not searched is a standing warning, also after a refresh', async () => {
  const refreshed = async (body: string) => {
    const { checkedAt } = await api.get(`${LISTS}/fetched`);
    published = { body };
    await api.post(`${LISTS}/fetched/refresh`);
    return reaches('fetched', (list) => list.checkedAt !== checkedAt);
  };
  published = { body: OWN };
  await api.put(`${LISTS}/fetched/source`, { urls: [`${publisher.url}/list.csv`] });
  expect(await reaches('fetched', ({ inForce }) => inForce)).toMatchObject({
    warnings: [],
    staleAfterHours: 12,
  });

  const wider = 'id,name,Name in Cyrillic\n1,Zorblat Munitions,Зорблат\n';
  const warned = {
    inForce: { version: 2 },
    warnings: [{ code: 'UNSEARCHED_NAMES' }],
    problems: [{ kind: 'Incomplete' }],
  };
  expect(await refreshed(wider)).toMatchObject(warned);
  expect(await refreshed(wider)).toMatchObject(warned);
  expect(await refreshed(wider.replace('Name in Cyrillic', 'Alias'))).toMatchObject({
    warnings: [],
    problems: [],
  });
});

// Nothing here may start a download. test/process/list-presets.test.ts has stand-ins for the publishers.
test("a subscription needs known presets, and never replaces a firm's list", async () => {
  expect((await api.call('POST', SUBSCRIPTIONS, { presets: ['ofac-snd'] })).data[0].errorMessage).toContain(
    'Did you mean "ofac-sdn"?',
  );
  expect(faultsOf(await api.call('POST', SUBSCRIPTIONS, { presets: [] }))).toEqual(['presets: REQUIRED']);
  await loadList(api, 'uk', OWN);
  expect(await api.post(SUBSCRIPTIONS, { presets: ['uk'] })).toEqual([
    { preset: 'uk', list: 'uk', outcome: 'Name Taken' },
  ]);
  expect(await api.get(LISTS)).toMatchObject([{ name: 'uk', source: null }]);
});

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Connection, ScheduleClient } from '@temporalio/client';
import { ofac, own } from '../adapters/lists/samples.ts';
import { anteroom, eventually } from '../support/anteroom.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { LISTS, loadList, SEARCH, uploadList } from '../support/lists.ts';
import { sql } from '../support/sql.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const search = (fullName: string, more = {}) =>
  api.call('POST', SEARCH, { searchCriteria: { fullName }, ...more });
const found = async (name: string, list: string) =>
  (await search(name, { lists: [list] })).data.matches.map((match: any) => match.externalId);
const table = (...names: string[]) => `id,name\n${names.map((name, at) => `${at + 1},${name}\n`).join('')}`;
const many = (count: number) => table(...Array.from({ length: count }, (_, at) => `Example Filler ${at}`));
const ofList = (name: string) => [api.connection.tenantId, name];

test('with no list loaded, or a named one missing, a search is an error', async () => {
  expect(faultsOf(await search('Zorvath Quillon'))).toEqual(['lists: NO_LIST']);
  await loadList(api, 'own', own);
  const answer = await search('Zorvath Quillon', { lists: ['own', 'owm'] });
  expect(answer.data[0].errorMessage).toContain('"owm" is not loaded. Did you mean "own"?');
  expect(faultsOf(await search(' '))).toEqual(['searchCriteria: REQUIRED']);
});

test('a match holds the whole entry, and names the list, its version and the names that found it', async () => {
  const { data } = await search('Nobody Atall', {
    entityAliases: [{ id: 'maiden', fullName: 'Zorvat Kilon' }],
  });
  expect(data.listVersions).toEqual([{ list: 'own', version: 1, importedAt: expect.any(String) }]);
  expect(data.matches).toMatchObject([
    {
      list: 'own',
      externalId: '1',
      name: 'Zorvath Quillön',
      aliases: ['Zorvat Kilon', 'Sorvath Quilon'],
      dateOfBirth: '1980-06-30',
      nationality: 'Chad',
      categories: ['Fraud'],
      entityAliasIds: ['maiden'],
      explanation: expect.arrayContaining([expect.any(String)]),
    },
  ]);
});

test('every match is given, unless a limit cuts them off with a warning', async () => {
  await loadList(api, 'namesakes', table(...Array(600).fill('Ottoline Farthingale')), { category: 'PEP' });
  const { matches } = (await search('Ottoline Farthingale')).data;
  expect([matches.length, matches[0].categories]).toEqual([600, ['PEP']]);
  const { data, body } = await search('Ottoline Farthingale', { limit: 2 });
  expect([data.matches.length, body.messages[0].message]).toEqual([2, expect.stringContaining('2 of 600')]);
});

test('a version counts what differs and is searched at once; the same entries make none', async () => {
  await loadList(api, 'v', table('Zorvath Quillon', 'Mirelda Voskuyl', 'Brannock Teasel'));
  const [before] = (await search('Zorvath Quillon', { lists: ['v'] })).data.matches;
  const next = 'id,name\n4,Hesper Wrackham\n1,Zorvath Quillon\n2,Mirelda Oxbarrow\n';
  expect(await loadList(api, 'v', next)).toMatchObject({
    version: 2,
    entries: 3,
    added: 1,
    changed: 1,
    removed: 1,
  });
  expect([await found('Hesper Wrackham', 'v'), await found('Brannock Teasel', 'v')]).toEqual([['4'], []]);
  const [after] = (await search('Zorvath Quillon', { lists: ['v'] })).data.matches;
  expect({ ...after, sourcesInfo: 0, explanation: 0 }).toEqual({ ...before, sourcesInfo: 0, explanation: 0 });

  expect(await loadList(api, 'v', next)).toMatchObject({ version: 2, unchanged: true, added: 0 });
  expect(await api.get(`${LISTS}/v/versions`)).toMatchObject([{ version: 2 }, { version: 1, added: 3 }]);
  const pages = await sql(
    'select p.version, revisions from list_pages p join lists l on l.id = list_id where tenant_id = $1 and name = $2',
    ofList('v'),
  );
  expect(pages).toEqual([{ version: 2, revisions: [4, 3, 4] }]);
});

test('a bad file is refused, and the last good version stays with the refusal beside it', async () => {
  await loadList(api, 'kept', many(40));
  expect(faultsOf(await uploadList(api, 'kept', '', { force: true }))).toEqual(['file: UNREADABLE']);
  expect(faultsOf(await uploadList(api, 'kept', many(20)))).toEqual(['file: SHRUNKEN']);
  expect(await api.get(`${LISTS}/kept`)).toMatchObject({
    inForce: { version: 1, entries: 40, ageSeconds: expect.any(Number) },
    refusal: { message: expect.stringContaining('from 40 to 20'), ageSeconds: expect.any(Number) },
  });
  expect(await found('Example Filler 39', 'kept')).toContain('40');

  expect(await loadList(api, 'kept', many(20), { force: true })).toMatchObject({ version: 2, removed: 20 });
  expect((await api.get(`${LISTS}/kept`)).refusal).toBeNull();
  await uploadList(api, 'never', '');
  expect((await api.call('GET', `${LISTS}/never`)).status).toBe(404);
  expect(faultsOf(await uploadList(api, 'a/b', own))).toEqual(['name: INVALID_VALUE']);
});

test('a form that is cut off is refused', async () => {
  const form = `--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\n${own}`;
  const answer = await uploadList(
    api,
    'form',
    form,
    {},
    { 'Content-Type': 'multipart/form-data; boundary=b' },
  );
  expect(faultsOf(answer)).toEqual(['body: UNREADABLE']);
});

test('an Idempotency-Key stands for one file', async () => {
  const send = (text: string) => uploadList(api, 'once', text, {}, { 'Idempotency-Key': 'k' });
  expect((await send(own)).data).toEqual((await send(own)).data);
  expect(faultsOf(await send(many(3)))).toEqual(['Idempotency-Key: KEY_REUSED']);
});

test('searches during imports see one whole version', async () => {
  const version = (n: number) => `${many(1_200)}v${n},Hesper Wrackham\n`;
  await loadList(api, 'busy', version(1));
  let importing = true;
  const imports = (async () => {
    for (const n of [2, 3]) await loadList(api, 'busy', version(n));
  })().finally(() => (importing = false));
  for (let last = false; !last;) {
    last = !importing;
    const { data } = await search('Hesper Wrackham', { lists: ['busy'] });
    expect(data.matches).toMatchObject([{ externalId: `v${last ? 3 : data.listVersions[0].version}` }]);
  }
  await imports;
});

test('a deleted list is not searched, its versions go on under the same name, and all is audited', async () => {
  await loadList(api, 'gone', own);
  await uploadList(api, 'gone', '');
  await api.delete(`${LISTS}/gone`);
  expect(faultsOf(await search('Zorvath Quillon', { lists: ['gone'] }))).toEqual(['lists: LIST_NOT_LOADED']);
  expect((await api.get(LISTS)).map(({ name }: any) => name)).not.toContain('gone');
  expect(await loadList(api, 'gone', own)).toMatchObject({ version: 2, added: 3 });
  const events = await sql(
    `select type from events where tenant_id = $1 and details->>'list' = $2 order by occurred_at`,
    ofList('gone'),
  );
  expect(events.map(({ type }: any) => type.replace('screening:list', ''))).toEqual([
    'imported',
    'refused',
    'deleted',
    'imported',
  ]);
});

test('the command imports a folder, and shows the lists', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'anteroom-list-'));
  for (const [name, text] of Object.entries({ ...ofac, '.hidden': 'x' }))
    writeFileSync(join(folder, name), text);
  const { baseUrl, tenantId, clientId, clientSecret } = api.connection;
  const env = {
    ANTEROOM_BASE_URL: baseUrl,
    ANTEROOM_TENANT_ID: tenantId,
    ANTEROOM_CLIENT_ID: clientId,
    ANTEROOM_CLIENT_SECRET: clientSecret,
  };
  const imported = await anteroom(['lists', 'import', 'ofac', folder], env).ended;
  rmSync(folder, { recursive: true });
  expect(imported).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('version 1 (OFAC CSV), with 2 entries'),
  });
  expect(imported.stdout).toContain('QUILLON, Zorvath | Individual | aliases: KILON, Zorvat');
  expect((await anteroom(['lists', 'stale-after', 'ofac', '36'], env).ended).stdout).toContain('for 36 h');
  expect(await found('Zorvat Kilon', 'ofac')).toEqual(['1']);
  expect((await anteroom(['lists', 'list'], env).ended).stdout).toContain(
    'ofac: version 1 (OFAC CSV), 2 entries, imported 0 min ago\n  A confirmed match restricts a client if the entry is a sanction.',
  );
});

describe('a list with URLs', () => {
  const served: Record<string, string | number> = { ...ofac };
  const publisher = createServer((req, res) => {
    const file = served[req.url!.slice(1)]!;
    if (typeof file === 'number') res.writeHead(file).end();
    else res.end(file);
  });
  beforeAll(() => new Promise<void>((resolve) => publisher.listen(0, '127.0.0.1', resolve)));
  afterAll(() => publisher.close());

  const reaches = (holds: (list: any) => unknown) =>
    eventually(async () => {
      const list = await api.get(`${LISTS}/fetched`);
      return holds(list) && list;
    });

  test('is fetched at once, and stays in force when one of its files fails', async () => {
    const urls = Object.keys(ofac).map(
      (name) => `http://127.0.0.1:${(publisher.address() as any).port}/${name}`,
    );
    await api.put(`${LISTS}/fetched/source`, { urls, everyHours: 24 });
    const { refreshDueAt } = await reaches(({ inForce }) => inForce);
    expect(Date.parse(refreshDueAt) - Date.now()).toBeGreaterThan(23 * 3_600_000);
    expect(await found('Zorvat Kilon', 'fetched')).toEqual(['1']);

    served['alt.csv'] = 404;
    await api.post(`${LISTS}/fetched/refresh`);
    const failed = await reaches(({ refusal }) => refusal);
    expect(failed).toMatchObject({
      inForce: { version: 1 },
      refusal: { message: expect.stringContaining('alt.csv answered with the status 404') },
    });
    expect(Date.parse(failed.refreshDueAt) - Date.now()).toBeLessThan(3_600_000);
  });

  test('is refreshed by the schedule when it is due', async () => {
    served['alt.csv'] = ofac['alt.csv'].replace('KILON', 'OXBARROW');
    await sql(
      `update lists set refresh_due_at = now() - interval '1 day' where tenant_id = $1 and name = $2`,
      ofList('fetched'),
    );
    const connection = await Connection.connect({ address: api.connection.temporalAddress });
    const schedules = new ScheduleClient({ connection });
    for await (const { scheduleId } of schedules.list())
      if (scheduleId.endsWith('/lists')) await schedules.getHandle(scheduleId).trigger();
    await connection.close();
    expect(await reaches(({ inForce }) => inForce.version === 2)).toMatchObject({
      inForce: { changed: 1 },
      refusal: null,
    });
  });

  test('keeps its version when the source is removed', async () => {
    await api.delete(`${LISTS}/fetched/source`);
    expect(await api.get(`${LISTS}/fetched`)).toMatchObject({ source: null, inForce: { version: 2 } });
    expect(faultsOf(await api.call('POST', `${LISTS}/fetched/refresh`))).toEqual(['name: NO_SOURCE']);
  });

  test('needs URLs that can be called, and no preset is in use', async () => {
    expect(faultsOf(await api.call('PUT', `${LISTS}/bad/source`, { urls: ['sdn.csv'] }))).toEqual([
      'urls[0]: INVALID_VALUE',
    ]);
    expect((await api.get('/api/v1/screening/list-presets')).map(({ name }: any) => name)).toContain('eu');
    expect((await api.get(LISTS)).filter(({ source }: any) => source)).toEqual([]);
  });
});

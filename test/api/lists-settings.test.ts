import migration from '../../db/migrations/039-list-settings.ts';
import { eventually } from '../support/anteroom.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { LISTS, loadList, SEARCH, uploadList } from '../support/lists.ts';
import { sql } from '../support/sql.ts';
import { standIn } from '../support/stand-in.ts';

let api: Client;
let publisher: Awaited<ReturnType<typeof standIn>>;
let urls: string[];
let edition = 0;
let onDownload: (() => Promise<unknown>) | undefined;

/** A file that differs from every earlier one. */
const nextFile = (ownCategory = '') =>
  `id,name,category\n1,Zorvath Quillon,\n2,Mirelda Voskuyl ${++edition},${ownCategory}\n`;

beforeAll(async () => {
  api = await newTenant();
  publisher = await standIn(async () => {
    await onDownload?.();
    return { body: nextFile() };
  });
  urls = [`${publisher.url}/list.csv`];
});
afterAll(() => publisher.stop());

const getList = (name: string) => api.get(`${LISTS}/${name}`);
const ofList = (name: string) => [api.connection.tenantId, name];
const waitForVersion = (name: string, version: number) =>
  eventually(async () => (await getList(name)).inForce?.version === version);

async function matchCategories(list: string, fullName = 'Zorvath Quillon') {
  const { data } = await api.call('POST', SEARCH, { searchCriteria: { fullName }, lists: [list] });
  return data.matches[0].categories;
}

async function expectCategory(name: string, category: string | null) {
  expect((await getList(name)).category).toBe(category);
  expect(await matchCategories(name)).toEqual([category ?? 'Sanctions']);
}

test('an upload keeps the category unless it gives another', async () => {
  const file = nextFile('Fraud');
  await loadList(api, 'uploaded', file, { category: 'PEP' });
  expect(await loadList(api, 'uploaded', file)).toMatchObject({ unchanged: true });
  expect(await loadList(api, 'uploaded', nextFile('Fraud'))).toMatchObject({ version: 2, changed: 1 });
  await expectCategory('uploaded', 'PEP');
  expect(await matchCategories('uploaded', 'Mirelda Voskuyl')).toEqual(['Fraud']);

  expect(faultsOf(await uploadList(api, 'uploaded', '', { category: 'Lost' }))).toEqual(['file: UNREADABLE']);
  await expectCategory('uploaded', 'PEP');

  await loadList(api, 'uploaded', nextFile(), { category: 'Internal' });
  await loadList(api, 'uploaded', nextFile());
  await expectCategory('uploaded', 'Internal');
  const events = await sql(
    `select 1 from events where tenant_id = $1 and details->>'list' = $2 and type = 'screening:listcategorychanged'`,
    ofList('uploaded'),
  );
  expect(events).toHaveLength(1);
});

test('an upload that makes no version still sets the category', async () => {
  const file = 'id,name,category\n1,Zorvath Quillon,Fraud\n';
  await loadList(api, 'same', file);
  expect(await loadList(api, 'same', file, { category: 'PEP' })).toMatchObject({ unchanged: true });
  await loadList(api, 'same', nextFile());
  await expectCategory('same', 'PEP');
});

test('uploads and sources share the settings, which outlast the source', async () => {
  const source = `${LISTS}/both/source`;
  await loadList(api, 'both', nextFile(), { category: 'PEP' });
  await api.put(source, { urls, everyHours: 24 });
  await waitForVersion('both', 2);
  await expectCategory('both', 'PEP');

  expect((await api.put(source, { urls })).source).toEqual({ urls, everyHours: 24, category: 'PEP' });
  await waitForVersion('both', 3);
  await api.put(source, { urls, category: 'Internal' });
  await waitForVersion('both', 4);
  await loadList(api, 'both', nextFile());
  await expectCategory('both', 'Internal');

  await api.delete(source);
  await loadList(api, 'both', nextFile());
  await expectCategory('both', 'Internal');
  expect((await api.put(source, { urls })).source).toEqual({ urls, everyHours: 24, category: 'Internal' });
  await waitForVersion('both', 7);
});

test('a download uses the category that an upload gave while it was running', async () => {
  const file = nextFile();
  onDownload = () => loadList(api, 'overtaken', file, { category: 'PEP' });
  await api.put(`${LISTS}/overtaken/source`, { urls, category: 'Internal' });
  await waitForVersion('overtaken', 2);
  onDownload = undefined;
  await expectCategory('overtaken', 'PEP');
  // Zorvath Quillon's entry is the same in both versions.
  expect((await getList('overtaken')).inForce.changed).toBe(1);
});

test('uploads at the same time keep the category that one of them gives', async () => {
  await Promise.all([{ category: 'PEP' }, '', ''].map((query) => loadList(api, 'raced', nextFile(), query)));
  await expectCategory('raced', 'PEP');
});

test('deleting a list removes its settings', async () => {
  await api.put(`${LISTS}/deleted/source`, { urls, everyHours: 24, category: 'PEP' });
  await waitForVersion('deleted', 1);
  await api.delete(`${LISTS}/deleted/source`);
  await api.delete(`${LISTS}/deleted`);
  await loadList(api, 'deleted', nextFile());
  await expectCategory('deleted', null);
  expect((await getList('deleted')).everyHours).toBe(6);
});

test('the options for reading a table apply to one file', async () => {
  await loadList(api, 'hinted', 'Title\nid;name\n1;Zorvath Quillon\n', {
    separator: 'semicolon',
    headerLine: 2,
  });
  expect(await loadList(api, 'hinted', nextFile())).toMatchObject({ entries: 2, added: 1, changed: 0 });
});

describe('a list of release 0.1.0', () => {
  /** Stores the list as that release did, and runs the migration's update on its row. */
  async function loadOldList(name: string, file: string, category?: string, source?: object) {
    await loadList(api, name, file, category ? { category } : {});
    const where = 'where tenant_id = $1 and name = $2';
    await sql(`update lists set category = null, source = $3 ${where}`, [...ofList(name), source ?? null]);
    await sql(migration.slice(migration.indexOf('update lists')).replace(';', ` ${where}`), ofList(name));
  }

  test.each([
    ['old-pep', 'PEP'],
    ['old-plain', undefined],
  ])('%s keeps the category of its entries', async (name, category) => {
    await loadOldList(name, nextFile(), category);
    await expectCategory(name, category ?? null);
    expect(await loadList(api, name, nextFile())).toMatchObject({ version: 2, changed: 1 });
    await expectCategory(name, category ?? null);
  });

  test('keeps it when some entries have a category of their own', async () => {
    await loadOldList('old-mixed', nextFile('Fraud'), 'PEP');
    expect((await getList('old-mixed')).category).toBeNull();
    await loadList(api, 'old-mixed', nextFile('Fraud'));
    await expectCategory('old-mixed', 'PEP');
  });

  test('keeps it when it gets a source', async () => {
    await loadOldList('old-upload', nextFile(), 'PEP');
    await api.put(`${LISTS}/old-upload/source`, { urls });
    await waitForVersion('old-upload', 2);
    await expectCategory('old-upload', 'PEP');
  });

  test('keeps the settings of its source', async () => {
    const source = { urls, everyHours: 12, category: 'PEP' };
    await loadOldList('old-source', nextFile(), undefined, source);
    expect((await getList('old-source')).source).toEqual(source);
    await api.post(`${LISTS}/old-source/refresh`);
    await waitForVersion('old-source', 2);
    await expectCategory('old-source', 'PEP');
  });
});

test('a list says whether its matches restrict, and keeps that when it is deleted', async () => {
  await loadList(api, 'controls', nextFile(), { category: 'Export control' });
  const set = async (data: object) => (await api.call('PUT', `${LISTS}/controls/restricts`, data)).data;
  expect((await getList('controls')).restricts).toBe('Sanctions');
  expect((await set({ restricts: 'None' })).restricts).toBe('None');
  expect((await set({ restricts: 'Sanctions' })).restricts).toBe('Sanctions');
  await set({ restricts: 'All' });
  await set({ restricts: 'All' });
  await api.call('DELETE', `${LISTS}/controls`);
  await loadList(api, 'controls', nextFile());
  expect((await getList('controls')).restricts).toBe('All');
  const events = await sql(
    `select from events where tenant_id = $1 and type = 'screening:listrestrictschanged'`,
    [api.connection.tenantId],
  );
  expect(events).toHaveLength(3);
});

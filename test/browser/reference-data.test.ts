import { readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { choose, colleague, input, inspect, press, refusedWith, sees, signedIn } from '../support/browser.ts';
import { newTenant, type Client } from '../support/client.ts';
import { chooseFile, confirm, create, importFile, openTab, save, versionOf } from '../support/configuring.ts';

let api: Client;
let page: Page;

beforeAll(async () => {
  api = await newTenant();
  page = await signedIn(api, await colleague(api, 'Cora', 'Configurators'));
});

const LOOKUPS = '/lookupquery/api/lookup';

async function enter(label: string, text: string) {
  await input(page, label).fill(text);
  await page.keyboard.press('Enter');
}

test('values and columns are edited in the grid, and exported', async () => {
  await page.goto('/configuration/reference-data');
  await inspect(page, 'reference-data');
  await create(page, 'lookup', { Name: 'Moons' });
  for (const moon of ['Io', 'Europa', 'Titan', 'Io']) await enter('New value', moon);
  await sees(page, 'That value is already in the list.');
  await openTab(page, 'Columns');
  await press(page, 'Add a column');
  await input(page, 'Column name').fill('Planet');
  await inspect(page, 'lookup-columns');
  await openTab(page, 'Values');
  await enter('Planet of Io', 'Jupiter');
  await enter('Planet of Titan', 'Saturn');
  await enter('Value 1', 'Callisto');
  await press(page, 'Remove Titan');
  await save(page);
  const { values, columns } = await versionOf(api, page, LOOKUPS);
  expect([values, columns[0].values]).toEqual([['Callisto', 'Europa'], { Callisto: 'Jupiter' }]);

  await press(page, 'Export');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'CSV' }).click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toMatch(/Value,Planet\s+Callisto,Jupiter\s+Europa,/);
});

test('a file that is refused is read once its encoding, separator and header are given', async () => {
  await page.goto('/configuration/reference-data');
  await create(page, 'lookup', { Name: 'Cities' });
  await chooseFile(page, Buffer.from('\xddzmir;35\nMu\xf0la;48\n', 'latin1'));
  await refusedWith(400, async () => {
    await press(page, 'Import');
    await page.getByRole('dialog').getByRole('alert').waitFor();
  });
  await inspect(page, 'lookup-import');
  await page.locator('input[type=file]').setInputFiles({
    name: 'cities.csv',
    mimeType: 'text/csv',
    buffer: Buffer.from('City;Plate\n\xddzmir;35\nMu\xf0la;48\n', 'latin1'),
  });
  await choose(page, 'Encoding', 'windows-1254');
  await choose(page, 'Separator', 'Semicolon');
  await input(page, 'Header line').fill('1');
  await confirm(page, 'Import');
  expect((await versionOf(api, page, LOOKUPS)).values).toEqual(['İzmir', 'Muğla']);
});

test('a linked lookup is imported, and the children of its parents are edited', async () => {
  await page.goto('/configuration/reference-data/linked-lookups');
  await create(
    page,
    'linked lookup',
    { Name: 'Risky trades' },
    { 'Parent lookup': 'Industry Sector', 'Child lookup': 'Business Activity' },
  );
  await importFile(page, 'Parent,Child\nLeisure,Gambling\nAlchemy,Retail\n');
  await press(page, 'Edit Trade');
  await choose(page, 'Children of Trade', 'Wholesale');
  await page.keyboard.press('Escape');
  await sees(page, 'Not in the lookup');
  await inspect(page, 'link');
  await press(page, 'Remove Alchemy');
  await save(page);
  expect((await versionOf(api, page, '/lookupquery/api/lookuplink')).properties).toEqual({
    Leisure: { childValues: ['Gambling'] },
    Trade: { childValues: ['Wholesale'] },
  });
  await press(page, 'Submit for approval');
  await sees(page, 'Pending');
});

test('someone who may only read can search and export, and no more', async () => {
  const reader = await signedIn(api, await colleague(api, 'Ana', 'Analysts'));
  await reader.goto('/configuration/reference-data');
  await reader.getByRole('link', { name: 'Country', exact: true }).click();
  await input(reader, 'Find a value').fill('land');
  await reader.getByRole('row', { name: /^Ireland/ }).waitFor();
  expect(await reader.getByRole('button', { name: /Import|Add|Remove|New draft/ }).count()).toBe(0);
  await inspect(reader, 'lookup-read-only');
});

test('one of 100,000 values is found and changed', async () => {
  await page.goto('/configuration/reference-data');
  await create(page, 'lookup', { Name: 'Asteroids' });
  const rows = Array.from({ length: 100_000 }, (_, index) => `Rock ${index},R${index}`);
  await importFile(page, ['Value,Code', ...rows].join('\n'));
  await press(page, 'Next');
  await sees(page, '26–50 of 100,000');
  await input(page, 'Find a value').fill('r99999');
  await enter('Value 100000', 'The last rock');
  await save(page);
  const { values, columns } = await versionOf(api, page, LOOKUPS);
  expect([values.length, values.at(-1), columns[0].values['The last rock']]).toEqual([
    100_000,
    'The last rock',
    'R99999',
  ]);
});

import { readFileSync } from 'node:fs';
import {
  becomes,
  colleague,
  input,
  inspect,
  press,
  refusedWith,
  sees,
  signedIn,
} from '../support/browser.ts';
import { newTenant, type Client } from '../support/client.ts';
import { newCompany } from '../support/ownership.ts';

let api: Client;

beforeAll(async () => {
  api = await newTenant();
  await newCompany(api, 'Example "Anvils", Ltd');
});

test('a query is written, previewed, saved, run, downloaded, cloned and deleted', async () => {
  const page = await signedIn(api, await colleague(api, 'Ada', 'Analysts', 'Configurators'));
  await page.getByRole('link', { name: 'Reports' }).click();
  await sees(page, /Beneficial owners/i);
  await inspect(page, 'reports');
  await page.getByRole('link', { name: 'New query' }).click();
  const editor = page.getByRole('textbox', { name: 'SQL' });

  await editor.fill('SELECT nosuch FROM entitydata');
  await refusedWith(400, async () => {
    await press(page, 'Preview');
    await sees(page, /line 1, column 8/i);
  });
  await becomes(() => page.locator('.cm-lintRange-error').innerText(), 'nosuch');
  await press(page, 'Columns of entitydata');
  await inspect(page, 'reports-error');

  await editor.fill('SELECT country, legalentityname FROM entitydata WHERE country = {{country}} ORDER BY ');
  await page.keyboard.type('legalentityn');
  await page.getByRole('option', { name: /^legalentityname/ }).click();
  await input(page, 'Country').fill('Ireland');
  await press(page, 'Preview');
  await sees(page.getByRole('region', { name: 'Preview' }), 'Example "Anvils", Ltd');

  await press(page, 'Save');
  await input(page, 'Name').fill('Clients by country');
  await press(page, 'Save query');
  await page.getByRole('heading', { name: 'Clients by country' }).waitFor();
  await input(page, 'Country').fill('Ireland');
  await press(page, 'Run');
  const result = page.getByRole('region', { name: 'Result' });
  await sees(result, 'Example "Anvils", Ltd');
  await sees(page.getByRole('region', { name: 'History' }), 'Completed');
  await inspect(page, 'reports-result');
  const [download] = await Promise.all([page.waitForEvent('download'), press(result, 'Download')]);
  const file = readFileSync(await download.path());
  expect(file.toString()).toContain('Ireland,"Example ""Anvils"", Ltd"');
  await press(result, 'Copy link');
  const link = await page.getByRole('textbox', { name: 'Link' }).inputValue();
  expect(Buffer.from(await (await fetch(link)).arrayBuffer())).toEqual(file);
  await page.keyboard.press('Escape');

  await press(page, 'Clone');
  await page.getByRole('heading', { name: /Clients by country.+|.+Clients by country/ }).waitFor();
  await press(page, 'Delete');
  await press(page, 'Delete query');
  await page.getByRole('heading', { name: 'Reports' }).waitFor();
  const saved = await api.get('/reportsquery/api/v2/Query');
  expect(saved.filter(({ name }: any) => name.includes('Clients by country'))).toMatchObject([
    { name: 'Clients by country', sqlQuery: expect.stringMatching(/ORDER BY legalentityname$/) },
  ]);
});

test("a query that was written for Fen-X is run and saved in Presto's dialect", async () => {
  const page = await signedIn(api, await colleague(api, 'Grace', 'Analysts', 'Configurators'));
  await page.getByRole('link', { name: 'Reports' }).click();
  await page.getByRole('link', { name: 'New query' }).click();
  await page
    .getByRole('textbox', { name: 'SQL' })
    .fill('SELECT accesslayers.businessrelated FROM entitydata');
  await page.getByText('Presto', { exact: true }).click();
  await press(page, 'Save');
  await input(page, 'Name').fill('Layers');
  await press(page, 'Save query');
  await page.getByRole('heading', { name: 'Layers' }).waitFor();
  await page.reload();
  await press(page, 'Preview');
  await sees(page.getByRole('region', { name: 'Preview' }), 'Enterprise');
  await inspect(page, 'reports-presto');
});

test('an analyst runs and cancels a query, which outlives a reload, and cannot save it', async () => {
  const page = await signedIn(api, await colleague(api, 'Ben', 'Analysts'));
  await page.goto('/reports/queries/new');
  const editor = page.getByRole('textbox', { name: 'SQL' });
  await editor.fill('SELECT count(*) FROM generate_series(1, 100000) a, generate_series(1, 100000) b');
  await page.reload();
  await sees(editor, 'generate_series');
  expect(await page.getByRole('button', { name: /^(Save|Preview)$/ }).count()).toBe(0);
  await editor.press('Control+Enter');
  await press(page, 'Cancel');
  await sees(page, 'Failed');
  await page.goto('/reports/history');
  await sees(page.getByRole('row', { name: /generate_series/ }), 'Ben Example');
  await inspect(page, 'reports-history');
});

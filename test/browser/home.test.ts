import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { connectApi, signInToApi } from '../../cli/api-client.ts';
import { addDemoClients } from '../../cli/dev/demo-book.ts';
import { demoList } from '../../cli/dev/demo-list.ts';
import { eventually } from '../support/anteroom.ts';
import { becomes, choose, colleague, input, inspect, press, sees, signedIn } from '../support/browser.ts';
import { newTenant, type Client } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { PASSWORD } from '../support/people.ts';

let api: Client;
let analyst: { email: string };
let approver: { email: string };
let page: Page;

const region = (name: string) => page.getByRole('region', { name, exact: true });
const rowsAre = (count: number) =>
  eventually(async () => (await page.locator('[aria-busy=false] tbody tr').count()) === count);

beforeAll(async () => {
  api = await newTenant();
  await loadList(api, 'demo', demoList);
  analyst = await colleague(api, 'Anna', 'Analysts');
  approver = await colleague(api, 'Pavel', 'Approvers');
  const as = ({ email }: typeof analyst) => signInToApi(api.connection, { email, password: PASSWORD });
  await addDemoClients({
    analyst: await as(analyst),
    approver: await as(approver),
    system: await connectApi(api.connection),
  });
  await eventually(async () => (await api.get('/api/v1/journeys?deadline=Overdue')).items.length === 2);
  page = await signedIn(api, analyst);
});

test('the demo has a client in every state', async () => {
  const distinct = async (path: string, key: string) =>
    new Set((await api.get(`/api/v1/${path}size=100`)).items.flatMap((item: any) => item[key]));
  expect((await distinct('entities?role=Client&', 'status')).size).toBe(7);
  expect(await distinct('entities?', 'riskCategory')).toEqual(new Set(['Low', 'Medium', 'High', null]));
  expect((await distinct('journeys?', 'status')).size).toBe(4);
  expect([...(await distinct('journeys?', 'stages'))]).toEqual(
    expect.arrayContaining(['New Request', 'Due Diligence', 'Screening', 'Risk', 'Approval']),
  );
  const [{ entityId, id }] = (await api.get('/api/v1/journeys?size=100')).items.filter(
    ({ entityName }: any) => entityName === 'Notional Freight GmbH',
  );
  expect((await api.get(`/api/v1/entities/${entityId}/screening?journeyId=${id}`)).findings).toContain(
    'Owned by Sanctioned',
  );
});

test('the first page loads under 300 KB of gzipped script', async () => {
  await sees(region('Risk mix'), 'Not rated');
  const scripts = await page.evaluate(() =>
    performance
      .getEntriesByType('resource')
      .map(({ name }) => name)
      .filter((name) => name.endsWith('.js')),
  );
  let bytes = 0;
  for (const url of new Set(scripts)) bytes += gzipSync(await (await fetch(url)).arrayBuffer()).length;
  if (process.env.SCREENSHOTS) console.log(`The first page loads ${bytes} bytes of gzipped script.`);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThan(300_000);
});

test('home shows my tasks and my teams’, the soonest due first, and each opens its task', async () => {
  await sees(region('My tasks'), 'Figment Furniture Lda');
  const teams = region('My teams’ unclaimed tasks');
  await sees(teams.locator('tbody tr').first(), 'Call the Client');
  expect(await teams.innerText()).not.toContain('Compliance Approval');
  await inspect(page, 'home');
  await region('My tasks').getByRole('link', { name: 'Basic Details' }).click();
  await page.getByRole('heading', { name: 'Figment Furniture Lda' }).waitFor();
});

test.each([
  ['SLA breaches', 'Overdue', 'journeys-overdue'],
  ['Journeys by stage', 'Due Diligence', 'journeys-stage'],
  ['Risk mix', 'High', 'clients-high'],
  ['Risk mix', 'Not rated', 'clients-unrated'],
  ['Reviews due', 'Within a month', 'reviews-soon'],
])('the bar of %s for %s leads to a list of as many', async (chart, label, name) => {
  await page.goto('/');
  const bar = region(chart).getByRole('link', { name: new RegExp(`^${label} \\d`) });
  const count = Number(await bar.locator('b').innerText());
  expect(count).toBeGreaterThan(0);
  await bar.click();
  await rowsAre(count);
  await inspect(page, name);
});

test('open matches lead to the screening queue', async () => {
  await page.goto('/');
  await region('Open matches').getByRole('link').first().click();
  await page.waitForURL('**/screening');
  await sees(page, 'Example Plunder Holdings');
});

test('the lists keep their filters and their page in the address', async () => {
  await page.goto('/tasks?view=all');
  await sees(page, 'Mythical Dairies ApS');
  await inspect(page, 'tasks');
  await choose(page, 'Status', 'Paused');
  await page.reload();
  await sees(page, 'Nonexistent Ferries AS');
  await becomes(() => page.locator('tbody tr').count(), 1);

  await page.goto('/journeys?status=any');
  await rowsAre(25);
  await inspect(page, 'journeys');
  await press(page, 'Next');
  await page.waitForURL(/page=2/);
  await sees(page, /^26–\d+ of/);
  await choose(page, 'Status', 'Cancelled');
  await rowsAre(2);
});

test('an approver moves a review, which an analyst may not', async () => {
  await page.goto('/reviews');
  await sees(page, 'Illusory Tokens');
  expect(await page.getByRole('button', { name: 'Move' }).count()).toBe(0);

  const his = await signedIn(api, approver);
  await his.goto('/reviews');
  await inspect(his, 'reviews');
  const row = his.getByRole('row', { name: /Illusory Tokens/ });
  await press(row, 'Move');
  await input(his, 'Start the review journey on').fill('2099-03-04');
  await input(his, 'Reason').fill('The client is abroad');
  await inspect(his, 'review-move');
  await press(his.getByRole('dialog'), 'Move');
  await sees(row, '4 Mar 2099');
  await press(row, 'Move');
  await becomes(() => input(his, 'Start the review journey on').inputValue(), '2099-03-04');
});

test('every tab of a full profile shows', async () => {
  const his = await signedIn(api, approver);
  await his.goto('/clients');
  await inspect(his, 'clients');
  await his.getByRole('link', { name: 'Imaginary Orchards SA' }).click();
  for (const [tab, text] of [
    ['Overview', 'Food and Drink'],
    ['Risk', 'Geography'],
    ['Ownership', 'Odile Inventee'],
    ['Products', 'Payroll and suppliers'],
    ['Documents', /certificate-of-incorporation/],
    ['Screening', /screening/i],
    ['Journeys', 'Periodic Review'],
    ['Versions', 'France, Spain'],
    ['Audit trail', 'Approved at “Compliance Approval”'],
  ] as const) {
    await his.getByRole('tab', { name: tab }).click();
    await sees(his.getByRole('tabpanel', { name: tab }), text);
    await inspect(his, `profile-${tab.toLowerCase().replace(' ', '-')}`);
  }
});

import type { Page } from 'playwright-core';
import { colleague, inspect, press, refusedWith, sees, signedIn } from '../support/browser.ts';
import { launch, manual, publishJourney, service, stage } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import {
  addSet,
  batchOf,
  findingsOf,
  growingList,
  named,
  ongoingBatches,
  runOngoing,
  screen,
} from '../support/screening.ts';

let api: Client;
let page: Page;
let list: ReturnType<typeof growingList>;

const region = (name: string) => page.getByRole('region', { name, exact: true });
const matches = () => region('Current matches');
const history = () => region('When this party was screened');
const saysClear = () => matches().getByText('no current match').count();

beforeAll(async () => {
  api = await newTenant();
  list = growingList(api);
  await list('Xanthrid Example', 'Wimblethorp Example');
  await addSet(api, 'Strict', { threshold: '88' }, true);
  page = await signedIn(api, await colleague(api, 'Ada', 'Analysts'));
});

test('a client is shown as clear only once it has been screened, and while the page can tell', async () => {
  const client = await newCompany(api, 'Example Kites');
  await page.goto(`/clients/${client}/screening`);
  await sees(matches(), 'Never screened');
  await sees(matches(), 'Not monitored');
  await inspect(page, 'client-screening-never');

  await runOngoing(api);
  await list('Unrelated Yarrowby');
  await runOngoing(api);
  await page.reload();
  await sees(matches(), 'Screening has found no current match');
  await sees(matches(), 'Monitoring is switched on');
  for (const version of [1, 2]) {
    const row = history().getByRole('row', { name: `fictional, version ${version}` });
    await sees(row, 'Nothing found');
    await sees(row, 'Threshold: 88');
  }
  await inspect(page, 'client-screening-clear');

  for (let count = 0; count < 11; count++)
    await screen(api, [named('Example Kites', { legalEntityId: client })]);
  await page.reload();
  await sees(history(), /^1–10 of 1\d/);
  await press(history(), 'Next');
  await sees(history(), 'fictional, version 1');
  await press(region('Batches'), 'Next');
  await sees(region('Batches'), '11–11 of 11');

  const failing = /\/screening(\/matches)?$/;
  await page.route(
    ({ pathname }) => pathname.startsWith('/api/') && failing.test(pathname),
    (route) => route.fulfill({ status: 500, json: { messages: [{ message: 'Something went wrong.' }] } }),
  );
  await refusedWith(500, async () => {
    await page.reload();
    await sees(matches(), 'This could not be loaded');
    await sees(matches(), 'Monitoring is unknown');
    await inspect(page, 'client-screening-failed');
    expect(await saysClear()).toBe(0);
    await page.unrouteAll();
  });
});

test('a client shows the matches on its owners, with the batches that screened only them', async () => {
  const client = await newCompany(api, 'Example Anvils');
  const owner = await newIndividual(api, 'Xanthrid');
  await holds(api, owner, 60, client);
  await runOngoing(api);
  const [{ id }] = await ongoingBatches(api, owner);
  await batchOf(api, id).resolveAll('Match', { reason: 'Same passport' });
  expect(await ongoingBatches(api, client)).toEqual([]);

  await page.goto(`/clients/${client}/screening`);
  await sees(matches().getByRole('row', { name: /Xanthrid Example.*Match/ }), 'Same passport');
  await sees(matches(), 'Owned by sanctioned');
  await sees(region('Batches').getByRole('row', { name: /Xanthrid Example.*Ongoing/ }), '1 confirmed');
  expect(await saysClear()).toBe(0);
  await inspect(page, 'client-screening-owner');
  await matches().getByRole('link', { name: 'Xanthrid Example' }).last().click();
  await page.waitForURL(`**/screening/batches/${id}?match=*`);

  // The journey has not screened yet, so no batch shows the match for this client.
  const second = await newCompany(api, 'Example Gliders');
  const journey = await launch(
    api,
    second,
    await publishJourney(api, [stage('Only', [manual('Prepare'), service('initiateScreening')])]),
  );
  await holds(api, owner, 60, second, { journeyId: journey.id });
  expect(await findingsOf(api, second)).toEqual([]);
  await page.goto(`/clients/${second}/screening`);
  await sees(matches().getByRole('row', { name: /Xanthrid Example/ }), 'Alert due');
  await sees(matches(), 'This party itself has never been screened.');
  await inspect(page, 'client-screening-due');
});

test('the history shows the list version that first found a party', async () => {
  const client = await newCompany(api, 'Vellumar Freight');
  await runOngoing(api);
  const { version } = await list('Vellumar Freight');
  await runOngoing(api);
  await page.goto(`/clients/${client}/screening`);
  await sees(matches(), 'Unresolved');
  const results = (of: number) =>
    history()
      .getByRole('row', { name: `fictional, version ${of}` })
      .locator('td:last-child')
      .allInnerTexts();
  await sees(history(), '1 record found');
  await inspect(page, 'client-screening-listed');
  expect(await results(version - 1)).toEqual(['Nothing found']);
  expect(await results(version)).not.toContain('Nothing found');
});

test('matches on an owner outside the access layers are counted', async () => {
  const client = await newCompany(api, 'Example Vaults');
  const hidden = await newIndividual(api, 'Wimblethorp', {}, { accessLayers: { geographic: ['Vault'] } });
  await holds(api, hidden, 60, client);
  const type = await publishJourney(api, [stage('Only', [service('initiateScreening'), manual('Sign')])]);
  await (await launch(api, client, type)).taskReaches('Sign', 'In Progress');
  await page.goto(`/clients/${client}/screening`);
  await sees(matches(), 'Related parties outside your access layers have 1 unresolved or confirmed match.');
  await inspect(page, 'client-screening-hidden');
  expect(await saysClear()).toBe(0);
  await sees(region('Batches'), '1 that you cannot see');
  expect(await page.getByText('Wimblethorp').count()).toBe(0);
});

import type { Page } from 'playwright-core';
import { eventually } from '../support/anteroom.ts';
import { colleague, input, inspect, press, sees, signedIn } from '../support/browser.ts';
import { createEntity, launch, manual, publishJourney, service, stage } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { enableGleif } from '../support/external-data.ts';
import { gleifStandIn } from '../support/gleif.ts';
import { PROVIDERS } from '../support/screening.ts';
import { standIn } from '../support/stand-in.ts';

let api: Client;
let page: Page;
const servers: { stop(): void }[] = [];

async function openJourney(type: string, ...tasks: any[]) {
  await publishJourney(api, [stage('Only', tasks)], { name: type, type });
  const journey = await launch(api, await createEntity(api), type);
  await page.goto(`/journeys/${journey.id}`);
  return journey;
}

beforeAll(async () => {
  api = await newTenant();
  page = await signedIn(api, await colleague(api, 'Cy', 'Analysts', 'Configurators'));
});
afterAll(() => servers.forEach((server) => server.stop()));

test('a journey says why it waits for an adapter, whose unknown members then show on the provider', async () => {
  let isDown = true;
  const adapter = await standIn(async (_req, body) => {
    if (isDown) return { status: 503, headers: { 'retry-after': '300' }, body: 'Closed for maintenance.' };
    const { Id, Tenant, ProviderId, Type, Data } = JSON.parse(body);
    const matchesData = [{ name: 'Blocked Example', score: 91 }];
    const response = { entities: [{ entityId: Data.Entities[0].EntityId, matchesData }] };
    const message = JSON.stringify({ Id, Tenant, ProviderId, Type, status: 'Success', response });
    await api.send('POST', '/screeningreceptor/api/receptor', message, { 'X-PROVIDER-ID': ProviderId });
    return { status: 202 };
  });
  servers.push(adapter);
  await api.post(PROVIDERS, { id: 'acme', name: 'Acme', adapterConfiguration: { url: adapter.url } });
  const journey = await openJourney(
    'Screening only',
    service('initiateScreening', { name: 'Screen the client', properties: { providers: 'acme' } }),
    manual('Look'),
  );
  await sees(page, 'the search is waiting for the provider');
  await sees(page, 'It said: Closed for maintenance.');
  await inspect(page, 'screening-waiting');
  isDown = false;
  await press(page, 'Try now');
  await eventually(async () => (await journey.task('Screen the client')).status === 'Done');

  await page.goto('/configuration/screening');
  await sees(page, '1 warning');
  await inspect(page, 'setup-providers-warning');
  await page.getByRole('link', { name: 'Acme' }).click();
  await sees(page, 'Did you mean "matchScore"?');
  await inspect(page, 'setup-provider-warning');
  await press(page, 'Dismiss');
  await page.getByRole('alert').waitFor({ state: 'detached' });
});

test('a search of GLEIF shows which records are not live, and that there are more', async () => {
  const gleif = await gleifStandIn([
    { lei: 'CLOSED', name: 'Example Closed', country: 'FR', status: 'INACTIVE' },
    { lei: 'OPEN', name: 'Example Open', country: 'FR' },
    ...Array.from({ length: 60 }, (_, n) => ({ lei: `MANY${n}`, name: `Example ${n}` })),
  ]);
  servers.push(gleif);
  await enableGleif(api, gleif.url);
  await openJourney('Register only', { name: 'Look up', taskType: 'ExternalDataTask' });
  await input(page, 'Name').fill('Example');
  await press(page, 'Search');
  await sees(page, 'GLEIF found 62 records, and these are the first 50.');
  await input(page, 'Country').fill('France');
  await press(page, 'Search');
  await eventually(async () => (await page.getByRole('button', { name: 'Import' }).count()) === 2);
  await sees(page, 'The company is inactive.');
  await inspect(page, 'external-data-gleif');
});

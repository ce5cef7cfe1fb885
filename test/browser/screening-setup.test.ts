import type { Page } from 'playwright-core';
import { decrypt, encrypt } from '../../adapters/outbound/encryption.ts';
import { eventually } from '../support/anteroom.ts';
import { choose, colleague, input, inspect, press, refusedWith, sees, signedIn } from '../support/browser.ts';
import { clientWith, newTenant, type Client } from '../support/client.ts';
import { openTab, save } from '../support/configuring.ts';
import { LISTS } from '../support/lists.ts';
import { standIn } from '../support/stand-in.ts';
import { worldCheckStandIn } from '../support/world-check.ts';

let api: Client;
let page: Page;
const servers: { stop(): void }[] = [];

const dialog = () => page.getByRole('dialog');
const providerOf = (id: string) => api.get(`/screeningquery/api/v3/configuration/provider/${id}`);
const names = (count: number) => Array.from({ length: count }, (_, n) => `Zorblat ${n} Ltd,blue`);
const table = (count: number) => ['name,colour', ...names(count)].join('\n');

async function submit(label: string) {
  await press(dialog(), label);
  await dialog().waitFor({ state: 'detached' });
}

function pick(count: number) {
  return dialog()
    .locator('input[type=file]')
    .setInputFiles({ name: 'declined.csv', mimeType: 'text/csv', buffer: Buffer.from(table(count)) });
}

beforeAll(async () => {
  api = await newTenant();
  page = await signedIn(api, await colleague(api, 'Cy', 'Configurators'));
});
afterAll(() => servers.forEach((server) => server.stop()));

test('a list is uploaded, refused when it shrinks, forced, and then fetched from an address', async () => {
  await page.goto('/configuration/screening/lists');
  await press(page, 'New list from files');
  await input(dialog(), 'Name').fill('Declined clients');
  await pick(20);
  await inspect(page, 'setup-upload');
  await press(dialog(), 'Upload');
  await sees(dialog(), 'Version 1 of Declined clients is in force');
  await sees(dialog().getByRole('alert'), 'colour');
  await sees(dialog().getByRole('table'), 'Zorblat 4 Ltd');
  await inspect(page, 'setup-uploaded');
  await submit('Done');
  await page.getByRole('link', { name: 'Declined clients' }).waitFor();
  await inspect(page, 'setup-lists');

  await press(page, 'New list from files');
  await input(dialog(), 'Name').fill('Declined clients');
  await pick(21);
  await press(dialog(), 'Upload');
  await sees(dialog(), 'A list has that name already');
  await dialog().getByLabel('Close').click();

  // The preset is only looked at: saving it would call its real address.
  await press(page.getByRole('row', { name: /UK Sanctions List/ }), 'Add');
  await sees(dialog(), 'Open Government Licence');
  await inspect(page, 'setup-preset');
  await dialog().getByLabel('Close').click();

  await page.getByRole('link', { name: 'Declined clients' }).click();
  await press(page, 'Upload a new version');
  await pick(2);
  await refusedWith(400, async () => {
    await press(dialog(), 'Upload');
    await dialog().getByRole('alert').waitFor();
  });
  await dialog().getByRole('switch').click();
  await press(dialog(), 'Upload');
  await submit('Done');
  await sees(page, '18 removed');

  let status = 200;
  const publisher = await standIn(() => ({ status, body: table(5) }));
  servers.push(publisher);
  await press(page, 'Set a source');
  await input(dialog(), 'Addresses').fill(`${publisher.url}/declined.csv`);
  await submit('Save and fetch');
  await sees(page, '3 added');
  status = 404;
  await press(page, 'Fetch now');
  await sees(page, 'Update failed');
  await inspect(page, 'setup-list');
  expect(await api.get(LISTS)).toMatchObject([{ inForce: { version: 3, entries: 5 } }]);

  await page.goto('/configuration/screening/providers/builtin');
  await press(page, 'New set');
  await input(dialog(), 'Name').fill('Strict');
  await choose(dialog(), 'Lists', 'Declined clients');
  await input(dialog(), 'Threshold').fill('90');
  await submit('Save');
  await press(page, 'Make default');
  await sees(page, /^Default$/);
  await press(page.getByRole('row', { name: /Strict/ }), 'Test');
  await sees(page, 'Passed');
  await inspect(page, 'setup-builtin');
  await press(page.getByRole('row', { name: /Strict/ }), 'Edit');
  await input(dialog(), 'Threshold').fill('');
  await dialog()
    .getByRole('switch', { name: /^An exact name always alerts/ })
    .click();
  await inspect(page, 'setup-builtin-set');
  await submit('Save');
  expect((await providerOf('builtin')).configurationSets[0].additionalSettings).toEqual([
    { fieldId: 'lists', value: 'Declined clients' },
    { fieldId: 'exactNamesAlert', value: 'true' },
  ]);

  await page.goto('/configuration/screening');
  await openTab(page, 'Ongoing runs');
  await press(page, 'Run now');
  await sees(page, 'Completed');
  await inspect(page, 'setup-runs');
});

test('an adapter is added with generated keys, which an edit keeps and never shows', async () => {
  const keys = { encryptionKey: '', authenticationKey: '', macInput: 'ivAndCiphertext' as const };
  const requests: any[] = [];
  const adapter = await standIn(
    (req, body) => void requests.push(decrypt(keys, { headers: req.headers, body }, 1e6)),
  );
  servers.push(adapter);
  await page.goto('/configuration/screening');
  await press(page, 'New provider');
  await input(dialog(), 'Name').fill('Example Screening');
  await input(dialog(), 'Identifier').fill('example');
  await input(dialog(), 'Address').fill(adapter.url);
  await press(dialog(), 'Generate the encryption key');
  await press(dialog(), 'Generate the authentication key');
  keys.encryptionKey = await input(dialog(), 'Encryption key').inputValue();
  keys.authenticationKey = await input(dialog(), 'Authentication key').inputValue();
  await inspect(page, 'setup-provider-new');
  await submit('Save');

  await press(page, 'Edit');
  expect(await input(dialog(), 'Encryption key').inputValue()).toBe('');
  await input(dialog(), 'Timeout (seconds)').fill('60');
  await submit('Save');
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain(keys.encryptionKey);

  await press(page, 'Test');
  await sees(page, 'No answer yet');
  const { Id: id, Tenant: tenant } = await eventually(() => requests.find((each) => each?.Type === 'Test'));
  const { headers, body } = encrypt(
    keys,
    JSON.stringify({ id, tenant, providerId: 'example', type: 'Test', status: 'Success', response: {} }),
  );
  await clientWith(api.connection, {}).send('POST', '/screeningreceptor/api/receptor', body, {
    'X-PROVIDER-ID': 'example',
    ...headers,
  });
  await sees(page, 'Passed');

  await press(page, 'Define settings');
  await press(dialog(), 'Add a setting');
  await input(dialog(), 'Label').fill('Region');
  await input(dialog(), 'Key').fill('region');
  await inspect(page, 'setup-settings');
  await submit('Save');
  await press(page, 'New set');
  await input(dialog(), 'Name').fill('Europe');
  await input(dialog(), 'Region').fill('EU');
  await submit('Save');
  await page.getByLabel('Gender').uncheck();
  await save(page);
  await inspect(page, 'setup-adapter');
  expect(await providerOf('example')).toMatchObject({
    adapterConfiguration: { timeoutSeconds: 60 },
    secondaryIdentifiers: { gender: false, dateOfBirth: true },
    configurationSets: [{ name: 'Europe', additionalSettings: [{ fieldId: 'region', value: 'EU' }] }],
  });
});

test('a wrong World-Check One secret fails the test, and is mended without the key', async () => {
  const worldCheck = await worldCheckStandIn('key', 'secret');
  servers.push(worldCheck);
  await page.goto('/configuration/screening');
  await press(page, 'New provider');
  await choose(dialog(), 'Kind', 'World-Check One');
  const typed = {
    Name: 'Vendor',
    Identifier: 'wc1',
    Address: `${worldCheck.url}/v2`,
    'API key': 'key',
    'API secret': 'wrong',
    'Group ID': 'one',
  };
  for (const [label, value] of Object.entries(typed)) await input(dialog(), label).fill(value);
  await submit('Save');
  const runTest = () => page.getByRole('button', { name: 'Test' }).first().click();
  await runTest();
  await sees(page, 'The last test failed');
  await inspect(page, 'setup-world-check');
  await page.getByRole('button', { name: 'Edit' }).first().click();
  await input(dialog(), 'API secret').fill('secret');
  await submit('Save');
  await runTest();
  await sees(page, 'Passed');

  await page.getByRole('link', { name: 'Screening providers' }).click();
  await page.getByRole('switch', { name: 'Every decision needs a comment' }).click();
  await eventually(async () => (await api.get('/screeningquery/api/v3/configuration')).commentsMandatory);
  await inspect(page, 'setup-providers');
});

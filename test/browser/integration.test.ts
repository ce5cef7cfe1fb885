import { createHmac, randomBytes } from 'node:crypto';
import type { Page } from 'playwright-core';
import { decrypt, encrypt } from '../../adapters/outbound/encryption.ts';
import { eventually } from '../support/anteroom.ts';
import {
  choose,
  colleague,
  holdBack,
  input,
  inspect,
  press,
  refusedWith,
  sees,
  signedIn,
} from '../support/browser.ts';
import { company, createEntity, field, properties, publish } from '../support/cases.ts';
import { newTenant, requestToken, type Client } from '../support/client.ts';
import { openTab, save } from '../support/configuring.ts';
import { ingest } from '../support/integration.ts';
import { TEAMS } from '../support/people.ts';
import { standIn } from '../support/stand-in.ts';

const HOME = '/configuration/integration';
const newKey = () => randomBytes(32).toString('base64');
const keys = { encryptionKey: newKey(), authenticationKey: newKey(), macInput: 'ivAndCiphertext' } as const;

let api: Client;
let page: Page;
const servers: { stop(): void }[] = [];

const dialog = () => page.getByRole('dialog');
const row = (name: RegExp) => page.getByRole('row', { name });

async function submit(label: string) {
  await press(dialog(), label);
  await dialog().waitFor({ state: 'detached' });
}

async function fill(values: Record<string, string>) {
  for (const [label, value] of Object.entries(values)) await input(dialog(), label).fill(value);
}

const typedKeys = { 'Encryption key': keys.encryptionKey, 'Authentication key': keys.authenticationKey };

beforeAll(async () => {
  api = await newTenant();
  await api.post(TEAMS, { name: 'Senders', scopes: ['EventIngressSend'] });
  page = await signedIn(api, await colleague(api, 'Cy', 'Configurators', 'Administrators', 'Senders'));
});
afterAll(() => servers.forEach((server) => server.stop()));

test('a data group search is mapped, and its test reports on each field', async () => {
  await publish(api, 'dataGroup', {
    name: 'Places',
    dataGroupFields: [
      { ...field('street'), name: 'Street' },
      { ...field('floor'), name: 'Floor' },
    ],
  });
  const finder = await standIn((req, body) => {
    if (!decrypt(keys, { headers: req.headers, body }, 1e6)) return { status: 401 };
    const found =
      req.url === '/details'
        ? { values: [{ fieldName: 'street', fieldValue: '1 Example Quay' }] }
        : { searchSuggestions: [{ id: 'a' }] };
    return encrypt(keys, JSON.stringify({ status: 'Ok', ...found }));
  });
  servers.push(finder);
  await page.goto(HOME);
  await press(page, 'New API provider');
  await choose(dialog(), 'Type', 'Data group search');
  await choose(dialog(), 'Data group', 'Places');
  await press(dialog(), 'Add a search box');
  await fill({
    Name: 'Address finder',
    Address: finder.url,
    'Address for details': `${finder.url}/details`,
    'Sent as': 'postcode',
    ...typedKeys,
    'Encryption key': 'short',
  });
  await choose(dialog(), 'Fields that the provider fills', 'Street');
  await choose(dialog(), 'Fields that the provider fills', 'Floor');
  await input(dialog(), 'Name').click();
  await refusedWith(400, async () => {
    await press(dialog(), 'Save');
    await sees(dialog(), 'Encryption key: must be 32 bytes');
  });
  await inspect(page, 'integration-provider');
  await fill(typedKeys);
  await submit('Save');

  await press(row(/Address finder/), 'Edit');
  await fill({ Name: 'Place finder' });
  await submit('Save');
  await inspect(page, 'integration-providers');
  await press(row(/Place finder/), 'Test');
  await press(dialog(), 'Run the test');
  await sees(dialog().getByRole('row', { name: /Street/ }), /^Filled$/);
  await sees(dialog().getByRole('row', { name: /Floor/ }), 'Not filled');
  await inspect(page, 'integration-provider-test');
});

test('an external data adapter is added, disabled and deleted', async () => {
  const adapter = await standIn(() => undefined);
  servers.push(adapter);
  // The list is asked for before the adapter is added, and comes after it.
  const release = await holdBack(page, '**/externaldataquery/api/providersconfiguration');
  await page.goto(`${HOME}/external-data`);
  await press(page, 'New adapter');
  await fill({ Name: 'Example Register', Address: adapter.url, ...typedKeys });
  await press(dialog(), 'Save');
  await sees(page, 'Example Register');
  release();
  await press(row(/Example Register/), 'Disable');
  await sees(row(/Example Register/), 'Disabled');
  await inspect(page, 'integration-external');
  await press(row(/Example Register/), 'Delete');
  await submit('Delete');
  expect(
    (await api.get('/externaldataquery/api/providersconfiguration')).providersConfiguration,
  ).toMatchObject([{ id: 'gleif', enabled: false }]);
});

test('a webhook is tested, disabled by failures, enabled with its secret kept, and replayed', async () => {
  await api.put('/api/v1/settings', { webhookRetrySeconds: 0.01 });
  let status = 200;
  const delivered: string[] = [];
  const receiver = await standIn((req, body) => {
    const signature = createHmac('sha256', 'our secret').update(body).digest('hex').toUpperCase();
    if (req.headers['x-fenx-signature'] !== `sha256=${signature}`) return { status: 401 };
    if (status === 200) delivered.push(JSON.parse(body).eventType);
    return { status };
  });
  servers.push(receiver);
  await page.goto(`${HOME}/webhooks`);
  await press(page, 'New webhook');
  await choose(dialog(), 'Notification types', 'Record: created');
  await fill({ Name: 'Core banking', Address: receiver.url, Secret: 'our secret' });
  await inspect(page, 'integration-webhook-new');
  await submit('Save');
  await press(page, 'Test');
  await sees(page, 'The test was delivered');

  status = 500;
  await createEntity(api);
  await sees(page, 'Disabled after failures');
  await inspect(page, 'integration-webhook');
  status = 200;
  await press(page, 'Enable');
  await eventually(() => delivered.length === 2);
  await page.getByRole('button', { name: 'Replay from here' }).first().click();
  await submit('Replay from here');
  await eventually(() => delivered.length === 3);
  await press(page, 'Replay');
  await fill({ 'Send everything again since': '2020-01-01T00:00' });
  await submit('Replay');
  await eventually(() => delivered.length === 4);
  expect(delivered).toEqual(['webhook:test', ...Array(3).fill('entitydata:created')]);
  await page.getByRole('link', { name: 'Webhooks' }).click();
  await sees(row(/Core banking/), 'Enabled');
  await inspect(page, 'integration-webhooks');
});

test('an event of a new type fails with its cause, and is sent again', async () => {
  await page.goto(`${HOME}/event-types`);
  await press(page, 'New event type');
  await fill({ Name: 'Sales system', Key: 'crm', 'Key of the subtype': 'renamed' });
  await choose(dialog(), 'What it does', 'Updates a record');
  await submit('Save');
  await inspect(page, 'integration-event-types');

  const payload = {
    alternateId: 'crm-1',
    properties: properties({ legalEntityName: 'Example Renamed Ltd' }),
  };
  await ingest(api, { eventType: 'crm', eventSubtype: 'renamed', source: 'Sales', payload });
  await ingest(api, {
    eventType: 'externaldata',
    eventSubtype: 'createentity',
    payload: { type: 'Company', alternateId: 'crm-1', properties: properties(company) },
  });
  await openTab(page, 'Incoming events');
  await sees(row(/renamed/), 'crm-1');
  await inspect(page, 'integration-events');
  await press(page, 'Send again');
  await sees(row(/renamed/), '1 record updated');
});

test('the secret of an API client is shown once, and works until it is revoked', async () => {
  await page.goto(`${HOME}/clients`);
  await press(page, 'New API client');
  await choose(dialog(), 'Scopes', 'Clients: read');
  await input(dialog(), 'Name').click();
  await fill({ Name: 'Warehouse' });
  await choose(dialog(), 'Dialect', 'Fen-X');
  await input(dialog(), 'Browser origins').fill('https://CRM.example.com/');
  await page.keyboard.press('Enter');
  await inspect(page, 'integration-new-client');
  await press(dialog(), 'Create client');
  const form = {
    grant_type: 'client_credentials',
    client_id: await input(dialog(), 'Client ID').inputValue(),
    client_secret: await input(dialog(), 'Client secret').inputValue(),
  };
  await inspect(page, 'integration-secret');
  await submit('I have copied it');
  await sees(row(/Warehouse/), 'Global, Enterprise');
  await sees(row(/Warehouse/), 'Fen-X');
  await sees(row(/Warehouse/), 'https://crm.example.com');
  await inspect(page, 'integration-clients');
  expect(await page.content()).not.toContain(form.client_secret);
  expect((await requestToken(api.connection.baseUrl, form)).status).toBe(200);
  await press(row(/Warehouse/), 'Revoke');
  await submit('Revoke');
  expect((await requestToken(api.connection.baseUrl, form)).body.error).toBe('invalid_client');
});

const group = (...names: string[]) =>
  names.reduce((scope, name) => scope.getByRole('group', { name, exact: true }), page.getByRole('main'));

async function ask(scope: ReturnType<typeof group>, search: string, option = search) {
  await input(scope, 'Ask for a detail').click();
  await input(scope, 'Ask for a detail').fill(search);
  await page.getByRole('option', { name: option }).click();
}

test('an identification policy is written by form, tried and published', async () => {
  await page.goto(`${HOME}/identification`);
  await press(page, 'New identification policy');
  await fill({ Provider: 'example-pay' });
  await submit('Create draft');
  const person = group('Beneficiary', 'An individual');
  await ask(person, 'Full name › Last name');
  await ask(person, 'Date of birth');
  await choose(person.getByRole('group', { name: 'Date of birth' }), 'Format', 'A date');
  await ask(group('Beneficiary', 'A business'), 'Business name');
  await save(page);
  await inspect(page, 'identification-rules');

  await openTab(page, 'Overrides');
  await press(page, 'Add an override');
  await input(page, 'Payment rail').fill('SEPA');
  await ask(person, 'taxNumber');
  await save(page);
  await inspect(page, 'identification-overrides');

  await openTab(page, 'Try it');
  await sees(page, 'Beneficiary › Date of birth: Is required.');
  const beneficiary = page.getByRole('region', { name: 'Beneficiary' });
  await input(beneficiary, 'Full name › Last name').fill('Example');
  await input(beneficiary, 'Date of birth').fill('1990-01-31');
  await sees(page, 'Accepted by the default rules');
  await input(page, 'Payment rail').fill('sepa');
  await sees(page, 'Refused by override 1');
  await inspect(page, 'identification-try');

  await press(page, 'Submit for approval');
  await press(page, 'Approve');
  await submit('Approve');
  const participantsIdentification = {
    originator: { entityType: 'BUSINESS' },
    beneficiary: { entityType: 'INDIVIDUAL', taxNumber: '1' },
  };
  const { errors } = await api.post('/api/v1/identification/evaluate', {
    providerId: 'example-pay',
    endpoint: 'ORDER',
    rail: 'SEPA',
    participantsIdentification,
  });
  expect(errors.map(({ path }: any) => path).sort()).toEqual([
    'beneficiary.dateOfBirth',
    'beneficiary.fullName',
  ]);
  await page.getByRole('link', { name: 'Identification policies' }).click();
  await sees(row(/example-pay/), 'Active');
  await inspect(page, 'identification-list');
});

test('the form keeps the rules of a schema that it cannot show', async () => {
  const party = {
    required: ['phone', 'email'],
    properties: { phone: { pattern: '^\\+' } },
    maxProperties: 9,
  };
  const $ref = '#/definitions/party';
  const schema = { definitions: { party }, properties: { originator: { $ref }, beneficiary: { $ref } } };
  const { policyId } = await api.post('/api/v1/identification/policies', {
    name: 'pasted',
    supportedEndpoints: ['ORDER'],
    defaultSchema: JSON.stringify(schema),
  });
  await page.goto(`${HOME}/identification/${policyId}`);
  await sees(page, 'rules that this form does not show');
  await group('Shared rules: Party', 'Email').getByLabel('Required').uncheck();
  await save(page);
  const { defaultSchema } = await api.get(`/api/v1/identification/policies/${policyId}/version/1`);
  expect(JSON.parse(defaultSchema)).toEqual({
    ...schema,
    definitions: { party: { ...party, required: ['phone'], properties: { ...party.properties, email: {} } } },
  });
  await page.getByText('JSON Schema', { exact: true }).click();
  await inspect(page, 'identification-text');
});

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { anteroom } from '../support/anteroom.ts';
import { callTask, SERVICES } from '../support/calls.ts';
import { field, publish, publishJourney, service, stage, when } from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { bare, WEBHOOKS } from '../support/integration.ts';
import { newPerson, newTeam, refusalOf } from '../support/people.ts';
import { addSet, PROVIDERS } from '../support/screening.ts';
import { sql } from '../support/sql.ts';

const PATH = '/api/v1/configuration';
const PREFIX = 'ANTEROOM_CONFIG_SECRET_';
const HOST = 'http://127.0.0.1:9';
/** It is both a valid key and a valid signing secret. */
const KEY = Buffer.alloc(32, 7).toString('base64');
const LATER = `${new Date().getFullYear() + 4}-01-01T00:00:00.000Z`;

let api: Client;
const folder = mkdtempSync(join(tmpdir(), 'anteroom-promotion-'));
beforeAll(async () => {
  api = await newTenant();
});
afterAll(() => rmSync(folder, { recursive: true }));

type File = { path: string; text: string };
const send =
  (action: string) =>
  (client: Client, text: string, more = {}) =>
    client.call('POST', `${PATH}/${action}`, { files: [{ path: 'a.yaml', text }], ...more });
const [apply, diff] = [send('apply'), send('diff')];
const exported = async (client: Client): Promise<File[]> => (await client.get(`${PATH}/export`)).files;
const textOf = async (client: Client, path: string) =>
  (await exported(client)).find((file) => file.path === path)?.text ?? '';
const warningsOf = ({ body }: any): string[] => (body.messages ?? []).map(({ message }: any) => message);
const changesOf = ({ data }: any) =>
  data.filter(({ changed }: any) => changed).map(({ title }: any) => title);
const eventCount = async ({ connection }: Client) =>
  sql('select count(*) from events where tenant_id = $1', [connection.tenantId]);

const serviceFile = (name: string, url = HOST) =>
  `kind: service\nname: ${name}\nurl: ${url}\nsecrets: { secret: ${PREFIX}A }\n`;
const secrets = { [`${PREFIX}A`]: KEY };
const journeyFile = (name: string, ...tasks: object[]) =>
  JSON.stringify({
    kind: 'journeySchema',
    name,
    type: name,
    stages: [{ name: 'S', processes: [{ name: 'P', tasks }] }],
  });

test('a tenant moves to a fresh one whole, with no secret in its files', async () => {
  const source = await newTenant();
  const url = `${HOST}/in?token=hush`;
  const keys = { encryptionKey: KEY, authenticationKey: KEY };
  const setId = await addSet(source, 'Strict', { threshold: '95' }, true);
  await source.post(PROVIDERS, {
    id: 'acme',
    active: false,
    adapterConfiguration: {
      url,
      authenticationActive: true,
      encryptionKey: { key: KEY },
      authenticationKey: { key: KEY },
    },
    defaultConfigurationSet: { name: 'Wide' },
  });
  const dataGroupId = await publish(source, 'dataGroup', {
    name: 'Place',
    primaryDataGroupField: 'town',
    dataGroupFields: [field('town')],
  });
  await source.post('/policyproviderscommand/api/provider', {
    ...{ name: 'Places', type: 'DataGroupSearch', serviceUrl: url, detailsUrl: HOST, dataGroupId, ...keys },
    ...{ searchFieldsConfigs: [{ name: 'q' }], resultFieldsConfig: [{ dataKey: 'town' }] },
  });
  await source.post('/externaldatacommand/api/providersconfiguration/customProvider', {
    name: 'Register',
    url,
    ...keys,
  });
  await source.post(SERVICES, { name: 'ledger', url, secret: KEY });
  await source.post(SERVICES, { name: 'queued', taskQueue: 'firm', secret: KEY });
  const limited = await newClient(source, ['fenx.all'], {
    geographic: ['Global'],
    businessRelated: ['Enterprise'],
  });
  for (const maker of [source, limited])
    await bare(maker, 'POST', WEBHOOKS, { url, eventTypes: ['*'], enabled: false, secret: KEY });
  const eventSubtypes = [{ key: 'made', businessProcessType: 'CreateEntity' }];
  await source.post('/eventingress/v1/event-types', { key: 'crm', eventSubtypes });
  await source.put('/api/v1/settings', { reportSeconds: 7.5, requireSecondPerson: true });
  await publishJourney(source, [
    stage('One', [
      service('initiateScreening', { properties: { providers: 'builtin', configurationSetId: setId } }),
      callTask('Open', { service: 'ledger' }),
    ]),
  ]);

  const files = await exported(source);
  const all = files.map(({ text }) => text).join('');
  for (const absent of [KEY, 'hush', 'sandbox']) expect(all).not.toContain(absent);
  for (const present of ['reportSeconds: 7.5', 'key: crm', 'dataGroup: Place', 'number: 2', 'name: Register'])
    expect(all).toContain(present);
  const names = all.match(/ANTEROOM_\w+/g) ?? [];
  const values = Object.fromEntries(names.map((name) => [name, name.endsWith('URL') ? url : KEY]));

  const target = await newTenant();
  const refused = await target.call('POST', `${PATH}/apply`, { files });
  expect(faultsOf(refused)).toEqual(names.map(() => expect.stringMatching(/MISSING_SECRET$/)));
  expect(warningsOf(await target.call('POST', `${PATH}/apply`, { files, secrets: values }))).toEqual([]);
  expect(await exported(target)).toEqual(files);
  expect(await target.get(SERVICES)).toContainEqual(expect.objectContaining({ name: 'ledger', url }));

  const before = await eventCount(target);
  for (const more of [{}, { secrets: values }])
    expect(changesOf(await target.call('POST', `${PATH}/apply`, { files, ...more }))).toEqual([]);
  expect(await eventCount(target)).toEqual(before);
});

test("a journey gets the tenant's own id for a configuration set of the same name", async () => {
  const [own, foreign] = [await addSet(api, 'Shared', {}), crypto.randomUUID()];
  const properties = { providers: 'builtin', configurationSetId: foreign };
  const text = `kind: screeningProvider\nid: builtin\nconfigurationSets: { name: Shared, id: ${foreign} }\n---\n${journeyFile('Sets', { name: 'T', taskType: 'ServiceTask', serviceName: 'initiateScreening', properties })}`;
  expect(changesOf(await apply(api, text))).toEqual([expect.stringContaining('journey schema "Sets"')]);
  expect(await textOf(api, 'journeys/sets.yaml')).toContain(`configurationSetId: ${own}`);
});

test('the command sends only the secrets that a file may name, and never prints one', async () => {
  const file = join(folder, 'service.yaml');
  const { tenantId, clientId, clientSecret } = api.connection;
  const config = (action: string, text: string, more = {}) => {
    writeFileSync(file, text);
    const env = {
      ANTEROOM_TENANT_ID: tenantId,
      ANTEROOM_CLIENT_ID: clientId,
      ANTEROOM_CLIENT_SECRET: clientSecret,
    };
    return anteroom(['config', action, file, '--data-dir', process.env.TEST_STACK!], { ...env, ...more })
      .ended;
  };
  const text = serviceFile('typed');
  expect(await config('diff', text)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`variable ${PREFIX}A`),
  });
  expect(await config('apply', text.replace(`${PREFIX}A`, 'ANTEROOM_CLIENT_SECRET'))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('must be the name of a secret'),
  });
  expect(await config('apply', text, secrets)).toEqual({
    code: 0,
    stdout: 'Published service "typed"\n',
    stderr: '',
  });

  const rotated = await diff(api, text, { secrets: { [`${PREFIX}A`]: 'another secret, for tests' } });
  expect(rotated.data[0].diff).toContain('-  secret: (the stored secret)\n+  secret: (a new secret)');
});

test.each([
  ['an address that may not be called', serviceFile('far', 'ftp://127.0.0.1'), 'url: INVALID_VALUE'],
  [
    'a secret URL on another host than the file shows',
    serviceFile('moved').replace('{', `{ url: ${PREFIX}URL,`),
    'secrets.url: INVALID_VALUE',
  ],
  ['a built-in event type', 'kind: eventType\nkey: dataimport\neventSubtypes: []', 'key: BUILT_IN'],
  ['a misspelt setting', 'kind: settings\nrequireSecondPersn: true', 'requireSecondPersn: UNKNOWN_MEMBER'],
  [
    'a condition on no field',
    'kind: policy\nname: P\njurisdiction: X\nrequirements: []\nconditions: { fieldName: nowhere, operation: isDefined }',
    'nowhere: UNKNOWN_FIELD',
  ],
])('diff and apply refuse %s alike, and keep nothing', async (_name, text, cause) => {
  const before = await eventCount(api);
  const request = [
    api,
    `kind: lookup\nname: Half\nvalues: [a]\n---\n${text}`,
    { secrets: { ...secrets, [`${PREFIX}URL`]: 'http://127.0.0.1:10/in' } },
  ] as const;
  const [tried, applied] = [await diff(...request), await apply(...request)];
  expect(faultsOf(applied)).toEqual([cause]);
  expect(tried.data).toEqual(applied.data);
  expect(await eventCount(api)).toEqual(before);
});

test('diff leaves nothing behind, and warns as apply does of what is neither here nor in the files', async () => {
  const call = (name: string) => ({
    name,
    taskType: 'ServiceTask',
    serviceName: 'call',
    properties: { service: name },
  });
  const screen = {
    name: 'T',
    taskType: 'ServiceTask',
    serviceName: 'initiateScreening',
    properties: { providers: 'builtin|gone' },
  };
  const policy = `kind: policy\nname: Loose\njurisdiction: X\nrequirements:\n  - { name: F, datakey: loose, type: Data, entityType: Other, fieldType: text, rules: { externalProvider: { providerId: lost } } }`;
  const text = [
    serviceFile('filed'),
    journeyFile('Loose', call('filed'), call('absent'), screen),
    policy,
  ].join('\n---\n');
  const before = [await eventCount(api), await exported(api)];
  const warnings = warningsOf(await diff(api, text, { secrets }));
  expect(warnings.map((each) => /names the (.*), which/.exec(each)?.[1])).toEqual([
    'policy provider "lost"',
    'service "absent"',
    'screening provider "gone"',
  ]);
  expect([await eventCount(api), await exported(api)]).toEqual(before);
  expect(warningsOf(await apply(api, text, { secrets }))).toEqual(warnings);
});

test('a reader can diff what they may read, and each kind needs its own permissions to apply', async () => {
  const reader = await newClient(api, ['fenx.policy.read', 'fenx.lookup.read']);
  expect((await diff(reader, 'kind: lookup\nname: Read\nvalues: [a]')).data).toMatchObject([
    { action: 'create' },
  ]);
  expect(await textOf(api, 'lookups/read.yaml')).toBe('');
  expect(refusalOf(await diff(reader, serviceFile('no'), { secrets }))).toContain('ServiceConfigurationEdit');

  const writer = await newClient(api, ['fenx.policy.read', 'fenx.policy.write', 'fenx.screening.read']);
  for (const action of [diff, apply])
    expect(refusalOf(await action(writer, 'kind: screeningProvider\nid: builtin\nactive: false'))).toContain(
      'ScreeningConfigurationEdit',
    );
  const limited = await newClient(api, ['fenx.all'], {
    geographic: ['Global'],
    businessRelated: ['Enterprise'],
  });
  expect(refusalOf(await apply(limited, serviceFile('no'), { secrets }))).toContain('every access layer');
  const webhook = `kind: webhook\nurl: ${HOST}\neventTypes: '*'\nsecrets: { secret: ${PREFIX}A }\naccessLayers: { geographic: Asia, businessRelated: Enterprise }`;
  expect(refusalOf(await apply(limited, webhook, { secrets }))).toContain('access layer');
});

test('with submitOnly, what has no versions is left out, with a warning', async () => {
  const answer = await apply(api, serviceFile('early'), { secrets, submitOnly: true });
  expect(answer.data).toMatchObject([{ status: 'Pending', changed: false }]);
  expect(warningsOf(answer)).toEqual([expect.stringContaining('"early" was not applied')]);
  expect(await textOf(api, 'services/early.yaml')).toBe('');
});

test('a file is no way around a second person, even if it switches that rule off', async () => {
  const tenant = await newTenant();
  await tenant.put('/api/v1/settings', { requireSecondPerson: true, requireSecondApprover: true });
  const permissions = ['Policy', 'Screening', 'Security'].flatMap((area) => [
    `${area}ConfigurationAccess`,
    `${area}ConfigurationEdit`,
  ]);
  const person = await newPerson(tenant, [
    await newTeam(tenant, [...permissions, 'LookupAccess', 'LookupEdit', 'LookupApprove']),
  ]);
  const stop = 'kind: screeningProvider\nid: builtin\nongoing: false';
  expect(warningsOf(await apply(person, stop))).toEqual([
    expect.stringContaining('waits for a second person'),
  ]);
  const before = await eventCount(tenant);
  expect(changesOf(await apply(person, stop))).toEqual([]);
  expect(await eventCount(tenant)).toEqual(before);

  const off = 'kind: settings\nrequireSecondPerson: false\nrequireSecondApprover: false';
  const { data } = await apply(person, `${off}\n---\n${stop}\n---\nkind: lookup\nname: Alone\nvalues: [a]`);
  expect(data.map(({ kind, status }: any) => `${kind} ${status}`)).toEqual([
    'lookup Pending',
    'screeningProvider Pending',
    'settings Published',
  ]);
  expect(await textOf(tenant, 'screening-providers/built-in-lists.yaml')).toContain('ongoing: true');
});

describe('a version for a later date', () => {
  const lookup = (name: string, value: string, date?: string) =>
    `kind: lookup\n${date ? `effectiveFrom: ${date}\n` : ''}name: ${name}\nvalues:\n  - ${value}\n`;

  test("is exported beside today's, which stays in force however often the file is applied", async () => {
    const id = await publish(api, 'lookup', { lookupName: 'Dated', values: ['now'] });
    await publish(api, 'lookup', { values: ['then'], effectiveFrom: LATER }, id);
    const text = await textOf(api, 'lookups/dated.yaml');
    expect(text).toBe(`${lookup('Dated', 'now')}---\n${lookup('Dated', 'then', LATER)}`);
    expect(changesOf(await apply(api, text))).toEqual([]);
    // As release 0.1.0 exported it.
    expect(changesOf(await apply(api, lookup('Dated', 'then')))).toEqual([]);

    const copy = text.replaceAll('Dated', 'Copy');
    expect(changesOf(await apply(api, copy))).toEqual(['lookup "Copy"', `lookup "Copy" from ${LATER}`]);
    expect(changesOf(await apply(api, copy))).toEqual([]);
    expect(await api.get('/lookupquery/api/lookup/name/Copy')).toMatchObject({ values: ['now'] });

    const edited = copy.replace('now', 'today');
    expect(changesOf(await apply(api, edited))).toHaveLength(2);
    expect(await textOf(api, 'lookups/copy.yaml')).toBe(edited);
    expect(warningsOf(await apply(api, lookup('Copy', 'other')))).toEqual([
      expect.stringContaining('will never take effect'),
    ]);
  });

  test('may have another name, and is submitted once the version before it is approved', async () => {
    const later = lookup('New', 'b', LATER).replace('name:', 'versionOf: lookup "Old"\nname:');
    const text = `${lookup('Old', 'a')}---\n${later}`;
    expect(warningsOf(await apply(api, text, { submitOnly: true }))).toEqual([
      expect.stringContaining('once version 1 is approved'),
    ]);
    expect((await apply(api, text)).data).toMatchObject(
      [1, 2].map((versionNumber) => ({ versionNumber, status: 'Published' })),
    );
    expect(await textOf(api, 'lookups/old.yaml')).toBe(text);
  });
});

test('a condition on the empty text is exported and applied', async () => {
  const conditions = [when('blank', 'notEqual', '')];
  await publish(api, 'policy', {
    name: 'Blank',
    jurisdiction: 'Y',
    conditions,
    requirements: [field('blank')],
  });
  const text = await textOf(api, 'policies/blank.yaml');
  expect(text).toContain("value: ''");
  expect((await apply(api, text)).data).toMatchObject([{ changed: false }]);
});

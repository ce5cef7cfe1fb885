import { spawn } from 'node:child_process';
import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { decrypt, encrypt } from '../../adapters/outbound/encryption.ts';
import { adapterContract, callbackFaults, requestFaults } from '../support/adapter-contract.ts';
import { eventually, root } from '../support/anteroom.ts';
import {
  createEntity,
  eventsOf,
  launch,
  manual,
  publishJourney,
  service,
  stage,
  verifyChange,
} from '../support/cases.ts';
import { clientWith, newClient, newTenant, type Client } from '../support/client.ts';
import { newCompany } from '../support/ownership.ts';
import {
  batchOfJourney,
  named,
  ongoingBatches,
  PROVIDERS,
  reviewsOf,
  runOngoing,
  screen,
  startBatch,
} from '../support/screening.ts';
import { sql } from '../support/sql.ts';
import { standIn, type Answer } from '../support/stand-in.ts';

const RECEPTOR = '/screeningreceptor/api/receptor';
const newKey = () => randomBytes(32).toString('base64');
const keys = { encryptionKey: newKey(), authenticationKey: newKey(), macInput: 'ciphertext' } as const;
const hit = { externalId: 'X-1', name: 'Blocked Example', matchScore: 91, categories: ['Sanctions'] };

let api: Client;
let adapter: Awaited<ReturnType<typeof standIn>>;
let onRequest: (request: any) => Answer | undefined | Promise<Answer | undefined>;
const requests: any[] = [];

function register(id: string, more = {}, rest = {}, by = api) {
  const secrets = {
    encryptionKey: { key: keys.encryptionKey },
    authenticationKey: { key: keys.authenticationKey },
  };
  return by.call('POST', PROVIDERS, {
    id,
    name: id,
    adapterConfiguration: { url: adapter.url, authenticationActive: true, ...secrets, ...more },
    ...rest,
  });
}

function callBack(
  message: object,
  providerId = 'main',
  tamper = (sealed: any) => sealed,
  tenant = api.connection.tenantId,
) {
  const { headers, body } = tamper(
    encrypt(keys, JSON.stringify({ tenant, providerId, type: 'Screen', status: 'Success', ...message })),
  );
  return clientWith(api.connection, {}).send('POST', RECEPTOR, body, {
    'X-TENANT-ID': tenant,
    'X-PROVIDER-ID': providerId,
    ...headers,
  });
}

const received = (id: string, type = 'Screen') =>
  eventually(() => requests.findLast(({ Id, Type }) => Id === id && Type === type));
const answerFor = ({ Id, Data }: any, matchesData: object[] = [], entities = Data.Entities) => ({
  id: Id,
  response: { entities: entities.map(({ EntityId }) => ({ entityId: EntityId, matchesData })) },
});

beforeAll(async () => {
  api = await newTenant();
  adapter = await standIn(async (req, body) => {
    const request = {
      ...((decrypt(keys, { headers: req.headers, body }, 1e8) as any) ?? JSON.parse(body)),
      path: req.url,
    };
    requests.push(request);
    return (await onRequest(request)) ?? { status: 202 };
  });
  await register(
    'main',
    {},
    {
      secondaryIdentifiers: { gender: false },
      defaultConfigurationSet: { name: 'All', additionalSettings: [{ fieldId: 'depth', value: '2' }] },
    },
  );
});
beforeEach(() => {
  onRequest = () => undefined;
});
afterAll(() => adapter.stop());

test('a batch goes out encrypted, is answered in parts, and its decisions go back', async () => {
  const person = { fullName: 'Ada Example', gender: 'Female', idNumber: '7', citizenship: 'Ireland' };
  const batch = await startBatch(api, [{ searchCriteria: person }, named('Example Anvils')], 'main');
  const request = await received(batch.id);
  expect(request).toMatchObject({
    path: '/api/screen',
    Tenant: api.connection.tenantId,
    ProviderId: 'main',
    Data: { AdditionalSettings: [{ FieldId: 'depth', Value: '2' }] },
  });
  const [first, second] = request.Data.Entities;
  expect(first.SearchCriteria).toEqual({
    FullName: 'Ada Example',
    IDNumber: '7',
    Citizenship: 'Ireland',
    CitizenshipISO2: 'IE',
    CitizenshipISO3: 'IRL',
  });

  await callBack({
    id: batch.id,
    Response: { ENTITIES: [{ EntityId: first.EntityId, MatchesData: [{ ExternalId: 'X-1', Name: 'Ada' }] }] },
  });
  expect((await batch.read()).providers[0].status).toBe('Searching');
  await batch.resolveAll('Match');
  expect((await batch.complete()).data[0].errorCode).toBe('SEARCHING');
  await callBack(answerFor(request, [], [second]));
  expect((await batch.settled()).status).toBe('Search Completed');

  const { Data } = await received(batch.id, 'ResolveMatches');
  expect(Data.Entities).toMatchObject([
    { EntityId: first.EntityId, MatchesData: [{ ExternalId: 'X-1', Status: 'Match', Reason: 'Checked' }] },
  ]);
  await callBack({
    id: batch.id,
    type: 'ResolveMatches',
    status: 'Error',
    errorDetails: { message: 'Busy' },
  });
  expect((await batch.read()).providers[0]).toMatchObject({
    status: 'Return Failed',
    errorDetails: { message: 'Busy' },
  });
  await batch.retry();
  await eventually(
    () => requests.filter(({ Id, Type }) => Id === batch.id && Type === 'ResolveMatches').length === 2,
  );
});

test('callbacks that are early, repeated, late or for another tenant do no harm', async () => {
  onRequest = async (request) => void (await callBack(answerFor(request, [hit])));
  const batch = await screen(api, [named('Example')], 'main');
  const request = await received(batch.id);
  const before = [await batch.read(), await batch.matches()];
  expect(before[1]).toMatchObject([
    { status: 'Unresolved', entityAliasIds: ['PrimaryName'], matchData: hit },
  ]);

  for (const message of [answerFor(request, [hit]), answerFor(request), { id: batch.id, status: 'Error' }]) {
    expect((await callBack(message)).body.messages).toMatchObject([{ errorCode: 'IGNORED' }]);
  }
  const other = await newTenant();
  await register('main', {}, {}, other);
  expect((await callBack(answerFor(request), 'main', undefined, other.connection.tenantId)).status).toBe(404);
  expect((await callBack({ ...answerFor(request), tenant: other.connection.tenantId })).status).toBe(400);
  expect([await batch.read(), await batch.matches()]).toEqual(before);
});

test('every cryptographic fault gets one answer, and a message with a misspelt member clears nobody', async () => {
  const batch = await startBatch(api, [named('Example')], 'main');
  const request = await received(batch.id);
  const clear = answerFor(request);
  const header = (name: string, value?: string) => (sealed: any) => ({
    ...sealed,
    headers: { ...sealed.headers, [name]: value },
  });
  const answers = await Promise.all([
    callBack(clear, 'main', header('x-authentication-mac', newKey())),
    callBack(clear, 'main', header('x-authentication-mac')),
    callBack(clear, 'main', header('x-encryption-iv', 'AAAA')),
    callBack(clear, 'main', (sealed) => ({ ...sealed, body: sealed.body.slice(24) })),
    callBack(clear, 'main', () => encrypt({ ...keys, encryptionKey: newKey() }, '{}')),
    callBack(clear, 'main', () => ({ body: JSON.stringify(clear) })),
    callBack(clear, 'nobody'),
    callBack(clear, 'builtin'),
  ]);
  expect(new Set(answers.map(({ status, bytes }) => `${status} ${bytes}`))).toEqual(
    new Set(['401 {"message":"Unauthorized"}']),
  );
  const misspelt = {
    id: batch.id,
    response: { entities: [{ entityId: request.Data.Entities[0].EntityId, matches: [hit] }] },
  };
  expect((await callBack(misspelt)).status).toBe(400);
  expect((await batch.read()).providers[0].status).toBe('Searching');

  const json = JSON.stringify({
    tenant: api.connection.tenantId,
    providerId: 'main',
    type: 'Screen',
    status: 'Success',
    ...clear,
  });
  await callBack({}, 'main', () =>
    header('Compression-Algorithm', 'gzip')(encrypt(keys, gzipSync(json).toString('base64'))),
  );
  expect((await batch.read()).providers[0].status).toBe('Search Completed');
});

test('silence, an error status and an error callback each fail the batch, which can be retried', async () => {
  await register('hasty', { timeoutSeconds: 3 });
  const batch = await screen(api, [named('Example')], 'hasty');
  const failure = async () => (await batch.settled()).errorDetails;
  expect(await failure()).toMatchObject({ errorCode: 'SILENT' });
  expect((await batch.complete()).data[0].errorCode).toBe('SEARCH_FAILED');

  const patient = { adapterConfiguration: { timeoutSeconds: 60 } };
  expect((await api.call('PATCH', `${PROVIDERS}/hasty`, patient)).status).toBe(202);
  onRequest = () => ({ status: 307, headers: { location: adapter.url } });
  await batch.retry();
  expect(await failure()).toMatchObject({ errorCode: 'HTTP_307' });
  onRequest = async ({ Id }) =>
    void (await callBack({ id: Id, status: 'Error', errorDetails: { errorCode: 'DOWN' } }, 'hasty'));
  await batch.retry();
  expect(await failure()).toMatchObject({ errorCode: 'DOWN' });

  let tries = 0;
  onRequest = async (request) =>
    ++tries === 1 ? { status: 503 } : void (await callBack(answerFor(request), 'hasty'));
  await batch.retry();
  expect(await batch.settled()).toMatchObject({ status: 'Search Completed', errorDetails: null });
  expect(
    (await eventsOf(api, batch.id)).filter(({ eventType }) => /searchfailed/i.test(eventType)),
  ).toHaveLength(3);
});

test('a retry is sent even if it comes before the failed call has returned', async () => {
  onRequest = async ({ Id }) => {
    onRequest = async (request) => void (await callBack(answerFor(request)));
    await callBack({ id: Id, status: 'Error', errorDetails: { errorCode: 'DOWN' } });
    await (await started).retry();
    return undefined;
  };
  const started = startBatch(api, [named('Example')], 'main');
  const batch = await started;
  await eventually(async () => (await batch.read()).providers[0].status === 'Search Completed');
  expect(requests.filter(({ Id, Type }) => Id === batch.id && Type === 'Screen')).toHaveLength(2);
});

test('a journey waits for an adapter that is down, says why, and goes on when it returns', async () => {
  onRequest = () => ({ status: 503, body: { message: `Upgrading. Key: ${keys.encryptionKey}` } });
  const screening = service('initiateScreening', { properties: { providers: 'main' } });
  const type = await publishJourney(api, [stage('Only', [screening, manual('Look')])]);
  const journey = await launch(api, await createEntity(api), type);
  const batch = await eventually(() => batchOfJourney(api, journey.id).catch(() => undefined));
  const search = await eventually(async () => {
    const [each] = (await batch.read()).providers;
    return each.waiting?.attempts >= 4 && each;
  });
  const message = 'The adapter answered with the status 503. It said: Upgrading. Key: [secret]';
  expect(search).toMatchObject({
    status: 'Searching',
    errorDetails: null,
    waiting: { errorCode: 'HTTP_503', message },
  });
  expect((await batch.complete()).data).toMatchObject([{ errorCode: 'SEARCHING' }]);
  expect((await journey.task('initiateScreening')).status).toBe('In Progress');

  onRequest = async (request) => void (await callBack(answerFor(request, [hit])));
  await eventually(async () => (await journey.task('initiateScreening')).status === 'Done');
  expect((await batch.read()).providers).toMatchObject([{ status: 'Search Completed', waiting: null }]);

  onRequest = () => ({ status: 502 });
  await batch.resolveAll('No Match');
  await eventually(async () => (await batch.read()).providers[0].waiting);
  onRequest = () => undefined;
  await eventually(async () => !(await batch.read()).providers[0].waiting);
  expect((await batch.read()).providers[0].status).toBe('Search Completed');
  expect((await eventsOf(api, batch.id)).filter(({ eventType }) => /failed/i.test(eventType))).toEqual([]);
});

test('a waiting search can be tried at once, and fails after its last attempt', async () => {
  onRequest = () => ({ status: 429, headers: { 'retry-after': '300' }, body: 'Out of credit' });
  const batch = await startBatch(api, [named('Example')], 'main');
  await eventually(async () => (await batch.read()).providers[0].waiting);
  await sql('update screening_searches set tries = 296 where batch_id = $1', [batch.id]);
  await batch.retry();
  expect(await batch.settled()).toMatchObject({
    status: 'Search Failed',
    waiting: null,
    errorDetails: { message: expect.stringContaining('Out of credit') },
  });
});

test("a hit's unknown members are a warning on the provider, until it is dismissed", async () => {
  const warnings = async () => (await api.get('/screeningquery/api/v3/configuration/provider/main')).warnings;
  expect(await warnings()).toEqual([]);
  const batch = await startBatch(api, [named('Example'), named('Other')], 'main');
  const request = await received(batch.id);
  const odd = {
    ExternalId: 'X-1',
    score: 91,
    unset: null,
    addresses: [{ zip: '1' }, { zip: '2' }],
    ids: { any: 'x' },
  };
  const { body } = await callBack(answerFor(request, [odd], request.Data.Entities.slice(0, 1)));
  expect(body.messages).toMatchObject([{ errorCode: 'UNKNOWN_MEMBER' }, { errorCode: 'UNKNOWN_MEMBER' }]);
  await callBack(answerFor(request, [odd], request.Data.Entities.slice(1)));
  expect(await batch.matches()).toHaveLength(2);
  expect(await warnings()).toMatchObject([
    { member: 'addresses.zip' },
    { member: 'score', message: expect.stringContaining('Did you mean "matchScore"?') },
  ]);

  await api.delete('/api/v1/screening/providers/main/warnings');
  expect(await warnings()).toEqual([]);
  const many = (from: number) =>
    Object.fromEntries(Array.from({ length: 60 }, (_, n) => [`extra${from + n}`, 1]));
  for (const from of [0, 100]) await callBack(answerFor(request, [many(from)]));
  expect(await warnings()).toHaveLength(50);
});

test('with no encryption, a callback needs the token of an API client that sees everything', async () => {
  await register('plain', { authenticationActive: false });
  const batch = await startBatch(api, [named('Example')], 'plain');
  const message = JSON.stringify({
    tenant: api.connection.tenantId,
    providerId: 'plain',
    type: 'Screen',
    status: 'Success',
    ...answerFor(await received(batch.id)),
  });
  const callers = [
    clientWith(api.connection, {}),
    await newClient(api, ['fenx.screening.read']),
    await newClient(api, ['fenx.all'], { geographic: ['Global'] }),
    api,
  ];
  const statuses = [];
  for (const by of callers)
    statuses.push((await by.send('POST', RECEPTOR, message, { 'X-PROVIDER-ID': 'plain' })).status);
  expect(statuses).toEqual([401, 403, 403, 202]);
});

test('keys are checked, stored encrypted and never returned', async () => {
  const refused = await register('bad', { url: 'http://example.com', encryptionKey: { key: 'short' } });
  expect(refused.data.map(({ propertyName }) => propertyName)).toEqual([
    'adapterConfiguration.url',
    'adapterConfiguration.encryptionKey.key',
  ]);
  const shown = [
    await api.get('/screeningquery/api/v3/configuration'),
    await eventsOf(api, api.connection.tenantId),
  ];
  const stored = await sql(
    `select content, encode(sealed_secrets, 'escape') from screening_providers where tenant_id = $1`,
    [api.connection.tenantId],
  );
  for (const place of [...shown, stored]) {
    expect(JSON.stringify(place)).toContain(adapter.url);
    expect(JSON.stringify(place)).not.toContain(keys.encryptionKey);
  }
});

test('a monitored client is enabled, updated and disabled, and a push opens one review however often it comes', async () => {
  await register('watcher', { ongoingScreeningConfiguration: { active: true } });
  onRequest = async (request) =>
    void (request.Type === 'Screen' && (await callBack(answerFor(request), 'watcher')));
  const legalEntityId = await newCompany(api, 'Example Kites');
  await screen(api, [named('Example Kites', { legalEntityId })], 'watcher');
  const told = (path: string, Enable?: boolean) =>
    eventually(() =>
      requests.find(
        (each) =>
          each.path === path && each.Data.LegalEntityId === legalEntityId && each.Data.Enable === Enable,
      ),
    );
  await told('/api/ongoingscreening', true);
  await api.post(`${PROVIDERS}/watcher/test`);
  await verifyChange(api, legalEntityId, { legalEntityName: 'Example Gliders' });
  expect((await told('/api/ongoingscreeningupdate')).Data.SearchCriteria.LegalEntityName).toBe(
    'Example Gliders',
  );

  const push = (matchesData: object[]) =>
    callBack(
      {
        id: randomUUID(),
        type: 'OngoingScreeningGetResults',
        response: { entities: [{ legalEntityId, matchesData }] },
      },
      'watcher',
    );
  await Promise.all([push([hit]), push([hit])]);
  await runOngoing(api);
  await push([{ ...hit, matchScore: 92 }]);
  await runOngoing(api);
  const [review, ...others] = await reviewsOf(api, legalEntityId);
  expect(others).toEqual([]);
  expect(await ongoingBatches(api, legalEntityId)).toMatchObject([
    { journeyId: review.id, unresolvedMatchesCount: 1 },
  ]);

  await api.put('/screeningcommand/api/v2/entity/ongoingscreening', {
    enable: false,
    entities: [legalEntityId],
  });
  await told('/api/ongoingscreening', false);
  expect((await push([{ ...hit, externalId: 'X-2' }])).body.messages).toMatchObject([
    { errorCode: 'IGNORED' },
  ]);
});

test('a watch that is refused before its request is acknowledged is asked for again', async () => {
  await register('refusing', { ongoingScreeningConfiguration: { active: true } });
  const legalEntityId = await newCompany(api, 'Example Refused');
  const asked = () =>
    requests
      .filter(({ ProviderId, Data }) => ProviderId === 'refusing' && Data.LegalEntityId === legalEntityId)
      .map(({ Type }) => Type);
  onRequest = async ({ Id, Type, ProviderId }) =>
    void (
      ProviderId === 'refusing' &&
      asked().length === 1 &&
      (await callBack({ id: Id, type: Type, status: 'Error' }, 'refusing'))
    );
  await api.put('/screeningcommand/api/v2/entity/ongoingscreening', {
    enable: true,
    entities: [legalEntityId],
    providers: ['refusing'],
  });
  await eventually(() => asked().length > 0);
  await runOngoing(api);
  expect(asked()).toEqual(['OngoingScreening', 'OngoingScreening']);
});

test('the example adapter passes its test and screens', async () => {
  const env = {
    PORT: '0',
    ANTEROOM_URL: api.connection.baseUrl,
    ENCRYPTION_KEY: keys.encryptionKey,
    AUTHENTICATION_KEY: keys.authenticationKey,
  };
  const child = spawn(process.execPath, [join(root, 'examples/screening-adapter.js')], { env });
  try {
    const url = /http\S+/.exec(`${await once(child.stdout, 'data')}`)![0];
    await register('example', { url, macInput: 'ivAndCiphertext' });
    await api.post(`${PROVIDERS}/example/test`);
    await eventually(
      async () =>
        (await api.get('/screeningquery/api/v3/configuration/provider/example')).lastTest.status === 'Passed',
    );
    const batch = await screen(
      api,
      [named('Example', { entityAliases: [{ id: 'old', fullName: 'Blocked Ltd' }] })],
      'example',
    );
    expect(await batch.matches()).toMatchObject([{ entityAliasIds: ['old'] }]);
  } finally {
    child.kill();
  }
});

describe('the published contract', () => {
  test('describes every member of every request that this file has received', () => {
    const paths = Object.keys(adapterContract.paths).filter((path) => path.startsWith('/api/'));
    expect(new Set(requests.map(({ path }) => path))).toEqual(new Set(paths));
    expect(requests.flatMap(({ path, ...message }) => requestFaults(path, message))).toEqual([]);
  });

  test('allows exactly the callbacks that are taken', async () => {
    const batch = await startBatch(api, [named('Example')], 'main');
    const request = await received(batch.id);
    const [{ EntityId: entityId }] = request.Data.Entities;
    const screened = (entity: object) => ({ response: { entities: [entity] } });
    const type = 'OngoingScreeningGetResults';
    const changes = [
      screened({ entityId, matchesData: [{ ...hit, gender: null, addresses: [{ city: 'Cork' }] }] }),
      screened({ entityId, matchesData: [{ matchScore: 'high' }] }),
      screened({ entityId, matchesData: [], externalIds: [{ value: 'only' }] }),
      screened({ entityId }),
      {},
      { status: 'Error' },
      { status: 'Fine' },
      { type: 'Test' },
      { type: 'Other' },
      { type, ...screened({ legalEntityId: entityId, matchesData: [hit] }) },
      { type, ...screened({ entityId, matchesData: [hit] }) },
    ];
    const usual = {
      id: batch.id,
      tenant: api.connection.tenantId,
      providerId: 'main',
      type: 'Screen',
      status: 'Success',
    };
    const messages = changes.map((change) => ({ ...usual, ...change }));
    const statuses = await Promise.all(messages.map(async (message) => (await callBack(message)).status));
    expect(statuses).toEqual([202, 400, 400, 400, 400, 202, 400, 202, 400, 202, 400]);
    expect(messages.map((message) => (callbackFaults(message).length > 0 ? 400 : 202))).toEqual(statuses);
  });

  test('is what the server gives, and the manual names each of its members', async () => {
    const served = await fetch(`${api.connection.baseUrl}/docs/screening-adapter.openapi.json`);
    expect(await served.json()).toEqual(adapterContract);
    const members = new Set<string>();
    JSON.stringify(adapterContract.components.schemas, (key, value) => {
      if (key === 'properties') for (const name of Object.keys(value)) members.add(name);
      return value;
    });
    const manual = readFileSync(join(root, 'docs/reference/screening-adapter.md'), 'utf8').toLowerCase();
    expect([...members].filter((name) => !manual.includes(`\`${name.toLowerCase()}\``))).toEqual([]);
  });
});

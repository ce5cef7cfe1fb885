import { randomBytes, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/anteroom.ts';
import { createEntity, launch, manual, publishJourney, service, stage } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { external, EXTERNAL } from '../support/external-data.ts';
import { bare, ingest, WEBHOOKS } from '../support/integration.ts';
import { LISTS } from '../support/lists.ts';
import { named, PROVIDERS, startBatch } from '../support/screening.ts';
import { standIn } from '../support/stand-in.ts';

const NAME = 'Nightjar';
const key = randomBytes(32).toString('base64');
const keys = { encryptionKey: key, authenticationKey: key };

let api: Client;
let broken: Awaited<ReturnType<typeof standIn>>;
const calls: string[] = [];
const urlOf = (path: string) => `${broken.url}/${path}/token-${NAME}`;
const callsTo = (path: string) => calls.filter((each) => each.startsWith(`/${path}/`)).length;

beforeAll(async () => {
  api = await newTenant();
  // The adapter's outage is retried twice, and then it refuses.
  broken = await standIn(({ url = '' }) => {
    calls.push(url);
    return {
      status: url.startsWith('/adapter/') && callsTo('adapter') > 2 ? 400 : 503,
      body: `No ${NAME} here`,
    };
  });
});
afterAll(() => broken.stop());

/** The warnings that name an id, once there are at least so many. None may quote a name or a URL's path. */
async function warningsAbout(id: string, count = 1) {
  const lines = await eventually(() => {
    const log = readFileSync(join(process.env.TEST_STACK!, 'anteroom.log'), 'utf8').split('\n');
    const found = log.filter((line) => line.startsWith('{"level":40') && line.includes(id));
    return found.length >= count ? found : undefined;
  });
  expect(lines.join()).not.toContain(NAME);
  return lines.map((line) => JSON.parse(line));
}

test('a screening adapter is logged once for each cause, however often it is tried', async () => {
  await api.post(PROVIDERS, { id: 'down', active: true, adapterConfiguration: { url: urlOf('adapter') } });
  const batch = await startBatch(api, [named(NAME)], 'down');
  await batch.settled();
  expect(callsTo('adapter')).toBe(3);
  expect(await warningsAbout(batch.id, 2)).toMatchObject([
    { tenantId: api.connection.tenantId, cause: 'HTTP_503', msg: 'The provider down failed.' },
    { cause: 'HTTP_400' },
  ]);
});

test('a webhook is logged when it starts failing, and when it is disabled', async () => {
  await api.put('/api/v1/settings', { webhookRetrySeconds: 0.1 });
  const webhook = { url: urlOf('hook'), secret: NAME, enabled: true, eventTypes: ['entitydata:created'] };
  const { webhookId } = (await bare(api, 'POST', WEBHOOKS, webhook)).body;
  await createEntity(api);
  expect(await warningsAbout(webhookId, 2)).toMatchObject([
    { cause: 'HTTP_503', msg: expect.stringContaining('will be retried') },
    { cause: 'HTTP_503', msg: expect.stringContaining('was disabled') },
  ]);
  expect(callsTo('hook')).toBe(5);
});

test('an incoming event that fails is logged', async () => {
  const event = {
    eventType: 'externaldata',
    eventSubtype: 'updateentity',
    entityId: randomUUID(),
    payload: { NAME },
  };
  const { eventId } = await ingest(api, event);
  expect(await warningsAbout(eventId)).toMatchObject([
    { cause: 'NOT_FOUND', msg: 'An incoming event failed.' },
  ]);
});

test('a service task that fails is logged', async () => {
  const failing = service('initiateScreening', { properties: { providers: 'absent' } });
  const journey = await launch(
    api,
    await createEntity(api),
    await publishJourney(api, [stage('Only', [failing])]),
  );
  const { id: taskId } = await journey.task('initiateScreening');
  expect(await warningsAbout(journey.id)).toMatchObject([{ taskId, msg: 'A service task failed.' }]);
});

test('a policy provider is logged once, however often it is asked', async () => {
  const provider = { name: 'Streets', type: 'Search', serviceUrl: urlOf('policy'), ...keys };
  const { id } = await api.post('/policyproviderscommand/api/provider', provider);
  for (const fieldValue of ['Night', NAME])
    await api.call(
      'GET',
      `/policyprovidersquery/api/external-adapter/suggestions/${id}?fieldValue=${fieldValue}`,
    );
  expect(callsTo('policy')).toBe(2);
  expect(await warningsAbout(id)).toMatchObject([{ cause: 'HTTP_503', msg: 'A policy provider failed.' }]);
});

test('a request for external data that fails is logged', async () => {
  const provider = { name: 'Registry', url: urlOf('registry'), ...keys };
  const { id: providerId } = await api.post(`${EXTERNAL}/providersconfiguration/customProvider`, provider);
  const journey = await launch(
    api,
    await createEntity(api),
    await publishJourney(api, [stage('Only', [manual('Work')])]),
  );
  const { id } = await external(api, 'import', { journeyId: journey.id, providerId, externalId: NAME });
  expect(await warningsAbout(id)).toMatchObject([{ providerId, journeyId: journey.id, cause: 'HTTP_503' }]);
});

test('a watchlist that cannot be downloaded is logged once, however often it is tried', async () => {
  const list = `list-${randomUUID()}`;
  const refusedAt = async () => (await api.get(`${LISTS}/${list}`)).refusal?.at;
  await api.put(`${LISTS}/${list}/source`, { urls: [urlOf('list')] });
  const first = await eventually(refusedAt);
  await api.post(`${LISTS}/${list}/refresh`);
  await eventually(async () => (await refusedAt()) !== first);
  expect(await warningsAbout(list)).toMatchObject([
    { cause: 'HTTP_503', msg: 'A watchlist could not be refreshed.' },
  ]);
});

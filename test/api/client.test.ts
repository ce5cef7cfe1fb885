import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import {
  answerCall,
  callActivity,
  callListener,
  connect,
  decryptAdapterMessage,
  encryptAdapterMessage,
  readWebhook,
  SignatureError,
  webhookListener,
} from '../../client/index.ts';
import { openMessage, sealMessage } from '../../adapters/outbound/sealed-call.ts';
import { eventually } from '../support/anteroom.ts';
import { apply, companyApplication } from '../support/applications.ts';
import { callsOf, callTask, SECRET, SERVICES } from '../support/calls.ts';
import { company, createEntity, launch, properties, publishJourney, stage } from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { contractOf } from '../support/contract.ts';
import { addDocument, pdf } from '../support/documents.ts';
import { loadList } from '../support/lists.ts';
import { standIn } from '../support/stand-in.ts';

const ENTITIES = '/entitydatacommand/api/entity';

let api: Client;
const running: { stop: () => unknown }[] = [];
beforeAll(async () => void (api = await newTenant()));
afterAll(() => running.forEach((each) => each.stop()));

async function serve(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  running.push({ stop: () => server.close().closeAllConnections() });
  return `http://127.0.0.1:${(server.address() as any).port}`;
}

/** Passes each request on to the API, and replaces the statuses of the first answers to commands with these. */
async function unreliable(statuses: number[]) {
  const seen: { path: string; key?: unknown }[] = [];
  const front = await standIn(async ({ url, method, headers: { host: _host, ...headers } }, body) => {
    seen.push({ path: url!, key: headers['idempotency-key'] });
    const answer = await fetch(api.connection.baseUrl + url, {
      method,
      headers: headers as any,
      body: body || undefined,
    });
    const status = (headers['idempotency-key'] && statuses.shift()) || answer.status;
    return { status, headers: { 'content-type': 'application/json' }, body: await answer.text() };
  });
  running.push(front);
  return { seen, connection: { ...api.connection, baseUrl: front.url } };
}

test('a command whose answers are lost takes effect once, and a token is kept until it is refused', async () => {
  const { seen, connection } = await unreliable([503, 401, 502]);
  const anteroom: any = connect(connection);
  await Promise.all([1, 2].map(() => anteroom.get('/api/v1/services')));
  const data = {
    type: 'Company',
    properties: properties({ ...company, legalEntityName: 'Example Retries Ltd' }),
  };
  const { id } = await anteroom.post(ENTITIES, { data });

  const keys = seen.filter(({ path }) => path === ENTITIES).map(({ key }) => key);
  expect(keys).toEqual(Array(4).fill(keys[0]));
  expect(seen.filter(({ path }) => path === '/connect/token')).toHaveLength(2);
  const found = await anteroom.post('/entitydataquery/api/entity/searchbyname', {
    data: { name: 'Example Retries Ltd' },
  });
  expect(found.map((each: any) => each.id)).toEqual([id]);
});

test('a refusal names its faults, and an outage that lasts gives the key for another try', async () => {
  const anteroom: any = connect(api.connection);
  await expect(anteroom.post(SERVICES, { data: { name: 'x', secret: SECRET } })).rejects.toMatchObject({
    status: 400,
    message: expect.stringContaining('url: is required'),
    faults: [{ propertyName: 'url' }],
  });
  await expect(anteroom.get('/api/v1/services/{serviceId}', { serviceId: '..' })).rejects.toThrow(
    'needs a value',
  );
  await expect(
    (connect({ ...api.connection, clientSecret: 'wrong' }) as any).get(SERVICES),
  ).rejects.toMatchObject({ status: 401 });

  const down: any = connect({ ...(await unreliable([503, 503])).connection, retries: 1 });
  const data = { name: 'once', taskQueue: 'once', secret: SECRET };
  const { status, idempotencyKey } = await down.post(SERVICES, { data }).catch((error: unknown) => error);
  expect(status).toBe(503);
  const { id } = await anteroom.post(SERVICES, { data }, { idempotencyKey });
  expect((await anteroom.get('/api/v1/services/{serviceId}', { serviceId: id })).name).toBe('once');
});

test('it sends and fetches files', async () => {
  const anteroom: any = connect(api.connection);
  const file = new Blob(['name\nZorblat Munitions']);
  expect(await anteroom.post('/api/v1/screening/lists/{name}', { name: 'by library', file })).toMatchObject({
    list: 'by library',
    entries: 1,
  });
  const documentId = await addDocument(api, { entityId: await createEntity(api), fileName: 'a.pdf' });
  expect(Buffer.from(await anteroom.download('/api/v1/documents/{documentId}/file', { documentId }))).toEqual(
    pdf(),
  );
});

test('a webhook listener takes signed events only, and each payload has the members that its type documents', async () => {
  const events: any[] = [];
  const url = await serve(webhookListener(SECRET, (event) => events.push(event)));
  await loadList(api, 'fictional', 'name\nZorblat Munitions');
  const bare = { url, secret: SECRET, enabled: true, eventTypes: ['*'], type: 'Batch', batchSize: 50 };
  await (connect(api.connection) as any).post('/webhooks/v1/webhooks', { bare });
  await apply(api, companyApplication());
  await eventually(() => events.some(({ payload }) => payload.outcome === 'Approved'));

  const contract = await contractOf(api.connection.baseUrl);
  expect(new Set(events.map(({ eventType }) => eventType)).size).toBeGreaterThan(12);
  expect(events.flatMap(contract.eventProblems)).toEqual([]);
  expect(contract.eventProblems({ ...events[0], payload: { ...events[0].payload, stray: 1 } })).not.toEqual(
    [],
  );

  const forged = {
    method: 'POST',
    body: JSON.stringify(events[0]),
    headers: { 'x-fenx-signature': 'sha256=00' },
  };
  expect((await fetch(url, forged)).status).toBe(401);
  expect(() => readWebhook(SECRET, forged.body, new Headers())).toThrow(SignatureError);
  expect(() => readWebhook('', forged.body, {})).toThrow('The secret is empty');
});

test('a call listener is called again after it throws, and can answer later', async () => {
  const [calls, errors]: any[][] = [[], []];
  const handle = (call: unknown) => {
    if (calls!.push(call) === 1) throw new Error('The ledger is closed.');
    return { accepted: true } as const;
  };
  const url = await serve(callListener(SECRET, handle, { onError: (error) => errors!.push(error) }));
  await api.post(SERVICES, { name: 'ledger', url, secret: SECRET });
  const journey = await launch(
    api,
    await createEntity(api),
    await publishJourney(api, [stage('Only', [callTask('Ledger', { service: 'ledger' })])]),
  );
  await eventually(async () => (await callsOf(api, journey))[0]?.status === 'Waiting');
  await answerCall(calls![1].callbackUrl, { outcome: 'Opened' });
  await journey.reaches('Done');
  expect(errors).toHaveLength(1);
});

test('an activity answers only a call that was encrypted for it', async () => {
  const activity = callActivity(SECRET, ({ task }) => ({ outcome: task }));
  const input = sealMessage(SECRET, 'request', 'one', { task: 'Echo' });
  expect(openMessage(SECRET, 'answer', await activity(input))).toEqual({ outcome: 'Echo' });
  await expect(activity({ ...input, id: 'another' })).rejects.toThrow(SignatureError);
  await expect(activity(await activity(input))).rejects.toThrow(SignatureError);
});

test("it does an adapter's encryption", async () => {
  const [encryptionKey, authenticationKey] = [1, 2].map(() => randomBytes(32).toString('base64')) as [
    string,
    string,
  ];
  const keys = { encryptionKey, authenticationKey };
  const provider = await standIn((req, body) => {
    expect(() => decryptAdapterMessage({ ...keys, macInput: 'base64' }, body, req.headers)).toThrow(
      SignatureError,
    );
    const { fieldValue }: any = decryptAdapterMessage(keys, body, req.headers);
    return encryptAdapterMessage(keys, {
      status: 'Ok',
      searchSuggestions: [{ value: `${fieldValue}lin`, order: 1 }],
    });
  });
  running.push(provider);
  await api.post('/policyproviderscommand/api/provider', {
    id: 'towns',
    name: 'Towns',
    type: 'Search',
    serviceUrl: provider.url,
    ...keys,
  });
  const answer = await api.get(
    '/policyprovidersquery/api/external-adapter/suggestions/towns?fieldName=town&fieldValue=Dub',
  );
  expect(answer.searchSuggestions).toMatchObject([{ value: 'Dublin' }]);
});

import { randomBytes } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client as TemporalClient, Connection } from '@temporalio/client';
import { openVault } from '../../adapters/vault.ts';
import { anteroom, eventually } from '../support/anteroom.ts';
import { createEntity, launch, publishJourney, service, stage } from '../support/cases.ts';
import { clientWith, requestToken, signIn, type Client } from '../support/client.ts';
import { addDocument, downloadLink, pdf } from '../support/documents.ts';
import { loadList, uploadList } from '../support/lists.ts';
import { standInProxy } from '../support/proxy.ts';
import { previewRows } from '../support/reporting.ts';
import { SIGN_ON, signOn, startProvider, type IdentityProvider } from '../support/sign-on.ts';
import { cleanUp, scratch, sql } from './fixtures/embedded.ts';
import { quietPort, sharedServer, startServer } from './fixtures/server.ts';
import { expectFinishedOnce, onboarding } from './fixtures/stack.ts';
import { startFront } from './fixtures/tls-front.ts';

// One installation, behind a TLS front and a proxy. Each test carries on from the one before.

// Most of them start several processes in a row.

type Run = ReturnType<typeof anteroom>;
let postgres: Awaited<ReturnType<typeof startServer>>;
let front: Awaited<ReturnType<typeof startFront>>;
let proxy: Awaited<ReturnType<typeof standInProxy>>;
let provider: IdentityProvider | undefined;
let connection: Connection;
let cwd: string, keyFile: string, settings: object;
let server: Run, worker: Run, api: Client;
const port = quietPort();

const run = (command: string, env = {}) => anteroom(command.split(' '), { ...settings, ...env }, cwd);
async function started(command: string) {
  const each = run(command);
  await each.prints(/The API is at|The worker is running/);
  return each;
}
async function failure(command: string, env = {}) {
  const { code, stderr } = await run(command, env).ended;
  expect(code).toBe(1);
  return stderr;
}
/** The exit code, and what is not well as lines of `check status: message`. */
async function doctor(env = {}) {
  const { code, stdout } = await run('doctor --json', env).ended;
  const { healthy, findings } = JSON.parse(stdout);
  expect(healthy).toBe(code === 0);
  const unwell = findings.filter(({ status }: any) => status !== 'ok');
  return { code, unwell: unwell.map(({ check, status, message }: any) => `${check} ${status}: ${message}`) };
}
const lines = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));
const generation = async () =>
  (await sql(postgres.address, 'select active_generation as n from installation'))[0].n;
const download = async (link: string) => Buffer.from(await (await fetch(link)).arrayBuffer());

beforeAll(async () => {
  let temporal;
  [postgres, temporal, proxy] = await Promise.all([
    sharedServer('postgres'),
    startServer('temporal'),
    standInProxy(),
  ]);
  front = await startFront(temporal.address);
  connection = Connection.lazy({ address: temporal.address });
  cwd = scratch();
  keyFile = join(cwd, '.anteroom/secret.key');
  settings = {
    ...front.settings,
    DATABASE_URL: postgres.address,
    ANTEROOM_PROXY_URL: proxy.url,
    ANTEROOM_ALLOWED_HOSTS: 'loopback',
  };
});
afterAll(async () => {
  await connection.close();
  await cleanUp();
  for (const each of [front, proxy, provider]) each?.stop();
});

test('every wrong setting is named at once, and an unknown one gets a warning', async () => {
  const wrong = {
    ANTEROOM_LOG_LEVEL: 'loud',
    ANTEROOM_BASE_URL: 'bank.example',
    ANTEROOM_MONITOR_ADDRESS: 'all',
    ANTEROOM_REQUEST_TIMEOUT_SECONDS: '8s',
    ANTEROOM_PROXY_URL: 'socks://user:hunter2@127.0.0.1',
    TEMPORAL_TLS_SERVER_CA_CERT_PATH: join(cwd, 'absent'),
  };
  const message = await failure('api', { ...wrong, ANTEROOM_PROXI_URL: 'x' });
  for (const name of Object.keys(wrong)) expect(message).toContain(name);
  expect(message).toMatch(/warning: ANTEROOM_PROXI_URL .* "ANTEROOM_PROXY_URL"/);
  expect(message).not.toContain('hunter2');
  expect((await doctor({ TEMPORAL_TLS_CLIENT_KEY_DATA: '' })).unwell).toEqual(
    lines(/^settings failure: Set both/),
  );
});

test('the doctor says what a new installation lacks, and an API warns of the key that it makes', async () => {
  expect((await doctor()).unwell).toContainEqual(
    expect.stringMatching(/^postgres failure: .*anteroom migrate/),
  );
  await run('migrate').ended;
  const tenant = JSON.parse((await run('tenant create Acme --json').ended).stdout);
  server = await started(`api --port ${port}`);
  expect(server.output.stderr).toMatch(/a key was made in .*secret\.key\. Keep it/);
  api = await signIn({ ...tenant, baseUrl: `http://127.0.0.1:${port}` });
  expect(await doctor()).toEqual({
    code: 1,
    unwell: lines(
      /^search attributes failure/,
      /^workers failure: .*anteroom worker/,
      /^schedules failure/,
      /^watchlists warning: "Acme" has no/,
    ),
  });
});

test('Temporal is not reached with a wrong API key, no client certificate or an unknown authority', async () => {
  const messages = await Promise.all([
    failure('worker', { TEMPORAL_API_KEY: 'wrong' }),
    failure('worker', { TEMPORAL_TLS_CLIENT_CERT_PATH: '', TEMPORAL_TLS_CLIENT_KEY_DATA: '' }),
    failure('worker', { TEMPORAL_TLS_SERVER_CA_CERT_PATH: '' }),
  ]);
  expect(messages).toEqual(
    lines(/refuses access.*TEMPORAL_API_KEY/, /TEMPORAL_TLS settings/, /TEMPORAL_TLS settings/),
  );
});

test('without the operator service, a worker names the attributes to add, and runs once they exist', async () => {
  front.refuses = /OperatorService/;
  const add = (searchAttributes: any) =>
    connection.operatorService.addSearchAttributes({ namespace: 'default', searchAttributes });
  expect(await failure('worker')).toMatch(/lacks the search attributes EntityId, JourneyType.*Keyword/);
  await add({ EntityId: 2, JourneyType: 2 });
  await eventually(async () => (await doctor()).unwell.join().includes('search attributes warning'));
  worker = await started('worker');

  // This is how release 0.1.0 left a namespace. A task in error must not leave its workflow stuck.
  expect(worker.output.stderr).toContain('lacks the search attribute JourneyError');
  const type = await publishJourney(api, [stage('Only', [service('initiateScreening')])]);
  const failed = await launch(api, await createEntity(api), type);
  await eventually(async () => (await failed.task('initiateScreening')).status === 'Error');
  await api.put(`${failed.path}/abort`, { cancellationReason: 'There is no watchlist' });
  await add({ JourneyError: 2 });
  await eventually(async () => !(await doctor()).unwell.join().includes('search attributes'));

  await expectFinishedOnce(api, await onboarding(api));
  await loadList(api, 'own', 'name\nZorblat Munitions\n');
  expect(await doctor()).toEqual({ code: 0, unwell: [] });
});

test('single sign-on goes through the proxy', async () => {
  provider = await startProvider(api);
  await provider.account('ada', { email: 'ada@example.com', groups: ['kyc'] });
  await api.put(SIGN_ON, { ...provider.settings, mappings: [{ group: 'kyc' }] });
  expect((await signOn(api, 'ada')).status).toBe(200);
  // Discovery twice, then the token, the provider's keys and the user's claims.
  expect(proxy.asked).toEqual(Array(5).fill(new URL(provider.settings.issuer).host));
});

test('the doctor finds each thing that is broken', async () => {
  const { schedule } = new TemporalClient({ connection });
  const [{ id }] = await sql(postgres.address, 'select id from installation');
  await schedule.getHandle(`anteroom-${id.slice(0, 8)}/reviews`).pause();
  await loadList(api, 'other', 'name\nVellumar Freight\n');
  await uploadList(api, 'other', 'nothing of use');
  await sql(
    postgres.address,
    `update lists set checked_at = now() - interval '8 days';
     insert into wakeups (workflow_id, revision, due_at, created_at) values ('late', 0, now() + interval '1 day', now() - interval '1 hour')`,
  );
  writeFileSync(join(cwd, 'file'), '');
  const found = await doctor({
    ANTEROOM_DOCUMENTS_DIR: join(cwd, 'file'),
    ANTEROOM_REPORTING_DATABASE_URL: postgres.address,
    ANTEROOM_COLOUR: 'red',
  });
  expect(found).toEqual({
    code: 1,
    unwell: lines(
      /^settings warning: ANTEROOM_COLOUR/,
      /^schedules warning: Paused: reviews/,
      /^documents failure: .*ANTEROOM_DOCUMENTS_DIR/,
      /^reporting role failure: .*own tables/,
      /^backlog failure: \d+ wake-ups? not delivered.* for 36\d\d s/,
      /^watchlists warning: .*"other" .* refused/,
      /^watchlists warning: .*"own" .* stale/,
    ),
  });
});

test('the secret key is rotated while processes restart one by one, and everything still opens', async () => {
  const oldKey = readFileSync(keyFile, 'utf8');
  const entityId = await createEntity(api);
  const documentId = await addDocument(api, { entityId, documentType: 'Passport' }, pdf('before'));
  const link = await downloadLink(api, documentId);
  const once = () =>
    api.post('/api/v1/clients', { name: 'Once', scopes: ['fenx.all'] }, { 'Idempotency-Key': 'once' });
  const [result, journey] = [await once(), await onboarding(api, 'Basic Details')];

  expect((await run('key rotate').ended).stdout).toContain('The new secret key is in');
  await eventually(() => worker.output.stderr.includes('Restart this process'));
  await server.stop();
  server = await started(`api --port ${port}`);
  // The worker has the old keys still, and must be able to read what the API sends it.
  expect((await journey.complete('Business Details')).status).toBe(202);
  expect((await doctor()).unwell).toContainEqual(expect.stringMatching(/^key warning: .*Restart/));
  expect(await generation()).toBe(1);
  await worker.stop();
  worker = await started('worker');
  await eventually(() => server.output.stderr.includes('A new generation of keys is in use'));

  await expectFinishedOnce(api, journey);
  expect(await download(link)).toEqual(pdf('before'));
  const later = await addDocument(api, { entityId, documentType: 'Passport' }, pdf('after'));
  expect(await download(await downloadLink(api, later))).toEqual(pdf('after'));
  expect(await once()).toEqual(result);
  expect((await signOn(api, 'ada')).status).toBe(200);
  expect(await previewRows(api, 'select count(*) as n from entitydata')).toEqual([{ n: '4' }]);
  expect((await run('audit verify').ended).stdout).toContain('intact');

  for (const command of ['audit verify', 'api --port 0', 'key rotate --keep-secret-key'])
    expect(await failure(command, { ANTEROOM_SECRET_KEY: oldKey })).toContain('its key was rotated');
  const results = await sql(
    postgres.address,
    'select sealed_result as sealed from command_results order by created_at',
  );
  const old = openVault(Buffer.from(oldKey, 'base64'));
  for (const { sealed } of results)
    expect(() => old.open('command result', sealed)).toThrow('another secret key');
  expect(results[0].sealed.subarray(1, 5)).not.toEqual(results.at(-1).sealed.subarray(1, 5));

  // Once the grace has passed, the former keys sign nothing, and still open what they sealed.
  await sql(postgres.address, `update installation set activated_at = now() - interval '15 minutes'`);
  await eventually(async () => (await api.call('GET', SIGN_ON)).status === 401);
  expect((await fetch(link)).status).toBe(404);
  api = await signIn(api.connection);
  expect(await download(await downloadLink(api, documentId))).toEqual(pdf('before'));
});

test('a new signing key is taken up with no restart, and is published beside the former', async () => {
  await run('key rotate --keep-secret-key').ended;
  await eventually(() => server.output.stderr.includes('"generation":3'));
  const { baseUrl, clientId, clientSecret } = api.connection;
  const { body } = await requestToken(baseUrl, {
    grant_type: 'client_credentials',
    client_id: clientId,
    client_secret: clientSecret,
  });
  const { keys }: any = await (await fetch(`${baseUrl}/.well-known/openid-configuration/jwks`)).json();
  const { kid } = JSON.parse(Buffer.from(body.access_token.split('.')[0], 'base64url').toString());
  expect(keys.map((each: any) => each.kid === kid)).toEqual([false, true]);
  for (const caller of [api, clientWith(api.connection, { Authorization: `Bearer ${body.access_token}` })])
    expect((await caller.call('GET', SIGN_ON)).status).toBe(200);
});

test('a key in the environment needs its successor there, and a process that is left behind stops', async () => {
  const given = { ANTEROOM_SECRET_KEY: readFileSync(keyFile, 'utf8') };
  expect(await failure('key rotate', given)).toContain('set ANTEROOM_NEW_SECRET_KEY');
  const both = { ...given, ANTEROOM_NEW_SECRET_KEY: randomBytes(32).toString('base64') };
  for (let round = 0; round < 2; round++)
    expect((await run('key rotate', both).ended).stdout).toContain('Generation 4');
  // As when they were cut off from PostgreSQL while a new process started.
  await sql(postgres.address, 'update installation set active_generation = 4');
  const stopped = { code: 1, stderr: expect.stringContaining('Start again with the new secret key') };
  expect(await Promise.all([server.ended, worker.ended])).toMatchObject([stopped, stopped]);
});

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import { anteroom, connectionIn, SHORT_DEMO, startDev } from '../support/anteroom.ts';
import { createEntity } from '../support/cases.ts';
import { tenantByCommand, signIn } from '../support/client.ts';
import { browserOf, trySignIn } from '../support/people.ts';
import { childPids, cleanUp, isListening, scratch, sql } from './fixtures/embedded.ts';
import { expectFinishedOnce, onboarding, type Journey } from './fixtures/stack.ts';
import { preferQuietPorts, quietPort } from './fixtures/server.ts';

// The demo's other clients take too long for this suite; test/browser/home.test.ts adds them.
const withDemo = [...SHORT_DEMO, '--port', String(quietPort())];
let dataDir: string;
let dev: Awaited<ReturnType<typeof startDev>>;

function isAlive(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

function pasteCurl(stdout: string) {
  return JSON.parse(execFileSync('sh', ['-c', /^curl .*$/m.exec(stdout)![0]], { encoding: 'utf8' })).data;
}

function signInsIn(stdout: string) {
  return [...stdout.matchAll(/^ {2}(\w+) +(\S+@\S+) +(.+)$/gm)].map(([, role, email, password]) => ({
    role,
    email: email!,
    password,
  }));
}

beforeAll(async () => {
  dataDir = join(scratch(), 'a new folder');
  preferQuietPorts(dataDir);
  dev = await startDev(dataDir, withDemo);
});
afterAll(cleanUp);

test('the first run onboards a company, and its curl line reads the verified record', () => {
  expect(dev.output.stdout).toMatch(/Completed "Basic Details"[^]*the record is at version 1/);
  expect(dev.output.stderr).not.toMatch(/warn|error/i);
  expect(pasteCurl(dev.output.stdout)).toMatchObject({ version: 1 });
});

test("it prints the console's address, and sign-ins that work there", async () => {
  const [, firm] = /Console +http\S+\/\?firm=(\S+)/.exec(dev.output.stdout)!;
  const api = await signIn(dev.connection);
  const teams = [];
  for (const { email, password } of signInsIn(dev.output.stdout)) {
    const { data } = await trySignIn(api, email, password, firm);
    teams.push(data.profile.teams.map(({ name }: any) => name).sort());
  }
  expect(teams).toEqual([
    ['Administrators', 'Analysts', 'Approvers', 'Configurators'],
    ['Analysts'],
    ['Approvers'],
  ]);
});

test('connection.json has the documented fields, and only its owner can read a secret', async () => {
  const { baseUrl, temporalUiUrl } = dev.connection;
  expect(Object.keys(dev.connection).join(' ')).toBe(
    'baseUrl tenantId clientId clientSecret temporalAddress temporalUiUrl databaseUrl',
  );
  for (const name of ['connection.json', 'secret.key', 'tenant.json', 'sign-ins.json']) {
    expect(statSync(join(dataDir, name)).mode & 0o777).toBe(0o600);
  }
  for (const url of [`${baseUrl}/docs`, temporalUiUrl]) {
    expect(dev.output.stdout).toContain(url);
    expect((await fetch(url)).status).toBe(200);
  }
});

test('the other commands find a running dev by its folder', async () => {
  const here = ['--data-dir', dataDir];
  const [server, worker] = [anteroom(['api', '--port', '0', ...here]), anteroom(['worker', ...here])];
  expect((await anteroom(['migrate', ...here]).ended).stdout).toBe('The database is up to date.\n');
  const { connection } = await tenantByCommand(dataDir);
  const { baseUrl, temporalAddress, temporalUiUrl, databaseUrl } = dev.connection;
  expect(connection).toMatchObject({ baseUrl, temporalAddress, temporalUiUrl, databaseUrl });

  const [[, ownUrl]] = await Promise.all([server.prints(/at (\S+)\n/), worker.prints(/running/)]);
  const api = await signIn({ ...connection, baseUrl: ownUrl });
  await expectFinishedOnce(api, await onboarding(api));
  expect(await Promise.all([server.stop(), worker.stop()])).toMatchObject([{ code: 0 }, { code: 0 }]);
});

test('a busy --port is named, and nothing is left running; then that folder runs beside the first', async () => {
  const otherDir = scratch();
  const taken = createServer().listen(0, '127.0.0.1');
  await once(taken, 'listening');
  const { port } = taken.address() as AddressInfo;
  const refused = await anteroom(['dev', '--data-dir', otherDir, '--port', String(port)]).ended;
  taken.close();
  expect(refused).toMatchObject({
    code: 1,
    stderr: `anteroom: Cannot listen on port ${port} of 127.0.0.1: it is in use. Choose another with --port.\n`,
  });
  expect(readdirSync(join(otherDir, 'run'))).toEqual([]);
  expect(connectionIn(otherDir)).toBeUndefined();

  const other = await startDev(otherDir, SHORT_DEMO);
  for (const [name, value] of Object.entries(other.connection)) expect(value).not.toBe(dev.connection[name]);
  for (const each of [dev, other]) expect(pasteCurl(each.output.stdout)).toMatchObject({ version: 1 });
  expect((await other.stop('SIGTERM')).code).toBe(0);
});

test('DATABASE_URL and TEMPORAL_ADDRESS replace the embedded servers', async () => {
  const { databaseUrl, temporalAddress } = dev.connection;
  await sql(databaseUrl, 'create database own');
  const env = { DATABASE_URL: databaseUrl.replace(/\w+$/, 'own'), TEMPORAL_ADDRESS: temporalAddress };
  const ownDir = scratch();
  const own = await startDev(ownDir, ['--no-demo', '--port', '0'], env);
  const api = await signIn(own.connection);
  expect(own.connection).toMatchObject({
    databaseUrl: env.DATABASE_URL,
    temporalAddress,
    temporalUiUrl: null,
  });
  await expectFinishedOnce(api, await onboarding(api));
  expect(signInsIn(own.output.stdout).map(({ role }) => role)).toEqual(['Administrator']);
  expect(readdirSync(ownDir).filter((name) => /postgres|temporal/.test(name))).toEqual([]);
  expect((await own.stop()).code).toBe(0);
});

describe('stopping and starting', () => {
  let first: typeof dev;
  let journey: Journey;

  test('SIGINT stops everything', async () => {
    first = dev;
    const { email, password } = signInsIn(dev.output.stdout)[1]!;
    const analyst = await browserOf(await signIn(dev.connection), email, password);
    await analyst.put('/api/v1/session/password', {
      currentPassword: password,
      newPassword: 'one of my own making',
    });
    journey = await onboarding(await signIn(dev.connection), 'Basic Details');
    const children = childPids(dataDir);
    expect(children).toHaveLength(2);
    expect((await dev.stop()).code).toBe(0);
    expect(children.filter(isAlive)).toEqual([]);
    expect(await isListening(dev.connection.baseUrl)).toBe(false);
  });

  test('a command on the stopped folder says what to do', async () => {
    const { code, stderr } = await anteroom(['migrate', '--data-dir', dataDir]).ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/PostgreSQL.*anteroom dev/);
  });

  test('a restart keeps data and credentials, and does not repeat the demo', async () => {
    dev = await startDev(dataDir, withDemo);
    const { tenantId, clientId, clientSecret } = first.connection;
    expect(dev.connection).toMatchObject({ tenantId, clientId, clientSecret });
    expect(dev.output.stdout).not.toContain('Onboarding');
    const [administrator, analyst, approver] = signInsIn(first.output.stdout);
    expect(signInsIn(dev.output.stdout)).toEqual([
      administrator,
      { ...analyst, password: '(the password was changed)' },
      approver,
    ]);
    expect(pasteCurl(first.output.stdout)).toMatchObject({ version: 1 });
    expect(pasteCurl(dev.output.stdout)).toContainEqual(expect.objectContaining({ jurisdiction: 'Global' }));
    expect((await journey.complete('Business Details')).status).toBe(202);
  });

  test('after kill -9 the next start recovers, and the open journey goes on', async () => {
    const api = await signIn(dev.connection);
    const entityId = await createEntity(api);
    const leftovers = childPids(dataDir);
    await dev.stop('SIGKILL');
    dev = await startDev(dataDir, withDemo);
    expect(childPids(dataDir).filter((pid) => leftovers.includes(pid))).toEqual([]);
    await api.get(`/entitydataquery/api/entity/${entityId}`);
    await expectFinishedOnce(api, journey);
  });
});

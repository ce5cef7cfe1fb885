import { randomBytes } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { openDatabase } from '../../db/database.ts';
import { isDatabaseOutage } from '../../db/outage.ts';
import { anteroom, eventually } from '../support/anteroom.ts';
import { signIn } from '../support/client.ts';
import { cleanUp, scratch, sql } from './fixtures/embedded.ts';
import { startServer } from './fixtures/server.ts';
import { expectFinishedOnce, onboarding } from './fixtures/stack.ts';

type Server = Awaited<ReturnType<typeof startServer>>;
let postgres: Server, temporal: Server, cwd: string;

const run = (command: string, env = {}, folder = cwd) =>
  anteroom(
    command.split(' '),
    { DATABASE_URL: postgres.address, TEMPORAL_ADDRESS: temporal.address, ...env },
    folder,
  );

/** A failure is one line, with no stack and no password. */
async function failure(command: string, env = {}, folder = cwd) {
  const { code, stderr } = await run(command, env, folder).ended;
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringMatching(/^anteroom: .*\n$/) });
  expect(stderr).not.toContain(new URL(postgres.address).password);
  return stderr;
}

beforeAll(async () => {
  [postgres, temporal] = await Promise.all([startServer('postgres'), startServer('temporal')]);
  cwd = scratch();
});
afterAll(() => {
  temporal.thaw();
  return cleanUp();
});

test.each(['api --port 0', 'tenant create Acme'])('`%s` refuses an unmigrated database', async (command) => {
  expect(await failure(command)).toContain('Run `anteroom migrate`');
  expect(readdirSync(cwd)).toEqual([]);
});

test('two migrations at once apply each step once', async () => {
  const both = await Promise.all([run('migrate').ended, run('migrate').ended]);
  expect(both.map(({ stdout }) => stdout).sort()).toEqual([
    expect.stringMatching(/^Applied 001-tenants, /),
    'The database is up to date.\n',
  ]);
});

test('the two variables are enough, in an empty folder; and the API starts before Temporal does', async () => {
  const connection = JSON.parse((await run('tenant create Acme --json').ended).stdout);
  expect(connection).toMatchObject({ databaseUrl: postgres.address, temporalAddress: temporal.address });
  await temporal.kill();
  const server = run('api --port 0');
  const api = await signIn({ ...connection, baseUrl: (await server.prints(/at (\S+)\n/))[1] });
  const journey = await onboarding(api);
  await temporal.start();
  const worker = run('worker');
  await worker.prints(/running/);
  await expectFinishedOnce(api, journey);
  const ended = await Promise.all([server.stop('SIGTERM'), worker.stop('SIGTERM')]);
  expect(ended).toMatchObject([{ code: 0 }, { code: 0 }]);
});

test('a taken name is refused', async () => {
  expect(await failure('tenant create Acme --json')).toContain('a tenant named "Acme" exists');
});

test('a wrong, malformed or missing secret key is refused, and no new one is made', async () => {
  const withKey = (key: string) => failure('api --port 0', { ANTEROOM_SECRET_KEY: key });
  expect(await withKey(randomBytes(32).toString('base64'))).toContain('another secret key');
  expect(await withKey('short')).toContain('32 bytes in Base64');
  const elsewhere = scratch();
  expect(await failure('worker', {}, elsewhere)).toMatch(/ANTEROOM_SECRET_KEY.*secret\.key/);
  expect(readdirSync(elsewhere)).toEqual([]);
});

test('a database that cannot be used is named', async () => {
  const withUrl = (url: string) => failure('migrate', { DATABASE_URL: url });
  const { host, password } = new URL(postgres.address);
  expect(await withUrl('')).toContain('Set DATABASE_URL');
  expect(await withUrl('localhost')).toContain('must look like postgres://');
  expect(await withUrl(`postgres://me:${password}@host:port/db`)).toContain('must look like postgres://');
  expect(await withUrl(postgres.address.replace(password, 'wrong'))).toMatch(`PostgreSQL at ${host}`);
  expect(await withUrl(`${postgres.address}_missing`)).toMatch(/PostgreSQL at .* does not exist/);
});

test('a database of a later version is refused', async () => {
  await sql(postgres.address, `insert into knex_migrations (name) values ('999-later')`);
  const message = await failure('migrate');
  await sql(postgres.address, `delete from knex_migrations where name = '999-later'`);
  expect(message).toContain('later version of Anteroom (999-later)');
});

test('a Temporal that cannot be used is named', async () => {
  expect(await failure('worker', { TEMPORAL_NAMESPACE: 'absent' })).toMatch(/"absent".*TEMPORAL_NAMESPACE/);
  expect(await failure('api --port 0', { TEMPORAL_ADDRESS: 'not an address' })).toContain('TEMPORAL_ADDRESS');
  temporal.freeze();
  expect(await failure('worker')).toContain(`Temporal does not answer at ${temporal.address}`);
  temporal.thaw();
});

test('a connection whose query timed out is never lent again with its transaction open', async () => {
  await sql(postgres.address, 'create table halves (name text)');
  const db = openDatabase(postgres.address, { poolSize: 1, queryTimeoutMs: 2_000 });
  const slow = db.transaction(async (trx) => {
    await trx('halves').insert({ name: 'lost' });
    await trx.raw('select pg_sleep(5)');
  });
  expect(isDatabaseOutage(await slow.catch((error) => error))).toBe(true);
  // On a slow machine this one can time out too, and is then sent again.
  const next = () => db.transaction((trx) => trx('halves').insert({ name: 'next' })).catch(() => undefined);
  await eventually(next).finally(() => db.destroy());
  expect(await sql(postgres.address, 'select distinct name from halves')).toEqual([{ name: 'next' }]);
});

test('a server that is down is named', async () => {
  await temporal.kill();
  expect(await failure('worker')).toContain(`Temporal does not answer at ${temporal.address}`);
  await postgres.kill();
  expect(await failure('api --port 0')).toContain(`PostgreSQL at ${new URL(postgres.address).host}`);
});

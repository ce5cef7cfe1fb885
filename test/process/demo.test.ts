import pg from 'pg';
import { anteroom, eventually, SHORT_DEMO, startDev } from '../support/anteroom.ts';
import { signIn } from '../support/client.ts';
import { cleanUp, scratch, sql } from './fixtures/embedded.ts';
import { sharedServer } from './fixtures/server.ts';

afterAll(cleanUp);

async function migratedServers() {
  const [postgres, temporal] = await Promise.all([sharedServer('postgres'), sharedServer('temporal')]);
  const env = { DATABASE_URL: postgres.address, TEMPORAL_ADDRESS: temporal.address };
  expect((await anteroom(['migrate'], env, scratch()).ended).code).toBe(0);
  return env;
}

/** Runs a statement each time that the demo's company is about to be stored. */
function beforeEachEntity(url: string, statement: string) {
  return sql(
    url,
    `create function hinder() returns trigger language plpgsql as
       $$ begin ${statement}; return new; end $$;
     create trigger hinder before insert on entities for each row execute function hinder()`,
  );
}

async function startHinderedDemo() {
  const env = await migratedServers();
  await beforeEachEntity(env.DATABASE_URL, 'perform pg_advisory_xact_lock(1)');
  const holder = new pg.Client(env.DATABASE_URL).on('error', () => {});
  await holder.connect();
  await holder.query('select pg_advisory_lock(1)');
  const dev = await startDev(scratch(), ['--short-demo', '--demo-wait', '1', '--port', '0'], env);
  const blocked = `select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
  const attempted = (times: number) =>
    eventually(async () => (await holder.query(blocked)).rows.length >= times);
  return { dev, attempted, release: () => holder.end() };
}

test('a slow demo goes on after the start, and a request that timed out takes effect once', async () => {
  const { dev, attempted, release } = await startHinderedDemo();
  expect(dev.output.stdout).toMatch(/goes on in the background[^]*Anteroom is ready/);
  const api = await signIn(dev.connection);
  expect((await api.get('/api/v1/entities')).items).toEqual([]);

  await attempted(2);
  await release();
  await dev.prints(/The journey is done/);
  expect((await api.get('/api/v1/entities')).items).toHaveLength(1);
  expect((await api.get('/api/v1/journeys')).items).toMatchObject([{ status: 'Done' }]);
  expect(await dev.stop()).toMatchObject({ code: 0, stderr: '' });
});

test('Ctrl-C during a slow demo stops everything, and the demo is not reported as failed', async () => {
  const { dev, attempted, release } = await startHinderedDemo();
  await attempted(1);
  expect(await dev.stop()).toMatchObject({ code: 0, stderr: expect.not.stringContaining('demo') });
  await release();
});

test('a demo that fails is a warning, and Anteroom keeps running', async () => {
  const env = await migratedServers();
  await beforeEachEntity(env.DATABASE_URL, `raise 'refused by the test'`);
  const dev = await startDev(scratch(), [...SHORT_DEMO, '--port', '0'], env);
  expect((await (await signIn(dev.connection)).get('/api/v1/entities')).items).toEqual([]);
  expect(await dev.stop()).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/warning: The demo stopped early/),
  });
});

test('--demo-wait takes only whole seconds', async () => {
  expect(await anteroom(['dev', '--demo-wait', '1m'], {}, scratch()).ended).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('It must be a whole number from 0 to 9999.'),
  });
});

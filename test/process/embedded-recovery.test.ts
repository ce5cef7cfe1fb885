import { spawn } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { eventually } from '../support/anteroom.ts';
import { childPids, cleanUp, launch, portOf, postmasterPid, scratch, sql } from './fixtures/embedded.ts';
import { preferQuietPorts } from './fixtures/server.ts';

const BOTH = ['postgres', 'temporal'];

afterEach(cleanUp);

test('after kill -9, the next start stops the leftover servers and keeps data and ports', async () => {
  const dataDir = scratch();
  preferQuietPorts(dataDir);
  const first = launch(dataDir, BOTH);
  const before = await first.ready;
  const namespaceId = async (uiUrl: string) =>
    ((await (await fetch(`${uiUrl}/api/v1/namespaces/default`)).json()) as any).namespaceInfo.id;
  const id = await namespaceId(before.uiUrl);
  await sql(before.url, 'CREATE TABLE kept AS SELECT 7 AS n');
  const leftovers = childPids(dataDir);
  await first.kill();

  const second = launch(dataDir, BOTH);
  const after = await second.ready;
  expect(after).toEqual(before);
  expect(childPids(dataDir).filter((pid) => leftovers.includes(pid))).toEqual([]);
  expect(await sql(after.url, 'SELECT n FROM kept')).toEqual([{ n: 7 }]);
  expect(await namespaceId(after.uiUrl)).toBe(id);

  // With their last ports taken, both move and keep their data.
  await second.stop();
  const squatters = [after.url, after.address].map((address) =>
    createServer().listen(portOf(address), '127.0.0.1'),
  );
  const moved = await launch(dataDir, BOTH).ready.finally(() =>
    squatters.forEach((server) => server.close()),
  );
  expect(moved.url).not.toBe(after.url);
  expect(moved.address).not.toBe(after.address);
  expect(await sql(moved.url, 'SELECT n FROM kept')).toEqual([{ n: 7 }]);
  expect(await namespaceId(moved.uiUrl)).toBe(id);
});

test('when PostgreSQL was killed too, a busy backend is stopped and a recycled pid is left alone', async () => {
  const dataDir = scratch();
  const first = launch(dataDir, ['postgres']);
  const { url } = await first.ready;
  await sql(url, 'CREATE TABLE kept AS SELECT 7 AS n');
  const busy = sql(url, 'DO $$ BEGIN FOR i IN 1..2000000000 LOOP PERFORM i; END LOOP; END $$').catch(String);
  await eventually(
    async () => (await sql(url, `SELECT FROM pg_stat_activity WHERE query LIKE 'DO%'`)).length,
  );
  const postmaster = postmasterPid(dataDir);
  await first.kill();
  process.kill(postmaster, 'SIGKILL');

  const stranger = spawn('cat', { detached: true });
  for (const file of [
    `run/child-${postmaster}.json`,
    `run/claim-${first.pid}.json`,
    'postgres/data/postmaster.pid',
  ]) {
    const path = join(dataDir, file);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/\d+/, String(stranger.pid)));
  }
  const after = await launch(dataDir, ['postgres']).ready.finally(() => stranger.stdin.end());
  expect(await sql(after.url, 'SELECT n FROM kept')).toEqual([{ n: 7 }]);
  expect(await busy).toMatch(/terminated|ECONNRESET/);
  await eventually(() => stranger.exitCode !== null || stranger.signalCode);
  expect(stranger.exitCode).toBe(0);
});

test('a copy of a folder in use leaves the servers of the original alone', async () => {
  const [dataDir, copy] = [scratch(), scratch()];
  const run = launch(dataDir, ['postgres']);
  const { url } = await run.ready;
  const postmaster = postmasterPid(dataDir);
  cpSync(join(dataDir, 'run'), join(copy, 'run'), { recursive: true });
  await launch(copy, []).ready;
  expect(await sql(url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
  expect(postmasterPid(dataDir)).toBe(postmaster);
});

test('a kill in the middle of initdb leaves nothing in the way', async () => {
  const dataDir = scratch();
  const folder = join(dataDir, 'postgres');
  const first = launch(dataDir, ['postgres']);
  await eventually(
    () => existsSync(folder) && readdirSync(folder).some((name) => name.startsWith('initdb-')),
  );
  await first.kill();
  expect(existsSync(join(folder, 'data'))).toBe(false);

  const { url } = await launch(dataDir, ['postgres']).ready;
  expect(await sql(url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
  expect(readdirSync(folder).sort()).toEqual(['data', 'password', 'ports.json']);
});

test("a kill in the middle of Temporal's first start leaves nothing in the way", async () => {
  const dataDir = scratch();
  const first = launch(dataDir, ['temporal']);
  await eventually(() => existsSync(join(dataDir, 'temporal/temporal.db')));
  const children = childPids(dataDir);
  process.kill(first.pid, 'SIGSTOP');
  for (const pid of children) process.kill(pid, 'SIGKILL');
  await first.kill();

  const { uiUrl } = await launch(dataDir, ['temporal']).ready;
  expect((await fetch(`${uiUrl}/api/v1/namespaces/default`)).status).toBe(200);
});

test('of several starts at once, one holds the folder at a time', async () => {
  const dataDir = scratch();
  let holders = 0;
  let most = 0;
  const turns = [1, 2, 3, 4].map(async () => {
    // One that has waited its five seconds is refused, and tries again.
    const run = await eventually(() => {
      const attempt = launch(dataDir, []);
      return attempt.ready.then(
        () => attempt,
        (error) => expect(error.message).toContain('is in use by another'),
      );
    });
    most = Math.max(most, ++holders);
    expect(readdirSync(join(dataDir, 'run'))).toContain(`claim-${run.pid}.json`);
    await eventually(() => readdirSync(join(dataDir, 'run')).length === 1);
    holders--;
    return run.stop();
  });
  expect(await Promise.all(turns)).toEqual([0, 0, 0, 0]);
  expect(most).toBe(1);
});

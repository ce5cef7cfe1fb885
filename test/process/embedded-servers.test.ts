import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/anteroom.ts';
import {
  childPids,
  cleanUp,
  isListening,
  launch,
  portOf,
  postmasterPid,
  scratch,
  sql,
} from './fixtures/embedded.ts';
import { preferQuietPorts } from './fixtures/server.ts';

const BOTH = ['postgres', 'temporal'];
const getJson = async (url: string): Promise<any> => (await fetch(url)).json();

describe('two data folders started in the same instant', () => {
  const awkward = `a folder's name? #1 $HOME ${'long'.repeat(40)}`;
  let dataDir: string, otherDir: string;
  let run: ReturnType<typeof launch>, otherRun: ReturnType<typeof launch>;
  let servers: any, others: any;

  beforeAll(async () => {
    const cwd = scratch();
    [dataDir, otherDir] = [join(cwd, awkward), scratch()];
    preferQuietPorts(dataDir, otherDir);
    run = launch(awkward, BOTH, { cwd, env: { PGPORT: '1', LANG: 'xx_XX.UTF-8' } });
    otherRun = launch(otherDir, BOTH);
    [servers, others] = await Promise.all([run.ready, otherRun.ready]);
  });
  afterAll(cleanUp);

  test('each has servers of its own', async () => {
    const addresses = [servers, others].flatMap(({ url, address, uiUrl }) => [url, address, uiUrl]);
    expect(new Set(addresses.map(portOf)).size).toBe(6);
    const ids = await Promise.all(
      [servers, others].map(
        async ({ uiUrl }) => (await getJson(`${uiUrl}/api/v1/namespaces/default`)).namespaceInfo.id,
      ),
    );
    expect(ids[0]).not.toBe(ids[1]);
  });

  test('PostgreSQL is durable, speaks UTF-8, and wants its password', async () => {
    const rows = await sql(
      servers.url,
      `SELECT current_database() AS name, lower('ÉIRE') AS lowered, current_setting('fsync') AS fsync,
              current_setting('listen_addresses') AS host, current_setting('max_connections')::int AS connections`,
    );
    expect(rows).toEqual([
      { name: 'anteroom', lowered: 'éire', fsync: 'on', host: '127.0.0.1', connections: 200 },
    ]);
    await expect(sql(servers.url.replace(/:\w+@/, ':wrong@'), 'SELECT')).rejects.toThrow(/password/);
    expect(statSync(join(dataDir, 'postgres/password')).mode & 0o777).toBe(0o600);
  });

  test('values in failed statements do not reach the log', async () => {
    await sql(
      servers.url,
      `CREATE TABLE names (name text PRIMARY KEY); INSERT INTO names VALUES ('Zebulon')`,
    );
    await expect(sql(servers.url, 'INSERT INTO names VALUES ($1)', ['Zebulon'])).rejects.toThrow(/duplicate/);
    await expect(sql(servers.url, 'SELECT $1::date', ['Zebulon'])).rejects.toThrow(/Zebulon/);
    await expect(sql(servers.url, 'Zebulon')).rejects.toThrow(/Zebulon/);
    const log = readFileSync(join(dataDir, 'postgres.log'), 'utf8');
    expect(log).toContain('ready to accept connections');
    expect(log).not.toContain('Zebulon');
  });

  test('Temporal has the search attribute and keeps histories for 30 days', async () => {
    const namespace = `${servers.uiUrl}/api/v1/namespaces/default`;
    expect((await getJson(namespace)).config.workflowExecutionRetentionTtl).toBe('2592000s');
    expect((await getJson(`${namespace}/search-attributes`)).customAttributes.TenantId).toMatch(/keyword/i);
  });

  test('a folder in use is refused, while killed servers come back on their ports', async () => {
    const intruder = launch(dataDir, BOTH);
    const postmaster = postmasterPid(otherDir);
    const killed = childPids(otherDir);
    expect(killed).toHaveLength(2);
    for (const pid of killed) process.kill(pid, 'SIGKILL');

    await expect(intruder.ready).rejects.toThrow(`in use by another \`anteroom dev\` (pid ${run.pid})`);
    expect(await sql(servers.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);

    await eventually(
      () => otherRun.notices.filter((notice) => notice.endsWith('running again.')).length === 2,
    );
    expect(otherRun.notices.join('\n')).toContain('PostgreSQL stopped unexpectedly (SIGKILL)');
    expect(postmasterPid(otherDir)).not.toBe(postmaster);
    expect(await sql(others.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
    expect((await getJson(`${others.uiUrl}/api/v1/namespaces/default`)).namespaceInfo.name).toBe('default');
  });

  test('Ctrl-C stops everything cleanly', async () => {
    expect(await Promise.all([run.stop(), otherRun.stop()])).toEqual([0, 0]);
    expect(run.notices.join()).not.toContain('unexpectedly');
    expect(readFileSync(join(dataDir, 'postgres.log'), 'utf8')).toMatch(/database system is shut down\n$/);
    expect(readdirSync(join(dataDir, 'run'))).toEqual([]);
    expect(await isListening(servers.address)).toBe(false);
  });

  test('a server that cannot start is reported with the end of its log', async () => {
    writeFileSync(join(dataDir, 'postgres/data/postgresql.auto.conf'), 'shared_buffers = plenty\n');
    writeFileSync(join(otherDir, 'temporal/temporal.db'), 'not a database');
    for (const file of ['temporal.db-wal', 'temporal.db-shm'])
      writeFileSync(join(otherDir, 'temporal', file), '');
    await expect(launch(dataDir, ['postgres']).ready).rejects.toThrow(/did not start.*plenty.*DATABASE_URL/s);
    await expect(launch(otherDir, ['temporal']).ready).rejects.toThrow(
      /did not start.*not a database.*TEMPORAL_ADDRESS/s,
    );
  });
});

test('a data folder that cannot be made is refused with the way out', async () => {
  const file = join(scratch(), 'file');
  writeFileSync(file, '');
  await expect(launch(file, []).ready.finally(cleanUp)).rejects.toThrow(/cannot be used.*--data-dir/);
});

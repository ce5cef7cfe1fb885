import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, closeSync, mkdirSync, mkdtempSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client, Connection } from '@temporalio/client';
import pg from 'pg';
import { generateSecretKey } from '../../build/adapters/vault.js';
import { connectApi } from '../../build/cli/api-client.js';
import { claimDataDir } from '../../build/cli/embedded/claim-data-dir.js';
import { liveProcesses } from '../../build/cli/embedded/pid-files.js';
import { startPostgres } from '../../build/cli/embedded/postgres.js';
import { startTemporal } from '../../build/cli/embedded/temporal.js';
import { searchAttributeNames } from '../../build/domain/journeys/protocol.js';
import { root, say } from './script.js';

/** Below the ports that the system hands out, so that no connection takes one while its server is down. */
const quietPort = () => 10_000 + Math.floor(Math.random() * 10_000);

/** An embedded server. Its supervisor starts it again five seconds after a kill. */
async function server(dataDir, kind, start, onStop) {
  mkdirSync(join(dataDir, kind), { recursive: true });
  const ports = { sql: quietPort(), grpc: quietPort(), ui: quietPort() };
  writeFileSync(join(dataDir, kind, 'ports.json'), JSON.stringify(ports));
  const claim = await claimDataDir(dataDir);
  onStop(() => claim.release());
  const running = await start({ dataDir, notify: () => {}, searchAttributes: [...searchAttributeNames] });
  onStop(() => running.stop());
  async function kill() {
    const [child] = await liveProcesses(dataDir, 'child');
    return child !== undefined && process.kill(child.pid, 'SIGKILL');
  }
  return { ...running, kill };
}

/** An `anteroom api` or `worker`, which is started again whenever it ends, as an orchestrator would. */
async function keptRunning(start, onStop) {
  const part = { child: undefined, printed: '', up: false };
  let stopping = false;
  let isUp;
  const firstUp = new Promise((resolve) => (isUp = resolve));
  const run = () => {
    part.child = start();
    part.child.stdout.on('data', (text) => {
      Object.assign(part, { printed: `${text}`, up: true });
      isUp();
    });
    part.child.once('close', () => {
      part.up = false;
      setTimeout(() => stopping || run(), 1_000).unref();
    });
  };
  run();
  onStop(async () => {
    stopping = true;
    if (part.child.kill('SIGINT')) await once(part.child, 'close');
  });
  await Promise.race([firstUp, once(part.child, 'close')]);
  if (!part.up) throw new Error('A process did not start; see anteroom.log.');
  return {
    url: /http\S+/.exec(part.printed)?.[0],
    pid: () => part.child.pid,
    kill: () => part.up && part.child.kill('SIGKILL'),
  };
}

/** Gives `work` a PostgreSQL, a Temporal, APIs and workers, each a process of its own on loopback, and a tenant. Their folder stays only if it fails. */
export async function withCluster({ apis = 1, workers = 1, settings = {} }, work) {
  const folder = mkdtempSync(join(tmpdir(), 'anteroom-cluster-'));
  chmodSync(folder, 0o711);
  const stops = [];
  const onStop = (stop) => stops.unshift(stop);
  const stopAll = async () => {
    for (const stop of stops.splice(0)) await stop();
  };
  const interrupt = () => stopAll().finally(() => process.exit(130));
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    const postgres = await server(join(folder, 'database'), 'postgres', startPostgres, onStop);
    const temporal = await server(join(folder, 'workflows'), 'temporal', startTemporal, onStop);
    const env = {
      ...{ PATH: process.env.PATH, DATABASE_URL: postgres.url, TEMPORAL_ADDRESS: temporal.address },
      ...{ ANTEROOM_SECRET_KEY: generateSecretKey(), ANTEROOM_ALLOWED_HOSTS: 'loopback', ...settings },
    };
    const log = openSync(join(folder, 'anteroom.log'), 'a');
    onStop(() => closeSync(log));
    const start = (...args) =>
      spawn(process.execPath, [join(root, 'bin', 'anteroom.js'), ...args], {
        env,
        cwd: folder,
        stdio: ['ignore', 'pipe', log],
      });
    async function command(...args) {
      const child = start(...args);
      const [output, [code]] = await Promise.all([child.stdout.toArray(), once(child, 'close')]);
      return { code, output: output.join('') };
    }
    const newTenant = async (name) => JSON.parse((await command('tenant', 'create', name, '--json')).output);
    const several = (count, args) =>
      Promise.all(
        Array.from({ length: count }, args).map((each) => keptRunning(() => start(...each), onStop)),
      );

    await command('migrate');
    const [tenant, apiParts, workerParts] = await Promise.all([
      newTenant('Example Bank'),
      several(apis, () => ['api', '--port', String(quietPort())]),
      several(workers, () => ['worker']),
    ]);
    const db = new pg.Pool({ connectionString: postgres.url }).on('error', () => {});
    const channelArgs = { 'grpc.max_reconnect_backoff_ms': 1_000 };
    const connection = Connection.lazy({ address: temporal.address, channelArgs });
    onStop(() => Promise.all([db.end(), connection.close()]));
    await work({
      api: await connectApi({ ...tenant, baseUrl: apiParts[0].url }),
      ...{ db, command, newTenant, access: { ...tenant, baseUrl: apiParts[0].url } },
      temporal: new Client({ connection }),
      temporalAddress: temporal.address,
      addWorker: (...flags) => keptRunning(() => start('worker', ...flags), onStop),
      parts: { api: apiParts, worker: workerParts, postgres: [postgres], temporal: [temporal] },
    });
  } catch (error) {
    say(`The logs and the data are in ${folder}`);
    throw error;
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
    await stopAll();
  }
  rmSync(folder, { recursive: true, force: true });
}

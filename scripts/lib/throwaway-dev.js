import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client, Connection } from '@temporalio/client';
import pg from 'pg';
import { connectApi } from '../../build/cli/api-client.js';
import { connectionFile, readConnection } from '../../build/cli/connection.js';
import { until } from './history-cases.js';
import { root } from './script.js';

/** Gives `work` the API, the database and the Temporal of an `anteroom dev` that is deleted afterwards. */
export async function withThrowawayDev(work, env = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), 'anteroom-throwaway-'));
  const ownServers = {
    DATABASE_URL: '',
    TEMPORAL_ADDRESS: '',
    TEMPORAL_NAMESPACE: '',
    ANTEROOM_BASE_URL: '',
  };
  const dev = spawn(
    process.execPath,
    [join(root, 'bin', 'anteroom.js'), 'dev', '--no-demo', '--port', '0', '--data-dir', dataDir],
    { env: { ...process.env, ...ownServers, ...env }, stdio: ['ignore', 'ignore', 'inherit'] },
  );
  const ended = once(dev, 'close');
  let connection, db;
  try {
    await until(() => {
      if (dev.exitCode !== null) throw new Error('`anteroom dev` did not start.');
      return existsSync(connectionFile(dataDir));
    });
    const access = await readConnection(dataDir);
    connection = await Connection.connect({ address: access.temporalAddress });
    db = new pg.Pool({ connectionString: access.databaseUrl });
    await work({
      pid: dev.pid,
      api: await connectApi(access),
      access,
      dataDir,
      db,
      temporal: new Client({ connection }),
    });
  } finally {
    await Promise.allSettled([connection?.close(), db?.end()]);
    dev.kill('SIGINT');
    await ended;
    rmSync(dataDir, { recursive: true, force: true });
  }
}

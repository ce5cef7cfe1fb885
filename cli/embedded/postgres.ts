import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import pg from 'pg';
import { messageOf } from './errors.ts';
import { requireSupportedPlatform } from './platform.ts';
import { LOOPBACK } from './ports.ts';
import { findPostgresBinaries } from './postgres-binaries.ts';
import {
  clusterFolder,
  ensureCluster,
  loadPassword,
  postgresFolder,
  postgresLog,
  ROLE,
} from './postgres-cluster.ts';
import { clearPostgresRemains, clusterName, readPostmasterPid } from './postgres-remains.ts';
import { choosePostgresUser } from './postgres-user.ts';
import { supervise } from './supervise.ts';

const DATABASE = 'anteroom';

const settings = [
  `listen_addresses=${LOOPBACK}`,
  // A socket's path may be only about 100 bytes long, which a data folder can exceed.
  'unix_socket_directories=',
  'max_connections=200',
  'fsync=on',
  'logging_collector=off',
  'log_checkpoints=off',
  // Clients' data must not reach the log. Even an error's first line can quote it (invalid input
  // syntax for type date: "…"), so errors are left out: for the log, LOG ranks above ERROR.
  'log_min_messages=log',
  'log_min_error_statement=panic',
  'log_error_verbosity=terse',
  'log_statement=none',
  'log_parameter_max_length=0',
];

async function ensureDatabase(port: number, password: string): Promise<void> {
  const address = { host: LOOPBACK, port, ssl: false, connectionTimeoutMillis: 30_000 };
  const client = new pg.Client({ ...address, user: ROLE, password, database: 'postgres' });
  // A lost connection fails the query too; unheard, this event would end the process.
  client.on('error', () => undefined);
  try {
    await client.connect();
    const found = await client.query('SELECT FROM pg_database WHERE datname = $1', [DATABASE]);
    if (found.rowCount === 0) await client.query(`CREATE DATABASE ${DATABASE}`);
  } finally {
    await client.end();
  }
}

/** Claim the data folder first. */
export async function startPostgres(options: {
  dataDir: string;
  notify: (message: string) => void;
}): Promise<{ url: string; stop(): Promise<void> }> {
  requireSupportedPlatform();
  const dataDir = resolve(options.dataDir);
  const folder = postgresFolder(dataDir);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const binaries = await findPostgresBinaries();
  // Before the user is chosen, since that hands over the folder with the password in it.
  const password = await loadPassword(dataDir);
  const asUser = await choosePostgresUser(folder, binaries.postgres);
  await ensureCluster(dataDir, binaries, asUser);

  const { ports, stop } = await supervise({
    title: 'PostgreSQL',
    dataDir,
    folder,
    logFile: postgresLog(dataDir),
    usualPorts: { sql: 54_329 },
    replacedBy: 'DATABASE_URL',
    notify: options.notify,
    prepare: async ({ sql }) => {
      await clearPostgresRemains(dataDir);
      const all = [...settings, `port=${sql}`, `cluster_name=${await clusterName(dataDir)}`];
      return asUser([
        binaries.postgres,
        '-D',
        clusterFolder(dataDir),
        ...all.flatMap((setting) => ['-c', setting]),
      ]);
    },
    portTakenSign: /address already in use/i,
    isReady: async (child) => {
      const { pid, ready } = await readPostmasterPid(dataDir);
      return ready && pid === child.pid;
    },
  });

  try {
    await ensureDatabase(ports.sql, password);
  } catch (error) {
    await stop();
    throw new Error(
      `PostgreSQL started, but its database could not be opened: ${messageOf(error)}. See ${postgresLog(dataDir)}, ` +
        'or start afresh with another --data-dir.',
      { cause: error },
    );
  }
  return {
    url: `postgres://${ROLE}:${encodeURIComponent(password)}@${LOOPBACK}:${ports.sql}/${DATABASE}`,
    stop,
  };
}

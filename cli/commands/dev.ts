import { rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { searchAttributeNames } from '../../domain/journeys/protocol.ts';
import { plugIns } from '../../services/areas.ts';
import { closePlatform, migrateDatabase, openPlatform } from '../../services/installation/index.ts';
import { createLog } from '../../services/log.ts';
import { connectionFile, writeConnection, type Connection } from '../connection.ts';
import { ensureDevTenant } from '../dev/dev-tenant.ts';
import { ensureSignIns } from '../dev/sign-ins.ts';
import { startDemo } from '../dev/start-demo.ts';
import { welcome } from '../dev/welcome.ts';
import { claimDataDir } from '../embedded/claim-data-dir.ts';
import { readFields, writePrivate } from '../embedded/files.ts';
import { choosePorts, LOOPBACK } from '../embedded/ports.ts';
import { startPostgres } from '../embedded/postgres.ts';
import { rotateLog } from '../embedded/server-log.ts';
import { startTemporal } from '../embedded/temporal.ts';
import { withLifetime, type Lifetime } from '../lifetime.ts';
import { startMonitor } from '../monitor-server.ts';
import {
  databaseUrl,
  dataDirOption,
  DEFAULT_PORT,
  logLevel,
  platformSettings,
  portOption,
  temporalAddress,
  type DataDirOption,
} from '../settings.ts';
import { setting } from '../variables.ts';

interface DevOptions extends DataDirOption {
  port?: number;
  demo: boolean;
  shortDemo?: true;
  demoWait: number;
}

type Servers = Pick<Connection, 'databaseUrl' | 'temporalAddress' | 'temporalUiUrl'>;

async function startServers(dataDir: string, { onStop }: Lifetime): Promise<Servers> {
  const options = { dataDir, notify: console.error, searchAttributes: [...searchAttributeNames] };
  const kept = <S extends { stop: () => Promise<void> }>(server: S): S => {
    onStop(() => server.stop());
    return server;
  };
  const [ownDatabase, ownTemporal] = [setting('DATABASE_URL'), setting('TEMPORAL_ADDRESS')];
  const starting = [
    ownDatabase ? databaseUrl({ dataDir }).then((url) => ({ url })) : startPostgres(options).then(kept),
    ownTemporal
      ? temporalAddress({ dataDir }).then((address) => ({ address, uiUrl: null }))
      : startTemporal(options).then(kept),
  ] as const;
  // If one fails, the other must have finished starting before it can be stopped.
  await Promise.allSettled(starting);
  const [postgres, temporal] = await Promise.all(starting);
  return { temporalAddress: temporal.address, temporalUiUrl: temporal.uiUrl, databaseUrl: postgres.url };
}

/** The port that was asked for; else the last one, the usual one, or any that is free. */
async function choosePort({ dataDir, port }: DevOptions): Promise<number> {
  if (port !== undefined) return port;
  const file = join(dataDir, 'ports.json');
  const ports = await choosePorts(['api'], [await readFields(file), { api: DEFAULT_PORT }]);
  await writePrivate(file, JSON.stringify(ports));
  return ports.api;
}

async function dev(options: DevOptions, lifetime: Lifetime): Promise<void> {
  const { onStop, signal } = lifetime;
  const dataDir = resolve(options.dataDir);
  const level = logLevel();
  const claim = await claimDataDir(dataDir);
  onStop(() => claim.release());
  // Its presence says that everything is ready, and its addresses may be about to change.
  await rm(connectionFile(dataDir), { force: true });

  const [servers, { startApi }, { startWorker }, { sandboxRouter }] = await Promise.all([
    startServers(dataDir, lifetime),
    import('../http-server.ts'),
    import('../../worker/worker.ts'),
    import('../dev/sandbox.ts'),
  ]);
  signal.throwIfAborted();
  await migrateDatabase(servers.databaseUrl);
  const logFile = join(dataDir, 'anteroom.log');
  await rotateLog(logFile);
  const log = createLog(level, logFile);
  const settings = await platformSettings({ dataDir }, () => log, servers);
  const opened = await openPlatform(
    { ...settings, allowedHosts: [...settings.allowedHosts, 'loopback'] },
    plugIns,
  );
  const platform = { ...opened, sandbox: { secret: opened.vault.digest('sandbox', 'secret') } };
  onStop(() => closePlatform(platform));

  const worker = await startWorker(platform);
  onStop(worker.stop);
  const api = await startApi(
    platform,
    LOOPBACK,
    await choosePort({ ...options, dataDir }),
    sandboxRouter(platform, platform.sandbox.secret),
  );
  onStop(api.stop);
  await startMonitor(platform, lifetime, true);
  const { isNew, ...access } = await ensureDevTenant(platform, dataDir);
  const connection = { baseUrl: api.baseUrl, ...access, ...servers };

  const withDemo = options.demo && isNew;
  const signIns = await ensureSignIns(platform, access.tenantId, dataDir, withDemo);
  const demo = {
    access: connection,
    signIns,
    short: options.shortDemo ?? false,
    waitSeconds: options.demoWait,
  };
  const entityId = withDemo ? await startDemo(demo, lifetime) : undefined;
  signal.throwIfAborted();
  await writeConnection(dataDir, connection);
  console.log(welcome(connection, dataDir, signIns, entityId));
  await Promise.race([lifetime.stopped, worker.done, platform.keys.outdated]);
  console.log('\nStopping.');
}

function parseSeconds(text: string): number {
  if (/^\d{1,4}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 to 9999.');
}

export const devCommand = new Command('dev')
  .description('run everything, with embedded PostgreSQL and Temporal')
  .addOption(dataDirOption())
  .addOption(portOption(`the API's port (default: ${DEFAULT_PORT}, or a free one if that is busy)`))
  .option('--no-demo', 'add no fictional clients, staff or watchlist on the first run')
  .option('--short-demo', 'end the demo after its first company')
  .option(
    '--demo-wait <seconds>',
    'how long to wait for the demo before it goes on in the background',
    parseSeconds,
    30,
  )
  .action((options: DevOptions) => withLifetime((lifetime) => dev(options, lifetime)));

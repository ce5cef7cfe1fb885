import { join, resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import type { StoreSettings } from '../adapters/documents/store.ts';
import { DEFAULT_USER_AGENT } from '../adapters/outbound/download.ts';
import type { ProxySettings } from '../adapters/outbound/proxy.ts';
import { serverOf } from '../db/database.ts';
import type { PlatformSettings } from '../services/installation/index.ts';
import type { Log } from '../services/log.ts';
import { timeoutsFor, type Timeouts } from '../services/timeouts.ts';
import { readConnection, type Connection } from './connection.ts';
import { LOOPBACK } from './embedded/ports.ts';
import { ensureKeyFile, keyFile, keyInVariable, secretKey } from './secret-key.ts';
import { temporalSecurity } from './temporal-security.ts';
import { readAll, setting, type Variable } from './variables.ts';

export interface DataDirOption {
  dataDir: string;
}

export function dataDirOption(): Option {
  return new Option('--data-dir <dir>', 'the data folder').default('.anteroom').argParser((dir) => {
    if (dir === '') throw new InvalidArgumentError('It must name a folder.');
    // npm runs a script in the package's folder, but a person means the folder they typed the command in.
    return resolve(process.env.npm_lifecycle_event === 'start' ? (process.env.INIT_CWD ?? '') : '', dir);
  });
}

export const DEFAULT_PORT = 8080;

export function portOption(description: string): Option {
  return new Option('--port <number>', description).argParser((text) => {
    if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535) {
      throw new InvalidArgumentError('It must be a number from 0 to 65535.');
    }
    return Number(text);
  });
}

function historyLimit(): number | undefined {
  const limit = setting('ANTEROOM_HISTORY_LIMIT');
  if (limit === undefined) return undefined;
  if (/^\d{2,5}$/.test(limit) && Number(limit) >= 30) return Number(limit);
  throw new Error(`ANTEROOM_HISTORY_LIMIT is "${limit}"; it must be a number of events from 30 to 99999.`);
}

function poolSize(): number | undefined {
  const size = setting('ANTEROOM_DATABASE_POOL_SIZE');
  if (size === undefined) return undefined;
  if (/^\d{1,3}$/.test(size) && Number(size) >= 4 && Number(size) <= 500) return Number(size);
  throw new Error(
    `ANTEROOM_DATABASE_POOL_SIZE is "${size}"; it must be a number of connections from 4 to 500.`,
  );
}

function timeouts(): Timeouts {
  const seconds = setting('ANTEROOM_REQUEST_TIMEOUT_SECONDS');
  if (seconds === undefined) return timeoutsFor();
  if (/^\d+$/.test(seconds) && Number(seconds) >= 5 && Number(seconds) <= 300)
    return timeoutsFor(Number(seconds));
  throw new Error(
    `ANTEROOM_REQUEST_TIMEOUT_SECONDS is "${seconds}"; it must be a whole number from 5 to 300.`,
  );
}

export function documentStore({ dataDir }: DataDirOption): StoreSettings {
  const url = setting('ANTEROOM_S3_URL');
  if (url === undefined)
    return { folder: resolve(setting('ANTEROOM_DOCUMENTS_DIR') ?? join(dataDir, 'documents')) };
  if (!/^https?:\/\/[^@?#]+$/.test(url) || !URL.canParse(url))
    throw new Error('ANTEROOM_S3_URL must look like https://host/bucket or https://bucket.host.');
  const needed = (name: Variable): string => {
    const value = setting(name);
    if (value === undefined) throw new Error(`ANTEROOM_S3_URL is set, so ${name} must be set too.`);
    return value;
  };
  return {
    s3: {
      url,
      region: setting('ANTEROOM_S3_REGION') ?? 'us-east-1',
      accessKeyId: needed('ANTEROOM_S3_ACCESS_KEY_ID'),
      secretAccessKey: needed('ANTEROOM_S3_SECRET_ACCESS_KEY'),
    },
  };
}

export function logLevel(): string {
  const level = setting('ANTEROOM_LOG_LEVEL') ?? 'info';
  if (['error', 'warn', 'info', 'debug'].includes(level)) return level;
  throw new Error(`ANTEROOM_LOG_LEVEL is "${level}"; it must be error, warn, info or debug.`);
}

async function serverAddress(
  { dataDir }: DataDirOption,
  variable: Variable,
  member: keyof Connection,
): Promise<string> {
  const address = setting(variable) ?? (await readConnection(dataDir))[member];
  if (address) return address;
  throw new Error(`Set ${variable}, or name with --data-dir the folder of a running \`anteroom dev\`.`);
}

function isDatabaseUrl(url: string): boolean {
  try {
    return /^(postgres|postgresql|socket):/.test(url) && serverOf(url) !== '';
  } catch {
    return false;
  }
}

export async function databaseUrl(place: DataDirOption): Promise<string> {
  const url = await serverAddress(place, 'DATABASE_URL', 'databaseUrl');
  if (isDatabaseUrl(url)) return url;
  throw new Error('DATABASE_URL must look like postgres://user:password@host:5432/database.');
}

function reportingDatabaseUrl(): string | undefined {
  const url = setting('ANTEROOM_REPORTING_DATABASE_URL');
  if (url === undefined || isDatabaseUrl(url)) return url;
  throw new Error(
    'ANTEROOM_REPORTING_DATABASE_URL must look like postgres://user:password@host:5432/database.',
  );
}

function webAddress(name: Variable): string | undefined {
  const url = setting(name);
  if (url === undefined || (/^https?:\/\//i.test(url) && URL.canParse(url))) return url;
  throw new Error(`${name} must look like https://host.`);
}

export async function temporalAddress(place: DataDirOption): Promise<string> {
  const address = await serverAddress(place, 'TEMPORAL_ADDRESS', 'temporalAddress');
  if (/^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i.test(address)) return address;
  throw new Error('TEMPORAL_ADDRESS must look like host:7233.');
}

export function tenantConcurrency(): number | undefined {
  const given = setting('ANTEROOM_TENANT_CONCURRENCY');
  if (given === undefined) return undefined;
  if (/^[1-9]\d{0,3}$/.test(given)) return Number(given);
  throw new Error(`ANTEROOM_TENANT_CONCURRENCY is "${given}"; it must be a number from 1 to 9999.`);
}

export function monitorAddress(): { host: string; port: number } | undefined {
  const address = setting('ANTEROOM_MONITOR_ADDRESS');
  if (address === undefined) return undefined;
  const [, host = LOOPBACK, port] = /^(?:\[?([^[\]]+?)\]?:)?(\d{1,5})$/.exec(address) ?? [];
  if (port !== undefined && Number(port) <= 65_535) return { host, port: Number(port) };
  throw new Error(`ANTEROOM_MONITOR_ADDRESS is "${address}"; it must look like 9464 or 0.0.0.0:9464.`);
}

function hosts(name: Variable): string[] {
  const listed =
    setting(name)
      ?.split(/[\s,]+/)
      .filter(Boolean) ?? [];
  if (!listed.some((host) => /^\.|[/*@]/.test(host))) return listed;
  throw new Error(`${name} must list hosts, each with or without a port: no URL, range or wildcard.`);
}

function proxy(): ProxySettings | undefined {
  const [url, bypass] = [setting('ANTEROOM_PROXY_URL'), hosts('ANTEROOM_PROXY_BYPASS')];
  if (url === undefined) return undefined;
  if (/^https?:\/\/([^/?#%]|%[\da-f]{2})+\/?$/i.test(url) && URL.canParse(url)) return { url, bypass };
  throw new Error('ANTEROOM_PROXY_URL must look like http://host:3128 or https://user:password@host:3128.');
}

function listUserAgent(): string {
  const agent = setting('ANTEROOM_LIST_USER_AGENT') ?? DEFAULT_USER_AGENT;
  if (/^[!-~][ -~]{0,254}$/.test(agent)) return agent;
  throw new Error('ANTEROOM_LIST_USER_AGENT must be one line of up to 255 ASCII characters.');
}

/** Checks every setting of an API or a worker, also those that are read later. */
export async function platformSettings(
  place: DataDirOption,
  logAt: (level: string) => Log,
  servers: Partial<Pick<Connection, 'databaseUrl' | 'temporalAddress' | 'temporalUiUrl'>> = {},
): Promise<PlatformSettings> {
  const {
    address,
    security,
    uiUrl,
    givenKey,
    level,
    later: _later,
    ...settings
  } = await readAll({
    databaseUrl: () => servers.databaseUrl ?? databaseUrl(place),
    address: () => servers.temporalAddress ?? temporalAddress(place),
    // The embedded server has no TLS, and must not be sent a key that is meant for another.
    security: () => (setting('TEMPORAL_ADDRESS') ? temporalSecurity() : undefined),
    uiUrl: () => servers.temporalUiUrl ?? webAddress('TEMPORAL_UI_URL'),
    givenKey: () => keyInVariable('ANTEROOM_SECRET_KEY'),
    level: logLevel,
    documents: () => documentStore(place),
    timeouts,
    poolSize,
    historyLimit,
    reportingDatabaseUrl,
    allowedHosts: () => hosts('ANTEROOM_ALLOWED_HOSTS'),
    proxy,
    listUserAgent,
    baseUrl: () => webAddress('ANTEROOM_BASE_URL')?.replace(/\/+$/, ''),
    later: () => readAll({ tenantConcurrency, monitorAddress }),
  });
  const log = logAt(level);
  const warnToKeep = (file: string): void => {
    log.warn(
      `ANTEROOM_SECRET_KEY is not set, so a key was made in ${file}. Keep it, and back it up: ` +
        'every other process needs it, and without it this database cannot be used.',
    );
  };
  return {
    ...settings,
    log,
    temporal: { address, namespace: setting('TEMPORAL_NAMESPACE') ?? 'default', security, uiUrl },
    secretKey: (mayCreate) =>
      mayCreate && !givenKey ? ensureKeyFile(keyFile(place.dataDir), warnToKeep) : secretKey(place),
  };
}

import { link, mkdir, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import type { StoreSettings } from '../adapters/documents/store.ts';
import { generateSecretKey } from '../adapters/vault.ts';
import { serverOf } from '../db/database.ts';
import type { Log } from '../services/log.ts';
import type { PlatformSettings } from '../services/platform.ts';
import { readConnection, type Connection } from './connection.ts';
import { hasCode } from './embedded/errors.ts';
import { readIfThere } from './embedded/files.ts';

export interface Place {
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

/** An empty variable counts as not set. */
export function setting(name: string): string | undefined {
  return process.env[name] || undefined;
}

function historyLimit(): number | undefined {
  const limit = setting('ANTEROOM_HISTORY_LIMIT');
  if (limit === undefined) return undefined;
  if (/^\d{2,5}$/.test(limit) && Number(limit) >= 30) return Number(limit);
  throw new Error(`ANTEROOM_HISTORY_LIMIT is "${limit}"; it must be a number of events from 30 to 99999.`);
}

export function documentStore({ dataDir }: Place): StoreSettings {
  const url = setting('ANTEROOM_S3_URL');
  if (url === undefined)
    return { folder: resolve(setting('ANTEROOM_DOCUMENTS_DIR') ?? join(dataDir, 'documents')) };
  if (!/^https?:\/\/[^@?#]+$/.test(url) || !URL.canParse(url))
    throw new Error('ANTEROOM_S3_URL must look like https://host/bucket or https://bucket.host.');
  const needed = (name: string): string => {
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
  { dataDir }: Place,
  variable: string,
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

export async function databaseUrl(place: Place): Promise<string> {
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

function webAddress(name: 'TEMPORAL_UI_URL'): string | undefined {
  const url = setting(name);
  if (url === undefined || (/^https?:\/\//i.test(url) && URL.canParse(url))) return url;
  throw new Error(`${name} must look like https://host.`);
}

export async function temporalAddress(place: Place): Promise<string> {
  const address = await serverAddress(place, 'TEMPORAL_ADDRESS', 'temporalAddress');
  if (/^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i.test(address)) return address;
  throw new Error('TEMPORAL_ADDRESS must look like host:7233.');
}

/** Linked into place, so that processes that start together agree on one key and never read half of it. */
async function keyInFolder(dataDir: string, mayCreate: boolean): Promise<string> {
  const file = join(dataDir, 'secret.key');
  const known = await readIfThere(file);
  if (known !== undefined) return known;
  if (!mayCreate) {
    throw new Error(
      `This database was set up with a secret key, and ${file} does not exist. ` +
        'Set ANTEROOM_SECRET_KEY to that key, or use the --data-dir whose secret.key holds it.',
    );
  }
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  const mine = `${file}.${process.pid}`;
  await writeFile(mine, `${generateSecretKey()}\n`, { mode: 0o600, flush: true });
  await link(mine, file).catch((error: unknown) => {
    if (!hasCode(error, 'EEXIST')) throw error;
  });
  await rm(mine);
  return keyInFolder(dataDir, false);
}

export async function secretKey({ dataDir }: Place, mayCreate: boolean): Promise<Buffer> {
  const given = setting('ANTEROOM_SECRET_KEY');
  const key = Buffer.from(given ?? (await keyInFolder(dataDir, mayCreate)), 'base64');
  if (key.length === 32) return key;
  const source = given ? 'ANTEROOM_SECRET_KEY' : join(dataDir, 'secret.key');
  throw new Error(`${source} must be 32 bytes in Base64, as from \`openssl rand -base64 32\`.`);
}

export async function platformSettings(
  place: Place,
  log: Log,
  servers: Partial<Pick<Connection, 'databaseUrl' | 'temporalAddress' | 'temporalUiUrl'>> = {},
): Promise<PlatformSettings> {
  return {
    databaseUrl: servers.databaseUrl ?? (await databaseUrl(place)),
    temporal: {
      address: servers.temporalAddress ?? (await temporalAddress(place)),
      namespace: setting('TEMPORAL_NAMESPACE') ?? 'default',
      uiUrl: servers.temporalUiUrl ?? webAddress('TEMPORAL_UI_URL'),
    },
    secretKey: (mayCreate) => secretKey(place, mayCreate),
    documents: documentStore(place),
    log,
    historyLimit: historyLimit(),
    reportingDatabaseUrl: reportingDatabaseUrl(),
    allowedHosts: setting('ANTEROOM_ALLOWED_HOSTS')?.split(/[\s,]+/) ?? [],
  };
}

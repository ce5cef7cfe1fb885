import { withDeadline } from '../../adapters/deadline.ts';
import { openStore } from '../../adapters/documents/open-store.ts';
import type { StoreSettings } from '../../adapters/documents/store.ts';
import { openOutbound } from '../../adapters/outbound/client.ts';
import type { ProxySettings } from '../../adapters/outbound/proxy.ts';
import { connectTemporal, type TemporalSettings } from '../../adapters/temporal/connection.ts';
import { vaultOf } from '../../adapters/vault.ts';
import { openDatabase, serverOf, type DatabaseOptions, type Db } from '../../db/database.ts';
import { findInstallation, saveBaseUrl } from '../../db/installation.ts';
import { migrate, schemaState, serverEncoding } from '../../db/migrate.ts';
import { indexMissing } from '../../db/search-index.ts';
import type { Platform, PlugIns } from '../context.ts';
import type { Log } from '../log.ts';
import { reportingUrl, type ReportingSettings } from '../reports/index.ts';
import type { Timeouts } from '../timeouts.ts';
import { followKeyRotations } from './key-holder.ts';
import { install } from './key-ring.ts';

export interface PlatformSettings extends ReportingSettings {
  temporal: TemporalSettings;
  /** Asked only once the database is known to be usable. A key may be made only for one that has none yet. */
  secretKey: (mayCreate: boolean) => Promise<Buffer>;
  documents: StoreSettings;
  log: Log;
  timeouts: Timeouts;
  historyLimit?: number;
  /** The most connections to PostgreSQL that this process opens. */
  poolSize?: number;
  /** Hosts that may be called although they are not public, or not by HTTPS. */
  allowedHosts: readonly string[];
  proxy?: ProxySettings;
  listUserAgent: string;
  baseUrl?: string;
}

export async function requireUsable(db: Db, databaseUrl: string): Promise<string[]> {
  const encoding = await serverEncoding(db).catch((cause: unknown) => {
    // A refusal on several addresses has no message of its own.
    const { message, code = 'no answer' } = cause as NodeJS.ErrnoException;
    throw new Error(
      `Cannot use PostgreSQL at ${serverOf(databaseUrl)}: ${message || code}. ` +
        'Check DATABASE_URL, or that `anteroom dev` is running.',
      { cause },
    );
  });
  if (encoding !== 'UTF8')
    throw new Error(`The database's encoding is ${encoding ?? 'unknown'}; it must be UTF8.`);
  const { pending, unknown } = await schemaState(db);
  if (unknown.length > 0) {
    throw new Error(
      `The database was migrated by a later version of Anteroom (${unknown.join(', ')}). Upgrade.`,
    );
  }
  return pending;
}

export async function migrateDatabase(databaseUrl: string): Promise<string[]> {
  const db = openDatabase(databaseUrl, { poolSize: 1, queryTimeoutMs: 0 });
  try {
    await requireUsable(db, databaseUrl);
    const names = await migrate(db);
    await indexMissing(db);
    return names;
  } finally {
    await db.destroy();
  }
}

/** A pool on a database whose schema is the one this program was written for. */
export async function connectDatabase(databaseUrl: string, options?: DatabaseOptions): Promise<Db> {
  const db = openDatabase(databaseUrl, options);
  try {
    if ((await requireUsable(db, databaseUrl)).length > 0)
      throw new Error('The database is not migrated. Run `anteroom migrate`.');
    return db;
  } catch (error) {
    await db.destroy();
    throw error;
  }
}

export async function openPlatform(settings: PlatformSettings, plugIns: PlugIns): Promise<Platform> {
  const { timeouts } = settings;
  const db = await connectDatabase(settings.databaseUrl, {
    poolSize: settings.poolSize,
    connectTimeoutMs: timeouts.connectMs,
    acquireTimeoutMs: timeouts.queueMs,
    queryTimeoutMs: timeouts.queryMs,
  });
  try {
    const { documents, log, historyLimit, allowedHosts, proxy } = settings;
    const found = await findInstallation(db);
    const secretKey = await settings.secretKey(!found);
    const installation = found ?? (await install(db, secretKey));
    const keys = await followKeyRotations(db, secretKey, installation, log);
    const vault = vaultOf(keys.ring);
    return {
      db,
      plugIns,
      vault,
      keys,
      temporal: connectTemporal(settings.temporal, vault, installation.id),
      documentStore: openStore(documents),
      log,
      timeouts,
      historyLimit,
      outbound: openOutbound(allowedHosts, proxy),
      listUserAgent: settings.listUserAgent,
      api: { baseUrl: settings.baseUrl },
      reportingUrl: reportingUrl(db, vault, installation.id, settings),
    };
  } catch (error) {
    await db.destroy();
    throw error;
  }
}

/** Lets the workers know where the API is, for the callback of a call. */
export async function announceApi({ db, api }: Platform, baseUrl: string): Promise<void> {
  api.baseUrl = baseUrl;
  await saveBaseUrl(db, baseUrl);
}

/**
 * For a process that is about to exit. Its connection to Temporal stays open: a call that was given up may
 * still be retried by the SDK's timer, which crashes the process if the channel has been closed.
 */
export async function closePlatform({ db, keys }: Platform): Promise<void> {
  // If this fails, the others soon count this process as gone anyway.
  await withDeadline(Date.now() + 500, keys.release()).catch(() => undefined);
  // The pool waits for its queries, and those for a server that may hang.
  await withDeadline(Date.now() + 2_000, db.destroy());
}

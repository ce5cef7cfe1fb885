import { randomBytes } from 'node:crypto';
import { withDeadline } from '../../../adapters/deadline.ts';
import { openStore } from '../../../adapters/documents/open-store.ts';
import {
  checkAttributes,
  checkNamespace,
  checkSchedules,
  checkWorkers,
} from '../../../adapters/temporal/checks.ts';
import { connectTemporal } from '../../../adapters/temporal/connection.ts';
import { openVault, vaultOf, type Vault } from '../../../adapters/vault.ts';
import type { Db } from '../../../db/database.ts';
import type { Installation } from '../../../db/installation.ts';
import { failure, type Finding } from '../../../domain/diagnosis.ts';
import {
  connectDatabase,
  generationsOf,
  requireInstallation,
  ringOf,
  type PlatformSettings,
} from '../../installation/index.ts';
import { reportingUrl } from '../../reports/index.ts';
import { checkClock, checkDatabase, checkKeys, checkReporting, checkStore } from './storage.ts';
import { checkCoverage } from './screening.ts';
import { checkWatchlists } from './watchlists.ts';
import { checkBacklog } from './work.ts';

export type Result = { check: string } & Finding;

const PATIENCE_MS = 20_000;

/** Looks at everything that a process with these settings needs. It makes no key, and starts no workflow. */
export async function examine(
  settings: PlatformSettings,
  scheduleNames: readonly string[],
): Promise<Result[]> {
  const results: Result[] = [];
  /** `look` gives undefined when what it needs has failed. The advice is for an error that has none of its own. */
  async function run(
    check: string,
    look: () => Promise<Finding | Finding[]> | undefined,
    advice = '',
  ): Promise<boolean> {
    const skipped: Finding = { status: 'skipped', message: 'Fix the failures above first.' };
    const found = await withDeadline(Date.now() + PATIENCE_MS, Promise.resolve(look() ?? skipped)).catch(
      (error: unknown) => failure(`${(error as Error).message.replace(/\.?$/, '.')} ${advice}`.trim()),
    );
    const findings = [found].flat();
    results.push(...findings.map((finding) => ({ check, ...finding })));
    return findings.every(({ status }) => status !== 'failure');
  }

  const got: { db?: Db; installation?: Installation; vault?: Vault } = {};
  await run('postgres', async () =>
    checkDatabase((got.db = await connectDatabase(settings.databaseUrl, { poolSize: 2 }))),
  );
  const { db } = got;
  await run('clock', () => db && checkClock(db));
  async function openKeys(on: Db): Promise<Finding> {
    const installation = (got.installation = await requireInstallation(on));
    const ring = ringOf(generationsOf(await settings.secretKey(false), installation), installation);
    got.vault = vaultOf(() => ring);
    return checkKeys(on, installation, ring.all.length);
  }
  await run('key', () => db && openKeys(db));
  const { installation, vault } = got;

  // Nothing sealed is read, so Temporal can be looked at without the key.
  const temporal = connectTemporal(settings.temporal, openVault(randomBytes(32)), installation?.id ?? '');
  const reached = (await run('temporal', () => checkNamespace(temporal))) ? temporal : undefined;
  const rights = "Check Temporal, and what Anteroom's credentials may do there.";
  await run('search attributes', () => reached && checkAttributes(reached), rights);
  await run('workers', () => installation && reached && checkWorkers(reached), rights);
  await run('schedules', () => installation && reached && checkSchedules(reached, scheduleNames), rights);

  const storeAdvice =
    's3' in settings.documents ? '' : 'Check ANTEROOM_DOCUMENTS_DIR, and that this user may write there.';
  await run('documents', () => checkStore(openStore(settings.documents)), storeAdvice);
  await run(
    'reporting role',
    () => db && vault && installation && checkReporting(reportingUrl(db, vault, installation.id, settings)),
    'Check ANTEROOM_REPORTING_DATABASE_URL, and that PostgreSQL lets the role connect.',
  );
  await run('backlog', () => db && checkBacklog(db), 'Check PostgreSQL.');
  await run('watchlists', () => db && checkWatchlists(db), 'Check PostgreSQL.');
  await run('screening', () => db && checkCoverage(db), 'Check PostgreSQL.');
  // Temporal's connection stays open, as in `closePlatform`.
  if (db) await withDeadline(Date.now() + 2_000, db.destroy()).catch(() => undefined);
  return results;
}

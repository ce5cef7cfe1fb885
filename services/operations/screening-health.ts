import { withDeadline } from '../../adapters/deadline.ts';
import type { Db } from '../../db/database.ts';
import { listTenantNames } from '../../db/diagnostics.ts';
import { findCoverage, type Coverage } from '../../db/screening/coverage.ts';
import { countFailedRuns } from '../../db/screening/runs.ts';
import { countMissed } from '../../db/screening/sweeps.ts';
import { systemCaller } from '../../domain/access/caller.ts';

export interface ScreeningHealth {
  /** Each has one party whose provider has failed, if any has, as an example. */
  tenants: (Coverage & { name: string })[];
  failedRuns: number;
  missed: number;
}

export async function measureScreening(db: Db): Promise<ScreeningHealth> {
  const tenants = [];
  for (const { id, name } of await listTenantNames(db))
    tenants.push({
      name,
      ...(await findCoverage(db, systemCaller(id), { from: 0, size: 1, reason: 'Provider Failed' })),
    });
  return { tenants, failedRuns: await countFailedRuns(db), missed: await countMissed(db) };
}

/** A measurement may take up to this share of the time. */
const SHARE_OF_TIME = 1 / 50;
const PATIENCE_MS = 3_000;

/**
 * For scrapes. Coverage reads every client, so a measurement is reused for fifty times as long as it took, and
 * a slow one is not waited for. It is undefined until the first has ended, and after one that failed.
 */
export function watchScreening(db: Db): () => Promise<ScreeningHealth | undefined> {
  let latest: ScreeningHealth | undefined;
  let measuring: Promise<void> | undefined;
  let goodUntil = 0;
  const measure = async (): Promise<void> => {
    const started = Date.now();
    latest = await measureScreening(db).catch(() => undefined);
    goodUntil = latest ? started + (Date.now() - started) / SHARE_OF_TIME : 0;
    measuring = undefined;
  };
  return async () => {
    if (Date.now() >= goodUntil) measuring ??= measure();
    if (measuring) await withDeadline(Date.now() + PATIENCE_MS, measuring).catch(() => undefined);
    return latest;
  };
}

import type { Vault } from '../../adapters/vault.ts';
import { userOf, type Db } from '../../db/database.ts';
import { prepareRole, readsBaseTables } from '../../db/reports/role.ts';
import { invalid, Refusal } from '../../domain/refusal.ts';

export interface ReportingSettings {
  databaseUrl: string;
  /** Of a role that the operator made. Without it, Anteroom makes one. */
  reportingDatabaseUrl?: string;
}

const NO_PRIVILEGE = '42501';

async function prepare(
  db: Db,
  vault: Vault,
  installationId: string,
  { databaseUrl, reportingDatabaseUrl }: ReportingSettings,
): Promise<string> {
  const ours = {
    user: `anteroom_reports_${installationId.slice(0, 8)}`,
    password: vault.digest('reporting role', installationId),
  };
  const name = reportingDatabaseUrl ? userOf(reportingDatabaseUrl) : ours.user;
  const refusal = (cause: string): Refusal =>
    invalid('reports', 'NOT_SET_UP', `cannot run: ${cause} See "The reporting role" in the manual.`);
  await prepareRole(db, name, reportingDatabaseUrl ? undefined : ours.password).catch((error: unknown) => {
    if ((error as { code?: string }).code !== NO_PRIVILEGE) throw error;
    throw refusal(
      'the database user may not make the reporting role, and ANTEROOM_REPORTING_DATABASE_URL is not set.',
    );
  });
  if (await readsBaseTables(db, name)) throw refusal("the reporting role can read Anteroom's own tables.");
  // Members of the query go before those in the rest of the URL.
  return (
    reportingDatabaseUrl ??
    `${databaseUrl}${databaseUrl.includes('?') ? '&' : '?'}${new URLSearchParams(ours).toString()}`
  );
}

/** Gives the URL by which reports connect. The role is set up when it is first needed, so the rest works without one. */
export function reportingUrl(
  db: Db,
  vault: Vault,
  installationId: string,
  settings: ReportingSettings,
): () => Promise<string> {
  let ready: Promise<string> | undefined;
  return () =>
    (ready ??= prepare(db, vault, installationId, settings).catch((error: unknown) => {
      ready = undefined;
      throw error;
    }));
}

import type { Knex } from 'knex';
import { sql, type Db } from './database.ts';
import tenants from './migrations/001-tenants.ts';
import events from './migrations/002-events.ts';
import configuration from './migrations/003-configuration.ts';
import entities from './migrations/004-entities.ts';
import journeys from './migrations/005-journeys.ts';
import impactAnalyses from './migrations/006-impact-analyses.ts';
import policyExports from './migrations/007-exports.ts';
import reviews from './migrations/008-reviews.ts';
import people from './migrations/009-people.ts';
import risk from './migrations/010-risk.ts';
import auditChain from './migrations/011-audit-chain.ts';
import entitySearch from './migrations/012-entity-search.ts';
import associations from './migrations/013-associations.ts';
import documents from './migrations/014-documents.ts';
import products from './migrations/015-products.ts';
import lists from './migrations/016-lists.ts';
import screening from './migrations/017-screening.ts';
import notifications from './migrations/018-notifications.ts';
import providers from './migrations/019-providers.ts';
import imports from './migrations/020-imports.ts';
import reports from './migrations/021-reports.ts';
import reportingViews from './migrations/022-reporting-views.ts';
import overview from './migrations/023-overview.ts';
import unfinishedWork from './migrations/030-unfinished-work.ts';
import signOn from './migrations/031-sign-on.ts';
import keyRing from './migrations/032-key-ring.ts';
import erasure from './migrations/035-erasure.ts';
import taskErrorCode from './migrations/036-task-error-code.ts';
import screeningCoverage from './migrations/037-screening-coverage.ts';
import coverageReports from './migrations/038-coverage-reports.ts';
import listSettings from './migrations/039-list-settings.ts';
import listHealth from './migrations/040-list-health.ts';
import providerWarnings from './migrations/041-provider-warnings.ts';
import listIndexes from './migrations/042-list-indexes.ts';
import listRestricts from './migrations/043-list-restricts.ts';
import changeRequests from './migrations/044-change-requests.ts';
import declinedClients from './migrations/045-declined-clients.ts';
import standing from './migrations/046-standing.ts';
import campaigns from './migrations/047-campaigns.ts';
import standingReports from './migrations/048-standing-reports.ts';
import impactKinds from './migrations/049-impact-kinds.ts';
import calls from './migrations/050-calls.ts';
import applications from './migrations/051-applications.ts';
import journeyUpgrades from './migrations/052-journey-upgrades.ts';
import clientDialects from './migrations/053-client-dialects.ts';
import documentProperties from './migrations/054-document-properties.ts';
import documentReports from './migrations/055-document-reports.ts';
import auditWithoutEchoes from './migrations/056-audit-without-echoes.ts';
import screeningScope from './migrations/057-screening-scope.ts';
import batchExternalIds from './migrations/058-batch-external-ids.ts';
import presto from './migrations/059-presto.ts';

/** In order. A released migration is never edited, and there is no way down but a backup. */
const migrations: Record<string, string> = {
  '001-tenants': tenants,
  '002-events': events,
  '003-configuration': configuration,
  '004-entities': entities,
  '005-journeys': journeys,
  '006-impact-analyses': impactAnalyses,
  '007-exports': policyExports,
  '008-reviews': reviews,
  '009-people': people,
  '010-risk': risk,
  '011-audit-chain': auditChain,
  '012-entity-search': entitySearch,
  '013-associations': associations,
  '014-documents': documents,
  '015-products': products,
  '016-lists': lists,
  '017-screening': screening,
  '018-notifications': notifications,
  '019-providers': providers,
  '020-imports': imports,
  '021-reports': reports,
  '022-reporting-views': reportingViews,
  '023-overview': overview,
  '030-unfinished-work': unfinishedWork,
  '031-sign-on': signOn,
  '032-key-ring': keyRing,
  '035-erasure': erasure,
  '036-task-error-code': taskErrorCode,
  '037-screening-coverage': screeningCoverage,
  '038-coverage-reports': coverageReports,
  '039-list-settings': listSettings,
  '040-list-health': listHealth,
  '041-provider-warnings': providerWarnings,
  '042-list-indexes': listIndexes,
  '043-list-restricts': listRestricts,
  '044-change-requests': changeRequests,
  '045-declined-clients': declinedClients,
  '046-standing': standing,
  '047-campaigns': campaigns,
  '048-standing-reports': standingReports,
  '049-impact-kinds': impactKinds,
  '050-calls': calls,
  '051-applications': applications,
  '052-journey-upgrades': journeyUpgrades,
  '053-client-dialects': clientDialects,
  '054-document-properties': documentProperties,
  '055-document-reports': documentReports,
  '056-audit-without-echoes': auditWithoutEchoes,
  '057-screening-scope': screeningScope,
  '058-batch-external-ids': batchExternalIds,
  '059-presto': presto,
};

export const migrationNames: readonly string[] = Object.keys(migrations);

const sourceOf = (wanted: readonly string[]): Knex.MigrationSource<string> => ({
  getMigrations: () => Promise.resolve(migrationNames.filter((name) => wanted.includes(name))),
  getMigrationName: (name) => name,
  getMigration: (name) =>
    Promise.resolve({
      up: (db: Knex) => db.raw(migrations[name] ?? ''),
      down: () => Promise.reject(new Error('Migrations cannot be undone. Restore a backup.')),
    }),
});

export const MIGRATION_LOCK = `hashtext('anteroom.migrate')`;

export interface SchemaState {
  pending: string[];
  /** Applied by a later version of the program. */
  unknown: string[];
}

export async function schemaState(db: Db): Promise<SchemaState> {
  const applied = (await db.schema.hasTable('knex_migrations'))
    ? (await sql<{ name: string }>(db, 'select name from knex_migrations')).map(({ name }) => name)
    : [];
  return {
    pending: Object.keys(migrations).filter((name) => !applied.includes(name)),
    unknown: applied.filter((name) => !Object.hasOwn(migrations, name)),
  };
}

/** Until the transaction ends. */
export async function lockMigrations(transaction: Db): Promise<void> {
  await transaction.raw(`select pg_advisory_xact_lock(${MIGRATION_LOCK})`);
}

/** All or nothing, and one process at a time. Gives the names of the migrations that ran. */
export async function migrate(db: Db, wanted = migrationNames): Promise<string[]> {
  return db.transaction(async (trx) => {
    await lockMigrations(trx);
    const [, names] = (await trx.migrate.latest({ migrationSource: sourceOf(wanted) })) as [number, string[]];
    return names;
  });
}

export async function serverEncoding(db: Db): Promise<string | undefined> {
  const [row] = await sql<{ serverEncoding: string }>(db, 'show server_encoding');
  return row?.serverEncoding;
}

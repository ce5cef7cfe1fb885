import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { claimDataDir } from '../../build/cli/embedded/claim-data-dir.js';
import { startPostgres } from '../../build/cli/embedded/postgres.js';
import { openDatabase } from '../../build/db/database.js';
import { migrate } from '../../build/db/migrate.js';

/** Gives `work` the URL of a new embedded PostgreSQL that has run every migration, and removes it afterwards. */
export async function withMigratedDatabase(work) {
  const dataDir = mkdtempSync(join(tmpdir(), 'anteroom-schema-'));
  // Under root, PostgreSQL runs as another user, who must be able to pass through this folder.
  chmodSync(dataDir, 0o711);
  // Not the usual port, which an `anteroom dev` that starts meanwhile would ask for.
  mkdirSync(join(dataDir, 'postgres'));
  const ports = { sql: 10_000 + Math.floor(Math.random() * 10_000) };
  writeFileSync(join(dataDir, 'postgres', 'ports.json'), JSON.stringify(ports));
  let claim, postgres;
  try {
    claim = await claimDataDir(dataDir);
    postgres = await startPostgres({ dataDir, notify: () => {} });
    const db = openDatabase(postgres.url);
    await migrate(db).finally(() => db.destroy());
    return await work(postgres.url);
  } finally {
    await postgres?.stop();
    await claim?.release();
    rmSync(dataDir, { recursive: true, force: true });
  }
}

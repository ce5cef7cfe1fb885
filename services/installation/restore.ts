import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import {
  damaged,
  DOCUMENTS,
  fileOfTable,
  listed,
  sha256Of,
  unpacked,
  type Manifest,
} from '../../adapters/backup/folder.ts';
import { verifyBackup } from '../../adapters/backup/verify.ts';
import { StoreOutage, type FileStore } from '../../adapters/documents/store.ts';
import { isEmpty, listTables } from '../../db/backup/catalogue.ts';
import { copyIn, configureForCopy } from '../../db/backup/copy.ts';
import { loadWithoutConstraints, setSequence } from '../../db/backup/load.ts';
import { openDatabase, type Db } from '../../db/database.ts';
import { lockMigrations, migrate, migrationNames } from '../../db/migrate.ts';
import { migrateDatabase, requireUsable } from './platform.ts';

export interface Restored {
  manifest: Manifest;
  /** The migrations that came after the backup. */
  applied: string[];
  /** Tables of the backup that no migration makes. */
  strangers: string[];
}

async function requireEmpty(db: Db): Promise<void> {
  if (await isEmpty(db)) return;
  throw new Error('The database is not empty. Restore into a new one, before anything migrates it.');
}

/** A file that is there already is left alone: the store may be the one that was backed up. */
async function putFiles(folder: string, store: FileStore): Promise<void> {
  for await (const { path, sha256 } of listed(folder)) {
    if (!path.startsWith(DOCUMENTS)) continue;
    const name = path.slice(DOCUMENTS.length);
    const found = await store.get(name).then(sha256Of, (error: unknown) => {
      if (error instanceof StoreOutage) throw error;
    });
    if (found !== sha256) await store.put(name, createReadStream(join(folder, path)));
  }
}

async function load(transaction: Db, folder: string, manifest: Manifest): Promise<Restored> {
  await configureForCopy(transaction);
  await lockMigrations(transaction);
  await requireEmpty(transaction);
  await migrate(transaction, manifest.migrations);
  const ours = new Set((await listTables(transaction)).map(({ name }) => name));
  await loadWithoutConstraints(transaction, async () => {
    for (const table of manifest.tables.filter(({ name, rows }) => rows > 0 && ours.has(name))) {
      const rows = await copyIn(transaction, table, unpacked(join(folder, fileOfTable(table.name))));
      if (rows !== table.rows) throw damaged(folder, `${table.name} has ${rows} rows, not ${table.rows}`);
    }
  });
  for (const sequence of manifest.sequences) await setSequence(transaction, sequence);
  const strangers = manifest.tables.map(({ name }) => name).filter((name) => !ours.has(name));
  return { manifest, applied: await migrate(transaction), strangers };
}

/** The database gets all of the backup, or stays empty. */
export async function restore(folder: string, databaseUrl: string, store: FileStore): Promise<Restored> {
  const pool = openDatabase(databaseUrl, { poolSize: 1, queryTimeoutMs: 0 });
  try {
    await requireUsable(pool, databaseUrl);
    await requireEmpty(pool);
    const manifest = await verifyBackup(folder);
    const unknown = manifest.migrations.filter((name) => !migrationNames.includes(name));
    if (unknown.length > 0)
      throw new Error(`The backup was made by a later version of Anteroom (${unknown.join(', ')}). Upgrade.`);
    await putFiles(folder, store);
    const restored = await pool.transaction((transaction) => load(transaction, folder, manifest));
    // For what `anteroom migrate` does besides migrations.
    await migrateDatabase(databaseUrl);
    return restored;
  } finally {
    await pool.destroy();
  }
}

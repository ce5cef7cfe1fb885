import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import {
  DOCUMENTS,
  fileOfTable,
  FORMAT,
  list,
  MANIFEST,
  packed,
  type Manifest,
} from '../../adapters/backup/folder.ts';
import { diskStore, flushFolder } from '../../adapters/documents/disk-store.ts';
import { StoreOutage, type FileStore } from '../../adapters/documents/store.ts';
import { listSequences, listTables } from '../../db/backup/catalogue.ts';
import { copyOut } from '../../db/backup/copy.ts';
import { heldFiles, inSnapshot, isHeld } from '../../db/backup/snapshot.ts';
import { openDatabase, type Db } from '../../db/database.ts';
import { migrationNames, schemaState } from '../../db/migrate.ts';
import { nameOfFile } from '../documents/index.ts';
import { requireUsable } from './platform.ts';

export interface BackupSource {
  databaseUrl: string;
  /** Without it, the documents are left out. */
  store?: FileStore;
  version: string;
}

const ATTEMPTS = 5;
/** Files wait here until a snapshot has all of its own, and those that it does not hold go with the folder. */
const FETCHED = 'fetched/';

/** False when a file has been deleted since the snapshot began, which therefore cannot be completed. */
async function fetchFiles(pool: Db, snapshot: Db, store: FileStore, folder: string): Promise<boolean> {
  let complete = true;
  for await (const file of heldFiles(snapshot)) {
    const name = nameOfFile(file);
    if (existsSync(join(folder, FETCHED, name))) continue;
    const bytes = await store.get(name).catch(async (cause: unknown) => {
      if (cause instanceof StoreOutage) throw cause;
      if (!(await isHeld(pool, file))) return undefined;
      throw new Error(
        `The stored file ${name} cannot be read: ${(cause as Error).message}\n` +
          'Check where documents are set to be kept, or leave them out with --no-documents.',
        { cause },
      );
    });
    if (bytes) await diskStore(folder).put(FETCHED + name, bytes);
    else complete = false;
  }
  return complete;
}

async function backUpFiles(snapshot: Db, folder: string): Promise<number> {
  let count = 0;
  for await (const file of heldFiles(snapshot)) {
    const name = nameOfFile(file);
    const path = join(folder, DOCUMENTS, name);
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await rename(join(folder, FETCHED, name), path);
    await flushFolder(dirname(path));
    await list(folder, DOCUMENTS + name);
    count += 1;
  }
  await rm(join(folder, FETCHED), { recursive: true, force: true });
  return count;
}

/** Large, and built again from other tables when first needed. */
const REBUILT = ['list_index_parts'];

async function backUpTables(snapshot: Db, folder: string): Promise<Manifest['tables']> {
  const tables = [];
  for (const table of await listTables(snapshot)) {
    if (REBUILT.includes(table.name)) continue;
    const path = fileOfTable(table.name);
    const rows = await copyOut(snapshot, table, (bytes) => diskStore(folder).put(path, packed(bytes)));
    await (rows > 0 ? list(folder, path) : rm(join(folder, path)));
    tables.push({ ...table, rows });
  }
  return tables;
}

async function writeBackup(pool: Db, { store, version }: BackupSource, folder: string): Promise<Manifest> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const manifest = await inSnapshot(pool, async (snapshot): Promise<Manifest | undefined> => {
      const { pending, unknown } = await schemaState(snapshot);
      const takenAt = new Date().toISOString();
      if (store && !(await fetchFiles(pool, snapshot, store, folder))) return undefined;
      return {
        format: FORMAT,
        version,
        takenAt,
        migrations: [...migrationNames.filter((name) => !pending.includes(name)), ...unknown],
        documents: store ? await backUpFiles(snapshot, folder) : null,
        tables: await backUpTables(snapshot, folder),
        sequences: await listSequences(snapshot),
      };
    });
    if (!manifest) continue;
    await diskStore(folder).put(MANIFEST, [Buffer.from(`${JSON.stringify(manifest)}\n`)]);
    await list(folder, MANIFEST);
    await flushFolder(folder);
    return manifest;
  }
  throw new Error(
    `Documents were deleted during each of ${ATTEMPTS} snapshots. Try again at a quieter time.`,
  );
}

/** `folder` appears only once the backup is whole. */
export async function backUp(source: BackupSource, folder: string): Promise<Manifest> {
  if (existsSync(folder)) throw new Error(`${folder} exists already. Name a new folder.`);
  const pool = openDatabase(source.databaseUrl, { poolSize: 3, queryTimeoutMs: 0 });
  let partial: string | undefined;
  try {
    if ((await requireUsable(pool, source.databaseUrl)).length === migrationNames.length)
      throw new Error('The database holds nothing of Anteroom. Check DATABASE_URL.');
    await mkdir(dirname(folder), { recursive: true });
    partial = await mkdtemp(`${folder}.partial-`);
    const manifest = await writeBackup(pool, source, partial);
    await rename(partial, folder);
    await flushFolder(dirname(folder));
    return manifest;
  } finally {
    if (partial) await rm(partial, { recursive: true, force: true });
    await pool.destroy();
  }
}

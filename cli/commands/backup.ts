import { resolve } from 'node:path';
import { Command } from 'commander';
import type { Manifest } from '../../adapters/backup/folder.ts';
import { openStore } from '../../adapters/documents/open-store.ts';
import { version } from '../version.ts';
import { counted } from '../../domain/wording.ts';
import { backUp, restore } from '../../services/installation/index.ts';
import { claimDataDir } from '../embedded/claim-data-dir.ts';
import { startPostgres } from '../embedded/postgres.ts';
import { databaseUrl, dataDirOption, documentStore, type DataDirOption } from '../settings.ts';
import { setting } from '../variables.ts';

function contents({ tables, documents, takenAt }: Manifest): string {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  const files = documents === null ? 'without the stored files' : `and ${counted(documents, 'stored file')}`;
  return `${counted(rows, 'row')} of ${counted(tables.length, 'table')}, ${files}, as of ${takenAt}`;
}

export const backupCommand = new Command('backup')
  .description('copy the database and the documents into a new folder')
  .argument('<dir>', 'the folder to make')
  .addOption(dataDirOption())
  .option('--no-documents', 'leave out the stored files')
  .action(async (folder: string, options: DataDirOption & { documents: boolean }) => {
    const store = options.documents ? openStore(documentStore(options)) : undefined;
    const manifest = await backUp(
      { databaseUrl: await databaseUrl(options), store, version },
      resolve(folder),
    );
    console.log(`Backed up ${contents(manifest)}.\nThe secret key is not in the backup: keep it too.`);
  });

async function withEmbeddedDatabase(dataDir: string, work: (url: string) => Promise<void>): Promise<void> {
  // The `anteroom dev` that follows would open that database, which may be the live one, and add an administrator to it.
  if (setting('DATABASE_URL'))
    throw new Error(
      'Unset DATABASE_URL, or leave out --embedded: `anteroom dev` would use that database, and not the restored one.',
    );
  const claim = await claimDataDir(dataDir);
  try {
    const postgres = await startPostgres({ dataDir, notify: console.error });
    await work(postgres.url).finally(() => postgres.stop());
  } finally {
    await claim.release();
  }
}

export const restoreCommand = new Command('restore')
  .description('load a backup into an empty database')
  .argument('<dir>', 'the folder of the backup')
  .addOption(dataDirOption())
  .option('--embedded', 'restore into the embedded PostgreSQL of a new data folder, for `anteroom dev`')
  .action(async (folder: string, options: DataDirOption & { embedded?: true }) => {
    const store = openStore(documentStore(options));
    const into = async (url: string): Promise<void> => {
      const { manifest, applied, strangers } = await restore(resolve(folder), url, store);
      console.log(`Restored ${contents(manifest)}.`);
      if (applied.length > 0) console.log(`Applied ${applied.join(', ')}.`);
      if (strangers.length > 0)
        console.error(`Not restored, since Anteroom does not make them: ${strangers.join(', ')}.`);
      console.log('Start Anteroom with the secret key that was in use when the backup was made.');
    };
    if (options.embedded) await withEmbeddedDatabase(resolve(options.dataDir), into);
    else await into(await databaseUrl(options));
  });

import { Command } from 'commander';
import type { Db } from '../../db/database.ts';
import {
  connectDatabase,
  generationsOf,
  requireInstallation,
  rotateKeys,
} from '../../services/installation/index.ts';
import { moveIntoPlace, readIfThere } from '../embedded/files.ts';
import { ensureKeyFile, keyFile, keyInVariable, secretKey } from '../secret-key.ts';
import { databaseUrl, dataDirOption, type DataDirOption } from '../settings.ts';
import { setting } from '../variables.ts';

interface Options extends DataDirOption {
  keepSecretKey?: true;
}

/** The new key is on disk before the database depends on it, so a run that is cut short can be repeated. */
async function rotateFile(db: Db, key: Buffer, file: string): Promise<number> {
  const pending = `${file}.next`;
  // A key that is not this database's gets no successor.
  if ((await readIfThere(pending)) === undefined) generationsOf(key, await requireInstallation(db));
  const generation = await rotateKeys(db, key, await ensureKeyFile(pending));
  await moveIntoPlace(pending, file);
  return generation;
}

async function rotate(db: Db, options: Options): Promise<string> {
  await requireInstallation(db);
  const [key, given] = [await secretKey(options), keyInVariable('ANTEROOM_NEW_SECRET_KEY')];
  if (options.keepSecretKey) {
    if (given) throw new Error('Unset ANTEROOM_NEW_SECRET_KEY, or leave out --keep-secret-key.');
    const generation = await rotateKeys(db, key, key);
    return `Added generation ${generation} of the data key and the signing key. Running processes take it up within seconds.`;
  }
  if (given?.equals(key)) throw new Error('ANTEROOM_NEW_SECRET_KEY is the present key. Make a new one.');
  if (!given && setting('ANTEROOM_SECRET_KEY'))
    throw new Error(
      'Make a key with `openssl rand -base64 32`, store it safely, and set ANTEROOM_NEW_SECRET_KEY to it.',
    );
  const file = keyFile(options.dataDir);
  const generation = await (given ? rotateKeys(db, key, given) : rotateFile(db, key, file));
  return [
    given
      ? 'The secret key is now ANTEROOM_NEW_SECRET_KEY.'
      : `The new secret key is in ${file}. Back it up.`,
    `Restart every API and worker with it. Generation ${generation} comes into use when the last one has it.`,
  ].join('\n');
}

export const keyCommand = new Command('key').description('manage the keys').addCommand(
  new Command('rotate')
    .description('replace the secret key, and add a new data key and token signing key')
    .addOption(dataDirOption())
    .option('--keep-secret-key', 'only add the new data key and signing key, which needs no restart')
    .action(async (options: Options) => {
      const db = await connectDatabase(await databaseUrl(options), { poolSize: 1 });
      console.log(await rotate(db, options).finally(() => db.destroy()));
      console.log('Back up the database now: earlier backups lack the new keys.');
    }),
);

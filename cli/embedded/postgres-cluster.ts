import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { spawnChild } from './child.ts';
import { moveIntoPlace, readIfThere, writePrivate } from './files.ts';
import type { PostgresBinaries } from './postgres-binaries.ts';
import type { AsPostgresUser } from './postgres-user.ts';
import { describeTail } from './server-log.ts';

export const ROLE = 'anteroom';
export const STAGING_PREFIX = 'initdb-';

export const postgresFolder = (dataDir: string): string => join(dataDir, 'postgres');
export const clusterFolder = (dataDir: string): string => join(postgresFolder(dataDir), 'data');
export const postgresLog = (dataDir: string): string => join(dataDir, 'postgres.log');
const passwordFile = (dataDir: string): string => join(postgresFolder(dataDir), 'password');

export async function loadPassword(dataDir: string): Promise<string> {
  const file = passwordFile(dataDir);
  const kept = (await readIfThere(file))?.trim();
  if (kept) return kept;
  if (existsSync(clusterFolder(dataDir))) {
    throw new Error(
      `The database's password, ${file}, is missing. Put it back (it is part of databaseUrl in ` +
        'connection.json), or start afresh with another --data-dir.',
    );
  }
  const password = randomBytes(24).toString('hex');
  await writePrivate(file, password);
  return password;
}

/** The cluster gets its name only when initdb has finished, so half of one is never taken for data. */
async function createCluster(dataDir: string, initdb: string, asUser: AsPostgresUser): Promise<void> {
  const staging = join(postgresFolder(dataDir), STAGING_PREFIX + randomBytes(4).toString('hex'));
  const command = asUser([
    initdb,
    `--pgdata=${staging}`,
    `--username=${ROLE}`,
    `--pwfile=${passwordFile(dataDir)}`,
    '--auth=scram-sha-256',
    '--encoding=UTF8',
    // The built-in provider needs no locale from the host, and lower() still knows all of Unicode.
    '--locale=C',
    '--locale-provider=builtin',
    '--builtin-locale=C.UTF-8',
    '--no-instructions',
  ]);
  const child = await spawnChild(dataDir, command, postgresLog(dataDir));
  const how = await child.ended;
  if (how !== 'exit code 0') {
    throw new Error(
      `The database could not be created (${how}).\n${describeTail(postgresLog(dataDir), await child.readLog())}\n` +
        'Fix that, or set DATABASE_URL to use a server of your own.',
    );
  }
  await moveIntoPlace(staging, clusterFolder(dataDir));
}

export async function ensureCluster(
  dataDir: string,
  { initdb, majorVersion }: PostgresBinaries,
  asUser: AsPostgresUser,
): Promise<void> {
  const cluster = clusterFolder(dataDir);
  if (!existsSync(cluster)) await createCluster(dataDir, initdb, asUser);
  const version = (await readIfThere(join(cluster, 'PG_VERSION')))?.trim();
  if (version !== undefined && version !== majorVersion) {
    throw new Error(
      `${cluster} holds a PostgreSQL ${version} database, and the embedded server is version ${majorVersion}. ` +
        'Carry it over with pg_upgrade or pg_dump, or start afresh with another --data-dir.',
    );
  }
}

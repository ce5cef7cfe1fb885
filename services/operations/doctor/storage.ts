import { randomBytes, randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import type { FileStore } from '../../../adapters/documents/store.ts';
import type { Db } from '../../../db/database.ts';
import { describeServer } from '../../../db/diagnostics.ts';
import { countHoldersBelow, type Installation } from '../../../db/installation.ts';
import { openSession } from '../../../db/reports/session.ts';
import { counted } from '../../../domain/wording.ts';
import { failure, ok, warning, type Finding } from '../../../domain/diagnosis.ts';

/** Reports set `client_connection_check_interval`. */
const OLDEST_VERSION = 14;
const TESTED_VERSION = 18;

export async function checkDatabase(db: Db): Promise<Finding> {
  const { major } = await describeServer(db);
  if (major < OLDEST_VERSION)
    return failure(`PostgreSQL ${major} is too old. Upgrade it to ${TESTED_VERSION}.`);
  const found = `PostgreSQL ${major}, UTF8, with every migration.`;
  return major < TESTED_VERSION
    ? warning(`${found} Anteroom is tested only on ${TESTED_VERSION}: upgrade if you can.`)
    : ok(found);
}

export async function checkClock(db: Db): Promise<Finding> {
  const asked = Date.now();
  const theirs = Date.parse((await describeServer(db)).now);
  const seconds = Math.round(Math.max(0, asked - theirs, theirs - Date.now()) / 1_000);
  if (seconds < 2) return ok("This host's clock agrees with PostgreSQL's.");
  return (seconds < 30 ? warning : failure)(
    `This host's clock and PostgreSQL's differ by ${seconds} s, which shifts deadlines and expiries. Synchronise both by NTP.`,
  );
}

export async function checkKeys(
  db: Db,
  { activeGeneration }: Installation,
  generations: number,
): Promise<Finding> {
  const found = `The secret key is correct, and key generation ${activeGeneration} is in use.`;
  if (activeGeneration === generations) return ok(found);
  const behind = await countHoldersBelow(db, generations);
  const advice =
    behind > 0
      ? `Restart with the new secret key every process that lacks it: ${behind} did just now.`
      : 'Start an API or a worker.';
  return warning(
    `${found} ${counted(generations - activeGeneration, 'later generation')} cannot be used yet. ${advice}`,
  );
}

export async function checkStore(store: FileStore): Promise<Finding> {
  const [name, bytes] = [`doctor-${randomUUID()}`, randomBytes(64)];
  await store.put(name, [bytes]);
  const read = await store
    .get(name)
    .then(async (stored) => buffer(stored as AsyncIterable<Buffer>))
    .finally(() => store.remove(name));
  if (!read.equals(bytes)) throw new Error('A test file was read back with different content.');
  return ok('A file was written, read and deleted.');
}

export async function checkReporting(url: () => Promise<string>): Promise<Finding> {
  (await openSession(await url(), 5)).close();
  return ok("The role can connect, and cannot read Anteroom's own tables.");
}

import { randomBytes, randomUUID } from 'node:crypto';
import { generateSigningKey, loadSigningKey } from '../../adapters/signing-key.ts';
import { openJson, openKey, sealJson, vaultOf, type Ring, type Vault } from '../../adapters/vault.ts';
import type { Db } from '../../db/database.ts';
import {
  findInstallation,
  proposeInstallation,
  replaceKeyRing,
  type Installation,
} from '../../db/installation.ts';
import type { Generation } from '../context.ts';

const PURPOSE = 'key ring';

/** How long the former generation's tokens and links are honoured: as long as any of them lasts. */
const GRACE_SECONDS = 15 * 60;

/** A generation as it is stored, in Base64. */
interface Stored {
  dataKey: string;
  signingKey: string;
}

function generate(dataKey: Buffer = randomBytes(32)): Stored {
  return { dataKey: dataKey.toString('base64'), signingKey: generateSigningKey().toString('base64') };
}

function wrap(secretKey: Buffer, ring: Stored[]): Buffer {
  return sealJson(openKey(secretKey), PURPOSE, ring);
}

export function isInstallationKey(secretKey: Buffer, { keyId }: Installation): boolean {
  return openKey(secretKey).keyId === keyId;
}

function unwrap(secretKey: Buffer, installation: Installation): Stored[] {
  if (!isInstallationKey(secretKey, installation)) {
    throw new Error(
      'This database was set up with another secret key, or its key was rotated. ' +
        'Set ANTEROOM_SECRET_KEY to that key, or use the --data-dir whose secret.key holds it.',
    );
  }
  return openJson(openKey(secretKey), PURPOSE, installation.sealedKeyRing) as Stored[];
}

export function generationsOf(secretKey: Buffer, installation: Installation): Generation[] {
  return unwrap(secretKey, installation).map(({ dataKey, signingKey }) => ({
    ...openKey(Buffer.from(dataKey, 'base64')),
    signingKey: loadSigningKey(Buffer.from(signingKey, 'base64')),
  }));
}

export function ringOf(all: Generation[], installation: Installation): Ring<Generation> {
  const { activeGeneration, formerGeneration, activeForSeconds } = installation;
  const [first, active] = [all[0], all[activeGeneration - 1]];
  if (!first || !active) throw new Error('The key ring lacks the generation that is in use.');
  const lingering = activeForSeconds < GRACE_SECONDS ? formerGeneration : null;
  // Later ones too, which another process may have begun to use a moment ago.
  const honoured = all.filter((_each, index) => index + 1 >= activeGeneration || index + 1 === lingering);
  return { first, active, honoured, all };
}

export async function requireInstallation(db: Db, lock = false): Promise<Installation> {
  const installation = await findInstallation(db, lock);
  if (installation) return installation;
  throw new Error('No API or worker has run on this database, so it has no key. Run `anteroom worker`.');
}

/** Ties a new database to this secret key. */
export async function install(db: Db, secretKey: Buffer): Promise<Installation> {
  const { keyId } = openKey(secretKey);
  await proposeInstallation(db, { id: randomUUID(), keyId, sealedKeyRing: wrap(secretKey, [generate()]) });
  return requireInstallation(db);
}

/** For a command that needs the installation's keys, and may only read. */
export async function openInstalledVault(db: Db, secretKey: () => Promise<Buffer>): Promise<Vault> {
  const installation = await requireInstallation(db);
  const ring = ringOf(generationsOf(await secretKey(), installation), installation);
  return vaultOf(() => ring);
}

/**
 * Adds a generation and gives its number. It wraps the ring with `next`, which may be the same key. If it is
 * another, a repeat changes nothing. The data key is random, except where histories are recorded for tests.
 */
export async function rotateKeys(
  pool: Db,
  secretKey: Buffer,
  next: Buffer,
  dataKey?: Buffer,
): Promise<number> {
  return pool.transaction(async (db) => {
    const installation = await requireInstallation(db, true);
    const isRepeat = !next.equals(secretKey) && isInstallationKey(next, installation);
    const ring = isRepeat
      ? unwrap(next, installation)
      : [...unwrap(secretKey, installation), generate(dataKey)];
    await replaceKeyRing(db, openKey(next).keyId, wrap(next, ring));
    return ring.length;
  });
}

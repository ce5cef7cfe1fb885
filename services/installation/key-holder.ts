import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import type { Db } from '../../db/database.ts';
import { activateGeneration, deleteHolder, saveKeyHolder, type Installation } from '../../db/installation.ts';
import type { HeldKeys } from '../context.ts';
import type { Log } from '../log.ts';
import { isInstallationKey, generationsOf, requireInstallation, ringOf } from './key-ring.ts';

const EVERY_MS = 2_000;

/** Follows rotations. A new generation comes into use only once every running process holds it. */
export async function followKeyRotations(
  db: Db,
  secretKey: Buffer,
  installation: Installation,
  log: Log,
): Promise<HeldKeys> {
  const id = randomUUID();
  let known = installation;
  let all = generationsOf(secretKey, known);
  let ring = ringOf(all, known);

  /** False when this process is left behind. */
  async function look(): Promise<boolean> {
    await saveKeyHolder(db, id, all.length);
    if (all.length > known.activeGeneration) await activateGeneration(db, all.length);
    const latest = await requireInstallation(db);
    if (!known.sealedKeyRing.equals(latest.sealedKeyRing)) {
      if (isInstallationKey(secretKey, latest)) all = generationsOf(secretKey, latest);
      else log.warn('The secret key was rotated. Restart this process with the new one.');
    }
    if (latest.activeGeneration > all.length) return false;
    if (latest.activeGeneration !== known.activeGeneration)
      log.info({ generation: latest.activeGeneration }, 'A new generation of keys is in use.');
    known = latest;
    ring = ringOf(all, known);
    return true;
  }

  const released = new AbortController();
  let looking = look();
  async function follow(): Promise<never> {
    // While PostgreSQL is away, the keys stay as they are.
    while (await looking.catch(() => true)) {
      await pause(EVERY_MS, undefined, { signal: released.signal, ref: false });
      looking = look();
    }
    throw new Error(
      'The secret key was rotated, and the new keys are in use. Start again with the new secret key.',
    );
  }
  await looking;
  const outdated = follow();
  // Nobody may be waiting yet, or any longer.
  outdated.catch(() => undefined);

  return {
    ring: () => ring,
    outdated,
    async release() {
      released.abort();
      await looking;
      await deleteHolder(db, id);
    },
  };
}

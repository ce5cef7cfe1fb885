import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { stopRecorded } from './child.ts';
import { hasCode, messageOf } from './errors.ts';
import { liveProcesses, writePidFile } from './pid-files.ts';
import { requireSupportedPlatform } from './platform.ts';
import { clearPostgresRemains } from './postgres-remains.ts';
import { waitUntil } from './wait-until.ts';

const WAIT_FOR_HOLDER_MS = 5_000;

/**
 * Each process writes a claim of its own and then looks for others. With one shared lock file, two
 * processes could both find it stale, and the second would delete the first one's fresh lock.
 */
async function claim(dataDir: string): Promise<() => Promise<void>> {
  let release: (() => Promise<void>) | undefined;
  let holder: number | undefined;
  await waitUntil(async () => {
    holder = (await liveProcesses(dataDir, 'claim'))[0]?.pid;
    if (holder !== undefined) return false;
    const withdraw = await writePidFile(dataDir, 'claim', process.pid);
    holder = (await liveProcesses(dataDir, 'claim')).find(({ pid }) => pid !== process.pid)?.pid;
    if (holder === undefined) release = withdraw;
    else await withdraw();
    return holder === undefined;
  }, WAIT_FOR_HOLDER_MS);
  if (release) return release;
  throw new Error(
    `The data folder ${dataDir} is in use by another \`anteroom dev\` (pid ${String(holder)}). ` +
      'Stop that one, or choose another folder with --data-dir.',
  );
}

async function stopLeftovers(dataDir: string): Promise<void> {
  await Promise.all((await liveProcesses(dataDir, 'child')).map(stopRecorded));
  const [survivor] = await liveProcesses(dataDir, 'child');
  if (survivor) {
    throw new Error(
      `A server of an earlier run (pid ${survivor.pid}) still uses ${dataDir} and cannot be stopped. ` +
        'Stop it as the user who started it.',
    );
  }
  await clearPostgresRemains(dataDir);
}

/** Makes this process the only `anteroom dev` in the folder, and clears what a killed one left behind. */
export async function claimDataDir(dataDir: string): Promise<{ release(): Promise<void> }> {
  requireSupportedPlatform();
  const folder = resolve(dataDir);
  let release: (() => Promise<void>) | undefined;
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    release = await claim(folder);
    await stopLeftovers(folder);
    return { release };
  } catch (error) {
    await release?.();
    if (!hasCode(error, 'EACCES', 'EPERM', 'EROFS', 'EEXIST', 'ENOTDIR', 'ENAMETOOLONG', 'ENOSPC'))
      throw error;
    throw new Error(
      `The data folder ${folder} cannot be used (${messageOf(error)}). ` +
        'With --data-dir, choose a folder that this user can write to.',
      { cause: error },
    );
  }
}

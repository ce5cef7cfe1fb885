import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { folderId, readFields, writePrivate } from './files.ts';
import { startTimeOf } from './processes.ts';

export interface RecordedProcess {
  pid: number;
  startTime: string;
}

/** A claim is made by `anteroom dev` itself; a child is a program that it started. */
type Kind = 'claim' | 'child';

/** Returns the function that removes the file again. */
export async function writePidFile(dataDir: string, kind: Kind, pid: number): Promise<() => Promise<void>> {
  const folder = join(dataDir, 'run');
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const file = join(folder, `${kind}-${pid}.json`);
  const fields = { pid, startTime: await startTimeOf(pid), folder: await folderId(dataDir) };
  await writePrivate(file, JSON.stringify(fields));
  return () => rm(file, { force: true });
}

export async function isRunning({ pid, startTime }: RecordedProcess): Promise<boolean> {
  return (await startTimeOf(pid)) === startTime;
}

/**
 * The recorded processes that still run; the files of the others are removed. A copy of a folder in
 * use holds pid files that name live processes of the original, which is why each names its folder.
 */
export async function liveProcesses(dataDir: string, kind: Kind): Promise<RecordedProcess[]> {
  const folder = join(dataDir, 'run');
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const id = await folderId(dataDir);
  const live: RecordedProcess[] = [];
  for (const name of await readdir(folder)) {
    if (!name.startsWith(`${kind}-`) || !name.endsWith('.json')) continue;
    const { pid, startTime, folder: owner } = await readFields(join(folder, name));
    // No fields: a rival has just taken its claim back, and may be writing it anew.
    if (pid === undefined) continue;
    const isOurs = owner === id && typeof pid === 'number' && pid > 0 && typeof startTime === 'string';
    if (isOurs && (await isRunning({ pid, startTime }))) live.push({ pid, startTime });
    else await rm(join(folder, name), { force: true });
  }
  return live;
}

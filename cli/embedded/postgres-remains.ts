import { existsSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { folderId, readIfThere } from './files.ts';
import { clusterFolder, postgresFolder, STAGING_PREFIX } from './postgres-cluster.ts';
import { commandLines, sendSignal, startTimeOf } from './processes.ts';
import { waitUntil } from './wait-until.ts';

/** PostgreSQL shows this in the title of each of its processes. */
export async function clusterName(dataDir: string): Promise<string> {
  return `anteroom-${await folderId(dataDir)}`;
}

export async function readPostmasterPid(dataDir: string): Promise<{ pid: number; ready: boolean }> {
  const lines = (await readIfThere(join(clusterFolder(dataDir), 'postmaster.pid')))?.split('\n') ?? [];
  return { pid: Number(lines[0]), ready: lines[7]?.trim() === 'ready' };
}

/** Clears what a killed server or a killed initdb leaves. Call it only when none of ours runs. */
export async function clearPostgresRemains(dataDir: string): Promise<void> {
  const folder = postgresFolder(dataDir);
  if (!existsSync(folder)) return;

  // Backends leave the server's process group, and a busy one outlives it. The next server would
  // then stop at "pre-existing shared memory block is still in use".
  const title = `postgres: ${await clusterName(dataDir)}: `;
  const processes = await commandLines();
  const backends = [...processes].filter(([, command]) => command.startsWith(title)).map(([pid]) => pid);
  for (const pid of backends) sendSignal(pid, 'SIGKILL');
  await waitUntil(async () => !(await Promise.all(backends.map(startTimeOf))).some(Boolean), 10_000);

  // PostgreSQL takes a zombie or a recycled pid for a live server, and refuses to start. The file
  // stays only for a server that somebody started on this cluster by hand.
  const holder = processes.get((await readPostmasterPid(dataDir)).pid) ?? '';
  const cluster = clusterFolder(dataDir);
  if (!holder.includes(`postgres -D ${cluster}`)) await rm(join(cluster, 'postmaster.pid'), { force: true });

  for (const name of await readdir(folder)) {
    if (name.startsWith(STAGING_PREFIX))
      await rm(join(folder, name), { recursive: true, force: true, maxRetries: 10 });
  }
}

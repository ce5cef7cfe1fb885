import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dist, say } from './script.js';

// Not in node_modules, which `npm ci` empties.
const folder = join(dist, '.lock');
const HEARTBEAT_MS = 2_000;
const SILENT_FOR_MS = 60_000;

function exists(pid) {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return error.code === 'EPERM';
  }
}

/** The heartbeat tells a holder from a zombie, or from a stranger that was given its pid. */
function isHeldBy(pid) {
  const file = join(folder, String(pid));
  const ticket = statSync(file, { throwIfNoEntry: false });
  if (!ticket) return false;
  if (exists(pid) && Date.now() - ticket.mtimeMs < SILENT_FOR_MS) return true;
  rmSync(file, { force: true });
  return false;
}

/**
 * Each process puts down a ticket of its own and then looks for others. With one shared lock file,
 * two processes could both find it stale, and the second would delete the first one's fresh lock.
 */
async function acquire(ticket) {
  mkdirSync(folder, { recursive: true });
  for (let tries = 1; ; tries++) {
    writeFileSync(ticket, '');
    const rival = readdirSync(folder)
      .map(Number)
      .find((pid) => pid > 0 && pid !== process.pid && isHeldBy(pid));
    if (rival === undefined) return;
    rmSync(ticket, { force: true });
    if (tries === 3) say(`Waiting for another set-up of this clone (pid ${rival})…`);
    await new Promise((resolve) => setTimeout(resolve, 100 + Math.random() * 200));
  }
}

/** Runs `work` while no other set-up or build runs in this clone. */
export async function withLock(work) {
  const ticket = join(folder, String(process.pid));
  await acquire(ticket);
  const heartbeat = setInterval(() => writeFileSync(ticket, 'held'), HEARTBEAT_MS);
  try {
    await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(ticket, { force: true });
  }
}

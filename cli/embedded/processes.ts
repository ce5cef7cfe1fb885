import { readdir, readFile } from 'node:fs/promises';
import { hasCode } from './errors.ts';
import { runProgram } from './run-program.ts';

// Linux is asked through /proc, since slim containers have no `ps`.
const hasProc = process.platform === 'linux';

async function readProc(path: string): Promise<string> {
  try {
    return await readFile(`/proc/${path}`, 'utf8');
  } catch (error) {
    if (hasCode(error, 'ENOENT', 'ESRCH', 'EACCES', 'EPERM')) return '';
    throw error;
  }
}

function ps(...args: string[]): Promise<string> {
  return runProgram('/bin/ps', args, { env: { LC_ALL: 'C', TZ: 'UTC' } });
}

/** What tells this process from a later one with the same pid; undefined when it is dead or a zombie. */
export async function startTimeOf(pid: number): Promise<string | undefined> {
  if (!hasProc) {
    const line = await ps('-o', 'stat=', '-o', 'lstart=', '-p', String(pid)).catch(() => '');
    return /^[^Z]\S*\s+(.+)$/.exec(line.trim())?.[1];
  }
  const stat = await readProc(`${pid}/stat`);
  // The fields are counted from the end of the program's name, which may itself hold spaces.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [state, threads, ticksSinceBoot] = [fields[0], fields[17], fields[19]];
  // A killed process shows as a zombie while its other threads still hold its ports.
  if (!ticksSinceBoot || ((state === 'Z' || state === 'X') && Number(threads) <= 1)) return undefined;
  return `${(await readProc('sys/kernel/random/boot_id')).trim()}/${ticksSinceBoot}`;
}

/** The command line of every process, by pid. */
export async function commandLines(): Promise<Map<number, string>> {
  const lines = new Map<number, string>();
  if (hasProc) {
    for (const pid of (await readdir('/proc')).map(Number).filter(Number.isInteger)) {
      lines.set(pid, (await readProc(`${pid}/cmdline`)).replaceAll('\0', ' '));
    }
  } else {
    const listing = await ps('-A', '-ww', '-o', 'pid=', '-o', 'command=');
    for (const [, pid, command = ''] of listing.matchAll(/^ *(\d+) (.*)$/gm)) lines.set(Number(pid), command);
  }
  return lines;
}

/** A negative pid names a process group. */
export function sendSignal(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    // macOS answers EPERM for a group of zombies. Callers find out by waiting for the exit.
    if (!hasCode(error, 'ESRCH', 'EPERM')) throw error;
  }
}

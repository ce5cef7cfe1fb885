import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { isRunning, writePidFile, type RecordedProcess } from './pid-files.ts';
import { sendSignal } from './processes.ts';
import { openLog } from './server-log.ts';
import { waitUntil } from './wait-until.ts';

// Temporal stops cleanly on it, and so does PostgreSQL, which on SIGTERM would wait for its clients.
const STOP_SIGNAL = 'SIGINT';
const STOP_WITHIN_MS = 15_000;

// The child waits for a line before it becomes the program. Without this, a `kill -9` between the
// spawn and the pid file would leave a server that the next start knows nothing about.
const GATE = ['-c', 'read -r go && exec "$@" </dev/null', 'sh'];

export interface Command {
  argv: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  uid?: number;
  gid?: number;
}

export interface Child {
  pid: number;
  /** Resolves with how it ended: "exit code 0", "SIGKILL". */
  ended: Promise<string>;
  hasEnded: () => boolean;
  readLog: () => Promise<string>;
  stop: () => Promise<void>;
}

async function stopGroup(pid: number, isGone: () => Promise<boolean>): Promise<void> {
  for (const signal of [STOP_SIGNAL, 'SIGKILL'] as const) {
    if (await isGone()) return;
    sendSignal(-pid, signal);
    await waitUntil(isGone, STOP_WITHIN_MS);
  }
}

/** Stops a child of an earlier run. */
export function stopRecorded(recorded: RecordedProcess): Promise<void> {
  return stopGroup(recorded.pid, async () => !(await isRunning(recorded)));
}

/** Starts a program in a process group of its own, out of reach of Ctrl-C, and records it in the folder. */
export async function spawnChild(
  dataDir: string,
  { argv, ...options }: Command,
  logFile: string,
): Promise<Child> {
  const log = await openLog(logFile);
  const { fd } = log.handle;
  const child = spawn('/bin/sh', [...GATE, ...argv], { ...options, detached: true, stdio: ['pipe', fd, fd] });
  const exited = new Promise<string>((resolve) => {
    child.once('exit', (code, signal) => {
      resolve(signal ?? `exit code ${String(code)}`);
    });
  });
  await once(child, 'spawn').finally(() => log.handle.close());
  const { pid, stdin } = child;
  if (pid === undefined || !stdin) throw new Error(`${argv.join(' ')} could not be started.`);

  // A child that dies at the gate breaks the pipe; its exit is what gets reported.
  stdin.on('error', () => undefined);
  const removePidFile = await writePidFile(dataDir, 'child', pid).catch((error: unknown) => {
    stdin.end();
    throw error;
  });
  stdin.end('\n');

  const stopOnExit = (): void => {
    if (!hasEnded()) sendSignal(-pid, STOP_SIGNAL);
  };
  process.once('exit', stopOnExit);
  const hasEnded = (): boolean => child.exitCode !== null || child.signalCode !== null;
  const ended = exited.then(async (how) => {
    process.off('exit', stopOnExit);
    // A file that stays is stale, and the next start removes it.
    await removePidFile().catch(() => undefined);
    return how;
  });
  const stop = async (): Promise<void> => {
    await stopGroup(pid, async () => hasEnded());
    await ended;
  };
  return { pid, ended, hasEnded, readLog: log.read, stop };
}

/** This process's environment, less the variables that the program would take as its settings. */
export function environmentWithout(prefix: string): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith(prefix)));
}

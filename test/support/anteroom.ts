import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';

export const root = join(__dirname, '../..');

/** Only ends a wait that will never be over, so it is far longer than any wait on a slow machine. */
export const PATIENCE_MS = Number(process.env.TEST_PATIENCE_MS ?? 180_000);

/** Asks less often as time passes, since asking takes the processor from whatever is awaited. */
export async function eventually<T>(condition: () => T | Promise<T>): Promise<NonNullable<T>> {
  const started = performance.now();
  for (let waited = 0; waited < PATIENCE_MS; waited = performance.now() - started) {
    const result = await condition();
    if (result) return result;
    await pause(Math.min(10 + waited / 5, 250));
  }
  throw new Error(`Never became true: ${condition}`);
}

/** A request that is slow because the machine is must not fail its test. */
const SLOW_MACHINE = { ANTEROOM_REQUEST_TIMEOUT_SECONDS: '120' };

const running = new Set<{ stop(): Promise<unknown> }>();

/** Stops every command that this file started and that still runs. */
export async function stopAll() {
  await Promise.all([...running].map((run) => run.stop()));
}

/** Runs the `anteroom` command, with none of the settings of whoever runs the tests. */
export function anteroom(args: string[], env: Record<string, string> = {}, cwd?: string) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(DATABASE_URL|TEMPORAL_(ADDRESS|NAMESPACE|API_KEY|TLS)|ANTEROOM_(?!TEMPORAL))/.test(name),
  );
  const child = spawn(process.execPath, [join(root, 'bin/anteroom.js'), ...args], {
    env: { ...Object.fromEntries(inherited), ...SLOW_MACHINE, ...env },
    cwd,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  const run = {
    pid: child.pid!,
    output,
    ended,
    stop(signal: NodeJS.Signals = 'SIGINT') {
      child.kill(signal);
      return ended;
    },
    prints: (pattern: RegExp) =>
      eventually(() => {
        const match = pattern.exec(output.stdout);
        if (!match && !running.has(run)) throw new Error(`It ended: ${output.stdout}${output.stderr}`);
        return match;
      }),
  };
  running.add(run);
  child.once('close', () => running.delete(run));
  return run;
}

export function connectionIn(dataDir: string) {
  const file = join(dataDir, 'connection.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
}

/** With these flags, `dev` is ready only when the demo has ended, however slow the machine is. */
export const SHORT_DEMO = ['--short-demo', '--demo-wait', '9999'];

export async function startDev(
  dataDir: string,
  args = ['--no-demo', '--port', '0'],
  env: Record<string, string> = {},
) {
  const run = anteroom(['dev', '--data-dir', dataDir, ...args], env);
  await run.prints(/Anteroom is ready[^]*curl .*\n/);
  return { ...run, connection: connectionIn(dataDir) };
}

import { execFile, type ExecFileOptions } from 'node:child_process';
import { hasCode } from './errors.ts';

/** Runs a short-lived program and returns its output. An error carries the last line of its complaint. */
export function runProgram(
  program: string,
  args: string[],
  options: Pick<ExecFileOptions, 'cwd' | 'env' | 'timeout' | 'uid' | 'gid'> = {},
): Promise<string> {
  return new Promise((resolve, reject) => {
    const limits = { timeout: 30_000, maxBuffer: 64 * 1024 * 1024, killSignal: 'SIGKILL' } as const;
    execFile(program, args, { ...limits, ...options }, (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else if (hasCode(error, 'ENOENT')) reject(new Error(`${program} was not found`));
      else if (error.killed) reject(new Error(`${program} took too long`));
      else {
        const complaint = stderr.trim().split('\n').at(-1);
        reject(new Error(complaint || `${program} failed (${String(error.signal ?? error.code)})`));
      }
    });
  });
}

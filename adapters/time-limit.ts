import { createContext, Script } from 'node:vm';

const sandbox = createContext({});
const call = new Script('work()');

/** Gives the milliseconds since it was made, less those for which a busy machine kept this process waiting. */
export function stopwatch(): () => number {
  const [started, usage] = [performance.now(), process.cpuUsage()];
  return () => {
    const { user, system } = process.cpuUsage(usage);
    // The usage includes other threads, so it can be the greater.
    return Math.min(performance.now() - started, (user + system) / 1_000);
  };
}

/** V8 can interrupt a script that it runs with a timeout, even in the middle of a match. */
function interruptAfter<T>(milliseconds: number, work: () => T): T | undefined {
  sandbox.work = work;
  try {
    return call.runInContext(sandbox, { timeout: Math.max(1, Math.ceil(milliseconds)) }) as T;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  } finally {
    sandbox.work = undefined;
  }
}

/**
 * Gives the result of `work`, or undefined once it has used up its processor time. V8 interrupts by the clock, so
 * work that a busy machine kept waiting is started again. `reset` runs first, to replace any half-changed state.
 */
export function withCpuLimit<T extends object | boolean | null>(
  milliseconds: number,
  work: () => T,
  reset?: () => void,
): T | undefined {
  const used = stopwatch();
  for (;;) {
    const result = interruptAfter(milliseconds - used(), work);
    if (result !== undefined || used() > milliseconds * 0.9) return result;
    reset?.();
  }
}

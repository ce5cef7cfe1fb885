import { execFile } from 'node:child_process';
import { setTimeout as pause } from 'node:timers/promises';
import { promisify } from 'node:util';

/** The median time of one call, in milliseconds. The contenders take turns, so that a busy spell hits all. */
export async function race(contenders, { rounds = 7, roundMs = 150 } = {}) {
  const samples = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  // The first round only warms up.
  for (let round = 0; round <= rounds; round++) {
    for (const [name, work] of Object.entries(contenders)) {
      const started = performance.now();
      let calls = 0;
      do await work(calls++);
      while (performance.now() - started < roundMs);
      if (round > 0) samples[name].push((performance.now() - started) / calls);
    }
  }
  return Object.fromEntries(
    Object.entries(samples).map(([name, times]) => [name, times.sort((a, b) => a - b)[rounds >> 1]]),
  );
}

/** Whole numbers below a bound, the same on every run. */
export function seeded(seed) {
  return (bound) => (seed = (seed * 48271) % 2147483647) % bound;
}

export function check(holds, text) {
  console.log(`${holds ? 'ok    ' : 'MISSED'} ${text}`);
  if (!holds) process.exitCode = 1;
}

export async function residentMb(pid) {
  const { stdout } = await promisify(execFile)('ps', ['-o', 'rss=', '-p', String(pid)]);
  return Number(stdout) / 1024;
}

export async function peakDuring(pid, work, pauseMs = 10) {
  let [peak, working] = [0, true];
  const sample = async () => {
    for (; working; await pause(pauseMs)) peak = Math.max(peak, await residentMb(pid));
  };
  const [result] = await Promise.all([work().finally(() => (working = false)), sample()]);
  return { peak, result };
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

/** Calls `work` for each number below `count`, so many at a time. */
export async function inParallel(count, atOnce, work) {
  let next = 0;
  const lane = async () => {
    while (next < count) await work(next++);
  };
  await Promise.all(Array.from({ length: atOnce }, lane));
}

export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

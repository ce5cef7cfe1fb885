import { setTimeout as pause } from 'node:timers/promises';

/** False when the time ran out first. */
export async function waitUntil(condition: () => Promise<boolean>, timeoutMs: number): Promise<boolean> {
  const deadline = performance.now() + timeoutMs;
  while (!(await condition())) {
    if (performance.now() > deadline) return false;
    // Uneven, so that two processes that back away from each other do not meet again.
    await pause(20 + Math.random() * 40);
  }
  return true;
}

import { setTimeout as pause } from 'node:timers/promises';
import { extendChains } from '../services/audit/index.ts';
import type { Platform } from '../services/context.ts';
import { deliverLingering } from '../services/outbox.ts';

const IDLE_MS = 1_000;

/** Delivers the wake-ups that their writers could not, and chains the audit events, until it is told to stop. */
export async function runRelay(platform: Platform, signal: AbortSignal): Promise<void> {
  async function repeatUntilStopped(
    task: string,
    step: (platform: Platform) => Promise<boolean>,
  ): Promise<void> {
    let failing = false;
    while (!signal.aborted) {
      let more = false;
      try {
        more = await step(platform);
        failing = false;
      } catch (error) {
        if (!failing) platform.log.warn({ error }, `The relay cannot ${task}, and keeps trying.`);
        // oxlint-disable-next-line no-useless-assignment -- The next failure reads it.
        failing = true;
      }
      if (!more) await pause(IDLE_MS, undefined, { signal }).catch(() => undefined);
    }
  }
  // Side by side, so that events are chained while Temporal is down.
  await Promise.all([
    repeatUntilStopped('read the outbox', deliverLingering),
    repeatUntilStopped('chain the audit events', extendChains),
  ]);
}

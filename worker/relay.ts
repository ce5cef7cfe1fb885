import { setTimeout as pause } from 'node:timers/promises';
import type { Platform } from '../services/context.ts';
import { deliverLingering } from '../services/temporal/outbox.ts';

const IDLE_MS = 1_000;

/** Delivers the wake-ups that their writers could not, until it is told to stop. */
export async function runRelay(platform: Platform, signal: AbortSignal): Promise<void> {
  let failing = false;
  while (!signal.aborted) {
    let more = false;
    try {
      more = await deliverLingering(platform);
      failing = false;
    } catch (error) {
      if (!failing) platform.log.warn({ error }, 'The relay cannot read the outbox, and keeps trying.');
      failing = true;
    }
    if (!more) await pause(IDLE_MS, undefined, { signal }).catch(() => undefined);
  }
}

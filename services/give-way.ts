import { setTimeout as pause } from 'node:timers/promises';

let lastCommandAt = -Infinity;

/** This process is making a change for a person or an API client. */
export function noteCommand(): void {
  lastCommandAt = performance.now();
}

const LONGEST_REST_MS = 2_000;

/** For long work, between its pages. If a command came during the page, it rests for as long as the page took. */
export async function giveWay(pageStartedAt: number): Promise<void> {
  if (lastCommandAt >= pageStartedAt)
    await pause(Math.min(performance.now() - pageStartedAt, LONGEST_REST_MS));
}

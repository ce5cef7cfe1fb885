import { focusManager } from '@tanstack/react-query';

const AWAY_MS = 5 * 60_000;
let lastSeen = Date.now();

/** Polling stops while the user is away. Otherwise an unattended session would never expire. */
export function isPresent(): boolean {
  return Date.now() - lastSeen < AWAY_MS;
}

for (const type of ['pointermove', 'pointerdown', 'keydown']) {
  addEventListener(type, () => {
    const wasAway = !isPresent();
    lastSeen = Date.now();
    if (wasAway) focusManager.onFocus();
  });
}

const LONGEST_PAUSE_MS = 5 * 60_000;

/** The pause after this many failed attempts at reaching another system. It doubles from a second to five minutes. */
export function backOffMs(attempts: number): number {
  return Math.min(1000 * 2 ** (attempts - 1), LONGEST_PAUSE_MS);
}

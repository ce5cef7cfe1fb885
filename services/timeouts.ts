const DEFAULT_REQUEST_SECONDS = 8;

/** How long a request, and each wait inside it, may take. */
export interface Timeouts {
  requestMs: number;
  /** For an upload, a search of the watchlists or a large body. */
  largeRequestMs: number;
  /** For a journey's workflow to apply a command. */
  commandMs: number;
  /** For a free database connection, or a turn to check a password. */
  queueMs: number;
  connectMs: number;
  queryMs: number;
}

/** The inner waits end before the request does, so that the caller is told which one failed. */
export function timeoutsFor(requestSeconds = DEFAULT_REQUEST_SECONDS): Timeouts {
  const requestMs = requestSeconds * 1_000;
  return {
    requestMs,
    largeRequestMs: Math.max(requestMs, 60_000),
    commandMs: requestMs - 1_000,
    queueMs: requestMs - 3_000,
    connectMs: requestMs - 4_000,
    queryMs: Math.max(requestMs, 30_000),
  };
}

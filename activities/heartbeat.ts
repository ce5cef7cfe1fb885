const HEARTBEAT_MS = 2_000;
/** A step may report each row, and a heartbeat costs more than that. */
const MIN_GAP_MS = 500;

export interface Heartbeats {
  /** Aborts when the step has reported no progress for too long. */
  stalled: AbortSignal;
  progress: (details?: object) => void;
  stop: () => void;
}

/**
 * Sends a step's progress to Temporal. Between two reports it repeats the last one, so that a worker that has
 * died is noticed in seconds although one call to a provider may take a minute. Once a step has stalled it
 * sends nothing, so that Temporal times the attempt out and starts another.
 */
export function startHeartbeats(send: (details?: object) => void, stallMs: number): Heartbeats {
  const stalled = new AbortController();
  let last: { at: number; details?: object } = { at: Date.now() };
  // A step that ends sooner than the gap sends none.
  let sentAt = Date.now();
  const beat = (): void => {
    if (stalled.signal.aborted) return;
    sentAt = Date.now();
    send(last.details);
  };
  const timer = setInterval(() => {
    if (Date.now() - last.at > stallMs) stalled.abort();
    beat();
  }, HEARTBEAT_MS);
  return {
    stalled: stalled.signal,
    progress(details = last.details) {
      last = { at: Date.now(), details };
      if (last.at - sentAt >= MIN_GAP_MS) beat();
    },
    stop() {
      clearInterval(timer);
    },
  };
}

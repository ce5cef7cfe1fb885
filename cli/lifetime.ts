import { once } from 'node:events';
import { messageOf } from './embedded/errors.ts';

export interface Lifetime {
  /** Aborted when the process has been asked to stop. */
  signal: AbortSignal;
  stopped: Promise<unknown>;
  /** What is started last is stopped first. */
  onStop: (stop: () => Promise<unknown>) => void;
}

/** Runs a long-lived command, and stops all that it started however it ends. */
export async function withLifetime(run: (lifetime: Lifetime) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const abort = (): void => {
    controller.abort();
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, abort);

  // npm passes no signal on when it is killed outright, and would leave the servers running unseen.
  const parent = process.ppid;
  if (process.env.npm_lifecycle_event === 'start') {
    setInterval(() => {
      if (process.ppid !== parent) abort();
    }, 500).unref();
  }

  const stops: (() => Promise<unknown>)[] = [];
  try {
    await run({
      signal: controller.signal,
      stopped: once(controller.signal, 'abort'),
      onStop: (stop) => stops.unshift(stop),
    });
  } catch (error) {
    if (!controller.signal.aborted) throw error;
  } finally {
    for (const stop of stops) {
      await stop().catch((error: unknown) => {
        console.error(`While stopping: ${messageOf(error)}`);
      });
    }
  }
}

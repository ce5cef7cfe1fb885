import { condition, defineSignal, setHandler } from '@temporalio/workflow';
import { WAKE_SIGNAL } from '../../domain/journeys/protocol.ts';

/** A wake-up says only that PostgreSQL has news for this workflow. */
export interface WakeUps {
  /** Call this just before reading what there is to do. */
  clear: () => void;
  /** Whether one has come since. */
  arrived: () => boolean;
  /** Waits for one, but no longer than this. The summary labels the timer in the Temporal UI. */
  wait: (ms: number, summary?: string) => Promise<void>;
}

export function listenForWakeUps(): WakeUps {
  let woken = false;
  setHandler(defineSignal(WAKE_SIGNAL), () => {
    woken = true;
  });
  const arrived = (): boolean => woken;
  return {
    arrived,
    clear() {
      woken = false;
    },
    async wait(ms, summary) {
      await condition(arrived, ms, { summary });
    },
  };
}

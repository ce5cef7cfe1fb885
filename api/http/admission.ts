import { Refusal, throttled } from '../../domain/refusal.ts';
import { requestsShed } from '../../services/metrics.ts';
import type { Route } from './route.ts';

export const DEFAULT_CONCURRENCY = 32;
/** For each request that may run, this many may wait. */
const WAITING = 16;
/** Requests that mostly idle may run this many times as wide. */
const IDLING = 8;
/** And the process holds this many: more than all the lanes of one tenant can. */
const IN_ALL = 128;

interface Lane {
  running: number;
  /** In the order of arrival. */
  waiting: Set<() => void>;
}

/** What can hang for reasons of its own stands in a lane of its own, so that reads go on meanwhile. */
export function laneOf({ path, method, streamed, upload, waits }: Route): string {
  if (waits) return 'waits';
  if (streamed ?? upload) return 'files';
  return method !== 'get' && /^\/(journeycommand|api\/v1\/journeys)\//.test(path) ? 'journeys' : 'other';
}

export interface Admission {
  /** Refuses with a 503 when the process is full. */
  hold: <T>(work: () => Promise<T>) => Promise<T>;
  /** Waits for a turn among the tenant's own requests, and refuses with a 429 when there are too many. */
  inTurn: <T>(lane: string, work: () => Promise<T>, idles?: boolean) => Promise<T>;
}

/** A tenant that sends too much waits behind itself, and not in front of the others. */
export function admission(concurrency: number, maxWaitMs: number): Admission {
  const lanes = new Map<string, Lane>();
  let held = 0;

  const tooMany = (): Refusal => {
    requestsShed.inc({ limit: 'tenant' });
    return throttled('This tenant has too many requests under way. This one was not begun.', 1);
  };
  const turnIn = ({ waiting }: Lane): Promise<void> =>
    new Promise((resolve, reject) => {
      if (waiting.size >= concurrency * WAITING) throw tooMany();
      const timer = setTimeout(() => {
        waiting.delete(start);
        reject(tooMany());
      }, maxWaitMs);
      function start(): void {
        clearTimeout(timer);
        waiting.delete(start);
        resolve();
      }
      waiting.add(start);
    });

  return {
    async hold(work) {
      if (held >= concurrency * IN_ALL) {
        requestsShed.inc({ limit: 'process' });
        throw new Refusal({
          kind: 'unavailable',
          message: 'The service is full. This request was not begun.',
        });
      }
      held++;
      try {
        return await work();
      } finally {
        held--;
      }
    },
    async inTurn(name, work, idles) {
      const lane = lanes.get(name) ?? { running: 0, waiting: new Set() };
      lanes.set(name, lane);
      if (lane.running < concurrency * (idles ? IDLING : 1)) lane.running++;
      else await turnIn(lane);
      try {
        return await work();
      } finally {
        const [next] = lane.waiting;
        if (next) next();
        else if (--lane.running === 0) lanes.delete(name);
      }
    },
  };
}

import { randomUUID } from 'node:crypto';
import { setTimeout as pause } from 'node:timers/promises';
import { sendOnce, type Send } from '../api-client.ts';

const GIVE_UP_AFTER_MS = 10 * 60_000;
const BUSY = [429, 503];

/**
 * Sends a request again while Anteroom is too busy to answer it. Every attempt carries the same
 * Idempotency-Key, so a command takes effect once.
 */
export function sendUntilAnswered(signal: AbortSignal): Send {
  return async (url, request) => {
    const headers = new Headers(request.headers);
    headers.set('Idempotency-Key', randomUUID());
    const deadline = performance.now() + GIVE_UP_AFTER_MS;
    while (performance.now() < deadline) {
      const answer = await sendOnce(url, { ...request, headers, signal }).catch(() => undefined);
      if (answer && !BUSY.includes(answer.status)) return answer;
      await answer?.body?.cancel();
      await pause(1_000, undefined, { signal });
    }
    return sendOnce(url, { ...request, headers, signal });
  };
}

import { setTimeout as pause } from 'node:timers/promises';
import { AnteroomError } from './errors.ts';

export interface RetryOptions {
  /** How often a request is repeated after an outage. The default is 5. */
  retries?: number;
  signal?: AbortSignal;
}

export interface Received {
  status: number;
  isJson: boolean;
  bytes: Uint8Array;
}

const PASSING = [408, 429, 502, 503, 504];
/** Longer than the API lets any request but a file's last. */
const ATTEMPT_MS = 90_000;
const FILE_ATTEMPT_MS = 6 * 60_000;
const LONGEST_PAUSE_MS = 60_000;

/** Sends the same request until it has an answer that is no outage. It throws unless that is a success. */
export async function sendWithRetries(
  url: string,
  request: RequestInit,
  { retries = 5, signal }: RetryOptions = {},
): Promise<Received> {
  for (let attempt = 0; ; attempt++) {
    const limit = AbortSignal.timeout(typeof request.body === 'object' ? FILE_ATTEMPT_MS : ATTEMPT_MS);
    let failure: AnteroomError;
    let askedMs = 0;
    try {
      const answer = await fetch(url, {
        ...request,
        redirect: 'manual',
        signal: signal ? AbortSignal.any([signal, limit]) : limit,
      });
      const { status, headers } = answer;
      const bytes = Buffer.from(await answer.arrayBuffer());
      if (answer.ok)
        return { status, bytes, isJson: /^application\/json/.test(headers.get('content-type') ?? '') };
      failure = new AnteroomError(status, bytes.toString());
      askedMs = (Number(headers.get('retry-after')) || 0) * 1000;
    } catch (cause) {
      signal?.throwIfAborted();
      failure = new AnteroomError(0, '', { cause });
    }
    if (attempt >= retries || (failure.status !== 0 && !PASSING.includes(failure.status))) throw failure;
    // The random part keeps many clients from coming back at the same moment.
    const ownMs = 250 * 2 ** attempt * (1 + Math.random());
    await pause(Math.min(Math.max(askedMs, ownMs), LONGEST_PAUSE_MS), undefined, { signal });
  }
}

export function jsonOf({ bytes }: Received): unknown {
  return JSON.parse(new TextDecoder().decode(bytes));
}

import { setTimeout as pause } from 'node:timers/promises';
import { errorTextIn, quotable } from '../domain/provider-text.ts';
import { OutboundError, succeeded, type OutboundAnswer } from './outbound/client.ts';

const TRIES_WHEN_THROTTLED = 5;
const LONGEST_PAUSE_MS = 60_000;
const BYTES_READ_OF_AN_ERROR = 64 * 1024;

/** A failure that the provider put into words. Those may quote a client's data, which `summary` never does. */
export class ProviderError extends OutboundError {
  readonly summary: string;

  constructor({ code, message, retryAfterMs }: OutboundError, said: string) {
    super(code, `${message} It said: ${said}`, retryAfterMs);
    this.summary = message;
  }
}

/** The answer, if it is a success. Otherwise it throws, with the provider's own text and none of the secrets. */
export function accepted(
  who: string,
  answer: OutboundAnswer,
  secrets: readonly string[] = [],
): OutboundAnswer {
  try {
    return succeeded(who, answer);
  } catch (error) {
    // A redirect's body repeats its target, which may be signed.
    if (!(error instanceof OutboundError) || answer.status < 400) throw error;
    const said = quotable(errorTextIn(answer.body.toString('utf8', 0, BYTES_READ_OF_AN_ERROR)), secrets);
    throw said ? new ProviderError(error, said) : error;
  }
}

/** `Retry-After` is a number of seconds or a date. */
function pauseAskedFor({ headers: { 'retry-after': given = '' } }: OutboundAnswer): number | undefined {
  const ms = /^\d+$/.test(given) ? Number(given) * 1000 : Date.parse(given) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}

/** Waits out a rate limit, so that work of many calls need not start again. A long wait is left to the caller. */
export async function sendWithinRateLimit(send: () => Promise<OutboundAnswer>): Promise<OutboundAnswer> {
  let answer = await send();
  for (let tries = 1; answer.status === 429 && tries < TRIES_WHEN_THROTTLED; tries++) {
    const ms = pauseAskedFor(answer) ?? tries * 1000;
    if (ms > LONGEST_PAUSE_MS) break;
    await pause(ms);
    answer = await send();
  }
  return answer;
}

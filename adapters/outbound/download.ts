import { setTimeout as sleep } from 'node:timers/promises';
import { limits } from '../../domain/limits.ts';
import { OutboundError, succeeded, type Outbound } from './client.ts';

/** OFAC has at times refused any agent that did not start with `Mozilla/` and have 40 characters. */
export const DEFAULT_USER_AGENT = 'Mozilla/5.0 (compatible; Anteroom lists)';

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 5;
const TIMEOUT_MS = 600_000;
/** The waits between tries. They outlast a burst of errors; a longer outage is left to the caller's schedule. */
const WAITS_MS = [500, 1_000, 2_000, 4_000, 8_000];
const LONGEST_WAIT_MS = 60_000;

export interface Download {
  url: string;
  userAgent: string;
  maxBytes: number;
  /** For all tries and redirects together. */
  timeoutMs?: number;
  /** Ends a wait between tries. */
  signal?: AbortSignal;
  waitsMs?: readonly number[];
}

/** A URL as messages name it: without its query, which may hold a key. */
export function shownUrl(url: string): string {
  const { host, pathname } = new URL(url);
  return host + pathname;
}

/** A redirect's target is often signed, in its path or its query, so messages name only its host. */
async function follow(outbound: Outbound, download: Download, deadline: number): Promise<Buffer> {
  const { userAgent, maxBytes } = download;
  const name = shownUrl(download.url);
  const refused = (cause: string): OutboundError => new OutboundError('BAD_REDIRECT', `${name} ${cause}`);
  let url = download.url;
  for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
    // Each hop is a call of its own, so it passes the address rule, and carries no cookie or key of the one before.
    const timeoutMs = Math.max(1, deadline - Date.now());
    const answer = await outbound.send({
      method: 'GET',
      url,
      headers: { 'user-agent': userAgent },
      timeoutMs,
      maxBytes,
    });
    const { status, headers } = answer;
    if (!REDIRECTS.includes(status))
      return succeeded(hop === 0 ? name : `${name} redirects to ${new URL(url).host}, which`, answer).body;
    const target =
      headers.location && headers.location.length <= limits.redirectUrl
        ? URL.parse(headers.location, url)
        : null;
    if (!target) throw refused(`answered with the status ${status}, but with no URL that can be followed.`);
    const cause = outbound.whyNotCallable(target.href);
    if (cause) throw refused(`redirects to a URL${target.host && ` on ${target.host}`} that ${cause}`);
    url = target.href;
  }
  throw refused(`redirects more than ${MAX_REDIRECTS} times.`);
}

/** Gets a published file. It follows redirects, and tries again after a failure that may pass. */
export async function downloadFile(outbound: Outbound, download: Download): Promise<Buffer> {
  const { timeoutMs = TIMEOUT_MS, waitsMs = WAITS_MS, signal } = download;
  const deadline = Date.now() + timeoutMs;
  for (let tries = 0; ; tries++) {
    try {
      return await follow(outbound, download, deadline);
    } catch (error) {
      if (!(error instanceof OutboundError) || error.retryAfterMs === undefined) throw error;
      if (error.code === 'TIMEOUT')
        throw new OutboundError(
          'TIMEOUT',
          `${shownUrl(download.url)} did not arrive within ${timeoutMs / 1000} s.`,
          0,
        );
      const wait = Math.max(waitsMs[tries] ?? Infinity, error.retryAfterMs);
      if (wait > LONGEST_WAIT_MS || Date.now() + wait >= deadline) throw error;
      await sleep(wait, undefined, { signal });
    }
  }
}

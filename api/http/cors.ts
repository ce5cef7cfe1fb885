import type { Request, RequestHandler, Response } from 'express';
import { limits } from '../../domain/limits.ts';
import { forbidden } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { isAllowedOrigin } from '../../services/access/index.ts';
import type { Platform } from '../../services/context.ts';
import { within } from './deadline.ts';

// Access-Control-Allow-Credentials is never sent, so a page on another origin can do nothing with the console's cookie.

const ALLOW_ORIGIN = 'Access-Control-Allow-Origin';
const EXPOSED = 'Content-Disposition, ETag, Retry-After, WWW-Authenticate, X-CORRELATION-ID';

/** The origin of a request that a page of another site has sent. */
function foreignOriginOf(req: Request, baseUrl: string): string | undefined {
  const { origin, host } = req.headers;
  if (origin === undefined || origin === new URL(baseUrl).origin) return undefined;
  return URL.parse(origin)?.host === host ? undefined : origin;
}

function answerPreflight(req: Request, res: Response): void {
  const asked = req.get('Access-Control-Request-Headers')?.split(',') ?? [];
  res.set({
    'Access-Control-Allow-Methods': 'GET, POST, PUT, PATCH, DELETE',
    'Access-Control-Allow-Headers': asked.filter((name) => !/x-csrf-token/i.test(name)).join(','),
    'Access-Control-Max-Age': '600',
  });
  res.status(204).end();
}

/**
 * Lets a browser on any API client's origin send a request, and read the answer. A preflight request names no client,
 * and neither does a signed link or an expired token. Once the client is known, `requireOriginOf` has the last word.
 */
export function allowOrigins(platform: Platform, baseUrl: string): RequestHandler {
  /** Whether it has answered the request. */
  async function consider(origin: string, req: Request, res: Response): Promise<boolean> {
    res.vary('Origin');
    const isAllowed =
      origin.length <= limits.name &&
      !/^\/api\/v1\/session/i.test(req.path) &&
      (await within(platform.timeouts.requestMs, () => isAllowedOrigin(platform, origin)));
    if (isAllowed) res.set({ [ALLOW_ORIGIN]: origin, 'Access-Control-Expose-Headers': EXPOSED });
    if (req.method !== 'OPTIONS') return false;
    if (!isAllowed) throw forbidden(`No API client allows the origin ${quote(origin)} to use this route.`);
    answerPreflight(req, res);
    return true;
  }
  return async (req, res, next) => {
    const origin = foreignOriginOf(req, baseUrl);
    if (origin === undefined || !(await consider(origin, req, res))) next();
  };
}

/** A client that has origins is refused on any other. Without a client, as with a cookie, no origin may read the answer. */
export function requireOriginOf(
  client: { origins: string[] } | undefined,
  req: Request,
  res: Response,
  baseUrl: string,
): void {
  const origin = foreignOriginOf(req, baseUrl);
  if (origin === undefined || client?.origins.includes(origin)) return;
  res.removeHeader(ALLOW_ORIGIN);
  if (client?.origins.length) throw forbidden(`${quote(origin)} is not one of this API client's origins.`);
}

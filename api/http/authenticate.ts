import type { Request, Response } from 'express';
import type { Caller } from '../../domain/access/caller.ts';
import { forbidden, invalid, Refusal } from '../../domain/refusal.ts';
import {
  bearerOfToken,
  isCsrfToken,
  resumeSession,
  type Bearer,
  type Session,
} from '../../services/access/index.ts';
import type { Platform } from '../../services/context.ts';
import { readSessionCookie } from './cookie.ts';
import type { NarrowScope } from '../../domain/access/permissions.ts';
import { narrowScopeOf } from '../access/fenx-scopes.ts';
import { requireOriginOf } from './cors.ts';

interface Identity {
  caller: Caller;
  /** Of a token. */
  client?: Bearer['client'];
  /** Of a person in the console. */
  session?: Session;
}

/** With an Authorization header, the cookie counts for nothing. */
async function identify(
  platform: Platform,
  req: Request,
  baseUrl: string,
  narrow?: NarrowScope,
): Promise<Identity | undefined> {
  const authorization = req.get('Authorization');
  if (authorization === undefined) {
    const cookie = readSessionCookie(req, baseUrl);
    return cookie === undefined ? undefined : resumeSession(platform, cookie);
  }
  const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  return token === undefined ? undefined : bearerOfToken(platform, token, narrow);
}

export async function authenticate(
  platform: Platform,
  req: Request,
  res: Response,
  { baseUrl, path }: { baseUrl: string; path: string },
): Promise<Identity> {
  const identity = await identify(platform, req, baseUrl, narrowScopeOf(path));
  if (!identity) throw new Refusal({ kind: 'unauthorized', message: 'Unauthorized' });
  const { caller, client, session } = identity;
  requireOriginOf(client, req, res, baseUrl);

  const tenantId = req.get('X-TENANT-ID');
  // Fen-X's tenant queries are how a client learns the header's value.
  if (!tenantId && !session && !path.startsWith('/tenantquery/'))
    throw invalid('X-TENANT-ID', 'REQUIRED', 'this header is required.');
  if (tenantId && tenantId.toLowerCase() !== caller.tenantId)
    throw forbidden(`X-TENANT-ID is not the ${session ? 'session' : 'token'}'s tenant.`);

  const reads = req.method === 'GET' || req.method === 'HEAD';
  if (session && !reads && !isCsrfToken(platform, session, req.get('X-CSRF-TOKEN') ?? ''))
    throw forbidden('This needs the header X-CSRF-TOKEN, with the csrfToken of GET /api/v1/session.');
  return identity;
}

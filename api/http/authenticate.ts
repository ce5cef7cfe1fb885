import type { Request } from 'express';
import type { Caller } from '../../domain/access/caller.ts';
import { forbidden, invalid, Refusal } from '../../domain/refusal.ts';
import { bearerOfToken, isCsrfToken, resumeSession, type Session } from '../../services/access/index.ts';
import type { Platform } from '../../services/context.ts';
import { readSessionCookie } from './cookie.ts';
import type { Dialect } from '../../domain/access/client.ts';

interface Identity {
  caller: Caller;
  dialect: Dialect;
  /** Of a person in the console. */
  session?: Session;
}

/** With an Authorization header, the cookie counts for nothing. */
async function identify(platform: Platform, req: Request, baseUrl: string): Promise<Identity | undefined> {
  const authorization = req.get('Authorization');
  if (authorization === undefined) {
    const cookie = readSessionCookie(req, baseUrl);
    const resumed = cookie === undefined ? undefined : await resumeSession(platform, cookie);
    return resumed && { ...resumed, dialect: 'anteroom' };
  }
  const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  return token === undefined ? undefined : bearerOfToken(platform, token);
}

export async function authenticate(platform: Platform, req: Request, baseUrl: string): Promise<Identity> {
  const identity = await identify(platform, req, baseUrl);
  if (!identity) throw new Refusal({ kind: 'unauthorized', message: 'Unauthorized' });
  const { caller, session } = identity;

  const tenantId = req.get('X-TENANT-ID');
  if (!tenantId && !session) throw invalid('X-TENANT-ID', 'REQUIRED', 'this header is required.');
  if (tenantId && tenantId.toLowerCase() !== caller.tenantId)
    throw forbidden(`X-TENANT-ID is not the ${session ? 'session' : 'token'}'s tenant.`);

  const reads = req.method === 'GET' || req.method === 'HEAD';
  if (session && !reads && !isCsrfToken(platform, session, req.get('X-CSRF-TOKEN') ?? ''))
    throw forbidden('This needs the header X-CSRF-TOKEN, with the csrfToken of GET /api/v1/session.');
  return identity;
}

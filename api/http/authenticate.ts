import type { Request } from 'express';
import type { Caller } from '../../domain/access/caller.ts';
import { forbidden, invalid, Refusal } from '../../domain/refusal.ts';
import { callerOfToken } from '../../services/access/tokens.ts';
import type { Platform } from '../../services/context.ts';

export async function authenticate(platform: Platform, req: Request): Promise<Caller> {
  const token = /^Bearer +(\S+)$/i.exec(req.get('Authorization') ?? '')?.[1];
  const caller = token === undefined ? undefined : await callerOfToken(platform, token);
  if (!caller) throw new Refusal({ kind: 'unauthorized', message: 'Unauthorized' });

  const tenantId = req.get('X-TENANT-ID');
  if (!tenantId) throw invalid('X-TENANT-ID', 'REQUIRED', 'this header is required.');
  if (tenantId.toLowerCase() !== caller.tenantId) throw forbidden("X-TENANT-ID is not the token's tenant.");
  return caller;
}

import { randomBytes, randomUUID } from 'node:crypto';
import * as store from '../../db/clients.ts';
import type { Caller } from '../../domain/access/caller.ts';
import { completeLayers, type AccessLayers } from '../../domain/access/layers.ts';
import { requireLayersInReach, requireScopesInReach } from '../../domain/access/reach.ts';
import { unique } from '../../domain/collections.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import type { Context, Core } from '../context.ts';
import { transact } from '../transact.ts';
import { forgetVerifiedTokens, RECHECK_MS } from './bearer.ts';
import { hashSecret } from './tokens.ts';
import { readOrigins, type Dialect } from '../../domain/access/client.ts';
import { LRUCache } from 'lru-cache';

export interface NewClient {
  name: string;
  scopes: string[];
  accessLayers?: Partial<AccessLayers>;
  dialect?: Dialect;
  origins?: string[];
  audiences?: string[];
}

export interface Credentials {
  clientId: string;
  clientSecret: string;
}

/** A caller manages only clients that can do no more than it can. */
function requireWithinReach(caller: Caller, scopes: string[], layers: AccessLayers | null): void {
  requireScopesInReach(caller, scopes);
  requireLayersInReach(caller, layers);
}

export async function createClient(
  ctx: Context,
  { name, dialect = 'anteroom', ...grant }: NewClient,
): Promise<Credentials> {
  const scopes = unique(grant.scopes);
  const accepted = { origins: readOrigins(grant.origins ?? []), audiences: unique(grant.audiences ?? []) };
  const accessLayers = grant.accessLayers ? completeLayers(grant.accessLayers) : ctx.caller.layers;
  requireWithinReach(ctx.caller, scopes, accessLayers);
  return transact(ctx, async ({ db, caller, now, record }) => {
    const clientId = randomUUID();
    const clientSecret = randomBytes(32).toString('hex');
    const secretHash = hashSecret(clientSecret);
    await store.insertClient(db, {
      id: clientId,
      tenantId: caller.tenantId,
      name,
      secretHash,
      scopes,
      accessLayers,
      dialect,
      ...accepted,
      createdAt: now,
    });
    record({
      type: 'client:created',
      resourceType: 'Client',
      resourceId: clientId,
      after: { name, scopes, accessLayers, dialect, ...accepted },
    });
    return { clientId, clientSecret };
  });
}

export async function listClients({ db, caller }: Context): Promise<Omit<store.Client, 'secretHash'>[]> {
  return store.listClients(db, caller.tenantId);
}

/** As long as a token is honoured after its client was revoked. */
const registered = new LRUCache<string, boolean>({ max: 1_000, ttl: RECHECK_MS });

/** Whether any tenant's API client allows browsers on this origin. */
export async function isAllowedOrigin({ db }: Core, origin: string): Promise<boolean> {
  if (registered.get(origin)) return true;
  const found = await store.isOriginOfAnyClient(db, origin);
  if (found) registered.set(origin, true);
  return found;
}

export async function revokeClient(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async ({ db, caller, now, record }) => {
    const client = await store.findClient(db, id);
    if (client?.tenantId !== caller.tenantId) throw notFound(`Client ${id}`);
    if (id === caller.actor.id) throw invalid('clientId', 'OWN_CLIENT', 'a client cannot revoke itself.', id);
    requireWithinReach(caller, client.scopes, client.accessLayers);
    await store.revokeClient(db, id, now);
    record({ type: 'client:revoked', resourceType: 'Client', resourceId: id });
  });
  forgetVerifiedTokens();
  registered.clear();
}

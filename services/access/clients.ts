import { randomBytes, randomUUID } from 'node:crypto';
import * as store from '../../db/clients.ts';
import type { Caller } from '../../domain/access/caller.ts';
import { completeLayers, type AccessLayers } from '../../domain/access/layers.ts';
import { requireLayersInReach, requireScopesInReach } from '../../domain/access/reach.ts';
import { unique } from '../../domain/collections.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { transact } from '../transact.ts';
import { forgetVerifiedTokens, hashSecret } from './tokens.ts';
import type { Dialect } from '../../domain/access/client.ts';

export interface NewClient {
  name: string;
  scopes: string[];
  accessLayers?: Partial<AccessLayers>;
  dialect?: Dialect;
  origins?: string[];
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
  { name, dialect = 'anteroom', origins = [], ...grant }: NewClient,
): Promise<Credentials> {
  const scopes = unique(grant.scopes);
  if (scopes.length === 0) throw invalid('scopes', 'REQUIRED', 'a client needs at least one scope.');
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
      origins,
      createdAt: now,
    });
    record({
      type: 'client:created',
      resourceType: 'Client',
      resourceId: clientId,
      after: { name, scopes, accessLayers, dialect, origins },
    });
    return { clientId, clientSecret };
  });
}

export async function listClients({ db, caller }: Context): Promise<Omit<store.Client, 'secretHash'>[]> {
  return store.listClients(db, caller.tenantId);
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
}

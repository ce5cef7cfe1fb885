import { jwtVerify, type JWTVerifyGetKey } from 'jose';
import { LRUCache } from 'lru-cache';
import { ALGORITHM } from '../../adapters/signing-key.ts';
import { findClient, type Client } from '../../db/clients.ts';
import { findUser } from '../../db/users.ts';
import type { Caller } from '../../domain/access/caller.ts';
import { layersInCommon } from '../../domain/access/layers.ts';
import { narrowScopes, permissionsOfScopes, type NarrowScope } from '../../domain/access/permissions.ts';
import type { Platform } from '../context.ts';
import { callerOfUser } from './person.ts';
import { AUDIENCE } from './tokens.ts';

/** Whoever holds a token, and the API client that it was issued to. */
export interface Bearer {
  caller: Caller;
  client: Pick<Client, 'dialect' | 'origins'>;
}

interface Verified {
  client: Client;
  /** The client itself, with the token's scopes. */
  machine: Caller;
  /** Of a token that acts as a person. */
  userId?: string;
}

/** How long another process may go on honouring the tokens of a client that was just revoked. */
export const RECHECK_MS = 2_000;
const verified = new LRUCache<string, Verified>({ max: 10_000 });

export function forgetVerifiedTokens(): void {
  verified.clear();
}

function machineCaller({ id, tenantId, accessLayers: layers }: Client, scopes: readonly string[]): Caller {
  const permissions = new Set(permissionsOfScopes(scopes));
  // It could otherwise make itself a client that is held to no layer.
  if (layers) permissions.delete('SecurityAdministrator');
  return { tenantId, actor: { kind: 'client', id }, layers, teams: null, scopes, permissions };
}

async function verify({ db, keys }: Platform, token: string): Promise<Verified | undefined> {
  const keyOf: JWTVerifyGetKey = ({ kid }) => {
    const signer = keys.ring().honoured.find(({ signingKey }) => signingKey.jwk.kid === kid);
    if (!signer) throw new Error('No key of that id is honoured.');
    return signer.signingKey.publicKey;
  };
  const claims = await jwtVerify<{ sub: string; client_id: string; exp: number; scope: string }>(
    token,
    keyOf,
    {
      algorithms: [ALGORITHM],
      audience: AUDIENCE,
    },
  ).then(
    ({ payload }) => payload,
    () => undefined,
  );
  const client = claims && (await findClient(db, claims.client_id));
  if (!client) return undefined;
  const machine = machineCaller(client, claims.scope.split(' '));
  const found = { client, machine, userId: claims.sub === client.id ? undefined : claims.sub };
  verified.set(token, found, { ttl: Math.max(1, Math.min(RECHECK_MS, claims.exp * 1000 - Date.now())) });
  return found;
}

/** The person, with no permission and no access layer that the API client lacks. */
async function personThrough(platform: Platform, machine: Caller, id: string): Promise<Caller | undefined> {
  if (!(await findUser(platform.db, machine.tenantId, { id }))?.enabled) return undefined;
  const person = await callerOfUser(platform, machine.tenantId, id);
  return {
    ...person,
    permissions: new Set([...person.permissions].filter((each) => machine.permissions.has(each))),
    layers: layersInCommon(person.layers, machine.layers),
  };
}

/**
 * Undefined when the token is forged or expired, or is of a revoked client or a disabled user. `narrow` is the
 * narrow scope that counts for this request.
 */
export async function bearerOfToken(
  platform: Platform,
  token: string,
  narrow?: NarrowScope,
): Promise<Bearer | undefined> {
  const found = verified.get(token) ?? (await verify(platform, token));
  if (!found) return undefined;
  const { client, userId } = found;
  const { scopes } = found.machine;
  const machine =
    narrow && scopes.includes(narrow)
      ? machineCaller(client, [...scopes, narrowScopes[narrow]])
      : found.machine;
  const caller = userId === undefined ? machine : await personThrough(platform, machine, userId);
  return caller && { caller, client };
}

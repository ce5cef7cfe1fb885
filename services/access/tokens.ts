import { createHash, randomUUID, timingSafeEqual } from 'node:crypto';
import { jwtVerify, SignJWT, type JWTVerifyGetKey } from 'jose';
import { LRUCache } from 'lru-cache';
import { findClient } from '../../db/clients.ts';
import type { Caller } from '../../domain/access/caller.ts';
import { allScopes, holdsScope, permissionsOfScopes } from '../../domain/access/permissions.ts';
import { unique } from '../../domain/collections.ts';
import { isGuid } from '../../domain/scalars.ts';
import type { Platform } from '../context.ts';
import { ALGORITHM } from '../../adapters/signing-key.ts';
import type { Dialect } from '../../domain/access/client.ts';

const LIFETIME_SECONDS = 900;
const AUDIENCE = 'anteroom';

export interface TokenRequest {
  clientId: string;
  clientSecret: string;
  /** None means all of the client's. */
  scopes: string[];
  issuer: string;
}

export type TokenOutcome =
  | { token: string; expiresIn: number; scopes: string[] }
  | { error: 'invalid_client' | 'invalid_scope'; description: string };

/** A secret is 256 random bits, so a slow hash would add nothing to a fast one. */
export function hashSecret(secret: string): Buffer {
  return createHash('sha256').update(secret).digest();
}

export async function issueToken({ db, keys }: Platform, request: TokenRequest): Promise<TokenOutcome> {
  const client = isGuid(request.clientId) ? await findClient(db, request.clientId) : undefined;
  if (!client || !timingSafeEqual(client.secretHash, hashSecret(request.clientSecret))) {
    return { error: 'invalid_client', description: 'The client id or secret is wrong.' };
  }
  const known: readonly string[] = allScopes;
  const beyond = request.scopes.find((scope) => !known.includes(scope) || !holdsScope(client.scopes, scope));
  if (beyond !== undefined) {
    return {
      error: 'invalid_scope',
      description: `The client does not have the scope ${beyond.slice(0, 100)}.`,
    };
  }
  const scopes = request.scopes.length > 0 ? unique(request.scopes) : client.scopes;
  const { signingKey } = keys.ring().active;
  const token = await new SignJWT({ client_id: client.id, tenant: client.tenantId, scope: scopes.join(' ') })
    .setProtectedHeader({ alg: ALGORITHM, kid: signingKey.jwk.kid, typ: 'at+jwt' })
    .setIssuer(request.issuer)
    .setAudience(AUDIENCE)
    .setSubject(client.id)
    .setJti(randomUUID())
    .setIssuedAt()
    .setExpirationTime(`${LIFETIME_SECONDS}s`)
    .sign(signingKey.privateKey);
  return { token, expiresIn: LIFETIME_SECONDS, scopes };
}

export interface Bearer {
  caller: Caller;
  dialect: Dialect;
}

/** How long another process may go on honouring the tokens of a client that was just revoked. */
const RECHECK_MS = 2_000;
const verified = new LRUCache<string, Bearer>({ max: 10_000 });

export function forgetVerifiedTokens(): void {
  verified.clear();
}

/** Who holds this token, or undefined when it is forged, expired or of a revoked client. */
export async function bearerOfToken({ db, keys }: Platform, token: string): Promise<Bearer | undefined> {
  const known = verified.get(token);
  if (known) return known;
  const keyOf: JWTVerifyGetKey = ({ kid }) => {
    const signer = keys.ring().honoured.find(({ signingKey }) => signingKey.jwk.kid === kid);
    if (!signer) throw new Error('No key of that id is honoured.');
    return signer.signingKey.publicKey;
  };
  const claims = await jwtVerify<{ sub: string; exp: number; scope: string }>(token, keyOf, {
    algorithms: [ALGORITHM],
    audience: AUDIENCE,
  }).then(
    ({ payload }) => payload,
    () => undefined,
  );
  const client = claims && (await findClient(db, claims.sub));
  if (!client) return undefined;
  const scopes = claims.scope.split(' ');
  const permissions = new Set(permissionsOfScopes(scopes));
  // It could otherwise make itself a client that is held to no layer.
  if (client.accessLayers) permissions.delete('SecurityAdministrator');
  const caller: Caller = {
    tenantId: client.tenantId,
    actor: { kind: 'client', id: client.id },
    layers: client.accessLayers,
    teams: null,
    scopes,
    permissions,
  };
  const bearer = { caller, dialect: client.dialect };
  verified.set(token, bearer, { ttl: Math.max(1, Math.min(RECHECK_MS, claims.exp * 1000 - Date.now())) });
  return bearer;
}

import { createHash, randomUUID, timingSafeEqual } from 'node:crypto';
import { SignJWT } from 'jose';
import { ALGORITHM } from '../../adapters/signing-key.ts';
import { findClient, type Client } from '../../db/clients.ts';
import { allScopes, holdsScope } from '../../domain/access/permissions.ts';
import { unique } from '../../domain/collections.ts';
import { isGuid } from '../../domain/scalars.ts';
import type { Platform } from '../context.ts';

const LIFETIME_SECONDS = 900;
export const AUDIENCE = 'anteroom';

export interface TokenRequest {
  clientId: string;
  clientSecret: string;
  /** Absent means all of the client's. */
  scopes?: string[];
  issuer: string;
}

export interface TokenRefusal {
  error: 'invalid_client' | 'invalid_scope' | 'invalid_grant' | 'temporarily_unavailable';
  description: string;
}

/** A client that has proved itself, and the scopes that its token is to have. */
export interface Grant {
  client: Client;
  scopes: string[];
  issuer: string;
}

export interface Token {
  token: string;
  expiresIn: number;
  scopes: string[];
}

/** A secret is 256 random bits, so a slow hash would add nothing to a fast one. */
export function hashSecret(secret: string): Buffer {
  return createHash('sha256').update(secret).digest();
}

export async function checkGrant({ db }: Platform, request: TokenRequest): Promise<Grant | TokenRefusal> {
  const client = isGuid(request.clientId) ? await findClient(db, request.clientId) : undefined;
  if (!client || !timingSafeEqual(client.secretHash, hashSecret(request.clientSecret))) {
    return { error: 'invalid_client', description: 'The client id or secret is wrong.' };
  }
  const known: readonly string[] = allScopes;
  const beyond = request.scopes?.find((scope) => !known.includes(scope) || !holdsScope(client.scopes, scope));
  if (beyond !== undefined) {
    return {
      error: 'invalid_scope',
      description: `The client does not have the scope ${beyond.slice(0, 100)}.`,
    };
  }
  return { client, scopes: unique(request.scopes ?? client.scopes), issuer: request.issuer };
}

/** With a `person`, the token acts as that user, and ends no later than the proof of who they are. */
export async function issueToken(
  { keys }: Platform,
  { client, scopes, issuer }: Grant,
  person?: { userId: string; secondsLeft: number },
): Promise<Token> {
  const expiresIn = Math.max(1, Math.min(LIFETIME_SECONDS, person?.secondsLeft ?? Infinity));
  const { signingKey } = keys.ring().active;
  const token = await new SignJWT({ client_id: client.id, tenant: client.tenantId, scope: scopes.join(' ') })
    .setProtectedHeader({ alg: ALGORITHM, kid: signingKey.jwk.kid, typ: 'at+jwt' })
    .setIssuer(issuer)
    .setAudience(AUDIENCE)
    .setSubject(person?.userId ?? client.id)
    .setJti(randomUUID())
    .setIssuedAt()
    .setExpirationTime(`${expiresIn}s`)
    .sign(signingKey.privateKey);
  return { token, expiresIn, scopes };
}

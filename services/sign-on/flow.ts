import { OutboundError } from '../../adapters/outbound/client.ts';
import type { Challenge } from '../../adapters/outbound/openid.ts';
import { openJson, sealJson } from '../../adapters/vault.ts';
import { findSignOn } from '../../db/sign-on.ts';
import { findTenant } from '../../db/tenants.ts';
import type { Caller } from '../../domain/access/caller.ts';
import { SIGN_ON_PATH } from '../../domain/access/sign-on.ts';
import { forbidden } from '../../domain/refusal.ts';
import { callerOfUser, startSession, type Session } from '../access/index.ts';
import { configure } from '../configuration/index.ts';
import { systemContext, type Platform } from '../context.ts';
import { admitByClaims } from './admit.ts';
import { signOnOf } from './configure.ts';
import { providerOf } from './provider.ts';

const PURPOSE = 'sign-on attempt';
const ATTEMPT_MS = 10 * 60_000;
const STALE = 'This sign-in has expired, or was not begun here. Try again.';

/** The browser keeps it, sealed, while it is at the provider. So any process can finish it. */
interface Attempt extends Challenge {
  tenantId: string;
  issuer: string;
  redirectUri: string;
  expiresAt: number;
}

async function callIdentityProvider<T>(
  { log }: Platform,
  tenantId: string,
  ask: () => Promise<T>,
): Promise<T> {
  try {
    return await ask();
  } catch (error) {
    if (!(error instanceof OutboundError)) throw error;
    log.warn({ tenantId, code: error.code }, 'A single sign-on failed.');
    throw forbidden(`Single sign-on failed. ${error.message}`);
  }
}

export async function beginSignOn(
  platform: Platform,
  tenant: string,
  baseUrl: string,
): Promise<{ url: string; attempt: string }> {
  const tenantId = (await findTenant(platform.db, tenant))?.id;
  const stored = tenantId && (await findSignOn(platform.db, tenantId));
  if (!stored) throw forbidden('No firm of this name has single sign-on.');
  const redirectUri = baseUrl + SIGN_ON_PATH;
  const { url, challenge } = await callIdentityProvider(platform, tenantId, async () =>
    (await providerOf(platform, stored)).begin(redirectUri),
  );
  const { issuer } = stored.settings;
  const attempt: Attempt = {
    ...challenge,
    tenantId,
    issuer,
    redirectUri,
    expiresAt: Date.now() + ATTEMPT_MS,
  };
  return {
    url,
    attempt: sealJson(platform.vault, PURPOSE, attempt).toString('base64url'),
  };
}

function openAttempt({ vault }: Platform, sealed: string): Attempt {
  try {
    return openJson(vault, PURPOSE, Buffer.from(sealed, 'base64url')) as Attempt;
  } catch {
    throw forbidden(STALE);
  }
}

export async function finishSignOn(
  platform: Platform,
  given: { attempt: string; query: string },
): Promise<Session & { caller: Caller }> {
  const { db } = platform;
  const { tenantId, issuer, redirectUri, expiresAt, ...challenge } = openAttempt(platform, given.attempt);
  const stored = await findSignOn(db, tenantId);
  if (expiresAt < Date.now() || stored?.settings.issuer !== issuer) throw forbidden(STALE);
  const answer = Object.assign(new URL(redirectUri), { search: given.query });
  const claims = await callIdentityProvider(platform, tenantId, async () =>
    (await providerOf(platform, stored)).finish(answer, challenge),
  );

  const outcome = await configure(systemContext(platform, tenantId), async (change) => {
    // The settings as they are now, under the tenant's lock.
    const signOn = await signOnOf(change);
    if (signOn?.issuer !== issuer) throw forbidden(STALE);
    const admitted = await admitByClaims(change, signOn, claims, { method: 'signOn' });
    return 'refusal' in admitted ? admitted : startSession(change, admitted.userId, 'signOn');
  });
  if ('refusal' in outcome) throw forbidden(outcome.refusal);
  return { ...outcome, caller: await callerOfUser(platform, tenantId, outcome.userId) };
}

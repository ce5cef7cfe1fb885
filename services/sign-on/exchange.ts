import { OutboundError } from '../../adapters/outbound/client.ts';
import { findSignOn } from '../../db/sign-on.ts';
import { issueToken, userEvent, type Grant, type Token, type TokenRefusal } from '../access/index.ts';
import { configure } from '../configuration/index.ts';
import { systemContext, type Platform } from '../context.ts';
import { admitByClaims } from './admit.ts';
import { signOnOf } from './configure.ts';
import { providerOf } from './provider.ts';

const refused = (description: string): TokenRefusal => ({ error: 'invalid_grant', description });

/** Trades a token of the tenant's identity provider for one that acts as the same person. */
export async function exchangeToken(
  platform: Platform,
  grant: Grant,
  externalToken: string,
): Promise<Token | TokenRefusal> {
  const { id: clientId, tenantId, audiences } = grant.client;
  const stored = await findSignOn(platform.db, tenantId);
  if (!stored)
    return refused('This tenant has no single sign-on, so there is no provider whose tokens it accepts.');
  const { issuer, clientId: ownAudience } = stored.settings;
  const claims = await providerOf(platform, stored)
    .then((provider) => provider.verify(externalToken, [ownAudience, ...audiences]))
    .catch((error: unknown) => {
      if (error instanceof OutboundError) return error;
      throw error;
    });
  if (claims instanceof OutboundError) {
    platform.log.warn({ tenantId, code: claims.code }, 'A token exchange failed.');
    return {
      error: 'temporarily_unavailable',
      description: `The identity provider could not be asked. ${claims.message}`,
    };
  }
  if (typeof claims === 'string') return refused(`The external_token ${claims}.`);

  const outcome = await configure(systemContext(platform, tenantId), async (change) => {
    const signOn = await signOnOf(change);
    if (signOn?.issuer !== issuer) return { refusal: 'The identity provider has just been changed.' };
    // Read as "in no group", a token that only leaves the claim out would take the person out of their teams.
    if (signOn.mappings.length > 0 && !Object.hasOwn(claims, signOn.groupsClaim))
      return {
        refusal: `The external_token has no claim ${signOn.groupsClaim}, which decides the user's teams.`,
      };
    const details = { method: 'tokenExchange', clientId } as const;
    const admitted = await admitByClaims(change, signOn, claims, details);
    if ('userId' in admitted) change.record(userEvent('signedin', admitted.userId, { details }));
    return admitted;
  });
  if ('refusal' in outcome) return refused(outcome.refusal);
  return issueToken(platform, grant, { ...outcome, secondsLeft: Math.floor(claims.exp - Date.now() / 1000) });
}

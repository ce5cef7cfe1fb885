import { LRUCache } from 'lru-cache';
import { discover, type OpenIdProvider } from '../../adapters/outbound/openid.ts';
import type { StoredSignOn } from '../../db/sign-on.ts';
import type { Platform } from '../context.ts';

export const CLIENT_SECRET = 'sign-on secret';

/** Anyone can begin a sign-in, and must not be able to flood the provider by it. */
const discovered = new LRUCache<string, Promise<OpenIdProvider>>({ max: 1_000, ttl: 300_000 });
const FAILURE_KEPT_MS = 2_000;

export function providerOf(
  { outbound, vault }: Platform,
  { settings, sealedSecret }: StoredSignOn,
): Promise<OpenIdProvider> {
  // Each save seals the secret anew, so this names one version of one tenant's settings.
  const key = sealedSecret.toString('base64');
  const known = discovered.get(key);
  if (known) return known;
  const asked = discover(outbound, settings, vault.open(CLIENT_SECRET, sealedSecret).toString());
  discovered.set(key, asked);
  asked.catch(() => setTimeout(() => discovered.delete(key), FAILURE_KEPT_MS).unref());
  return asked;
}

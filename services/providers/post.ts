import { encrypt, type AdapterKeys } from '../../adapters/outbound/encryption.ts';
import { accepted } from '../../adapters/provider-answers.ts';
import { isDict } from '../../domain/collections.ts';
import { secretsInUrl } from '../../domain/provider-text.ts';
import { capitalisedName } from '../../domain/providers.ts';
import type { LiveContext } from '../context.ts';

function capitalised(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(capitalised);
  if (!isDict(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [
      capitalisedName(key),
      key === 'subsidiaryFields' ? member : capitalised(member),
    ]),
  );
}

/** What must be taken out of an adapter's own text before anyone sees it. */
export function secretsOfAdapter(url: string, keys?: AdapterKeys): string[] {
  return [...secretsInUrl(url), ...(keys ? [keys.encryptionKey, keys.authenticationKey] : [])];
}

/** A request of the asynchronous contract: a 2xx only acknowledges it. With no keys, it goes in clear. */
export async function postToAdapter(
  { outbound, caller }: LiveContext,
  to: { id: string; url: string; keys?: AdapterKeys; timeoutMs?: number },
  { id, type, data }: { id: string; type: string; data: object },
): Promise<void> {
  const json = JSON.stringify(capitalised({ id, tenant: caller.tenantId, providerId: to.id, type, data }));
  const { headers, body } = to.keys ? encrypt(to.keys, json) : { headers: {}, body: json };
  const sender = {
    'content-type': to.keys ? 'text/plain' : 'application/json',
    'x-tenant-id': caller.tenantId,
    'x-provider-id': to.id,
  };
  const url = `${to.url.replace(/\/+$/, '')}/api/${type.toLowerCase()}`;
  accepted(
    'The adapter',
    await outbound.send({
      method: 'POST',
      url,
      headers: { ...headers, ...sender },
      body,
      timeoutMs: to.timeoutMs,
      statusOnly: 'unlessError',
    }),
    secretsOfAdapter(to.url, to.keys),
  );
}

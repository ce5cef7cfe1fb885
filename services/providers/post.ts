import { succeeded } from '../../adapters/outbound/client.ts';
import { encrypt, type AdapterKeys } from '../../adapters/outbound/encryption.ts';
import { isDict } from '../../domain/collections.ts';
import type { LiveContext } from '../context.ts';

/** Adapters get member names that begin with a capital. */
function capitalised(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(capitalised);
  if (!isDict(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [
      key === 'idNumber' ? 'IDNumber' : key.charAt(0).toUpperCase() + key.slice(1),
      key === 'subsidiaryFields' ? member : capitalised(member),
    ]),
  );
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
  succeeded(
    'The adapter',
    await outbound.send({
      method: 'POST',
      url,
      headers: { ...headers, ...sender },
      body,
      timeoutMs: to.timeoutMs,
      statusOnly: true,
    }),
  );
}

import { decrypt, type AdapterKeys, type Envelope } from '../../adapters/outbound/encryption.ts';
import { requirePermission, type Caller } from '../../domain/access/caller.ts';
import type { Permission } from '../../domain/access/permissions.ts';
import { limits } from '../../domain/limits.ts';
import { callbackMembers } from '../../domain/providers.ts';
import { forbidden, invalid, Refusal, refuseFaults } from '../../domain/refusal.ts';
import { isGuid } from '../../domain/scalars.ts';
import { parseJson } from '../../domain/shapes/json.ts';
import { read } from '../../domain/shapes/read.ts';
import { Shape, type Static, type TSchema } from '../../domain/shapes/schema.ts';
import { storageFaults } from '../../domain/shapes/storable.ts';

/** What an adapter sends to a receptor. It proves itself by its MAC or by a token, as its provider is set up. */
export interface Delivery {
  headers: Envelope['headers'];
  body: Buffer;
  /** Who the request's token says is calling. */
  authenticate: () => Promise<Caller>;
}

const Sender = Shape(callbackMembers);

export const unauthorized = (): Refusal => new Refusal({ kind: 'unauthorized', message: 'Unauthorized' });

/** Whom a callback says that it is from. Nothing is known to be true yet. */
export function senderOf({ headers }: Delivery): { tenantId: string; providerId: string } {
  const [tenantId = '', providerId = ''] = ['x-tenant-id', 'x-provider-id'].map((name) =>
    headers[name]?.toString(),
  );
  if (!isGuid(tenantId)) throw unauthorized();
  return { tenantId: tenantId.toLowerCase(), providerId };
}

/** The message in a callback. Every fault in its cryptography gets one answer. With no keys, it needs a token. */
export async function openCallback(
  { headers, body, authenticate }: Delivery,
  keys: AdapterKeys | undefined,
  permission: Permission,
): Promise<unknown> {
  if (!keys) {
    const caller = await authenticate();
    requirePermission(caller, permission);
    // Otherwise an analyst could answer for the provider.
    if (caller.actor.kind !== 'client' || caller.layers !== null)
      throw forbidden('A callback needs an API client that sees every access layer.');
  }
  const message = keys
    ? decrypt(keys, { headers, body: body.toString() }, limits.answerBytes)
    : parseJson(body);
  if (message === undefined) throw unauthorized();
  refuseFaults(storageFaults(message));
  return message;
}

/** The headers chose the keys, so the message has to be from the same sender. */
export function readCallback<T extends TSchema>(
  schema: T,
  message: unknown,
  sender: ReturnType<typeof senderOf>,
): Static<T> {
  const options = { root: 'body', anyCase: true };
  const { tenant, providerId } = read(Sender, message, options);
  if (tenant.toLowerCase() !== sender.tenantId)
    throw invalid('tenant', 'INVALID_VALUE', 'is not the one in X-TENANT-ID.');
  if (providerId !== sender.providerId)
    throw invalid('providerId', 'INVALID_VALUE', 'is not the one in X-PROVIDER-ID.');
  return read(schema, message, options);
}

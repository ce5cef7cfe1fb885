import { randomUUID } from 'node:crypto';
import { adapterDefaults, type ExternalDataProvider } from '../../domain/providers.ts';
import { refuseFaults } from '../../domain/refusal.ts';
import type { LiveContext } from '../context.ts';
import { getRegistered, register, urlFaults, type KeysSent } from '../providers/index.ts';

/** With no id, or with `isNew`, it adds an adapter, which is enabled by default. */
export async function saveExternalProvider(
  ctx: LiveContext,
  id: string | undefined,
  { encryptionKey, authenticationKey, ...members }: Partial<ExternalDataProvider> & KeysSent,
  isNew = id === undefined,
): Promise<string> {
  if (id !== undefined && !isNew) await getRegistered(ctx, 'externalData', id);
  refuseFaults(urlFaults(ctx, { url: members.url }));
  const fresh: ExternalDataProvider = { name: '', url: '', ...adapterDefaults };
  return register(ctx, 'externalData', {
    id: id ?? randomUUID(),
    isNew,
    keys: { encryptionKey, authenticationKey },
    content: (before) => ({ ...(before ?? fresh), ...members }),
  });
}

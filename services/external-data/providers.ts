import { randomUUID } from 'node:crypto';
import type { ExternalDataProvider } from '../../domain/providers.ts';
import { refuseFaults } from '../../domain/refusal.ts';
import type { LiveContext } from '../context.ts';
import { getRegistered, register, urlFaults, type KeysSent } from '../providers/index.ts';

/** With no id, it adds an adapter, which is enabled. */
export async function saveExternalProvider(
  ctx: LiveContext,
  id: string | undefined,
  { encryptionKey, authenticationKey, ...members }: Partial<ExternalDataProvider> & KeysSent,
): Promise<string> {
  if (id !== undefined) await getRegistered(ctx, 'externalData', id);
  refuseFaults(urlFaults(ctx, { url: members.url }));
  const fresh: ExternalDataProvider = {
    name: '',
    url: '',
    enabled: true,
    macInput: 'ciphertext',
    timeoutSeconds: 300,
  };
  return register(ctx, 'externalData', {
    id: id ?? randomUUID(),
    isNew: id === undefined,
    keys: { encryptionKey, authenticationKey },
    content: (before) => ({ ...(before ?? fresh), ...members }),
  });
}

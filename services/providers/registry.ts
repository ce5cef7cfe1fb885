import type { AdapterKeys } from '../../adapters/outbound/encryption.ts';
import { openJson, sealJson, type Vault } from '../../adapters/vault.ts';
import { deleteRegistered, findRegistered, saveRegistered, type Registered } from '../../db/providers.ts';
import { lockProviders } from '../../db/screening/providers.ts';
import { checkKey } from '../../domain/adapter-keys.ts';
import { mapValues, type Dict } from '../../domain/collections.ts';
import type { NewEvent } from '../../domain/events.ts';
import { limits } from '../../domain/limits.ts';
import { GLEIF, gleifProvider, type ProviderFamilies, type ProviderFamily } from '../../domain/providers.ts';
import { fault, invalid, notFound, refuseFaults, requireVersion, type Fault } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change, Context, LiveContext, Platform } from '../context.ts';
import { transact } from '../transact.ts';

const PURPOSE = 'provider keys';

export type KeysSent = Partial<Omit<AdapterKeys, 'macInput'>>;

export async function listRegistered<F extends ProviderFamily>(
  { db, caller }: Context,
  family: F,
): Promise<Registered<F>[]> {
  const stored = await findRegistered(db, caller.tenantId, family);
  const lacksGleif = family === 'externalData' && !stored.some(({ id }) => id === GLEIF);
  return lacksGleif
    ? [{ id: GLEIF, content: gleifProvider, sealedKeys: null, version: 0 } as Registered<F>, ...stored]
    : stored;
}

export async function getRegistered<F extends ProviderFamily>(
  ctx: Context,
  family: F,
  id: string,
): Promise<Registered<F>> {
  const found = (await listRegistered(ctx, family)).find((each) => each.id === id);
  if (!found) throw notFound(`Provider ${quote(id)}`);
  return found;
}

/** Only the keys that it has. */
export function keysOf(vault: Vault, { sealedKeys }: Registered<ProviderFamily>): Dict<string> {
  const keys = sealedKeys ? (openJson(vault, PURPOSE, sealedKeys) as Dict<string>) : {};
  return mapValues(keys, (key) => key || undefined);
}

export function registeredKeys(vault: Vault, provider: Registered<ProviderFamily>): AdapterKeys {
  const { encryptionKey = '', authenticationKey = '' } = keysOf(vault, provider);
  return { encryptionKey, authenticationKey, macInput: provider.content.macInput };
}

export function urlFaults({ outbound }: Platform, urls: Dict<string | undefined>): Fault[] {
  return Object.entries(urls).flatMap(([member, url]) => {
    const cause = url ? outbound.whyNotCallable(url) : undefined;
    return cause ? fault(member, 'INVALID_VALUE', cause) : [];
  });
}

function registryEvent(
  { caller }: Change,
  action: string,
  family: ProviderFamily,
  providerId: string,
  values: Pick<NewEvent, 'before' | 'after'>,
): NewEvent {
  return {
    type: `provider:${action}`,
    resourceType: 'Provider',
    resourceId: caller.tenantId,
    details: { family, providerId },
    ...values,
  };
}

interface Registration<F extends ProviderFamily> {
  id: string;
  isNew?: boolean;
  version?: number;
  /** A key that is left out stays as it is. */
  keys?: KeysSent;
  content: (before: ProviderFamilies[F] | undefined) => ProviderFamilies[F];
}

export async function register<F extends ProviderFamily>(
  ctx: LiveContext,
  family: F,
  { id, isNew, version, keys = {}, content: edit }: Registration<F>,
): Promise<string> {
  return transact(ctx, async (change) => {
    await lockProviders(change.db, change.caller.tenantId);
    const all = await listRegistered(change, family);
    if (isNew && all.some((each) => each.id === id))
      throw invalid('id', 'DUPLICATE', 'is the id of another provider.', id);
    if (isNew && all.length >= limits.list)
      throw invalid('id', 'TOO_LARGE', `a tenant has up to ${limits.list} of these providers.`);
    const before = isNew ? undefined : await getRegistered(change, family, id);
    if (before) requireVersion(`Provider ${quote(id)}`, before.version, version);

    const known = before && registeredKeys(ctx.vault, before);
    const both = {
      encryptionKey: keys.encryptionKey || known?.encryptionKey,
      authenticationKey: keys.authenticationKey || known?.authenticationKey,
    };
    if (family !== 'externalData' || id !== GLEIF)
      refuseFaults(Object.entries(both).flatMap(([member, key]) => checkKey(member, key)));
    const content = edit(before?.content);
    const sealedKeys = sealJson(ctx.vault, PURPOSE, both);
    await saveRegistered(change.db, change.caller.tenantId, family, {
      id,
      content,
      sealedKeys,
      version: before ? before.version + 1 : 0,
    });
    change.record(
      registryEvent(change, before ? 'updated' : 'created', family, id, {
        before: before?.content,
        after: content,
      }),
    );
    return id;
  });
}

export async function unregister(ctx: Context, family: ProviderFamily, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    const { content } = await getRegistered(change, family, id);
    await deleteRegistered(change.db, change.caller.tenantId, family, id);
    change.record(registryEvent(change, 'deleted', family, id, { before: content }));
  });
}

import { openJson, sealJson, type Vault } from '../../../adapters/vault.ts';
import { findProviders, type StoredProvider } from '../../../db/screening/providers.ts';
import { repeated } from '../../../domain/collections.ts';
import { invalid, notFound } from '../../../domain/refusal.ts';
import {
  builtInProvider,
  configurationSetOf,
  type ConfigurationSet,
  type Provider,
  type Secrets,
} from '../../../domain/screening/provider.ts';
import type { ProviderChoice } from '../../../domain/screening/task-providers.ts';
import { didYouMean, quote } from '../../../domain/wording.ts';
import type { Context } from '../../context.ts';

const PURPOSE = 'screening provider';

/** Every tenant has the built-in one. */
export async function listProviders({ db, caller }: Context): Promise<StoredProvider[]> {
  const stored = await findProviders(db, caller.tenantId);
  return stored.some(({ content }) => content.id === builtInProvider.id)
    ? stored
    : [{ content: builtInProvider, sealedSecrets: null, lastTest: null }, ...stored];
}

export async function getProvider(ctx: Context, id: string): Promise<StoredProvider> {
  const found = (await listProviders(ctx)).find(({ content }) => content.id === id);
  if (!found) throw notFound(`Screening provider ${quote(id)}`);
  return found;
}

export function secretsOf(vault: Vault, { sealedSecrets }: StoredProvider): Secrets {
  return sealedSecrets ? (openJson(vault, PURPOSE, sealedSecrets) as Secrets) : {};
}

export function sealSecrets(vault: Vault, secrets: Secrets): Buffer {
  return sealJson(vault, PURPOSE, secrets);
}

/** The providers that are named or, where none is, all that are active. */
export async function chooseProviders(
  ctx: Context,
  choices: readonly ProviderChoice[] = [],
): Promise<{ provider: Provider; set: ConfigurationSet | null; isNamed: boolean }[]> {
  const active = (await listProviders(ctx)).flatMap(({ content }) => (content.active ? content : []));
  const ids = active.map(({ id }) => id);
  if (active.length === 0) throw invalid('providers', 'NO_PROVIDER', 'no screening provider is active.');
  const [twice] = repeated(choices.map(({ providerId }) => providerId));
  if (twice !== undefined)
    throw invalid(
      'providers',
      'DUPLICATE',
      `names ${quote(twice)} twice. Use a batch for each configuration set.`,
    );
  return (choices.length > 0 ? choices : ids.map((providerId): ProviderChoice => ({ providerId }))).map(
    ({ providerId, configurationSetId }) => {
      const provider = active.find(({ id }) => id === providerId);
      if (!provider)
        throw invalid(
          'providers',
          'UNKNOWN',
          `${quote(providerId)} is not an active provider.${didYouMean(providerId, ids)}`,
          providerId,
        );
      return {
        provider,
        set: configurationSetOf(provider, configurationSetId),
        isNamed: Boolean(configurationSetId),
      };
    },
  );
}

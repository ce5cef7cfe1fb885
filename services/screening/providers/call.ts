import type { StoredProvider } from '../../../db/screening/providers.ts';
import { lookupNamed } from '../../../domain/configuration/catalog.ts';
import { columnValue } from '../../../domain/lookups/lookup.ts';
import { settingsOf, type ConfigurationSet, type ProviderKind } from '../../../domain/screening/provider.ts';
import { loadCatalog } from '../../configuration/index.ts';
import type { LiveContext } from '../../context.ts';
import { adapter } from './adapter.ts';
import { builtIn } from './built-in.ts';
import type { Call, Driver } from './driver.ts';
import { secretsOf } from './read.ts';
import { worldCheck } from './world-check.ts';

export const drivers: Record<ProviderKind, Driver> = {
  BuiltIn: builtIn,
  Adapter: adapter,
  WorldCheckOne: worldCheck,
};

export async function prepareCall(
  ctx: LiveContext,
  stored: StoredProvider,
  set: ConfigurationSet | null,
): Promise<Call> {
  const lookup = lookupNamed(await loadCatalog(ctx), 'Country');
  return {
    ctx,
    provider: stored.content,
    secrets: secretsOf(ctx.vault, stored),
    settings: settingsOf(set),
    isoCode: (letters, country) =>
      lookup && country
        ? columnValue(lookup, `ISO Code (Alpha-${letters})`, country) ||
          columnValue(lookup, `ISO${letters}`, country) ||
          undefined
        : undefined,
  };
}

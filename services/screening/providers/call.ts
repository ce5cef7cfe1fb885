import { OutboundError } from '../../../adapters/outbound/client.ts';
import type { StoredProvider } from '../../../db/screening/providers.ts';
import { columnValue } from '../../../domain/lookups/lookup.ts';
import type { ErrorDetails } from '../../../domain/screening/batch.ts';
import { settingsOf, type ConfigurationSet, type ProviderKind } from '../../../domain/screening/provider.ts';
import { loadCatalog } from '../../configuration/catalog.ts';
import type { LiveContext, Platform } from '../../context.ts';
import { asRefusal } from '../../transact.ts';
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
  const lookup = [...(await loadCatalog(ctx)).lookup.values()].find(
    ({ content }) => content.name === 'Country',
  )?.content;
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

export interface Failure extends Required<ErrorDetails> {
  retryAfterMs?: number;
}

/** Why a provider's work failed. An outage of our own is thrown again, for Temporal to wait out. */
export function failureOf({ log }: Platform, providerId: string, error: unknown): Failure {
  if (error instanceof OutboundError)
    return {
      source: providerId,
      errorCode: error.code,
      message: error.message,
      retryAfterMs: error.retryAfterMs,
    };
  const refusal = asRefusal(error);
  if (refusal?.data.kind === 'unavailable') throw error;
  if (refusal)
    return {
      source: providerId,
      errorCode: refusal.data.faults?.[0]?.code ?? 'REFUSED',
      message: refusal.message,
    };
  log.error({ error, providerId }, 'Screening failed unexpectedly.');
  return {
    source: providerId,
    errorCode: 'UNEXPECTED',
    message: "An unexpected error; see the worker's log.",
    retryAfterMs: 0,
  };
}

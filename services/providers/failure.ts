import { OutboundError } from '../../adapters/outbound/client.ts';
import { ProviderError } from '../../adapters/provider-answers.ts';
import { UNEXPECTED_ERROR } from '../../domain/refusal.ts';
import type { ErrorDetails } from '../../domain/screening/batch.ts';
import type { Platform } from '../context.ts';
import { asRefusal } from '../transact.ts';

export interface Failure extends Required<ErrorDetails> {
  retryAfterMs?: number;
  /** The message without the provider's own words, for a place that access layers and erasure do not reach. */
  summary?: string;
}

/** Why a provider's work failed. An outage of our own is thrown again, for Temporal to wait out. */
export function failureOf({ log }: Platform, providerId: string, error: unknown): Failure {
  if (error instanceof OutboundError)
    return {
      source: providerId,
      errorCode: error.code,
      message: error.message,
      retryAfterMs: error.retryAfterMs,
      summary: error instanceof ProviderError ? error.summary : undefined,
    };
  const refusal = asRefusal(error);
  if (refusal?.data.kind === 'unavailable') throw error;
  if (refusal)
    return {
      source: providerId,
      errorCode: refusal.data.faults?.[0]?.code ?? 'REFUSED',
      message: refusal.message,
    };
  log.error({ error, providerId }, "A provider's work failed unexpectedly.");
  return {
    source: providerId,
    errorCode: 'UNEXPECTED',
    message: UNEXPECTED_ERROR,
    retryAfterMs: 0,
  };
}

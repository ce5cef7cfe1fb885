import { findCalls } from '../../db/calls.ts';
import { isAgainstClient } from '../../domain/calls/call.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import type { ReferralReason } from '../../domain/journeys/referral.ts';
import type { Change } from '../context.ts';

/** Replaced calls count too, so that an applicant cannot try other details until a check passes. */
export async function failedCheckReasons(
  { db, caller }: Change,
  { journeyId }: Draft,
): Promise<ReferralReason[]> {
  const calls = journeyId ? await findCalls(db, { ...caller, layers: null }, { journeyId }) : [];
  return calls.some(isAgainstClient) ? ['CheckNotPassed'] : [];
}

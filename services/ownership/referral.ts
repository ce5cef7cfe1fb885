import type { Draft } from '../../domain/entities/entity.ts';
import type { ReferralReason } from '../../domain/journeys/referral.ts';
import type { Change } from '../context.ts';
import { partiesToIdentify } from './to-identify.ts';

/** Owners who all stay below policy's threshold would get a company approved with nobody identified. */
export async function nobodyIdentifiedReasons(change: Change, client: Draft): Promise<ReferralReason[]> {
  if (client.type === 'Individual') return [];
  const parties = await partiesToIdentify(change, client);
  return parties.some(({ type }) => type === 'Individual') ? [] : ['Ownership'];
}

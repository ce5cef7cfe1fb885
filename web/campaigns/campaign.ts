import type { Plain, RequestSchema, ResponseSchema } from '../api/types.ts';
import { gapLabels } from '../standing/words.ts';

export type Campaign = ResponseSchema<'Campaign'>;
export type GapFilter = Plain<RequestSchema<'Campaign'>>['filter'];

export const campaignCrumbs = [{ label: 'Campaigns', to: '/campaigns' }];

/** The kinds of gap that a campaign can close. */
export const kindLabels: Record<GapFilter['kinds'][number], string> = {
  MissingData: gapLabels.MissingData,
  MissingDocument: gapLabels.MissingDocument,
  ExpiredDocument: gapLabels.ExpiredDocument,
  ExpiringDocument: gapLabels.ExpiringDocument,
  Ownership: gapLabels.Ownership,
  RiskOutOfDate: gapLabels.RiskOutOfDate,
  ReviewOverdue: gapLabels.ReviewOverdue,
  // A journey can mend no other cause of this gap.
  NotScreened: 'Monitoring switched off',
};

export const DEFAULT_STANDINGS: NonNullable<GapFilter['standings']> = ['InOrder', 'NeedsAttention'];
export const BUILT_IN_JOURNEY = 'Remediation, which asks only for what is missing';
export const MOST_PER_HOUR = 100_000;

export function kindsInWords({ filter }: Campaign): string {
  return filter.kinds.map((kind) => kindLabels[kind]).join(', ');
}

import type { AccessLayers } from '../access/layers.ts';
import type { NewEvent } from '../events.ts';
import { Datakey } from '../policy/field.ts';
import { described, List, Name, OneOf, Shape, type Static } from '../shapes/schema.ts';
import { WARNING, type Gap, type Standing } from '../standing/gap.ts';

/** A match or a sanction is for a person to decide, and has its own journey. */
const closableKinds = [
  'NotScreened',
  'RiskOutOfDate',
  'ReviewOverdue',
  'Ownership',
  'MissingData',
  'MissingDocument',
  'ExpiredDocument',
  WARNING,
] as const;

export const GapFilter = Shape(
  { kinds: { ...List(OneOf(closableKinds)), minItems: 1 } },
  {
    datakeys: described(List(Datakey), 'Only the gaps in these requirements.'),
    riskCategories: described(List(Name), 'Only the clients that are rated so.'),
    standings: described(
      List(OneOf(['NotOnboarded', 'InOrder', 'NeedsAttention', 'Restricted'])),
      'By default `InOrder` and `NeedsAttention`.',
    ),
  },
);
export type GapFilter = Static<typeof GapFilter>;

/** Asking a restricted client for papers could tip it off, so a filter has to name those. */
export function standingsOf({ standings = [] }: GapFilter): Standing[] {
  return standings.length > 0 ? standings : ['InOrder', 'NeedsAttention'];
}

/** `db/campaigns.ts` says the same in SQL. */
export function gapsMatching(
  filter: GapFilter,
  client: { standing: Standing; riskCategory: string | undefined; gaps: readonly Gap[] },
): Gap[] {
  const allows = (named: readonly string[] = [], value = ''): boolean =>
    named.length === 0 || named.includes(value);
  if (!standingsOf(filter).includes(client.standing) || !allows(filter.riskCategories, client.riskCategory))
    return [];
  return (
    client.gaps
      .filter(({ kind, datakey }) => allows(filter.kinds, kind) && allows(filter.datakeys, datakey))
      // A journey can switch monitoring on, and can mend no other cause of that gap.
      .filter(({ kind, code }) => kind !== 'NotScreened' || code === 'MONITORING_OFF')
  );
}

export const campaignStatuses = ['Running', 'Paused', 'Completed', 'Cancelled'] as const;

/**
 * - `InHand`: another journey was dealing with the gaps already.
 * - `Closed`: the gaps had closed before the client's turn came.
 */
export const campaignClientStatuses = ['Waiting', 'Launched', 'InHand', 'Closed', 'Failed'] as const;
export type CampaignClientStatus = (typeof campaignClientStatuses)[number];

export interface Campaign {
  id: string;
  tenantId: string;
  name: string;
  filter: GapFilter;
  /** With none, Anteroom's own remediation journey. */
  journeyType: string | null;
  perHour: number;
  /** It goes on taking up the clients that get such a gap later. */
  automatic: boolean;
  status: (typeof campaignStatuses)[number];
  layers: AccessLayers | null;
  createdBy: string | null;
  createdAt: string;
  afterId: string | null;
  nextLaunchAt: string;
}

/** Time that passed in a pause or with nothing to do is not made up for, beyond the time between two steps. */
const CATCH_UP_MS = 5_000;

/** When the launch after this one is due, or undefined if this one is not due yet. */
export function takeTurn({ perHour, nextLaunchAt }: Campaign, now: string): string | undefined {
  if (nextLaunchAt > now) return undefined;
  const from = Math.max(Date.parse(nextLaunchAt), Date.parse(now) - CATCH_UP_MS);
  return new Date(from + Math.ceil(3_600_000 / perHour)).toISOString();
}

export function campaignEvent(action: string, id: string): NewEvent {
  return { type: `campaign:${action}`, resourceType: 'Campaign', resourceId: id };
}

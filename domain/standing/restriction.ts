/**
 * - `Listed`: the client has a confirmed match on a list that restricts.
 * - `Owned`: parties with such a match own half of it or more.
 * - `RelatedParty`: any other party above it has such a match. That restricts only if someone decides so.
 * - `Rejection`: whoever rejected a review or an alert chose it.
 */
export const restrictionCauses = ['Listed', 'Owned', 'RelatedParty', 'Rejection', 'ByHand'] as const;

/** Something in the records that calls for a restriction, or for a decision on one. */
export interface Cause {
  cause: (typeof restrictionCauses)[number];
  /** The same for as long as the cause holds. A restriction by hand has none. */
  key: string | null;
  partyId: string;
  /** The list, or the provider. */
  source: string | null;
  /** The journey that was rejected. */
  journeyId: string | null;
  imposedBy: string | null;
}

export interface Lifting {
  /** One API client, or the two people. */
  by: string[];
  at: string;
  reason: string;
  /** The restriction returns then, as when a licence runs out. */
  until?: string;
}

/** It outlasts its cause: only lifting ends it. */
export interface Restriction extends Cause {
  id: string;
  entityId: string;
  imposedAt: string;
  reason: string | null;
  lifting: Lifting | null;
  /** It was lifted and its cause has gone since. If the cause comes back, that is a new restriction. */
  spent: boolean;
}

export function isInForce({ lifting, spent }: Restriction, now: string): boolean {
  return !spent && (lifting === null || (lifting.until !== undefined && lifting.until <= now));
}

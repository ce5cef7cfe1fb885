export const uncoveredReasons = ['No Name', 'Monitoring Off', 'Provider Failed', 'Waiting'] as const;
export type UncoveredReason = (typeof uncoveredReasons)[number];

/**
 * How a party was screened: in a batch, by a search of monitoring's own, in a pass over all parties after a list
 * or a setting changed, or by a provider that was asked to watch it.
 */
export const checkKinds = ['Batch', 'Monitoring', 'List Update', 'Watch'] as const;
export type CheckKind = (typeof checkKinds)[number];

/** How long a new record waits for its onboarding to be launched, before monitoring takes it up. */
export const ONBOARDING_GRACE_MINUTES = 5;

/** More searches than this at an outside provider wait for a person to confirm them. */
export const MOST_UNCONFIRMED_SEARCHES = 100;

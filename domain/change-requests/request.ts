import type { AccessLayers } from '../access/layers.ts';
import type { NewEvent } from '../events.ts';
import type { Lowering } from '../risk/lowering.ts';
import type { ProviderStop } from '../screening/provider.ts';
import type { Cause } from '../standing/restriction.ts';

export const requestStatuses = ['Waiting', 'Approved', 'Rejected', 'Withdrawn', 'Lapsed'] as const;
export type RequestStatus = (typeof requestStatuses)[number];

/** What each kind of request needs in order to be applied. It holds no personal data. */
export interface RequestDetails {
  /** With no providers named, it is for all of them. */
  StopMonitoring: { legalEntityId: string; providerIds: string[] };
  StopProviderMonitoring: { providerId: string; how: ProviderStop };
  LowerRisk: Lowering & { entityId: string; draftId: string };
  PostponeReview: { reviewId: string; journeyType: string; from: string; to: string };
  LiftRestriction: { entityId: string; restrictionId: string; cause: Cause['cause']; until?: string };
}

export type KindName = keyof RequestDetails;

/** A change that someone wants to make. */
export interface WantedChange<Kind extends KindName = KindName> {
  kind: Kind;
  /** What it would change. One request of a kind waits for a subject at a time. */
  subject: string;
  details: RequestDetails[Kind];
  entityId?: string | null;
  /** The request lapses when this journey ends. */
  journeyId?: string | null;
  /** Who may see a request whose subject has no record here. */
  accessLayers?: AccessLayers | null;
  reason?: string | null;
}

export interface ChangeRequest extends Required<WantedChange> {
  id: string;
  askedBy: string;
  askedAt: string;
  status: RequestStatus;
  decidedBy: string | null;
  decidedAt: string | null;
  comment: string | null;
}

/** For a request that has just got its status. */
export function requestEvent(request: ChangeRequest, description: string): NewEvent {
  const { id, kind, status, entityId, journeyId, askedBy, reason, comment } = request;
  return {
    type: `changerequest:${status === 'Waiting' ? 'created' : status.toLowerCase()}`,
    resourceType: 'ChangeRequest',
    resourceId: id,
    entityId: entityId ?? undefined,
    journeyId,
    details: { kind, askedBy },
    after: { description, reason, comment },
  };
}

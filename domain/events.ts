/** A change, as the audit trail records it and as notifications announce it. */
export interface NewEvent {
  /** Such as `entitydata:draftverified`. */
  type: string;
  resourceType: string;
  resourceId: string;
  entityId?: string;
  journeyId?: string | null;
  /** Ids, step names and numbers: never personal data, since a record cannot be erased. */
  details?: Record<string, string | number | null>;
  /** Kept apart from the record, which holds their salted hash, so that they can be erased. */
  before?: unknown;
  after?: unknown;
}

/** Marks a caller's change to what a journey will verify. Four eyes counts it, and no earlier approval covers it. */
export function asEdit(event: NewEvent): NewEvent {
  return { ...event, details: { ...event.details, edit: 1 } };
}

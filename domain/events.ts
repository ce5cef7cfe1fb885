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

/**
 * Fen-X announces some changes under several names. An echo is the same change under one more of them, for those
 * who subscribe to that name. It has no values and is no edit, and a record's history leaves it out. Some of these
 * types are also those of events in their own right, so an echo is marked as one.
 */
export const echoTypes = [
  'association:associationsoftdeleted',
  'association:unwrappingrequirementstatusmodelcreated',
  'association:unwrappingrequirementstatusmodelupdated',
  'document:documentdatakeyupdated',
  'document:documentfileupdated',
  'document:documentlinkmodelcreated',
  'document:documentlinkmodelupdated',
  'document:documentmodelaccesslayersupdated',
  'document:documentmodelstatusupdated',
  'document:documentrequirementmodelcreated',
  'document:documentrequirementmodelupdated',
  'document:esignaturedocumentrequirementmodelcreated',
  'document:esignaturedocumentrequirementmodelupdated',
  'document:esignatureprocesscompleted',
  'document:requirementidsupdated',
  'document:resetrequirementmodelcreated',
  'deals:dealdeleted',
  'deals:dealdraftcreated',
  'deals:dealdraftdeleted',
  'entitydata:dataPublished',
  'entitydata:migrated',
  'entitydata:migrationupdated',
  'lookup:lookupversiondeleted',
  'lookup:lookupversionsigned',
  'lookup:lookupversionupdated',
  'lookup:versionedlookupcreated',
  'product:deleted',
  'product:draftconflictsresolved',
  'product:draftcreated',
  'product:draftdeleted',
  'product:draftoffboarded',
  'product:draftsetfordeletion',
  'product:draftverified',
  'product:managedcreated',
  'product:productInstanceDeleted',
  'screening:providerbatchclosed',
  'screening:searchcomplete',
] as const;
export type EchoType = (typeof echoTypes)[number];

export function echo(
  type: EchoType,
  { resourceType, resourceId, entityId, journeyId, details }: Omit<NewEvent, 'type'>,
): NewEvent {
  return { type, resourceType, resourceId, entityId, journeyId, details: { ...details, echo: 1 } };
}

import type { NewEvent } from '../events.ts';
import type { Requirement } from '../policy/policy.ts';

export const documentRequirementTypes = ['Document', 'eSignatureDocument'] as const;
export type DocumentRequirementType = (typeof documentRequirementTypes)[number];

export const decisionStatuses = [
  'Approval Pending',
  'Approved',
  'Rejected',
  'Waive Requested',
  'Waived',
  'Deferral Requested',
  'Deferred',
] as const;
export type DecisionStatus = (typeof decisionStatuses)[number];

export const requirementStatuses = [...decisionStatuses, 'Outstanding', 'Expired'] as const;
export type RequirementStatus = (typeof requirementStatuses)[number];

export interface Decision {
  status: DecisionStatus;
  at: string;
  by: string | null;
  comment?: string;
  deferUntil?: string;
  /** This `Approval Pending` announces a document. Any other only withdraws what came before it. */
  submitted?: true;
  /** The documents that it approves or rejects, as they were. */
  covers: { id: string; version: number; fileId: string }[];
}

/** What was decided about one requirement, for one entity in one journey. */
export interface RequirementRecord {
  id: string;
  journeyId: string;
  entityId: string;
  type: DocumentRequirementType;
  datakey: string;
  history: Decision[];
}

const normaliseType = (type: string): string => type.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Policy writes `drivingLicence` where a person picks "Driving Licence". */
export function listsType({ acceptableDocuments = [] }: Requirement, type: string | null): boolean {
  return type !== null && acceptableDocuments.some((each) => normaliseType(each) === normaliseType(type));
}

export function acceptsType(requirement: Requirement, type: string | null): boolean {
  return !requirement.acceptableDocuments?.length || listsType(requirement, type);
}

export function requirementEvent(
  action: 'requirementupdated' | 'deferralexpired',
  { id, entityId, journeyId, datakey }: RequirementRecord,
): NewEvent {
  return {
    type: `document:${action}`,
    resourceType: 'DocumentRequirement',
    resourceId: id,
    entityId,
    journeyId,
    details: { datakey },
  };
}

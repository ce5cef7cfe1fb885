import type { AccessLayers } from '../access/layers.ts';
import type { Risk } from '../risk/risk.ts';
import type { EntityType, Properties } from './properties.ts';

/** The version of a policy that judges a draft, from the first time that policy applies to it. */
export interface PolicyPin {
  policyId: string;
  versionId: string;
  jurisdiction: string;
  inScope: boolean;
}

/** What a verified record and a draft both hold. */
export interface EntityData {
  type: EntityType;
  role: string | null;
  risk: Risk | null;
  properties: Properties;
  policies: PolicyPin[];
  accessLayers: AccessLayers;
}

export interface Entity extends EntityData {
  id: string;
  version: number;
  alternateId: string | null;
  createdAt: string;
  createdBy: string | null;
  offboardedAt: string | null;
}

export const draftStatuses = ['InProgress', 'Verified', 'Rejected'] as const;

export interface Draft extends EntityData {
  id: string;
  entityId: string;
  /** The version of the verified record that the draft was taken from: the base of its merge. */
  baseVersion: number;
  journeyId: string | null;
  /** It is the draft of a related party, in the journey of another entity. */
  asParty: boolean;
  status: (typeof draftStatuses)[number];
  /** The version of each data group that judges it, by the group's id. */
  dataGroups: Record<string, string>;
  version: number;
  createdAt: string;
}

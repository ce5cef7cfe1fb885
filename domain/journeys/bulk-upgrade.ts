import type { Actor } from '../access/caller.ts';
import type { AccessLayers } from '../access/layers.ts';
import type { NewEvent } from '../events.ts';
import { deadlines } from '../overview.ts';
import { described, Id, Integer, Name, named, OneOf, Shape, type Static } from '../shapes/schema.ts';

/** What the list of journeys and a bulk upgrade can both be filtered on. */
export const journeyFilterMembers = {
  journeyType: Name,
  stage: Name,
  deadline: OneOf(deadlines),
  entityId: Id,
  journeySchemaId: Id,
  versionNumber: described(Integer(1), 'The version of its schema that a journey is on.'),
};

/** It narrows the open journeys whose schema has a newer active version. */
export const UpgradeFilter = named(
  'JourneyUpgradeFilter',
  Shape({}, { ...journeyFilterMembers, status: OneOf(['In Progress', 'Paused']) }),
);
export type UpgradeFilter = Static<typeof UpgradeFilter>;

export const bulkUpgradeStatuses = ['Running', 'Completed', 'Cancelled'] as const;
export const upgradeItemStatuses = ['Waiting', 'Upgraded', 'Refused'] as const;
export type UpgradeItemStatus = (typeof upgradeItemStatuses)[number];

/** The upgrade of every journey that a filter takes. */
export interface BulkUpgrade {
  id: string;
  tenantId: string;
  filter: UpgradeFilter;
  /** The schema versions that were active when it was started. */
  versionIds: string[];
  status: (typeof bulkUpgradeStatuses)[number];
  /** It acts as whoever started it, within their access layers. */
  actor: Actor;
  layers: AccessLayers | null;
  createdAt: string;
  /** How far the search for journeys has got. It is null once that is over. */
  afterId: string | null;
}

export function bulkUpgradeEvent(action: 'started' | 'completed' | 'cancelled', id: string): NewEvent {
  return { type: `journeyupgrade:${action}`, resourceType: 'JourneyUpgrade', resourceId: id };
}

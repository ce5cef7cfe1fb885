import type { Actor } from '../access/caller.ts';
import type { AccessLayers } from '../access/layers.ts';
import type { Submission } from '../applications/application.ts';
import type { EntityType, Properties } from '../entities/properties.ts';
import type { TaskResult } from '../journeys/journey.ts';
import { limits } from '../limits.ts';
import type { TieItem } from '../ownership/association.ts';
import { Target } from '../policy/policy.ts';
import { invalid } from '../refusal.ts';
import { List, Name, OneOf, Shape, Text, type Static } from '../shapes/schema.ts';
import { listOf, quote } from '../wording.ts';

export const processTypes = ['CreateEntity', 'UpdateEntity', 'DataImport', 'LaunchJourneys'] as const;
export type ProcessType = (typeof processTypes)[number];

const Key = { ...Name, pattern: '^[A-Za-z][\\w.-]*$' };
export const EventType = Shape(
  {
    key: Key,
    eventSubtypes: List(
      Shape({ key: Key, businessProcessType: OneOf(processTypes) }, { displayName: Text(limits.name) }),
    ),
  },
  { displayName: Text(limits.name) },
);
export type EventType = Static<typeof EventType>;

const applicationType: EventType = { key: 'application', displayName: 'Application', eventSubtypes: [] };

export const builtInTypes: EventType[] = [
  {
    key: 'externaldata',
    displayName: 'External data',
    eventSubtypes: [
      { key: 'createentity', businessProcessType: 'CreateEntity' },
      { key: 'updateentity', businessProcessType: 'UpdateEntity' },
    ],
  },
  { key: 'dataimport', displayName: 'Data import', eventSubtypes: [] },
  applicationType,
];

/** The built-in types, then the tenant's. A type that a tenant made before it was built in keeps its meaning. */
export function withBuiltInTypes(own: readonly EventType[]): EventType[] {
  const taken = own.map(({ key }) => key.toLowerCase());
  return [...builtInTypes.filter(({ key }) => !taken.includes(key)), ...own];
}

export function isApplication(types: readonly EventType[], eventType: string): boolean {
  return eventType.toLowerCase() === applicationType.key && types.includes(applicationType);
}

/** What an event of this type does. A data import may have any subtype. */
export function processOf(types: readonly EventType[], eventType: string, eventSubtype = ''): ProcessType {
  const named = <T extends { key: string }>(field: string, all: readonly T[], key: string): T => {
    const found = all.find((each) => each.key.toLowerCase() === key.toLowerCase());
    if (found) return found;
    throw invalid(
      field,
      'UNKNOWN',
      `must be one of ${listOf(all.map((each) => each.key))}, not ${quote(key)}.`,
      key,
    );
  };
  const type = named('eventType', types, eventType);
  return type.key === 'dataimport'
    ? 'DataImport'
    : named('eventSubtype', type.eventSubtypes, eventSubtype).businessProcessType;
}

/** An entity of an event. It is found by its `id` or `alternateId`; `ref` names it within the event. */
export interface EntityItem {
  ref?: string;
  id?: string;
  alternateId?: string;
  type?: EntityType;
  target?: Target;
  properties: Properties;
  jurisdictions?: { jurisdiction?: string; versionId?: string }[];
  categories?: string[];
  accessLayers?: Partial<AccessLayers>;
}

export interface DataImport {
  entities: EntityItem[];
  /** The ends are refs, ids or alternate ids. */
  associations: TieItem[];
  products: { entityId: string; alternateId?: string; properties: Properties }[];
  blockingTask?: { journeyId?: string; taskId?: string; name?: string } & Omit<TaskResult, 'written'>;
}

/** Stored with the event until it is processed: add to it, and never rename or remove. */
export type Work =
  | ({ process: 'DataImport' } & DataImport)
  | { process: 'Application'; submission: Submission }
  | { process: Exclude<ProcessType, 'DataImport'>; entity: EntityItem };

export const ingressStatuses = ['Processing', 'Processed', 'Failed'] as const;
export const ingressActions = ['Created', 'Updated', 'Unchanged', 'Released'] as const;

export interface ItemResult {
  entityId: string;
  journeyId?: string;
  applicationId?: string;
  action: (typeof ingressActions)[number];
  ref?: string;
}

export interface IngressEvent {
  id: string;
  eventType: string;
  eventSubtype: string | null;
  entityId: string | null;
  source: string | null;
  correlationId: string | null;
  work: Work | null;
  actor: Actor;
  layers: AccessLayers | null;
  status: (typeof ingressStatuses)[number];
  statusDetails: string | null;
  tries: number;
  entities: ItemResult[];
  receivedAt: string;
}

/** What callers are shown of an event. */
export type ListedEvent = Omit<IngressEvent, 'work' | 'tries'>;

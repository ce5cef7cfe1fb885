import type { AccessLayers } from '../access/layers.ts';
import type { Dict } from '../collections.ts';
import type { Properties } from '../entities/properties.ts';
import { fault, type Fault } from '../refusal.ts';
import { counted, quote } from '../wording.ts';
import type { Subject } from './criteria.ts';
import type { ListVersion } from './match-data.ts';
import type { ConfigurationSet } from './provider.ts';

export const batchStatuses = ['Open', 'Closed', 'Overridden'] as const;
export const batchTypes = ['On Demand Screening', 'Ongoing Screening'] as const;
export const searchStatuses = ['Searching', 'Search Completed', 'Search Failed', 'Return Failed'] as const;

export interface Batch {
  id: string;
  type: (typeof batchTypes)[number];
  status: (typeof batchStatuses)[number];
  /** The entity whose case this is. */
  clientId: string | null;
  journeyId: string | null;
  processId: string | null;
  /** The service task that started it. */
  taskId: string | null;
  launchError: string | null;
  overriddenBatchIds: string[];
  correlationId: string | null;
  /** They hold for those in it who have no record here. */
  accessLayers: AccessLayers;
  createdAt: string;
  closedAt: string | null;
}

export interface ErrorDetails {
  source?: string;
  errorCode?: string;
  message?: string;
}

/** One provider's part in a batch. */
export interface Search {
  batchId: string;
  providerId: string;
  configurationSet: ConfigurationSet | null;
  /** The request named that set. Otherwise it was the default, and monitoring follows the default. */
  setNamed: boolean;
  status: (typeof searchStatuses)[number];
  /** Why it has failed or, while it waits to try again, why the last attempt did. */
  error: ErrorDetails | null;
  listVersions: ListVersion[];
  /** An adapter's own ids for the search as a whole. */
  externalIds: Partial<ExternalId>[];
  sent: boolean;
  namesSent: number;
  tries: number;
  /** When there is something to do for it. */
  dueAt: string | null;
}

/** A provider's case for one of an entity's names. */
export interface ExternalId {
  source: string;
  name: string;
  value: string;
  entityAliasId?: string;
}

/** Someone who has been screened, as they are monitored. */
export interface ScreeningEntity extends Subject {
  id: string;
  legalEntityId: string;
  /** The same, where it is the id of a record here. */
  entityId: string | null;
  criteriaHash: string;
}

export interface BatchEntity extends Subject {
  id: string;
  batchId: string;
  screeningEntityId: string | null;
  legalEntityId: string | null;
  entityId: string | null;
  criteriaHash: string;
  /** The criteria with whatever else was known of the party. It is kept only for a party with matches. */
  known: Subject | null;
  searchedBy: string[];
  externalIds: ExternalId[];
  /** By the id of the party that it is about. */
  materiality: Dict<Properties>;
}

export function newSearch(
  batchId: string,
  providerId: string,
  configurationSet: ConfigurationSet | null,
  now: string,
): Search {
  return {
    batchId,
    providerId,
    configurationSet,
    setNamed: false,
    status: 'Searching',
    error: null,
    listVersions: [],
    externalIds: [],
    sent: false,
    namesSent: 0,
    tries: 0,
    dueAt: now,
  };
}

export function hasAnswered({ status }: Search): boolean {
  return status === 'Search Completed' || status === 'Return Failed';
}

export function hasFailed({ status }: Search): boolean {
  return status === 'Search Failed' || status === 'Return Failed';
}

/** A call to the provider has failed in a way that may pass, and another is planned. */
export function isWaiting(batch: Pick<Batch, 'status'>, search: Search): boolean {
  const { tries, dueAt } = search;
  return (
    tries > 0 && dueAt !== null && !hasFailed(search) && (batch.status === 'Open' || hasAnswered(search))
  );
}

export function searchFaults(searches: readonly Search[]): Fault[] {
  return searches
    .filter((search) => !hasAnswered(search))
    .map(({ batchId, providerId, status, error }) =>
      status === 'Searching'
        ? fault(
            `batches.${batchId}`,
            'SEARCHING',
            `the provider ${quote(providerId)} has not answered yet. ${error?.message ?? ''}`.trim(),
          )
        : fault(
            `batches.${batchId}`,
            'SEARCH_FAILED',
            `the provider ${quote(providerId)} failed, so nobody is cleared. ${error?.message ?? ''}`.trim(),
          ),
    );
}

export function unresolvedFaults(batchId: string, count: number): Fault[] {
  const cause = `has ${counted(count, 'unresolved hit')}. Some may be on parties outside your access layers.`;
  return count > 0 ? [fault(`batches.${batchId}`, 'UNRESOLVED_MATCHES', cause)] : [];
}

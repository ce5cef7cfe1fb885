import type { Actor, Grants } from '../access/caller.ts';
import type { AccessLayers } from '../access/layers.ts';
import type { EntityType } from '../entities/properties.ts';
import type { DateOrder } from './dates.ts';
import type { DecimalSign } from './numbers.ts';

export const importStatuses = ['InProgress', 'Completed', 'Cancelled', 'Failed'] as const;

/** What can come of a row. */
export type Outcome = 'created' | 'updated' | 'unchanged' | 'repeated' | 'rejected';
export type Counts = Record<Outcome | 'journeys', number>;

/** The outcomes whose rows go back to the sender as a file. */
export const returnedOutcomes = ['rejected', 'repeated'] as const;
export type Returned = (typeof returnedOutcomes)[number];

export const ALTERNATE_ID = 'alternateId';
/** What a returned file has after the sender's columns. A later import passes over them. */
export const REPORT_HEADERS = ['Import row', 'Import problem'];
export const PAGE_ROWS = 500;
export const KEPT_DAYS = 7;

export interface FileRow {
  line: number;
  cells: string[];
}

/** A column that is read, and how its file spells dates or numbers where that is known. */
export interface Column {
  place: number;
  datakey: string;
  dateOrder?: DateOrder;
  decimal?: DecimalSign;
}

export interface Plan {
  headers: string[];
  columns: Column[];
  accessLayers: AccessLayers;
  journeyType?: string;
  /** With false, the new clients are not screened until someone asks for them. */
  screen?: boolean;
}

export interface Import {
  id: string;
  /** The sender, with what they held when they sent it. */
  actor: Actor;
  grants: Grants;
  correlationId: string | null;
  type: EntityType;
  dryRun: boolean;
  status: (typeof importStatuses)[number];
  failure: string | null;
  rows: number;
  done: number;
  counts: Counts;
  createdAt: string;
  endedAt: string | null;
  keptUntil: string | null;
}

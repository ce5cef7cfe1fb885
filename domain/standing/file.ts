import type { Catalog } from '../configuration/catalog.ts';
import type { Dossier } from '../documents/requirement-state.ts';
import type { Entity } from '../entities/entity.ts';
import type { FollowUp, JourneyHead, JourneyStatus } from '../journeys/journey.ts';
import type { TaskDefinition } from '../journeys/schema.ts';
import type { Association, Tie } from '../ownership/association.ts';
import type { Holding } from '../products/facts.ts';
import type { Review } from '../reviews/rule.ts';
import type { PartyState } from '../screening/party-plan.ts';
import type { Restriction } from './restriction.ts';

/** Raise it when a rule changes what it finds in the same records. Every book is then reassessed. */
export const ASSESSMENT_VERSION = 1;

export const DEFAULT_WARNING_DAYS = 60;

/** A listed record that is confirmed for a party, or that nobody has decided on. */
export interface FileHit {
  /** A hash of the provider and of its key for the record. */
  key: string;
  /** The list, or else the provider. */
  source: string;
  isOpen: boolean;
  isConfirmed: boolean;
  categories: string[] | null;
  /** What its list says, if it says. */
  restricts: boolean | null;
}

export interface FileMonitor {
  providerId: string;
  configurationSetId: string;
  stale: boolean;
  isHeld: boolean;
  hasFailed: boolean;
}

/** What is on file for a client, or for a party above it. */
export interface PartyFile
  extends
    Pick<Entity, 'id' | 'type' | 'role' | 'version' | 'properties' | 'risk' | 'offboardedAt'>,
    Pick<Dossier, 'documents' | 'records'> {
  monitoring: PartyState['monitoring'];
  /** Those that are switched on. */
  monitors: FileMonitor[];
  hits: FileHit[];
  /** What it is to the entities below it, to any client. */
  ownTies: Pick<Tie, 'type' | 'ownership' | 'control'>[];
  products: Holding[];
}

export interface Rejection {
  by: string | null;
  follows: FollowUp | null;
  /** The journey that was launched because of it. */
  nextJourneyId: string | null;
  /** Null if the rejecter chose, or nobody has. */
  chosenBy: string | null;
}

export interface FileJourney extends Pick<JourneyHead, 'id' | 'type' | 'status' | 'startedAt' | 'endedAt'> {
  rejection: Rejection | null;
  /** Of an open journey. */
  tasks: TaskDefinition[];
}

export interface ClientFile {
  client: PartyFile;
  /** Everyone whom `ties` and `proposedTies` name. It may hold others too. */
  parties: ReadonlyMap<string, PartyFile>;
  /** The verified associations that lead down to the client. Undefined if there are too many to read. */
  ties: Association[] | undefined;
  /** The same, as each open journey that changes them would leave them. */
  proposedTies: Association[][];
  /** The oldest first. */
  journeys: FileJourney[];
  reviews: (Review & { journeyStatus: JourneyStatus | null })[];
  restrictions: Restriction[];
}

/** The kinds of configuration that an assessment reads. */
export const judgingKinds = [
  'policy',
  'dataGroup',
  'lookup',
  'link',
  'riskModel',
  'riskConfiguration',
  'thresholdModel',
  'riskCalculator',
  'reviewRule',
] as const;

/** What the whole book is judged by. */
export interface Rules {
  catalog: Catalog;
  screening: {
    /** The providers that monitor, except the built-in one. */
    outside: string[];
    /** The configuration sets of the built-in provider that are in use, and whether their lists are loaded. */
    listSets: { id: string; isLoaded: boolean }[];
  };
  /** How many days before its expiry a document warns. */
  warningDays: number;
}

export function partyIn({ parties }: ClientFile, id: string): PartyFile {
  const party = parties.get(id);
  if (!party) throw new Error("A client's file lacks one of its parties.");
  return party;
}

/** The client, and then the sources of these ties. */
export function partiesOf(file: ClientFile, ties: readonly Tie[]): PartyFile[] {
  return [...new Set([file.client.id, ...ties.map(({ sourceId }) => sourceId)])].map((id) =>
    partyIn(file, id),
  );
}

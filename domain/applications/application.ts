import { createHash } from 'node:crypto';
import type { AccessLayers } from '../access/layers.ts';
import { canonicalJson, type Dict } from '../collections.ts';
import type { StagedFile } from '../documents/document.ts';
import type { EntityType, Properties } from '../entities/properties.ts';
import type { NewEvent } from '../events.ts';
import type { TieItem } from '../ownership/association.ts';

/** What `source`, `target` and `owner` call the client. No party may take it as its ref. */
export const CLIENT = 'client';

export interface Application {
  id: string;
  entityId: string;
  journeyId: string;
  /** The entity id of each party, by its ref. */
  parties: Dict<string>;
  /** A hash of what was first sent, by which a repeat is known. It is not keyed, so it must never be shown. */
  fingerprint: string;
  createdAt: string;
}

export interface SentParty {
  ref: string;
  /** Only a party that the application has already can do without. */
  type?: EntityType;
  properties: Properties;
}

export type SentAssociation = Omit<TieItem, 'sourceId' | 'targetId'> & { source: string; target: string };

export interface SentDocument<File> {
  owner: string;
  documentType: string;
  fileName: string;
  signed?: boolean;
  expiresAt?: string;
  /** Absent if it is to be uploaded later. */
  file?: File;
}

/** What goes into the journey's drafts. A file is its bytes as it was sent, and then its place in the store. */
export interface Contents<File = StagedFile> {
  client: { properties: Properties };
  parties: SentParty[];
  associations: SentAssociation[];
  documents: SentDocument<File>[];
}

/** Stored with an incoming event until it is processed: add to it, and never rename or remove. */
export interface Submission<File = StagedFile> extends Contents<File> {
  journeyType: string;
  client: {
    type: EntityType;
    alternateId?: string;
    accessLayers?: Partial<AccessLayers>;
    properties: Properties;
  };
}

export function filesOf({ documents }: Pick<Contents, 'documents'>): StagedFile[] {
  return documents.flatMap(({ file }) => file ?? []);
}

export function fingerprintOf(submission: Submission): string {
  const documents = submission.documents.map((each) => ({ ...each, file: each.file?.sha256 }));
  return createHash('sha256')
    .update(canonicalJson({ ...submission, documents }))
    .digest('base64url');
}

/** `client` or a party's ref. A party that was added in another way has none. */
export function refOf({ entityId, parties }: Application, id: string): string | undefined {
  return id === entityId ? CLIENT : Object.keys(parties).find((ref) => parties[ref] === id);
}

export function applicationEvent(
  type: string,
  { id, entityId, journeyId }: Application,
  details?: NewEvent['details'],
): NewEvent {
  return { type, resourceType: 'Application', resourceId: id, entityId, journeyId, details };
}

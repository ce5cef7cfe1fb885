import type { Actor } from '../access/caller.ts';
import type { AccessLayers } from '../access/layers.ts';
import { unique, type Dict } from '../collections.ts';
import { applyChanges, type Properties } from '../entities/properties.ts';
import { limits } from '../limits.ts';
import { invalid } from '../refusal.ts';

export interface StoredFile {
  /** A document and its clones share one file. */
  id: string;
  size: number;
  sha256: string;
  uploadedAt: string;
  uploadedBy: string | null;
}

export interface Document {
  id: string;
  entityId: string;
  journeyId: string | null;
  fileName: string;
  friendlyName: string | null;
  documentType: string | null;
  signed: boolean;
  /** The requirements that it is linked to. */
  datakeys: string[];
  /** For each of those, the ids by which it was named. A link made by release 0.1.0 has none. */
  requirementIds: Dict<string[]>;
  /** Every requirement that it was ever linked to, so that unlinking does not lift their layers. */
  restrictedBy: string[];
  accessLayers: AccessLayers;
  /** Fixed at its creation, and needed as well as `accessLayers`. An empty list restricts nothing. */
  enforcedLayers: AccessLayers;
  properties: Properties;
  expiresAt: string | null;
  /** Null until the upload has succeeded. */
  file: StoredFile | null;
  /** Counts the changes that void an approval. */
  version: number;
  changedAt: string;
  /** Who created, uploaded or changed it. */
  handledBy: string[];
  createdAt: string;
}

export const documentStatuses = ['Awaiting Upload', 'Uploaded', 'Expired'] as const;

export function hasExpired({ expiresAt }: Document, now: string): boolean {
  return expiresAt !== null && expiresAt <= now;
}

export function statusOf(document: Document, now: string): (typeof documentStatuses)[number] {
  if (!document.file) return 'Awaiting Upload';
  return hasExpired(document, now) ? 'Expired' : 'Uploaded';
}

export function fileOf({ id, file }: Document): StoredFile {
  if (file) return file;
  throw invalid('id', 'NOT_UPLOADED', 'the document has no file yet. Upload it first.', id);
}

export function handledBy(document: Document, { id }: Actor): string[] {
  return unique([...document.handledBy, ...(id === null ? [] : [id])]);
}

/** The document after a change that an earlier approval of it does not cover. */
export function revised(document: Document, changes: Partial<Document>, actor: Actor, now: string): Document {
  const version = document.version + 1;
  return { ...document, ...changes, version, changedAt: now, handledBy: handledBy(document, actor) };
}

/** Named properties change, the others stay, and an empty value clears. */
export function changeProperties(properties: Properties, changes: Properties): Properties {
  const changed = applyChanges(properties, changes);
  if (new TextEncoder().encode(JSON.stringify(changed)).length <= limits.documentPropertyBytes)
    return changed;
  const cause = `would be larger than the limit of ${limits.documentPropertyBytes} bytes for one document.`;
  throw invalid('properties', 'TOO_LARGE', cause);
}

/** Of a document and its clones, which share a file, only the last in the list. */
export function withoutEarlierClones<D extends Document>(documents: readonly D[]): D[] {
  const last = new Map(documents.map((each) => [each.file?.id ?? each.id, each]));
  return documents.filter((each) => last.get(each.file?.id ?? each.id) === each);
}

/** A file that has been checked and stored, and that no document holds yet. */
export type StagedFile = Pick<StoredFile, 'id' | 'size' | 'sha256'>;

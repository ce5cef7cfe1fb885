import type { Actor } from '../access/caller.ts';
import type { AccessLayers } from '../access/layers.ts';
import { mapValues, unique } from '../collections.ts';
import type { NewEvent } from '../events.ts';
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
  /** Every requirement that it was ever linked to, so that unlinking does not lift their layers. */
  restrictedBy: string[];
  accessLayers: AccessLayers;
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

function valuesOf(document: Document): Record<string, unknown> {
  const { fileName, friendlyName, documentType, signed, datakeys, accessLayers, expiresAt, file } = document;
  const described = { fileName, friendlyName, documentType, signed, datakeys, accessLayers, expiresAt };
  return mapValues({ ...described, size: file?.size, sha256: file?.sha256 }, (value) => value);
}

export function documentEvent(
  action: 'modelcreated' | 'modelupdated' | 'modeldeleted' | 'expired' | 'linkissued',
  document: Document,
  values: { before?: Document; after?: Document } = {},
): NewEvent {
  return {
    type: `document:document${action}`,
    resourceType: 'Document',
    resourceId: document.id,
    entityId: document.entityId,
    journeyId: document.journeyId,
    before: values.before && valuesOf(values.before),
    after: values.after && valuesOf(values.after),
  };
}

/** A file that has been checked and stored, and that no document holds yet. */
export type StagedFile = Pick<StoredFile, 'id' | 'size' | 'sha256'>;

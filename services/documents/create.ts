import { randomUUID } from 'node:crypto';
import { saveDocument } from '../../db/documents.ts';
import { requireLayers } from '../../domain/access/caller.ts';
import { completeLayers, noLayers, type AccessLayers } from '../../domain/access/layers.ts';
import { unique } from '../../domain/collections.ts';
import { documentEvent, fileOf, handledBy, type Document } from '../../domain/documents/document.ts';
import { typeOfName } from '../../domain/documents/file-types.ts';
import { linksByType, linksNamed } from '../../domain/documents/links.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { getEntity } from '../entities/index.ts';
import { transact } from '../transact.ts';
import { linkableIn, lockDocumentOwner, recordEdit } from './owner.ts';
import { getDocument } from './read.ts';

export interface Description {
  friendlyName?: string;
  documentType?: string;
  signed?: boolean;
  expiresAt?: string;
  /** Each by an id or by its datakey. */
  requirements?: string[];
}

interface NewDocument extends Description {
  fileName: string;
  entityId: string;
  journeyId?: string;
  accessLayers?: Partial<AccessLayers>;
}

/** With no requirement named, it is linked to those that list its type. */
async function add(change: Change, given: Document, names: string[] = []): Promise<Document> {
  const linkable = await linkableIn(change, given.entityId, await lockDocumentOwner(change, given));
  typeOfName(given.fileName);
  const datakeys =
    names.length > 0
      ? linksNamed(linkable, names, given.documentType)
      : linksByType(linkable, given.documentType);
  const document = {
    ...given,
    datakeys,
    restrictedBy: unique([...given.restrictedBy, ...datakeys]),
    handledBy: handledBy(given, change.caller.actor),
  };
  await saveDocument(change.db, change.caller.tenantId, document);
  recordEdit(change, documentEvent('modelcreated', document, { after: document }));
  return document;
}

/** It counts for nothing until its file is uploaded. */
export async function createDocument(ctx: Context, request: NewDocument): Promise<Document> {
  return transact(ctx, async (change) => {
    const entity = await getEntity(change, request.entityId);
    requireLayers(change.caller, completeLayers(request.accessLayers, noLayers));
    const document: Document = {
      id: randomUUID(),
      entityId: entity.id,
      journeyId: request.journeyId ?? null,
      fileName: request.fileName,
      friendlyName: request.friendlyName || null,
      documentType: request.documentType || null,
      signed: request.signed ?? false,
      datakeys: [],
      restrictedBy: [],
      accessLayers: completeLayers(request.accessLayers, entity.accessLayers),
      expiresAt: request.expiresAt ?? null,
      file: null,
      version: 0,
      changedAt: change.now,
      handledBy: [],
      createdAt: change.now,
    };
    return add(change, document, request.requirements);
  });
}

/** Brings a document into a journey, with the same file. */
export async function cloneDocument(
  ctx: Context,
  id: string,
  { journeyId, entityId, requirements }: { journeyId?: string; entityId?: string; requirements?: string[] },
): Promise<Document> {
  return transact(ctx, async (change) => {
    const owner = (await getDocument(change, id)).entityId;
    if (!journeyId) throw invalid('journeyId', 'REQUIRED', 'name the journey that is to have the document.');
    await lockDocumentOwner(change, { entityId: owner, journeyId });
    // Read again under the lock: a deletion may have taken its file.
    const original = await getDocument(change, id);
    if ((entityId ?? owner) !== owner)
      throw invalid(
        'entityId',
        'INVALID_VALUE',
        'a document stays with its entity. Upload it for the other.',
        entityId,
      );
    const fresh = { id: randomUUID(), journeyId, version: 0, changedAt: change.now, createdAt: change.now };
    return add(change, { ...original, ...fresh, file: fileOf(original) }, requirements);
  });
}

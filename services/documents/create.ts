import { randomUUID } from 'node:crypto';
import { saveDocument } from '../../db/documents.ts';
import { requireLayers } from '../../domain/access/caller.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import { completeLayers, layersChanged, noLayers, type AccessLayers } from '../../domain/access/layers.ts';
import { unique } from '../../domain/collections.ts';
import { changeProperties, fileOf, handledBy, type Document } from '../../domain/documents/document.ts';
import { documentEcho, documentEvent } from '../../domain/documents/events.ts';
import { typeOfName } from '../../domain/documents/file-types.ts';
import {
  findRequirement,
  linksByType,
  linksNamed,
  requirePolicyLayers,
} from '../../domain/documents/links.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import { invalid } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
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
  properties?: Properties;
  /** Each by an id or by its datakey. */
  requirements?: string[];
}

export interface NewDocument extends Description {
  fileName: string;
  entityId: string;
  journeyId?: string;
  accessLayers?: Partial<AccessLayers>;
  enforcedLayers?: Partial<AccessLayers>;
  /** The layers that the caller takes some of its requirements to have. */
  expectedLayers?: { requirement: string; layers?: Partial<AccessLayers> }[];
}

/** With no requirement named, it is linked to those that list its type. */
async function add(
  change: Change,
  given: Document,
  { requirements: names = [], expectedLayers = [] }: Pick<NewDocument, 'requirements' | 'expectedLayers'>,
): Promise<Document> {
  const linkable = await linkableIn(change, given.entityId, await lockDocumentOwner(change, given));
  typeOfName(given.fileName);
  const links =
    names.length > 0 ? linksNamed(linkable, names, given) : linksByType(linkable, given.documentType);
  for (const { requirement, layers } of expectedLayers) {
    const found = findRequirement(linkable, requirement);
    if (found) requirePolicyLayers(found, layers, 'documentAccessLayers');
  }
  const document = {
    ...given,
    ...links,
    restrictedBy: unique([...given.restrictedBy, ...links.datakeys]),
    handledBy: handledBy(given, change.caller.actor),
  };
  await saveDocument(change.db, change.caller.tenantId, document);
  recordEdit(change, documentEvent('modelcreated', document, { after: document }));
  if (links.datakeys.length > 0) change.record(documentEcho('document:documentlinkmodelcreated', document));
  return document;
}

/** It counts for nothing until its file is uploaded. */
export async function createDocument(ctx: Context, request: NewDocument): Promise<Document> {
  return transact(ctx, async (change) => {
    const entity = await getEntity(change, request.entityId);
    requireLayers(change.caller, completeLayers(request.accessLayers, noLayers));
    const enforcedLayers = completeLayers(request.enforcedLayers, noLayers);
    requireLayers(change.caller, enforcedLayers);
    const properties = request.properties && guardSave(await hiddenFields(change), request.properties);
    const document: Document = {
      id: randomUUID(),
      entityId: entity.id,
      journeyId: request.journeyId ?? null,
      fileName: request.fileName,
      friendlyName: request.friendlyName || null,
      documentType: request.documentType || null,
      signed: request.signed ?? false,
      datakeys: [],
      requirementIds: {},
      restrictedBy: [],
      accessLayers: completeLayers(request.accessLayers, entity.accessLayers),
      enforcedLayers,
      properties: changeProperties({}, properties ?? {}),
      expiresAt: request.expiresAt ?? null,
      file: null,
      version: 0,
      changedAt: change.now,
      handledBy: [],
      createdAt: change.now,
    };
    return add(change, document, request);
  });
}

/** Brings a document into a journey, with the same file. */
export async function cloneDocument(
  ctx: Context,
  id: string,
  request: Partial<Pick<NewDocument, 'journeyId' | 'entityId' | 'requirements' | 'accessLayers'>>,
): Promise<Document> {
  const { journeyId, entityId } = request;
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
    const accessLayers = completeLayers(request.accessLayers, original.accessLayers);
    requireLayers(change.caller, layersChanged(original.accessLayers, accessLayers));
    // The new journey may have another version of the policy, whose requirements have other ids.
    const clone = { ...original, ...fresh, accessLayers, requirementIds: {}, file: fileOf(original) };
    return add(change, clone, request);
  });
}

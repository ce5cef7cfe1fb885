import { findDocumentsOnFile, lockDocumentsOf, markDeleted, saveDocument } from '../../db/documents.ts';
import { insertLooseFile } from '../../db/loose-files.ts';
import { requireLayers } from '../../domain/access/caller.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import { completeLayers, layersChanged, type AccessLayers } from '../../domain/access/layers.ts';
import { sameData, unique } from '../../domain/collections.ts';
import { changeProperties, hasExpired, revised, type Document } from '../../domain/documents/document.ts';
import { documentEvent } from '../../domain/documents/events.ts';
import { linksNamed } from '../../domain/documents/links.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import { defined } from '../../domain/shapes/prune.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context, LiveContext } from '../context.ts';
import { getJourney } from '../journeys/index.ts';
import { transact } from '../transact.ts';
import { announceChange, announceLostApprovals } from './announce.ts';
import type { Description } from './create.ts';
import { discardFile } from './files.ts';
import { linkableIn, lockDocumentOwner, recordEdit } from './owner.ts';
import { getDocument } from './read.ts';

/** For what may change also after the document's journey has ended. */
async function lockDocument(change: Change, id: string): Promise<Document> {
  await lockDocumentsOf(change.db, (await getDocument(change, id)).entityId);
  return getDocument(change, id);
}

export async function lockForEdit(
  change: Change,
  id: string,
): Promise<{ document: Document; journey?: JourneyHead }> {
  const journey = await lockDocumentOwner(change, await getDocument(change, id));
  return { journey, document: await getDocument(change, id) };
}

export async function saveEdit(
  change: Change,
  before: Document,
  changes: Partial<Document>,
): Promise<Document> {
  const after = revised(before, changes, change.caller.actor, change.now);
  await saveDocument(change.db, change.caller.tenantId, after);
  recordEdit(change, documentEvent('modelupdated', after, { before, after }));
  await announceChange(change, before, after);
  await announceLostApprovals(change, before);
  return after;
}

async function redescribe(
  change: Change,
  { document, journey }: { document: Document; journey?: JourneyHead },
  { requirements, properties, ...rest }: Description,
): Promise<void> {
  const changed = { ...document, ...defined(rest) };
  if (properties) {
    const allowed = guardSave(await hiddenFields(change), properties, document.properties);
    changed.properties = changeProperties(document.properties, allowed);
  }
  if (requirements) {
    const linkable = await linkableIn(change, document.entityId, journey);
    Object.assign(changed, linksNamed(linkable, requirements, changed));
    changed.restrictedBy = unique([...document.restrictedBy, ...changed.datakeys]);
  }
  // Naming the same requirements by other ids changes nothing that was approved.
  if (!sameData({ ...changed, requirementIds: document.requirementIds }, document))
    await saveEdit(change, document, changed);
  else if (!sameData(changed, document)) await saveDocument(change.db, change.caller.tenantId, changed);
}

/** Named members change, and the others stay. */
export async function updateDocument(ctx: Context, id: string, description: Description): Promise<void> {
  await transact(ctx, async (change) => redescribe(change, await lockForEdit(change, id), description));
}

/** Makes a requirement the document's first link, in place of the present one unless it is linked already. */
export async function setFirstLink(ctx: Context, id: string, datakey: string): Promise<void> {
  await transact(ctx, async (change) => {
    const locked = await lockForEdit(change, id);
    const { datakeys } = locked.document;
    const kept = datakeys.includes(datakey) ? datakeys : datakeys.slice(1);
    await redescribe(change, locked, { requirements: [datakey, ...kept] });
  });
}

export async function setDocumentLayers(
  ctx: Context,
  id: string,
  layers: Partial<AccessLayers>,
): Promise<void> {
  await transact(ctx, async (change) => {
    const before = await lockDocument(change, id);
    const after = { ...before, accessLayers: completeLayers(layers, before.accessLayers) };
    requireLayers(change.caller, layersChanged(before.accessLayers, after.accessLayers));
    await saveDocument(change.db, change.caller.tenantId, after);
    change.record(documentEvent('modelupdated', after, { before, after }));
    await announceChange(change, before, after);
  });
}

/** Ends its validity now, and that of its clones. The Schedule then announces it, like any expiry. */
export async function expireDocument(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (change) => {
    const { entityId, file } = await lockDocument(change, id);
    for (const { acceptedAt: _acceptedAt, ...before } of await findDocumentsOnFile(change.db, entityId)) {
      const same = before.id === id || (file !== null && before.file?.id === file.id);
      if (!same || hasExpired(before, change.now)) continue;
      const after = { ...before, expiresAt: change.now };
      await saveDocument(change.db, change.caller.tenantId, after);
      change.record(documentEvent('modelupdated', after, { before, after }));
    }
  });
}

/** The documents of a journey that is done stay. A cancelled one relied on nothing. */
async function lockForDeletion(change: Change, id: string): Promise<Document> {
  const { journeyId } = await getDocument(change, id);
  const cancelled =
    journeyId !== null && (await getJourney(change, journeyId)).journey.status === 'Cancelled';
  return cancelled ? lockDocument(change, id) : (await lockForEdit(change, id)).document;
}

export async function deleteDocument(ctx: LiveContext, id: string): Promise<void> {
  const { tenantId } = ctx.caller;
  const loose = await transact(ctx, async (change) => {
    const before = await lockForDeletion(change, id);
    const { file, entityId } = before;
    await markDeleted(change.db, id, change.now);
    recordEdit(change, documentEvent('modeldeleted', before, { before }));
    await announceLostApprovals(change, before);
    const others = await findDocumentsOnFile(change.db, entityId);
    if (!file || others.some((each) => each.file?.id === file.id)) return null;
    await insertLooseFile(change.db, { id: file.id, tenantId }, change.now);
    return file.id;
  });
  // Not awaited: the deletion has happened, whether or not the store answers.
  if (loose) void discardFile(ctx, { id: loose, tenantId });
}

import { listDocuments, lockDocumentsOf } from '../../db/documents.ts';
import { groupBy } from '../../domain/collections.ts';
import type { StagedFile } from '../../domain/documents/document.ts';
import { linksByType } from '../../domain/documents/links.ts';
import type { JourneyHead } from '../../domain/journeys/journey.ts';
import type { Change } from '../context.ts';
import { saveEdit } from './change.ts';
import { createDocument, type Description } from './create.ts';
import { linkableIn } from './owner.ts';
import { getDocument } from './read.ts';
import { documentScope } from './scope.ts';
import { attachFile } from './upload.ts';

type Supplied = Pick<Description, 'signed' | 'expiresAt'> &
  Record<'entityId' | 'journeyId' | 'documentType' | 'fileName', string>;

/** Adds a document to a journey, unless it is there already. A file fills a document that was waiting for it. */
export async function supplyDocument(change: Change, request: Supplied, file?: StagedFile): Promise<void> {
  const { entityId, journeyId, documentType, fileName } = request;
  const namesakes = (await listDocuments(change.db, await documentScope(change), { entityId })).filter(
    (each) =>
      each.journeyId === journeyId && each.documentType === documentType && each.fileName === fileName,
  );
  if (file && namesakes.some((each) => each.file?.sha256 === file.sha256)) return;
  const document = namesakes.find((each) => !each.file) ?? (await createDocument(change, request));
  if (file) await attachFile(change, document, file);
}

/** Links a journey's documents to the requirements that list their types, and that have come to apply since. */
export async function linkToNewRequirements(change: Change, journey: JourneyHead): Promise<void> {
  const documents = await listDocuments(change.db, await documentScope(change), { journeyId: journey.id });
  for (const [entityId, own] of groupBy(documents, (each) => each.entityId)) {
    await lockDocumentsOf(change.db, entityId);
    const linkable = await linkableIn(change, entityId, journey);
    for (const document of own) {
      // A requirement stays in `restrictedBy` when someone unlinks it, so that choice holds.
      const { datakeys, requirementIds } = linksByType(linkable, document.documentType);
      const added = datakeys.filter((datakey) => !document.restrictedBy.includes(datakey));
      if (added.length === 0) continue;
      await saveEdit(change, await getDocument(change, document.id), {
        datakeys: [...document.datakeys, ...added],
        requirementIds: { ...requirementIds, ...document.requirementIds },
        restrictedBy: [...document.restrictedBy, ...added],
      });
    }
  }
}

import { listDocuments } from '../../db/documents.ts';
import type { Document } from '../../domain/documents/document.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';

/**
 * The documents of a journey whose files have not arrived, and could not once it has ended. One does not count if
 * a later document of its owner and type has a file.
 */
export async function awaitedFileFaults(
  { db, caller }: Context,
  { entityId, journeyId }: Draft,
): Promise<Fault[]> {
  if (journeyId === null) return [];
  const documents = await listDocuments(
    db,
    { ...caller, layers: null, hiddenRequirements: [] },
    { journeyId },
  );
  const isReplaced = (old: Document): boolean =>
    documents.some(
      (each) =>
        each.file &&
        each.entityId === old.entityId &&
        each.documentType === old.documentType &&
        each.createdAt > old.createdAt,
    );
  return documents
    .filter((each) => !each.file && !isReplaced(each))
    .map((each) => {
      const party = each.entityId === entityId ? '' : `relatedParties.${each.entityId}.`;
      return fault(
        `${party}documents.${each.id}`,
        'UPLOAD_PENDING',
        'has no file yet. Upload it, or delete the document.',
      );
    });
}

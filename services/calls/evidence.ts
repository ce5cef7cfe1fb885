import type { Call } from '../../domain/calls/call.ts';
import type { Answer } from '../../domain/calls/messages.ts';
import type { StagedFile } from '../../domain/documents/document.ts';
import { withRefusalLocation } from '../../domain/refusal.ts';
import type { Change, LiveContext } from '../context.ts';
import { attachFile, createDocument, discardUnusedFiles, stageFile } from '../documents/index.ts';

/** Stores the files first, since that is no part of a transaction. In `work`, `keep` makes documents of them. */
export async function withEvidence<T>(
  ctx: LiveContext,
  { entityId, journeyId }: Call,
  evidence: Answer['evidence'],
  work: (keep: (change: Change) => Promise<string[]>) => Promise<T>,
): Promise<T> {
  const staged: (StagedFile & { fileName: string; documentType?: string })[] = [];
  const keep = async (change: Change): Promise<string[]> => {
    const ids: string[] = [];
    for (const { fileName, documentType, ...file } of staged) {
      const document = await createDocument(change, { entityId, journeyId, fileName, documentType });
      await attachFile(change, document, file);
      ids.push(document.id);
    }
    return ids;
  };
  // After an error, the Schedule removes the files that no document has taken.
  for (const [index, { content, ...about }] of evidence.entries())
    staged.push({
      ...about,
      ...(await withRefusalLocation(`evidence[${index}]`, stageFile(ctx, about.fileName, content))),
    });
  const result = await work(keep);
  await discardUnusedFiles(ctx, staged);
  return result;
}

import { filesOf, type Contents } from '../../domain/applications/application.ts';
import { faultsAt, faultsOfRefusal } from '../../domain/applications/faults.ts';
import { typeOfName } from '../../domain/documents/file-types.ts';
import { Refusal, type Fault } from '../../domain/refusal.ts';
import type { Change, LiveContext } from '../context.ts';
import { discardUnusedFiles, stageFile } from '../documents/index.ts';
import { transact } from '../transact.ts';

export interface Staged<Sent> {
  /** What was sent, with its files in the document store. */
  contents: Omit<Sent, 'documents'> & Pick<Contents, 'documents'>;
  /** What is wrong with the files. */
  faults: Fault[];
}

/** Files are stored before the change that takes them begins, so that no transaction waits for the store. */
export async function stageFiles<Sent extends Contents<Uint8Array>>(
  ctx: LiveContext,
  sent: Sent,
  keptMs?: number,
): Promise<Staged<Sent>> {
  const documents: Contents['documents'] = [];
  const faults: Fault[] = [];
  for (const [index, { file: content, ...document }] of sent.documents.entries()) {
    try {
      typeOfName(document.fileName);
      documents.push({
        ...document,
        file: content && (await stageFile(ctx, document.fileName, content, keptMs)),
      });
    } catch (error) {
      faults.push(...faultsAt(`documents[${index}]`, faultsOfRefusal(error)));
      documents.push(document);
    }
  }
  return { contents: { ...sent, documents }, faults };
}

/** Runs a change on staged files, and then removes those that it did not take. */
export async function transactWithFiles<Sent extends Contents<Uint8Array>, T>(
  ctx: LiveContext,
  sent: Sent,
  work: (change: Change, staged: Staged<Sent>) => Promise<T>,
): Promise<T> {
  const staged = await stageFiles(ctx, sent);
  const discard = (): Promise<void> => discardUnusedFiles(ctx, filesOf(staged.contents));
  const result = await transact({ ...ctx, byKey: true }, (change) => work(change, staged)).catch(
    async (error: unknown) => {
      // After any other error the commit may yet happen, so the files are left for the Schedule to judge.
      if (error instanceof Refusal) await discard();
      throw error;
    },
  );
  await discard();
  return result;
}

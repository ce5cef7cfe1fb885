import { createHash, randomUUID } from 'node:crypto';
import { afterInspecting } from '../../adapters/documents/bytes.ts';
import { HEAD_BYTES, kindOfContent } from '../../adapters/documents/content-type.ts';
import { sealFile } from '../../adapters/documents/sealed-file.ts';
import { deleteLooseFile, insertLooseFile, type FileKey } from '../../db/loose-files.ts';
import type { Document, StagedFile, StoredFile } from '../../domain/documents/document.ts';
import { requireContent, typeOfName } from '../../domain/documents/file-types.ts';
import type { StreamedUpload } from '../../domain/download.ts';
import { limits } from '../../domain/limits.ts';
import { invalid, Refusal } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import type { Change, Context, Platform } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { lockForEdit, saveEdit } from './change.ts';
import { discardFile, nameOfFile, translateStoreOutage } from './files.ts';
import { redeem } from './links.ts';

/** Far longer than the server lets a request last. */
export const ABANDONED_AFTER_MS = 60 * 60_000;

type Measures = Pick<StoredFile, 'size' | 'sha256'>;

function requireSize(size: number): void {
  if (size <= limits.documentBytes) return;
  const message = `The file is larger than the limit of ${limits.documentBytes} bytes. Split or compress it.`;
  throw new Refusal({ kind: 'tooLarge', message });
}

async function lockForUpload(change: Change, id: string): Promise<Document> {
  const { document } = await lockForEdit(change, id);
  if (!document.file) return document;
  throw invalid(
    'file',
    'ALREADY_UPLOADED',
    'the document has its file, which cannot change. Create another document.',
  );
}

/** For a document whose link has expired, or whose name was refused. */
export async function prepareUpload(ctx: Context, id: string, fileName?: string): Promise<Document> {
  return transact(ctx, async (change) => {
    const document = await lockForUpload(change, id);
    if (fileName === undefined || fileName === document.fileName) return document;
    typeOfName(fileName);
    return saveEdit(change, document, { fileName });
  });
}

async function store(
  platform: Platform,
  key: FileKey,
  fileName: string,
  bytes: AsyncIterable<Buffer>,
): Promise<Measures> {
  const hash = createHash('sha256');
  let size = 0;
  async function* measured(): AsyncGenerator<Buffer> {
    for await (const piece of bytes) {
      requireSize((size += piece.length));
      hash.update(piece);
      yield piece;
    }
  }
  const checked = afterInspecting(measured(), HEAD_BYTES, async (head) => {
    if (head.length === 0)
      throw invalid('file', 'REQUIRED', `${quote(fileName)} is empty. Choose the file again.`);
    requireContent(fileName, await kindOfContent(head));
  });
  const name = nameOfFile(key);
  await platform.documentStore.put(name, sealFile(platform.vault, name, checked));
  return { size, sha256: hash.digest('hex') };
}

/** Checks a file as it stores it, and leaves nothing of one that is refused. */
export async function storeLooseFile(
  platform: Platform,
  key: FileKey,
  fileName: string,
  bytes: AsyncIterable<Buffer>,
): Promise<Measures> {
  return store(platform, key, fileName, bytes).catch(async (error: unknown) => {
    await discardFile(platform, key);
    throw translateStoreOutage(platform, error);
  });
}

export async function attachFile(
  change: Change,
  { id, fileName }: Document,
  staged: StagedFile,
): Promise<void> {
  const document = await lockForUpload(change, id);
  if (document.fileName !== fileName || !(await deleteLooseFile(change.db, staged.id)))
    throw invalid(
      'file',
      'INTERRUPTED',
      'the document was renamed, or the upload took too long. Send the file again.',
    );
  const file = { ...staged, uploadedAt: change.now, uploadedBy: change.caller.actor.id };
  await saveEdit(change, document, { file });
}

/** Each attempt writes a file of its own, and the first to commit becomes the document's. */
export async function upload(platform: Platform, token: string, sent: StreamedUpload): Promise<Measures> {
  const { ctx, documentId } = redeem(platform, 'upload', token);
  requireSize(sent.size ?? 0);
  const key = { id: randomUUID(), tenantId: ctx.caller.tenantId };
  const document = await transact(ctx, async (change) => {
    await insertLooseFile(change.db, key, new Date(Date.now() + ABANDONED_AFTER_MS).toISOString());
    return lockForUpload(change, documentId);
  });
  const measures = await storeLooseFile(platform, key, document.fileName, sent.bytes);
  const attach = async (change: Change): Promise<void> => {
    await attachFile(change, document, { ...measures, id: key.id });
    await runHooks('onFileUploaded', change, document);
  };
  await transact({ ...platform, ...ctx }, attach).catch(async (error: unknown) => {
    // After any other error the commit may have happened, so the file is left for the Schedule to judge.
    if (error instanceof Refusal) await discardFile(platform, key);
    throw error;
  });
  return measures;
}

import { openFile } from '../../adapters/documents/sealed-file.ts';
import { fileOf } from '../../domain/documents/document.ts';
import { documentEvent } from '../../domain/documents/events.ts';
import { typeOfName } from '../../domain/documents/file-types.ts';
import type { StreamedDownload } from '../../domain/download.ts';
import type { LiveContext, Platform } from '../context.ts';
import { transact } from '../transact.ts';
import { translateStoreOutage, nameOfFile } from './files.ts';
import { documentToken, redeem } from './links.ts';
import { getDocument } from './read.ts';

/** The audit trail shows who was given a way to read the file. */
export async function downloadToken(ctx: LiveContext, id: string): Promise<string> {
  await transact(ctx, async (change) => {
    const document = await getDocument(change, id);
    fileOf(document);
    change.record(documentEvent('linkissued', document));
  });
  return documentToken(ctx, 'download', id);
}

export async function download(platform: Platform, token: string): Promise<StreamedDownload> {
  const { ctx, documentId } = redeem(platform, 'download', token);
  const document = await getDocument(ctx, documentId);
  const { id, size } = fileOf(document);
  const { mediaType } = typeOfName(document.fileName);
  const name = nameOfFile({ id, tenantId: ctx.caller.tenantId });
  const sealed = await platform.documentStore.get(name).catch((error: unknown) => {
    throw translateStoreOutage(platform, error);
  });
  return { name: document.fileName, mediaType, size, bytes: openFile(platform.vault, name, sealed) };
}

/** For a browser, which sends its session with a link or an image. */
export async function downloadNow(ctx: LiveContext, id: string): Promise<StreamedDownload> {
  return download(ctx, await downloadToken(ctx, id));
}

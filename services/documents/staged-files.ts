import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { findLooseFiles, insertLooseFile } from '../../db/loose-files.ts';
import type { StagedFile } from '../../domain/documents/document.ts';
import type { LiveContext } from '../context.ts';
import { discardFile } from './files.ts';
import { ABANDONED_AFTER_MS, storeLooseFile } from './upload.ts';

/** Checks and stores a file as an upload would. The Schedule removes it unless a document takes it in time. */
export async function stageFile(
  ctx: LiveContext,
  fileName: string,
  content: Uint8Array,
  keptMs = ABANDONED_AFTER_MS,
): Promise<StagedFile> {
  const key = { id: randomUUID(), tenantId: ctx.caller.tenantId };
  await insertLooseFile(ctx.db, key, new Date(Date.now() + keptMs).toISOString());
  return { id: key.id, ...(await storeLooseFile(ctx, key, fileName, Readable.from([content]))) };
}

/** Removes those that no document has taken. Call it only when the change that could take them has ended. */
export async function discardUnusedFiles(ctx: LiveContext, files: readonly StagedFile[]): Promise<void> {
  if (files.length === 0) return;
  const ids = files.map(({ id }) => id);
  for (const key of await findLooseFiles(ctx.db, ids)) await discardFile(ctx, key);
}

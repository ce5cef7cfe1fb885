import { randomUUID } from 'node:crypto';
import { signLink, verifyLink } from '../adapters/signed-link.ts';
import { deleteExpiredFiles, deleteFile, findUnexpiredFile, insertFile } from '../db/files.ts';
import type { Download } from '../domain/download.ts';
import type { FileRef } from '../domain/jobs/policy-export.ts';
import { Refusal } from '../domain/refusal.ts';
import type { Platform } from './context.ts';

const PURPOSE = 'stored file';

export const LINK_LIFE_MS = 10 * 60_000;

export interface FileLink {
  token: string;
  expirationDate: string;
}

/** The workflow that stores a file must remove it when it expires. */
export async function storeFile(
  { db, vault }: Pick<Platform, 'db' | 'vault'>,
  tenantId: string,
  { name, mediaType, bytes }: Download,
  keptUntil: string,
): Promise<FileRef> {
  const id = randomUUID();
  await insertFile(db, { id, tenantId, name, mediaType, sealedBytes: vault.seal(PURPOSE, bytes), keptUntil });
  return { fileId: id, keptUntil };
}

/** For a caller who is known to be allowed the file. It lasts ten minutes, or as long as the file if that is less. */
export function linkTo({ vault }: Platform, { fileId, keptUntil }: FileRef): FileLink {
  const expiresAt = Math.min(Date.parse(keptUntil), Date.now() + LINK_LIFE_MS);
  return { token: signLink(vault, fileId, expiresAt), expirationDate: new Date(expiresAt).toISOString() };
}

export async function openLink({ db, vault }: Platform, token: string): Promise<Download> {
  const now = new Date();
  const fileId = verifyLink(vault, token, now.getTime());
  const file = fileId === undefined ? undefined : await findUnexpiredFile(db, fileId, now.toISOString());
  if (!file) {
    const message = 'The link has expired, or was not copied whole. Ask for the file again.';
    throw new Refusal({ kind: 'notFound', message });
  }
  return { name: file.name, mediaType: file.mediaType, bytes: vault.open(PURPOSE, file.sealedBytes) };
}

/** Expired files whose timers were lost, as in a restored database, go with it. */
export async function removeFile({ db }: Platform, fileId: string): Promise<void> {
  await deleteFile(db, fileId);
  await deleteExpiredFiles(db, new Date().toISOString());
}

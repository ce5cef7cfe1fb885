import { StoreOutage } from '../../adapters/documents/store.ts';
import { deleteLooseFile, insertLooseFile, type FileKey } from '../../db/loose-files.ts';
import { Refusal } from '../../domain/refusal.ts';
import type { Core, Platform } from '../context.ts';

export function nameOfFile({ tenantId, id }: FileKey): string {
  return `${tenantId}/${id.slice(0, 2)}/${id}`;
}

/** For a file in the store that is no document's, such as a report's result. The Schedule removes it. */
export async function removeFileAt({ db }: Core, file: FileKey, removeAt: string): Promise<void> {
  await insertLooseFile(db, file, removeAt);
}

/** Removes a loose file, and says whether it could. One that stays is tried again by the Schedule. */
export async function discardFile({ db, documentStore, log }: Platform, file: FileKey): Promise<boolean> {
  try {
    await documentStore.remove(nameOfFile(file));
    await deleteLooseFile(db, file.id);
    return true;
  } catch (error) {
    log.warn({ error, fileId: file.id }, 'A file that no document holds could not be removed.');
    return false;
  }
}

/** Logs the cause of an outage, and tells the caller only that the store is down. */
export function translateStoreOutage({ log }: Platform, error: unknown): unknown {
  if (!(error instanceof StoreOutage)) return error;
  log.error({ error }, 'The document store failed.');
  const message = 'The document store is not available. Send the request again later.';
  return new Refusal({ kind: 'unavailable', message });
}

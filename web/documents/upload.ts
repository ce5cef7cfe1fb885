import { api, toLocalUrl, request } from '../api/client.ts';
import type { Input } from '../api/types.ts';

const DOCUMENTS = '/documentmanagementcommand/api/v2/documentmanagement';

/** Gives the new document's id. If the file is refused, deletes the empty document if the user may. */
export async function uploadDocument(
  file: File,
  description: Omit<Input<'post', typeof DOCUMENTS>['data'], 'fileName'>,
): Promise<string> {
  const { id, signedUrlToUpload } = await api.post(DOCUMENTS, {
    data: { ...description, fileName: file.name },
  });
  try {
    await request('put', toLocalUrl(signedUrlToUpload), { file });
  } catch (error) {
    await api.delete(`${DOCUMENTS}/{documentId}`, { documentId: id }).catch(() => undefined);
    throw error;
  }
  return id;
}

/** For a link or an image. The browser sends the session with it. */
export function fileAddress(documentId: string): string {
  return `/api/v1/documents/${documentId}/file`;
}

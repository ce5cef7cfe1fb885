import type { Client } from './client.ts';

export const COMMANDS = '/documentmanagementcommand/api/v2';
export const QUERIES = '/documentmanagementquery/api';
export const DOCUMENTS = `${COMMANDS}/documentmanagement`;

export const pdf = (text = 'A fictional certificate') => Buffer.from(`%PDF-1.7\n% ${text}\n%%EOF\n`);

export async function putFile(url: string, bytes: Buffer = pdf()) {
  const answer = await fetch(url, { method: 'PUT', body: bytes as any });
  const whole = Buffer.from(await answer.arrayBuffer());
  const body = JSON.parse(whole.toString());
  return { status: answer.status, bytes: whole, body, data: body.data };
}

/** Creates a document and uploads its file. Gives its id. */
export async function addDocument(api: Client, data: object, bytes = pdf()): Promise<string> {
  const { id, signedUrlToUpload } = await api.post(DOCUMENTS, { fileName: 'scan.pdf', ...data });
  const answer = await putFile(signedUrlToUpload, bytes);
  if (answer.status !== 200) throw new Error(`The upload gave ${answer.status}: ${answer.bytes}`);
  return id;
}

export function readDocument(api: Client, id: string) {
  return api.get(`${QUERIES}/documentmanagement/${id}`);
}

export function downloadLink(api: Client, id: string): Promise<string> {
  return api.get(`${QUERIES}/documentmanagement/signedurl/${id}`);
}

/** Uploads a document for each mandatory requirement of the client, or of a party, that is not met. */
export async function supplyDocuments(api: Client, journeyId: string, partyId?: string) {
  const of = partyId ? `entity/${partyId}/journey/${journeyId}` : journeyId;
  for (const kind of ['documentrequirement', 'esignaturedocumentrequirement']) {
    for (const each of await api.get(`${QUERIES}/${kind}/${of}`)) {
      if (!each.isMandatory || each.isMet) continue;
      const { entityId, documentDataKey, acceptableDocumentDataKeys } = each;
      const documentType = acceptableDocumentDataKeys[0];
      await addDocument(api, { entityId, journeyId, documentDataKey, documentType, isSignedCopy: true });
    }
  }
}

// The calls that take a client through a starter journey.
import { companies } from './companies.js';
import { properties } from './short-journey.js';

export const LISTED = 'Zorblat Munitions';
const LIST_ENTRIES = 10_000;
export const FILE = Buffer.alloc(100_000, 'A fictional document. ');

export async function create(api, type, values, more = {}) {
  const entity = { type, properties: properties(values), ...more };
  return (await api('POST', '/entitydatacommand/api/v2/entity', entity)).data.id;
}

export async function upload(api, entityId, journeyId, documentType) {
  const document = { entityId, journeyId, documentType, fileName: 'example.txt' };
  const { data } = await api('POST', '/documentmanagementcommand/api/v2/documentmanagement', document);
  const { ok, status } = await fetch(data.signedUrlToUpload, { method: 'PUT', body: FILE });
  if (!ok) throw new Error(`An upload gave ${status}.`);
}

export async function launch(api, entityId, journeyType) {
  const launches = '/api/journey-instance/launch-journey';
  const { data } = await api('POST', `/journeycommand${launches}`, { entityId, journeyType });
  return (await api('GET', `/journeyquery${launches}/${data.businessProcessId}`)).data.items[0];
}

export function loadList(api) {
  const names = companies(LIST_ENTRIES).map(({ legalEntityName }) => legalEntityName);
  return api('POST', '/api/v1/screening/lists/fictional', Buffer.from(['name', LISTED, ...names].join('\n')));
}

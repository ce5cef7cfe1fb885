import { join } from 'node:path';
import { connectionFile, type Connection } from '../connection.ts';

/** It fetches its own token, so that it still works when it is pasted tomorrow. */
function curlLine({ baseUrl, tenantId, clientId, clientSecret }: Connection, path: string): string {
  const token = `curl -s ${baseUrl}/connect/token -d grant_type=client_credentials -u ${clientId}:${clientSecret} | cut -d'"' -f4`;
  return `curl -s ${baseUrl}${path} -H "X-TENANT-ID: ${tenantId}" -H "Authorization: Bearer $(${token})"`;
}

export function welcome(connection: Connection, dataDir: string, entityId?: string): string {
  const { baseUrl, temporalUiUrl, temporalAddress } = connection;
  const [what, path] = entityId
    ? ['Read the verified record', `/entitydataquery/api/entity/${entityId}`]
    : ['List the policies', '/policyquery/api/requirement-set/lite'];
  return `
Anteroom is ready. Ctrl-C stops it.

  API          ${baseUrl}
  API docs     ${baseUrl}/docs
  Temporal UI  ${temporalUiUrl ?? `that of your own server, ${temporalAddress}`}
  Credentials  ${connectionFile(dataDir)}
  Log          ${join(dataDir, 'anteroom.log')}

${what}:

${curlLine(connection, path)}
`;
}

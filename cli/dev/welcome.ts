import { join } from 'node:path';
import { connectionFile, type Connection } from '../connection.ts';
import { TENANT_NAME } from './dev-tenant.ts';
import type { SignIn } from './sign-ins.ts';

/** It fetches its own token, so that it still works when it is pasted tomorrow. */
function curlLine({ baseUrl, tenantId, clientId, clientSecret }: Connection, path: string): string {
  const token = `curl -s ${baseUrl}/connect/token -d grant_type=client_credentials -u ${clientId}:${clientSecret} | cut -d'"' -f4`;
  return `curl -s ${baseUrl}${path} -H "X-TENANT-ID: ${tenantId}" -H "Authorization: Bearer $(${token})"`;
}

function signInLine({ role, email, password = '(the password was changed)' }: SignIn): string {
  return `  ${role.padEnd(15)}${email.padEnd(22)}${password}`;
}

export function welcome(
  connection: Connection,
  dataDir: string,
  signIns: SignIn[],
  entityId?: string,
): string {
  const { baseUrl, temporalUiUrl, temporalAddress } = connection;
  const [what, path] = entityId
    ? ['Read the verified record', `/entitydataquery/api/entity/${entityId}`]
    : ['List the policies', '/policyquery/api/requirement-set/lite'];
  return `
Anteroom is ready. Ctrl-C stops it.

  Console      ${baseUrl}/?firm=${TENANT_NAME}
  API          ${baseUrl}
  API docs     ${baseUrl}/docs
  Temporal UI  ${temporalUiUrl ?? `that of your own server, ${temporalAddress}`}
  Credentials  ${connectionFile(dataDir)}
  Log          ${join(dataDir, 'anteroom.log')}

Sign in to the console as:

${signIns.map(signInLine).join('\n')}

${what}:

${curlLine(connection, path)}
`;
}

import { connectApi, type Api, type ApiAccess } from './api-client.ts';
import { readConnection } from './connection.ts';
import { type DataDirOption } from './settings.ts';
import { setting, type Variable } from './variables.ts';

/** The environment names a service of your own; otherwise it is the one of the data folder. */
export async function serviceOf({ dataDir }: DataDirOption): Promise<Api> {
  const known = await readConnection(dataDir);
  const missing: Variable[] = [];
  const need = (variable: Variable, member: keyof ApiAccess): string => {
    const value = setting(variable) ?? known[member] ?? '';
    if (value === '') missing.push(variable);
    return value;
  };
  const access = {
    baseUrl: need('ANTEROOM_BASE_URL', 'baseUrl').replace(/\/+$/, ''),
    tenantId: need('ANTEROOM_TENANT_ID', 'tenantId'),
    clientId: need('ANTEROOM_CLIENT_ID', 'clientId'),
    clientSecret: need('ANTEROOM_CLIENT_SECRET', 'clientSecret'),
  };
  if (missing.length === 0) return connectApi(access);
  throw new Error(
    `Set ${missing.join(', ')}, or name with --data-dir the folder of a running \`anteroom dev\`.`,
  );
}

import { connectApi, type Api, type ApiAccess } from './api-client.ts';
import { readConnection } from './connection.ts';
import { type Place } from './settings.ts';
import { setting, type Variable } from './variables.ts';

/** The environment names a service of your own; otherwise it is the one of the data folder. */
export async function serviceOf({ dataDir }: Place): Promise<Api> {
  const known = await readConnection(dataDir);
  const need = (variable: Variable, member: keyof ApiAccess): string => {
    const value = setting(variable) ?? known[member];
    if (value) return value;
    throw new Error(`Set ${variable}, or name with --data-dir the folder of a running \`anteroom dev\`.`);
  };
  return connectApi({
    baseUrl: need('ANTEROOM_BASE_URL', 'baseUrl').replace(/\/+$/, ''),
    tenantId: need('ANTEROOM_TENANT_ID', 'tenantId'),
    clientId: need('ANTEROOM_CLIENT_ID', 'clientId'),
    clientSecret: need('ANTEROOM_CLIENT_SECRET', 'clientSecret'),
  });
}

import { eventually } from './anteroom.ts';
import type { Client } from './client.ts';

export const EXTERNAL = '/externaldatacommand/api';

/** Starts a search or an import, and gives it once it has ended. */
export async function external(api: Client, kind: 'search' | 'import', data: object) {
  const { id } = await api.post(`${EXTERNAL}/${kind}`, data);
  return eventually(async () => {
    const request = await api.get(`/externaldataquery/api/${kind}/${id}`);
    return request.status !== 'InProgress' && request;
  });
}

export async function enableGleif(api: Client, url: string) {
  await api.put(`${EXTERNAL}/providersconfiguration/customProvider/gleif`, { name: 'GLEIF', url });
  await api.put(`${EXTERNAL}/providersconfiguration/provider/gleif/status`, true);
}

import { parse } from 'csv-parse/sync';
import { anteroom } from './anteroom.ts';
import type { Client } from './client.ts';
import { ended } from './jobs.ts';
import { sql } from './sql.ts';

export const IMPORTS = '/api/v1/imports';

export function upload(api: Client, file: string | Buffer, query = 'type=Company', headers = {}) {
  return api.send('POST', `${IMPORTS}?${query}`, file, headers);
}

/** Waits for the end. `counts` has only those that are not zero. */
export async function importBook(api: Client, file: string | Buffer, query?: string) {
  const { status, bytes, data, body } = await upload(api, file, query);
  if (status !== 202) throw new Error(`The upload gave ${status}: ${bytes}`);
  const path = `${IMPORTS}/${data.id}`;
  const job = await ended(api, path);
  const download = async (outcome = 'rejected') => (await api.send('GET', `${path}/${outcome}`)).bytes;
  return {
    ...data,
    ...job,
    path,
    counts: Object.fromEntries(Object.entries(job.counts).filter(([, count]) => count)),
    warnings: (body.messages ?? []).map(({ message }: any) => message),
    download,
    /** Each as its row number and reason. */
    reasons: async (outcome?: string) =>
      parse(await download(outcome), { bom: true, from: 2 }).map((cells) => cells.slice(-2).join(' ')),
  };
}

/** The stored entities whose names start so. */
export function clientsOf(api: Client, start = '') {
  return sql(
    `select * from entities, concat_ws(' ', properties ->> 'legalEntityName', properties ->> 'firstName', properties ->> 'lastName') name
     where tenant_id = $1 and starts_with(name, $2) order by name, alternate_id`,
    [api.connection.tenantId, start],
  );
}

export function importCommand({ connection }: Client, args: string[], cwd?: string) {
  const env = {
    ANTEROOM_BASE_URL: connection.baseUrl,
    ANTEROOM_TENANT_ID: connection.tenantId,
    ANTEROOM_CLIENT_ID: connection.clientId,
    ANTEROOM_CLIENT_SECRET: connection.clientSecret,
  };
  return anteroom(['import', ...args], env, cwd);
}

export function companies(count: number, start: string) {
  return `Legal Entity Name\n${Array.from({ length: count }, (_, at) => `${start} ${at}`).join('\n')}`;
}

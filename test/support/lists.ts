import type { Client } from './client.ts';

export const LISTS = '/api/v1/screening/lists';
export const SEARCH = '/api/v1/screening/search';

type Query = string | Record<string, string | number | boolean>;
/** One file, or several by name. */
type Files = string | Buffer | Record<string, string | Buffer>;

export async function uploadList(api: Client, name: string, files: Files, query: Query = {}, headers = {}) {
  const path = `${LISTS}/${encodeURIComponent(name)}?${new URLSearchParams(query as any)}`;
  if (typeof files === 'string' || Buffer.isBuffer(files))
    return api.send('POST', path, files, { 'Content-Type': 'application/octet-stream', ...headers });
  const form = new FormData();
  for (const [file, content] of Object.entries(files)) form.append('file', new Blob([content as any]), file);
  const encoded = new Response(form);
  const type = encoded.headers.get('Content-Type')!;
  return api.send('POST', path, Buffer.from(await encoded.arrayBuffer()), {
    'Content-Type': type,
    ...headers,
  });
}

/** Gives the version that is then in force, and throws on a refusal. */
export async function loadList(api: Client, name: string, files: Files, query?: Query) {
  const answer = await uploadList(api, name, files, query);
  if (answer.status !== 202) throw new Error(`The list ${name} gave ${answer.status}: ${answer.bytes}`);
  return answer.data;
}

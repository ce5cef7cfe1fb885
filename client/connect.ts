import { randomUUID } from 'node:crypto';
import { AnteroomError } from './errors.ts';
import type { Answer, Input, Method, PathOf } from './operations.ts';
import { jsonOf, sendWithRetries, type Received } from './retry.ts';
import { keepToken } from './token.ts';

/** The `connection.json` of `anteroom dev` fits this. */
export interface Connection {
  baseUrl: string;
  tenantId: string;
  clientId: string;
  clientSecret: string;
  /** Scopes, separated by spaces. By default the token has all of its client's. */
  scope?: string;
  /** How often a request is repeated after an outage. The default is 5. */
  retries?: number;
}

export interface RequestOptions {
  /** By default each command gets a random one, which its retries share. */
  idempotencyKey?: string;
  correlationId?: string;
  signal?: AbortSignal;
  /** Hears of each warning that comes with a successful answer. */
  onWarning?: (message: string) => void;
}

type Arguments<M extends Method, P extends PathOf<M>> =
  object extends Input<M, P>
    ? [input?: Input<M, P>, options?: RequestOptions]
    : [input: Input<M, P>, options?: RequestOptions];

type Send<M extends Method> = <P extends PathOf<M>>(
  path: P,
  ...rest: Arguments<M, P>
) => Promise<Answer<M, P>>;

export type Anteroom = { [M in Method]: Send<M> } & {
  /** For a route that answers with a file. */
  download: <P extends PathOf<'get'>>(path: P, ...rest: Arguments<'get', P>) => Promise<Uint8Array>;
};

function addressOf(path: string, parameters: Record<string, unknown>): string {
  const filled = path.replace(/\{(\w+)\}/g, (_whole, name: string) => {
    const value = `${(parameters[name] as string | number | undefined) ?? ''}`;
    // These would lead to another route.
    if (/^\.{0,2}$/.test(value)) throw new TypeError(`${path} needs a value for ${name}.`);
    return encodeURIComponent(value);
  });
  const query = Object.entries(parameters)
    .filter(([name, value]) => !path.includes(`{${name}}`) && value !== undefined && value !== null)
    .flatMap(([name, value]) => [value].flat().map((each): [string, string] => [name, String(each)]));
  return query.length > 0 ? `${filled}?${new URLSearchParams(query).toString()}` : filled;
}

function contentOf({ data, bare, file }: Record<string, unknown>): {
  body?: string | Blob | FormData;
  type?: string;
} {
  if (file instanceof FormData) return { body: file };
  if (file) return { body: file as Blob, type: 'application/octet-stream' };
  const json = data === undefined ? bare : { data };
  return json === undefined ? {} : { body: JSON.stringify(json), type: 'application/json' };
}

function unwrap(received: Received, { onWarning }: RequestOptions): unknown {
  if (!received.isJson) return received.status === 204 ? undefined : received.bytes;
  const body = jsonOf(received) as { data?: unknown; messages?: { message: string }[] | null };
  if (!('data' in body && 'messages' in body)) return body;
  for (const { message } of body.messages ?? []) onWarning?.(message);
  return body.data;
}

/** The API, typed from its OpenAPI document. Nothing is sent until the first request. */
export function connect({ baseUrl, tenantId, clientId, clientSecret, scope, retries }: Connection): Anteroom {
  for (const [name, value] of Object.entries({ baseUrl, tenantId, clientId, clientSecret }))
    if (!value) throw new TypeError(`connect needs ${name}.`);
  const base = baseUrl.replace(/\/+$/, '');
  const form = { client_id: clientId, client_secret: clientSecret, ...(scope && { scope }) };
  const tokens = keepToken(`${base}/connect/token`, form, retries);

  async function exchange(
    method: Method,
    path: string,
    input: object = {},
    options: RequestOptions = {},
  ): Promise<Received> {
    const { data, bare, file, ...parameters } = input as Record<string, unknown>;
    const url = base + addressOf(path, parameters);
    const { body, type } = contentOf({ data, bare, file });
    const { idempotencyKey = method === 'get' ? undefined : randomUUID(), correlationId, signal } = options;
    const headers = {
      'x-tenant-id': tenantId,
      ...(type && { 'content-type': type }),
      ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
      ...(correlationId && { 'x-correlation-id': correlationId }),
    };
    for (let isRenewed = false; ; isRenewed = true) {
      const token = await tokens.current();
      const request = {
        method: method.toUpperCase(),
        headers: { ...headers, authorization: `Bearer ${token}` },
        body,
      };
      try {
        return await sendWithRetries(url, request, { retries, signal });
      } catch (error) {
        if (!(error instanceof AnteroomError)) throw error;
        if (error.status !== 401 || isRenewed) throw Object.assign(error, { idempotencyKey });
        tokens.forget(token);
      }
    }
  }

  const sender = <M extends Method>(method: M): Send<M> =>
    (async (path: string, input?: object, options: RequestOptions = {}) =>
      unwrap(await exchange(method, path, input, options), options)) as Send<M>;
  const download = async (path: string, input?: object, options?: RequestOptions): Promise<Uint8Array> =>
    (await exchange('get', path, input, options)).bytes;

  return {
    ...{
      get: sender('get'),
      post: sender('post'),
      put: sender('put'),
      patch: sender('patch'),
      delete: sender('delete'),
    },
    download,
  };
}

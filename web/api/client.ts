import createClient from 'openapi-fetch';
import { newId } from '../ui/ids.ts';
import { Problem } from './problem.ts';
import type { Answer, Input, Method, PathOf } from './types.ts';

/** Callbacks that the session provides. `renew` settles once the person is signed in again. */
export const credentials = { csrfToken: '', renew: (): Promise<void> => Promise.resolve() };

const RETRY_PAUSES_MS = [500, 2_000];

interface Outcome {
  data?: unknown;
  error?: unknown;
  response: Response;
}

// Untyped. `api` adds the generated types to requests and responses.
const send = createClient().request as (method: Method, path: string, init: object) => Promise<Outcome>;

function requestOf(path: string, input: object): object {
  const { data, bare, file, ...parameters } = input as Record<string, unknown>;
  const query = Object.fromEntries(
    Object.entries(parameters).filter(([name]) => !path.includes(`{${name}}`)),
  );
  const body = data === undefined ? bare : { data };
  const content = file ? { body: file, bodySerializer: (bytes: unknown) => bytes } : { body };
  return { params: { path: parameters, query }, ...content };
}

function unwrapEnvelope(body: unknown): unknown {
  return typeof body === 'object' && body !== null && 'messages' in body && 'data' in body ? body.data : body;
}

/** A command keeps one Idempotency-Key across retries, so a lost response cannot make it run twice. */
async function exchange(method: Method, path: string, input: object): Promise<unknown> {
  const key = method === 'get' ? undefined : newId();
  const type = 'file' in input &&
    input.file instanceof Blob && { 'Content-Type': 'application/octet-stream' };
  const pauses = [...RETRY_PAUSES_MS];
  for (let renewals = 0; ;) {
    const headers = { 'X-CSRF-TOKEN': credentials.csrfToken, 'Idempotency-Key': key, ...type };
    const outcome = await send(method, path, { ...requestOf(path, input), headers }).catch(() => undefined);
    if (outcome?.response.ok) return outcome.data;
    const problem = new Problem(outcome?.response.status ?? 0, outcome?.error as object | undefined);
    // Signing in from another tab changes the token.
    const signedOut = problem.status === 401 || problem.message.includes('X-CSRF-TOKEN');
    const pause = [0, 502, 503].includes(problem.status) ? pauses.shift() : undefined;
    if (signedOut && path !== '/api/v1/session' && renewals++ < 2) await credentials.renew();
    else if (pause) await new Promise((resume) => setTimeout(resume, pause));
    else throw problem;
  }
}

export async function request(method: Method, path: string, input: object = {}): Promise<unknown> {
  return unwrapEnvelope(await exchange(method, path, input));
}

interface WithWarnings<T> {
  answer: T;
  warnings: string[];
}

/** Like `request`, but also returns the response's warnings. */
export async function requestWithWarnings(
  method: Method,
  path: string,
  input: object,
): Promise<WithWarnings<unknown>> {
  const body = (await exchange(method, path, input)) as { messages?: { message: string }[] | null };
  return { answer: unwrapEnvelope(body), warnings: body.messages?.map(({ message }) => message) ?? [] };
}

export function sendWithWarnings<M extends Method, P extends PathOf<M>>(
  method: M,
  path: P,
  input: Input<M, P>,
): Promise<WithWarnings<Answer<M, P>>> {
  return requestWithWarnings(method, path, input) as Promise<WithWarnings<Answer<M, P>>>;
}

export function postWithWarnings<P extends PathOf<'post'>>(
  path: P,
  input: Input<'post', P>,
): Promise<WithWarnings<Answer<'post', P>>> {
  return sendWithWarnings('post', path, input);
}

type Caller<M extends Method> = <P extends PathOf<M>>(
  path: P,
  ...input: object extends Input<M, P> ? [Input<M, P>?] : [Input<M, P>]
) => Promise<Answer<M, P>>;

function caller<M extends Method>(method: M): Caller<M> {
  return ((path: string, input?: object) => request(method, path, input)) as Caller<M>;
}

/** The public API, typed from its OpenAPI document. A refusal is thrown as a `Problem`. */
export const api = {
  get: caller('get'),
  post: caller('post'),
  put: caller('put'),
  patch: caller('patch'),
  delete: caller('delete'),
};

/** A signed link names the service's own address, which need not be the one that the browser has open. */
export function toLocalUrl(link: string): string {
  const { pathname, search } = new URL(link);
  return pathname + search;
}

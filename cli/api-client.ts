import type { Connection } from './connection.ts';
import { messageOf } from './embedded/errors.ts';
import { sendForm } from './send-form.ts';

export type ApiAccess = Pick<Connection, 'baseUrl' | 'tenantId' | 'clientId' | 'clientSecret'>;

interface Envelope<T> {
  data: T;
  messages: { message: string }[] | null;
}

export interface Api {
  /** Bytes are sent as a file, a form as it is, and anything else in the envelope. */
  <T = unknown>(method: string, path: string, data?: unknown): Promise<Envelope<T>>;
  download: (path: string) => Promise<Buffer>;
  /** For an address that needs no credentials, such as a signed link. */
  send: Send;
}

export type Send = (url: string, request: RequestInit) => Promise<Response>;

export async function sendOnce(url: string, request: RequestInit): Promise<Response> {
  // A form holds a watchlist, which can take minutes to read.
  const isForm = request.body instanceof FormData;
  const timeout = AbortSignal.timeout(isForm ? 1_800_000 : 90_000);
  const signal = request.signal ? AbortSignal.any([request.signal, timeout]) : timeout;
  return (isForm ? sendForm : fetch)(url, { ...request, signal }).catch((cause: unknown) => {
    throw new Error(
      `Anteroom does not answer at ${new URL(url).origin}: ${messageOf(cause)}. Is it running?`,
      { cause },
    );
  });
}

/** Calls the public API as any integration would. A refusal is thrown with its messages. */
export async function connectApi(
  { baseUrl, tenantId, clientId, clientSecret }: ApiAccess,
  send: Send = sendOnce,
): Promise<Api> {
  const body = new URLSearchParams({
    grant_type: 'client_credentials',
    client_id: clientId,
    client_secret: clientSecret,
  });
  const granted = await send(`${baseUrl}/connect/token`, { method: 'POST', body });
  if (!granted.ok)
    throw new Error(`${baseUrl} gave no token for the client ${clientId} (status ${granted.status}).`);
  const { access_token: token } = (await granted.json()) as { access_token: string };
  return apiWith(send, baseUrl, { Authorization: `Bearer ${token}`, 'X-TENANT-ID': tenantId });
}

/** Calls the public API as a person's browser would. */
export async function signInToApi(
  { baseUrl, tenantId: tenant }: Pick<ApiAccess, 'baseUrl' | 'tenantId'>,
  { email, password }: { email: string; password: string },
  send: Send = sendOnce,
): Promise<Api> {
  const answer = await send(`${baseUrl}/api/v1/session`, {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ data: { tenant, email, password } }),
  });
  if (!answer.ok) throw new Error(`${baseUrl} did not sign ${email} in (status ${answer.status}).`);
  const { data } = (await answer.json()) as Envelope<{ csrfToken: string }>;
  const [cookie = ''] = answer.headers.get('Set-Cookie')?.split(';') ?? [];
  return apiWith(send, baseUrl, { Cookie: cookie, 'X-CSRF-TOKEN': data.csrfToken });
}

function apiWith(send: Send, baseUrl: string, headers: Record<string, string>): Api {
  const request = async (method: string, path: string, data?: unknown): Promise<Response> => {
    const body =
      data instanceof Uint8Array
        ? new Uint8Array(data)
        : data === undefined || data instanceof FormData
          ? data
          : JSON.stringify({ data });
    const typed = data instanceof FormData ? headers : { ...headers, 'Content-Type': 'application/json' };
    const answer = await send(baseUrl + path, { method, headers: typed, body });
    if (answer.ok) return answer;
    const { messages } = (await answer.json().catch(() => ({}))) as Partial<Envelope<unknown>>;
    throw new Error(messages?.map(({ message }) => message).join('\n') ?? `Status ${answer.status}.`);
  };
  return Object.assign(
    async <T>(...call: Parameters<Api>) => (await (await request(...call)).json()) as Envelope<T>,
    {
      send,
      download: async (path: string) => Buffer.from(await (await request('GET', path)).arrayBuffer()),
    },
  );
}

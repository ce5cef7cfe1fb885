import { randomUUID } from 'node:crypto';
import { anteroom, connectionIn } from './anteroom.ts';
import { contractOf } from './contract.ts';

export type Client = Awaited<ReturnType<typeof signIn>>;
type Headers = Record<string, string | undefined>;

export async function requestToken(baseUrl: string, form: Record<string, string>, headers = {}) {
  const answer = await fetch(`${baseUrl}/connect/token`, {
    method: 'POST',
    headers,
    body: new URLSearchParams(form),
  });
  return { status: answer.status, body: (await answer.json()) as any };
}

/** A client of the public API that sends these headers with every request. */
export function clientWith(connection: any, credentials: Headers) {
  const { baseUrl, tenantId, dialect } = connection;

  /** Sends the body as it is. */
  async function send(method: string, path: string, body?: string | Buffer, more: Headers = {}) {
    const headers = Object.entries({
      'X-TENANT-ID': tenantId,
      'Content-Type': 'application/json',
      ...credentials,
      ...more,
    });
    const answer = await fetch(baseUrl + path, {
      method,
      body: body as any,
      headers: headers.filter(([, value]) => value) as any,
    });
    const bytes = Buffer.from(await answer.arrayBuffer());
    const json =
      answer.headers.get('content-type')?.split(';')[0] === 'application/json'
        ? JSON.parse(bytes.toString())
        : undefined;
    if (json) (await contractOf(baseUrl, dialect)).check(method, path, answer.status, json);
    return { status: answer.status, headers: answer.headers, bytes, body: json, data: json?.data };
  }

  /** Sends the data in its envelope. */
  const call = (method: string, path: string, data?: unknown, headers?: Headers) =>
    send(method, path, data === undefined ? undefined : JSON.stringify({ data }), headers);

  /** Gives the answer's data, and throws on a refusal. */
  const succeeding = (method: string) => async (path: string, data?: unknown, headers?: Headers) => {
    const answer = await call(method, path, data, headers);
    if (answer.status >= 300) throw new Error(`${method} ${path} gave ${answer.status}: ${answer.bytes}`);
    return answer.data;
  };

  return {
    connection,
    send,
    call,
    get: succeeding('GET'),
    post: succeeding('POST'),
    put: succeeding('PUT'),
    delete: succeeding('DELETE'),
  };
}

export async function signIn(connection: any, scope = '') {
  const { baseUrl, clientId, clientSecret } = connection;
  const { body } = await requestToken(baseUrl, {
    grant_type: 'client_credentials',
    client_id: clientId,
    client_secret: clientSecret,
    scope,
  });
  return clientWith(connection, { Authorization: `Bearer ${body.access_token}` });
}

/** Another API client of the same tenant. */
export async function newClient(api: Client, scopes = ['fenx.all'], accessLayers?: object) {
  return signIn({
    ...api.connection,
    dialect: 'anteroom',
    ...(await api.post('/api/v1/clients', { name: 'Test', scopes, accessLayers })),
  });
}

/** An API client of the same tenant, in the `fenx` dialect. Its answers are checked against that dialect's document. */
export async function fenxClient(api: Client, more: object = {}) {
  const client = { name: 'Fen-X', scopes: ['fenx.all'], dialect: 'fenx', ...more };
  return signIn({ ...api.connection, dialect: 'fenx', ...(await api.post('/api/v1/clients', client)) });
}

/** A tenant with the baseline configuration, on the stack that the API tests share. */
export async function newTenant() {
  const answer = await fetch(process.env.TEST_TENANTS!, { method: 'POST', headers: { Connection: 'close' } });
  if (!answer.ok) throw new Error(await answer.text());
  return signIn({ ...connectionIn(process.env.TEST_STACK!), ...((await answer.json()) as object) });
}

export async function tenantByCommand(dataDir: string) {
  const { stdout, stderr, code } = await anteroom([
    'tenant',
    'create',
    randomUUID(),
    '--json',
    '--data-dir',
    dataDir,
  ]).ended;
  if (code !== 0) throw new Error(stderr);
  return signIn(JSON.parse(stdout));
}

/** The faults of a 400, as `property: code`. */
export function faultsOf(answer: { status: number; data: any; bytes: Buffer }): string[] {
  if (answer.status !== 400) throw new Error(`Expected 400, got ${answer.status}: ${answer.bytes}`);
  return answer.data.map((each: any) => `${each.propertyName}: ${each.errorCode}`);
}

import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { clientWith, requestToken, type Client } from './client.ts';

export const SIGN_ON = '/api/v1/sign-on';
export const BEGIN = '/api/v1/session/sign-on';

export type IdentityProvider = Awaited<ReturnType<typeof startProvider>>;

/** A process of its own, since Jest cannot load the provider. */
export async function startProvider(api: Client) {
  const [clientId, clientSecret] = ['anteroom', 'a secret: of tests'];
  const args = [`${api.connection.baseUrl}/sign-on`, clientId, clientSecret];
  const child = fork(join(__dirname, 'identity-provider.js'), args, {
    execArgv: [],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  const [issuer] = await once(child, 'message');
  return {
    settings: { issuer: issuer as string, clientId, clientSecret },
    async account(subject: string, claims: object) {
      child.send({ account: [subject, claims] });
      await once(child, 'message');
    },
    async token(claims: object): Promise<string> {
      child.send({ token: claims });
      return (await once(child, 'message'))[0];
    },
    async stop() {
      child.kill();
      await once(child, 'exit');
    },
  };
}

export const visitorOf = (api: Client) => clientWith(api.connection, { 'X-TENANT-ID': undefined });

/** Follows the provider's redirects as a browser would, and gives what the console then sends. */
export async function visitProvider(api: Client, subject: string, alter = (_query: URLSearchParams) => {}) {
  const { url, attempt } = await visitorOf(api).post(BEGIN, { tenant: api.connection.tenantId });
  const cookies = new Map<string, string>();
  let next = new URL(url);
  alter(next.searchParams);
  for (let hops = 0; hops < 6 && next.pathname !== '/sign-on'; hops++) {
    const form = next.pathname.startsWith('/interaction/') && {
      method: 'POST',
      body: new URLSearchParams({ subject }),
    };
    const answer = await fetch(next, {
      ...form,
      redirect: 'manual',
      headers: { Cookie: [...cookies.values()].join('; ') },
    });
    for (const line of answer.headers.getSetCookie()) cookies.set(line.split('=')[0]!, line.split(';')[0]!);
    next = new URL(answer.headers.get('Location')!, next);
  }
  return { attempt, query: next.search };
}

export const finish = (api: Client, data: object) => visitorOf(api).call('POST', `${BEGIN}/finish`, data);
export const signOn = async (api: Client, subject: string) => finish(api, await visitProvider(api, subject));

/** Trades a token of the identity provider, as this API client. `caller` has the token that it gets. */
export async function exchange({ connection }: Client, externalToken: string, more: object = {}) {
  const answer = await requestToken(connection.baseUrl, {
    grant_type: 'external-token-exchange',
    client_id: connection.clientId,
    client_secret: connection.clientSecret,
    external_token: externalToken,
    ...more,
  });
  return {
    ...answer,
    caller: clientWith(connection, { Authorization: `Bearer ${answer.body.access_token}` }),
  };
}

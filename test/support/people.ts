import { randomUUID, scryptSync } from 'node:crypto';
import { clientWith, type Client } from './client.ts';
import { sql } from './sql.ts';

export const PASSWORD = 'correct horse battery';
export const TEAMS = '/authorizationcommand/api/team';
export const LAYERS = '/authorizationcommand/api/access-layer';
export const USERS = '/identitymanagementcommand/api/users';

export type Person = Awaited<ReturnType<typeof newPerson>>;

export function trySignIn(api: Client, email: string, password = PASSWORD, tenant?: string) {
  const data = { tenant: tenant ?? api.connection.tenantId, email, password };
  return clientWith(api.connection, { 'X-TENANT-ID': undefined }).call('POST', '/api/v1/session', data);
}

/** A client that behaves as the person's browser does. */
export async function browserOf(api: Client, email: string, password = PASSWORD) {
  const { status, headers, data, bytes } = await trySignIn(api, email, password);
  if (status !== 200) throw new Error(`Signing in gave ${status}: ${bytes}`);
  const cookie = headers.get('Set-Cookie')!.split(';')[0]!;
  const sent = { Cookie: cookie, 'X-CSRF-TOKEN': data.csrfToken, 'X-TENANT-ID': undefined };
  return { ...clientWith(api.connection, sent), cookie, csrfToken: data.csrfToken as string };
}

export async function newTeam(api: Client, scopes: string[] = []): Promise<string> {
  return (await api.post(TEAMS, { name: `Team ${randomUUID()}`, scopes })).id;
}

export async function teamNamed(api: Client, name: string): Promise<string> {
  return (await api.get('/authorizationquery/api/team')).find((team: any) => team.name === name).id;
}

/** The id of a layer, which is made a geographic one if there is none yet. */
export async function layerNamed(api: Client, dataKey: string): Promise<string> {
  const known = await api.get('/authorizationquery/api/access-layer');
  const layer = known.find((each: any) => each.dataKey === dataKey);
  return (layer ?? (await api.post(LAYERS, { dataKey, type: 'Geographic' }))).id;
}

/** A user with no password. Teams go by id, and layers by data key. */
export async function newUser(api: Client, teams: string[] = [], layers = ['Global', 'Enterprise']) {
  const email = `${randomUUID()}@example.com`;
  const id: string = (await api.post(USERS, { email })).userId;
  const accessLayers = [];
  for (const dataKey of layers) accessLayers.push(await layerNamed(api, dataKey));
  await api.put(`${TEAMS}/users/${id}/batch`, { teams });
  await api.put(`${LAYERS}/users/${id}/batch`, { accessLayers });
  return { id, email, path: `/api/v1/users/${id}` };
}

/**
 * Gives a user of the shared stack the password PASSWORD. A stored hash names its own cost, and this one's is
 * tiny: at the real cost, setting and checking passwords takes a minute of each run.
 */
export async function givePassword(userId: string) {
  const key = scryptSync(PASSWORD, 'salt', 32, { N: 16, r: 1, p: 1 }).toString('base64');
  const hash = ['scrypt', 16, 1, 1, btoa('salt'), key].join('$');
  await sql('update users set password_hash = $2 where id = $1', [userId, hash]);
}

/** A user of the shared stack who has signed in. */
export async function newPerson(api: Client, teams?: string[], layers?: string[]) {
  const user = await newUser(api, teams, layers);
  await givePassword(user.id);
  return { ...user, ...(await browserOf(api, user.email)) };
}

/** The message of a 403. */
export function refusalOf(answer: { status: number; body: any; bytes: Buffer }): string {
  if (answer.status !== 403) throw new Error(`Expected 403, got ${answer.status}: ${answer.bytes}`);
  return answer.body.messages[0].message;
}

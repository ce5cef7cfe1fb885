import { randomUUID } from 'node:crypto';
import { company, createEntity, eventsOf } from '../support/cases.ts';
import { fenxClient, newTenant, type Client } from '../support/client.ts';
import { layerNamed, newTeam, refusalOf, TEAMS } from '../support/people.ts';
import { exchange, SIGN_ON, signOn, startProvider, type IdentityProvider } from '../support/sign-on.ts';

const PROFILE = '/authorizationquery/api/user/authorization-profile';

let api: Client;
let app: Client;
let provider: IdentityProvider;
let team: string;

function claimsOf(more: object = {}) {
  const sub = randomUUID();
  return { sub, email: `${sub}@example.com`, email_verified: true, groups: ['kyc'], ...more };
}

beforeAll(async () => {
  api = await newTenant();
  [provider, app] = [await startProvider(api), await fenxClient(api)];
  team = await newTeam(api, ['EntityDataAccessAndSearch', 'EntityDataEdit', 'LookupAccess']);
  const accessLayers = [];
  for (const name of ['Global', 'Enterprise', 'Vault']) accessLayers.push(await layerNamed(api, name));
  await api.put(SIGN_ON, { ...provider.settings, mappings: [{ group: 'kyc', teams: [team], accessLayers }] });
});
afterAll(() => provider.stop());

test('the token acts as the user who signs in to the console, and the audit trail names them', async () => {
  const claims = claimsOf();
  await provider.account(claims.sub, claims);
  const { id } = (await signOn(api, claims.sub)).data.user;
  const { body, caller } = await exchange(app, await provider.token(claims), {
    scope: 'openid tenant fenx.all',
  });
  expect(body).toMatchObject({ token_type: 'Bearer', expires_in: 900, scope: 'fenx.all' });
  expect(await caller.get(PROFILE)).toMatchObject({ id, teams: [{ id: team }] });
  expect(refusalOf(await caller.call('GET', '/authorizationquery/api/team'))).toContain('through a team');

  const [created] = await eventsOf(api, await createEntity(caller, company));
  expect(created.userId).toBe(id);
  expect((await eventsOf(api, id)).at(-1)).toMatchObject({
    eventType: 'user:signedin',
    details: { method: 'tokenExchange', clientId: app.connection.clientId },
  });
  expect((await caller.call('GET', '/api/v1/session')).status).toBe(403);
});

test('it has only what both the user and the API client have', async () => {
  const narrow = await fenxClient(api, {
    scopes: ['fenx.entitydata.read', 'fenx.journey.read'],
    accessLayers: { geographic: ['Global', 'Other'] },
  });
  const token = await provider.token(claimsOf());
  const [limited, whole] = [(await exchange(narrow, token)).caller, (await exchange(app, token)).caller];
  const { permissions, heldLayers } = await limited.get(PROFILE);
  expect(permissions).toContain('EntityDataAccessAndSearch');
  expect(permissions.filter((each: string) => /Edit|Lookup|Journey/.test(each))).toEqual([]);
  expect(heldLayers).toEqual({ geographic: ['Global'], businessRelated: ['Enterprise'] });

  const statusesFor = async (layer: string) => {
    const id = await createEntity(api, company, { accessLayers: { geographic: [layer] } });
    const read = async (caller: Client) =>
      (await caller.call('GET', `/entitydataquery/api/entity/${id}`)).status;
    return [await read(whole), await read(limited)];
  };
  expect([await statusesFor('Vault'), await statusesFor('Other')]).toEqual([
    [200, 404],
    [404, 404],
  ]);
});

test('a change to the user or the client holds from the next request', async () => {
  const [token, own] = [await provider.token(claimsOf()), await fenxClient(api)];
  const { caller } = await exchange(own, token);
  const { id } = await caller.get(PROFILE);
  await api.delete(`${TEAMS}/${team}/user/${id}`);
  expect((await caller.get(PROFILE)).permissions).toEqual([]);
  await api.put(`/api/v1/users/${id}/disable`);
  expect((await caller.call('GET', PROFILE)).status).toBe(401);
  expect((await exchange(own, token)).body).toEqual({
    error: 'invalid_grant',
    error_description: expect.stringContaining('disabled'),
  });
  await api.put(`/api/v1/users/${id}/enable`);
  expect((await caller.call('GET', PROFILE)).status).toBe(200);
  await api.delete(`/api/v1/clients/${own.connection.clientId}`);
  expect((await caller.call('GET', PROFILE)).status).toBe(401);
});

test('it ends no later than the token that it was traded for', async () => {
  const exp = Math.floor(Date.now() / 1000) + 600;
  expect((await exchange(app, await provider.token(claimsOf({ exp })))).body.expires_in).toBeLessThanOrEqual(
    600,
  );
});

test.each([
  [{ exp: 1_000 }, 'has expired'],
  [{ exp: null }, 'claim: exp'],
  [{ iss: 'https://elsewhere.example' }, 'claim: iss'],
  [{ aud: 'another-app' }, 'claim: aud'],
  [{ groups: ['other'] }, 'no group'],
  [{ groups: undefined }, 'no claim groups'],
])('a token with %j is refused', async (claims, cause) => {
  const { status, body } = await exchange(app, await provider.token(claimsOf(claims)));
  expect([status, body]).toEqual([
    400,
    { error: 'invalid_grant', error_description: expect.stringContaining(cause) },
  ]);
});

test('a token that the provider did not sign is refused', async () => {
  const [head, , signature] = (await provider.token(claimsOf())).split('.');
  const [, payload] = (await provider.token(claimsOf())).split('.');
  const unsigned = Buffer.from('{"alg":"none"}').toString('base64url');
  const causes = [];
  for (const token of [`${head}.${payload}.${signature}`, `${unsigned}.${payload}.`, 'opaque'])
    causes.push((await exchange(app, token)).body.error_description);
  expect(causes).toEqual([
    'The external_token was not signed by the identity provider.',
    'The external_token was not signed by the identity provider.',
    'The external_token is not a signed JWT.',
  ]);
});

test("a client may trade the tokens of the audiences that it names, and only for its own tenant's users", async () => {
  const token = await provider.token(claimsOf({ aud: 'crm' }));
  expect((await exchange(await fenxClient(api, { audiences: ['crm'] }), token)).status).toBe(200);
  const stranger = await fenxClient(await newTenant(), { audiences: ['crm'] });
  expect((await exchange(stranger, token)).body.error_description).toContain('no single sign-on');
});

test('the client must prove itself, and send the token with this grant and no other', async () => {
  const token = await provider.token(claimsOf());
  const errors = [];
  for (const form of [
    { client_secret: 'wrong' },
    { external_token: '' },
    { grant_type: 'client_credentials' },
  ])
    errors.push((await exchange(app, token, form)).body.error);
  expect(errors).toEqual(['invalid_client', 'invalid_request', 'invalid_request']);
});

test('a provider that is down gives no token', async () => {
  const [other, gone] = [await newTenant(), await startProvider(api)];
  await other.put(SIGN_ON, gone.settings);
  const token = await gone.token(claimsOf());
  await gone.stop();
  const { status, body } = await exchange(other, token);
  expect([status, body.error]).toEqual([503, 'temporarily_unavailable']);
});

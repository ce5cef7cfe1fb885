import { createPublicKey, verify } from 'node:crypto';
import { createEntity, company } from '../support/cases.ts';
import { clientWith, newClient, newTenant, requestToken, signIn, type Client } from '../support/client.ts';
import { sql } from '../process/fixtures/embedded.ts';

let api: Client;
let form: Record<string, string>;
const token = (changes = {}, headers = {}) =>
  requestToken(api.connection.baseUrl, { ...form, ...changes }, headers);
const decode = (part: string) => JSON.parse(Buffer.from(part, 'base64url').toString());
const fetchJson = async (url: string): Promise<any> => (await fetch(url)).json();

beforeAll(async () => {
  api = await newTenant();
  form = {
    grant_type: 'client_credentials',
    client_id: api.connection.clientId,
    client_secret: api.connection.clientSecret,
  };
});

test('a token lasts 900 seconds, and verifies with the published key', async () => {
  const { status, body } = await token();
  expect([status, body]).toEqual([
    200,
    { access_token: expect.any(String), token_type: 'Bearer', expires_in: 900, scope: 'fenx.all' },
  ]);

  const discovery = await fetchJson(`${api.connection.baseUrl}/.well-known/openid-configuration`);
  const { keys } = await fetchJson(discovery.jwks_uri);
  const [header, claims, signature] = body.access_token.split('.');
  const key = createPublicKey({
    key: keys.find(({ kid }: any) => kid === decode(header).kid),
    format: 'jwk',
  });
  expect(
    verify(
      'sha256',
      Buffer.from(`${header}.${claims}`),
      { key, dsaEncoding: 'ieee-p1363' },
      Buffer.from(signature, 'base64url'),
    ),
  ).toBe(true);
  expect(decode(claims)).toMatchObject({ iss: discovery.issuer, exp: decode(claims).iat + 900 });
  expect(keys[0]).not.toHaveProperty('d');
});

test('credentials may come by HTTP Basic', async () => {
  const Authorization = `Basic ${btoa(`${form.client_id!.replaceAll('-', '%2D')}:${form.client_secret}`)}`;
  expect((await token({ client_id: '', client_secret: '' }, { Authorization })).status).toBe(200);
});

test.each([
  [{ client_secret: 'wrong' }, 401, 'invalid_client'],
  [{ client_id: 'no\0guid' }, 401, 'invalid_client'],
  [{ grant_type: 'password' }, 400, 'unsupported_grant_type'],
  [{ scope: 'fenx.nothing' }, 400, 'invalid_scope'],
])('%j is refused', async (change, status, error) => {
  expect(await token(change)).toMatchObject({ status, body: { error } });
});

test('a token whose claims were changed, or that has no signature, is refused', async () => {
  const [header, claims, signature] = (await token({ scope: 'fenx.audit.read' })).body.access_token.split(
    '.',
  );
  const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString('base64url');
  const widened = encode({ ...decode(claims), scope: 'fenx.all' });
  for (const forged of [`${header}.${widened}.${signature}`, `${encode({ alg: 'none' })}.${widened}.`]) {
    expect(
      (await clientWith(api.connection, { Authorization: `Bearer ${forged}` }).call('GET', '/api/v1/clients'))
        .status,
    ).toBe(401);
  }
});

test('a client gets no token, and makes no client, beyond its own scopes', async () => {
  const limited = await newClient(api, ['fenx.authorization.write']);
  const { clientId, clientSecret } = limited.connection;
  expect(
    (await token({ client_id: clientId, client_secret: clientSecret, scope: 'fenx.all' })).body.error,
  ).toBe('invalid_scope');
  expect((await limited.call('POST', '/api/v1/clients', { name: 'More', scopes: ['fenx.all'] })).status).toBe(
    403,
  );
});

test('a client with access layers sees only records in them', async () => {
  const layers = { geographic: ['EMEA'], businessRelated: ['Retail'] };
  const limited = await newClient(api, ['fenx.all'], layers);
  const [inside, outside] = [
    await createEntity(api, company, { accessLayers: layers }),
    await createEntity(api),
  ];
  expect((await limited.call('GET', `/entitydataquery/api/entity/${inside}`)).status).toBe(200);
  expect((await limited.call('GET', `/entitydataquery/api/entity/${outside}`)).status).toBe(404);
});

test('revoking a client ends its tokens', async () => {
  const other = await newClient(api);
  await other.get('/api/v1/clients');
  await api.delete(`/api/v1/clients/${other.connection.clientId}`);
  expect((await other.call('GET', '/api/v1/clients')).status).toBe(401);
  expect((await (await signIn(other.connection)).call('GET', '/api/v1/clients')).status).toBe(401);
});

test('no table holds a secret, not even the answer kept for a repeat', async () => {
  const { clientId, clientSecret } = await api.post(
    '/api/v1/clients',
    { name: 'Kept', scopes: ['fenx.all'] },
    { 'Idempotency-Key': 'kept' },
  );
  const [{ dump }] = await sql(
    api.connection.databaseUrl,
    `select concat((select json_agg(t) from clients t), (select json_agg(t) from command_results t),
                   (select json_agg(t) from event_values t join events e on e.id = event_id where resource_id = $1)) as dump`,
    [clientId],
  );
  expect(dump).toContain(clientId);
  expect(dump).not.toContain(clientSecret);
  expect(dump).not.toContain(Buffer.from(clientSecret).toString('hex'));
});

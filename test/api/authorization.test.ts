import { clientWith, newTenant, signIn, type Client } from '../support/client.ts';
import { contractOf } from '../support/contract.ts';
import { createSamples, MARK, sampleRequest } from '../support/sample-requests.ts';

// Made from the OpenAPI document, and so from the route table: a new route is tested without being named here.

let owner: Client;
let stranger: Client;
let requests: any[];
let allScopes: string[];

beforeAll(async () => {
  [owner, stranger] = await Promise.all([newTenant(), newTenant()]);
  const { document, operations } = await contractOf(owner.connection.baseUrl);
  const samples = await createSamples(owner);
  allScopes = Object.keys(document.components.securitySchemes.oauth.flows.clientCredentials.scopes);
  requests = operations
    .filter(({ security }) => security.length > 0)
    .map((operation) => ({
      ...sampleRequest(document, operation, samples),
      method: operation.method,
      name: `${operation.method} ${operation.path}`,
      scope: operation.security[0].oauth[0],
      permission: operation['x-permission'],
    }));
  expect(requests.length).toBeGreaterThan(100);
});

/** The routes whose answer to this caller is not as it should be. */
async function failing(
  callerFor: (request: any) => Client | Promise<Client>,
  isRight: (answer: any, request: any) => boolean,
  headers = {},
  among = requests,
) {
  const wrong = [];
  for (const request of among) {
    const answer = await (await callerFor(request)).call(request.method, request.path, request.body, headers);
    if (!isRight(answer, request))
      wrong.push(`${request.name}: ${answer.status} ${answer.bytes.subarray(0, 200)}`);
  }
  return wrong;
}

test.each([undefined, 'Bearer not.a.token'])(
  'every route refuses the authorization %s',
  async (Authorization) => {
    const nobody = clientWith(owner.connection, { Authorization });
    expect(
      await failing(
        () => nobody,
        ({ status, bytes }) => status === 401 && `${bytes}` === '{"message":"Unauthorized"}',
      ),
    ).toEqual([]);
  },
);

test('every route refuses a token with every scope but its own, and names the permission', async () => {
  const allBut = ({ scope }: any) =>
    signIn(owner.connection, allScopes.filter((each) => each !== scope && each !== 'fenx.all').join(' '));
  const refused = ({ status, body }: any, { permission }: any) =>
    status === 403 && body.messages[0].type === 'Forbidden' && body.messages[0].message.includes(permission);
  expect(await failing(allBut, refused)).toEqual([]);
});

test('every route needs X-TENANT-ID', async () => {
  const named = ({ status, data }: any) => status === 400 && data[0].propertyName === 'X-TENANT-ID';
  expect(await failing(() => owner, named, { 'X-TENANT-ID': undefined })).toEqual([]);
});

test("every route refuses another tenant's token", async () => {
  expect(
    await failing(
      () => stranger,
      ({ status }) => status === 403,
      { 'X-TENANT-ID': owner.connection.tenantId },
    ),
  ).toEqual([]);
});

test("no route finds or shows another tenant's records", async () => {
  const hidden = ({ status, bytes }: any, { namesRecord }: any) =>
    namesRecord ? status === 404 : status < 500 && !bytes.includes(MARK);
  expect(await failing(() => stranger, hidden)).toEqual([]);
});

test('the same requests find their records for the owner, with the one scope that the route names', async () => {
  const stageOf = ({ method, path }: any) => (method === 'DELETE' ? 1_000 - path.length : 0);
  const found = ({ status }: any) => [200, 202, 400].includes(status);
  const deletionsLast = requests.toSorted((a, b) => stageOf(a) - stageOf(b));
  expect(await failing(({ scope }) => signIn(owner.connection, scope), found, {}, deletionsLast)).toEqual([]);
});

import { collection, draftOf, field, publish, when } from '../support/cases.ts';
import { clientWith, fenxClient, newClient, newTenant, signIn, type Client } from '../support/client.ts';
import { contractOf, dataSchemaOf } from '../support/contract.ts';
import { newPerson, newTeam, TEAMS, type Person } from '../support/people.ts';
import { from } from '../support/policies.ts';
import { createSamples, MARK, sampleRequest } from '../support/sample-requests.ts';

// Made from the OpenAPI document, and so from the route table: a new route is tested without being named here.

let owner: Client;
let stranger: Client;
let person: Person;
let team: string;
/** The routes that need a caller, and among them those that an API client can use. */
let guarded: any[];
let requests: any[];
let allScopes: string[];

beforeAll(async () => {
  [owner, stranger] = await Promise.all([newTenant(), newTenant()]);
  const { document, operations } = await contractOf(owner.connection.baseUrl);
  const samples = await createSamples(owner);
  allScopes = Object.keys(document.components.securitySchemes.oauth.flows.clientCredentials.scopes);
  team = await newTeam(owner);
  person = await newPerson(owner, [team]);
  guarded = operations
    .filter(({ security }) => security.length > 0)
    .map((operation) => ({
      ...sampleRequest(document, operation, samples),
      method: operation.method,
      name: `${operation.method} ${operation.path}`,
      scope: operation.security[0].oauth?.[0],
      scopes: operation.security.flatMap(({ oauth = [] }: any) => oauth),
      forMachines: 'oauth' in operation.security[0],
      permission: operation['x-permission'],
    }));
  requests = guarded.filter(({ forMachines }) => forMachines);
  expect(requests.length).toBeGreaterThan(100);
});

const tokens = new Map<string, Promise<Client>>();

function ownerWith(scopes: string) {
  if (!tokens.has(scopes)) tokens.set(scopes, signIn(owner.connection, scopes));
  return tokens.get(scopes)!;
}

const withPermission = () => requests.filter(({ permission }) => permission);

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

test.each([{}, { Authorization: 'Bearer not.a.token' }, { Cookie: 'anteroom_session=unknown' }])(
  'every route refuses the credentials %j',
  async (credentials) => {
    const nobody = clientWith(owner.connection, credentials);
    const refused = ({ status, bytes }: any) => status === 401 && `${bytes}` === '{"message":"Unauthorized"}';
    expect(await failing(() => nobody, refused, {}, guarded)).toEqual([]);
  },
);

test('every route refuses a token with every scope but its own, and names the permission', async () => {
  const allBut = ({ scopes }: any) =>
    ownerWith(allScopes.filter((each) => !scopes.includes(each) && each !== 'fenx.all').join(' '));
  const refused = ({ status, body }: any, { permission }: any) =>
    status === 403 && body.messages[0].type === 'Forbidden' && body.messages[0].message.includes(permission);
  expect(await failing(allBut, refused, {}, withPermission())).toEqual([]);
});

test('only the session, reference data, your tenant and your own profile need no permission', async () => {
  const { operations } = await contractOf(owner.connection.baseUrl);
  const free =
    /^\/api\/v1\/session|\/reference-data|^\/api\/v1\/fields$|\/user\/authorization-profile$|^\/tenantquery|\/access-layer\/configuration$/;
  expect(guarded.filter(({ permission, path }) => !permission && !free.test(path))).toEqual([]);
  const open = operations.filter(({ security, method }) => security.length === 0 && method !== 'GET');
  expect(open.map(({ path }) => path).sort()).toEqual([
    '/api/v1/callbacks/{token}',
    '/api/v1/documents/uploads/{token}',
    '/api/v1/session',
    '/api/v1/session/sign-on',
    '/api/v1/session/sign-on/finish',
    '/externaldatareceptor/receptor/callback',
    '/screeningreceptor/api/receptor',
  ]);
  const reads = guarded.filter(({ permission, method }) => !permission && method === 'GET');
  expect(
    await failing(
      () => person,
      ({ status }) => status === 200,
      {},
      reads,
    ),
  ).toEqual([]);
});

test('every route refuses a person with every permission but its own', async () => {
  const { permissions } = await owner.get('/authorizationquery/api/user/authorization-profile');
  let lacking: string;
  async function allBut({ permission }: any) {
    const scopes = permissions.filter((each: string) => each !== permission);
    if (permission !== lacking) await owner.put(`${TEAMS}/${team}`, { scopes });
    lacking = permission;
    return person;
  }
  const refused = ({ status, bytes }: any, { permission }: any) =>
    status === 403 && bytes.includes(permission);
  const byPermission = withPermission().sort((a, b) => a.permission.localeCompare(b.permission));
  expect(await failing(allBut, refused, {}, byPermission)).toEqual([]);
});

test.each([undefined, 'wrong'])(
  'every route but GET refuses a cookie with the CSRF token %s',
  async (token) => {
    const refused = ({ status, bytes }: any) => status === 403 && bytes.includes('X-CSRF-TOKEN');
    const changing = guarded.filter(({ method }) => method !== 'GET');
    expect(await failing(() => person, refused, { 'X-CSRF-TOKEN': token }, changing)).toEqual([]);
  },
);

test('every route refuses a cookie for another tenant', async () => {
  const headers = { 'X-TENANT-ID': stranger.connection.tenantId };
  const refused = ({ status, bytes }: any) => status === 403 && bytes.includes('X-TENANT-ID');
  expect(await failing(() => person, refused, headers, guarded)).toEqual([]);
});

test('every route but the tenant queries needs X-TENANT-ID', async () => {
  const named = ({ status, data }: any) => status === 400 && data[0].propertyName === 'X-TENANT-ID';
  expect(
    await failing(
      () => owner,
      named,
      { 'X-TENANT-ID': undefined },
      requests.filter(({ path }) => !path.startsWith('/tenantquery')),
    ),
  ).toEqual([]);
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
  const stageOf = ({ method, path }: any) =>
    method === 'DELETE' && !path.endsWith('/warnings') ? 1_000 - path.length : 0;
  const found = ({ status }: any) => [200, 201, 202, 400].includes(status);
  const deletionsLast = requests.toSorted((a, b) => stageOf(a) - stageOf(b));
  // An application also needs the permission for the records that it writes.
  const scopesOf = ({ scope, method, path }: any) =>
    method !== 'GET' && path.startsWith('/api/v1/applications') ? `${scope} fenx.entitydata.write` : scope;
  expect(await failing((request) => ownerWith(scopesOf(request)), found, {}, deletionsLast)).toEqual([]);
});

describe('access layers', () => {
  const SECRET = 'Nightjar';
  const CLIENT = `${MARK} Kestrel`;
  let api: Client;
  let ids: Record<string, string>;
  let layered: any[];

  const holding = (...geographic: string[]) => newClient(api, ['fenx.all'], { geographic });
  const mentions = (thing: any, marks: string[]) => marks.some((mark) => `${thing}`.includes(mark));
  const sent = ({ path, body }: any) => path + JSON.stringify(body);

  beforeAll(async () => {
    api = await newTenant();
    const fieldAccessLayers = { geographic: ['Vault'] };
    const dataGroupFields = [field('open'), field('closed', 'text', { fieldAccessLayers })];
    const group = await publish(api, 'dataGroup', { name: 'Rows', dataGroupFields });
    const requirements = [
      field('restricted', 'text', { fieldAccessLayers }),
      field('rows', 'dataGroup', from(group)),
      field('follower', 'text', { conditions: [when('restricted', 'isDefined')] }),
    ];
    await publish(api, 'policy', { name: 'Restricted', jurisdiction: 'Global', requirements });
    const values = (suffix: string) => ({
      restricted: SECRET + suffix,
      rows: collection({ first: { open: suffix, closed: SECRET + suffix } }),
    });
    const samples = await createSamples(
      api,
      { legalEntityName: CLIENT, ...values('1') },
      { accessLayers: { geographic: ['Cases'] } },
    );
    ids = { ...samples['/'], entityDraftId: samples['/']!.draftId! };
    expect((await draftOf(api, ids.entityId!, ids.draftId!).save(values('2'))).status).toBe(202);

    // Each request also as it is with the ids that its body may leave out.
    const { document, operations } = await contractOf(api.connection.baseUrl);
    layered = operations
      .filter(({ security }) => security[0]?.oauth)
      .flatMap((operation) => {
        const request = {
          ...sampleRequest(document, operation, samples),
          method: operation.method,
          name: `${operation.method} ${operation.path}`,
        };
        const data = dataSchemaOf(operation);
        const optional = ['entityId', 'entityDraftId', 'journeyId'].filter(
          (name) => data?.properties?.[name] && !(name in request.body),
        );
        const body = { ...request.body, ...Object.fromEntries(optional.map((name) => [name, ids[name]])) };
        return optional.length > 0 ? [request, { ...request, body, namesRecord: true }] : [request];
      })
      .filter(
        (request) => request.method !== 'DELETE' || mentions(sent(request), [ids.entityId!, ids.journeyId!]),
      )
      .sort((a, b) => Number(b.method === 'GET') - Number(a.method === 'GET'));
  });

  /** A request that names one of the hidden records gets 404, and no other answer has a trace of them. */
  async function leaks(caller: Client, names: string[], traces: string[] = []) {
    const hidden = names.map((name) => ids[name]!);
    const naming = (request: any) => request.namesRecord && mentions(sent(request), hidden);
    expect(layered.filter(naming).length).toBeGreaterThan(20);
    const isRight = ({ status, bytes }: any, request: any) =>
      naming(request) ? status === 404 : status < 500 && !mentions(bytes, [...traces, ...hidden]);
    return failing(() => caller, isRight, {}, layered);
  }
  const ofJourneys = [
    'documentId',
    'requirementModelId',
    'journeyId',
    'draftId',
    'taskId',
    'riskTaskId',
    'businessProcessId',
  ];

  test('the reads of the fenx dialect hide the same entities, journeys and fields', async () => {
    const fenx = (...geographic: string[]) => fenxClient(api, { accessLayers: { geographic } });
    const reads = layered.filter(({ method, path }) => method === 'GET' || /query|engine/.test(path));
    const traces = [
      [await fenx('Cases', 'Vault'), [CLIENT, SECRET, ids.entityId!]],
      [await fenx('Global', 'Vault'), [`${SECRET}2`, ids.journeyId!]],
      [await fenx('Global', 'Cases'), [SECRET]],
    ] as const;
    for (const [caller, marks] of traces) {
      // A 404 repeats the id that was asked for.
      const silent = ({ status, bytes }: any) =>
        status === 404 || (status < 500 && !mentions(bytes, [...marks]));
      expect(await failing(() => caller, silent, {}, reads)).toEqual([]);
    }
    const holder = await fenx('Global', 'Cases', 'Vault');
    expect(
      (
        await failing(
          () => holder,
          ({ bytes }) => !bytes.includes(SECRET),
          {},
          reads,
        )
      ).length,
    ).toBeGreaterThanOrEqual(7);
  });

  test("a caller without an entity's layers finds no trace of it", async () => {
    expect(
      await leaks(await holding('Cases', 'Vault'), ['entityId', 'reviewId', ...ofJourneys], [CLIENT, SECRET]),
    ).toEqual([]);
  });

  test("a caller without a journey's layers finds no trace of it or of its draft", async () => {
    expect(await leaks(await holding('Global', 'Vault'), ofJourneys, [`${SECRET}2`])).toEqual([]);
  });

  test("a caller without a field's layers never sees its value, where one with them does", async () => {
    const silent = ({ status, bytes }: any) => status < 500 && !bytes.includes(SECRET);
    const [holder, outsider] = [await holding('Global', 'Cases', 'Vault'), await holding('Global', 'Cases')];
    const reads = layered.filter(({ method, path }) => method === 'GET' || /query|explain/.test(path));
    expect((await failing(() => holder, silent, {}, reads)).length).toBeGreaterThanOrEqual(7);
    // A read that is refused for its input would pass without having shown anything.
    const ofRecord = reads.filter((request) =>
      mentions(sent(request), [ids.entityId!, ids.draftId!, ids.journeyId!]),
    );
    expect(
      await failing(
        () => outsider,
        ({ status }) => status === 200,
        {},
        ofRecord,
      ),
    ).toEqual([]);
    expect(await failing(() => outsider, silent, {}, layered)).toEqual([]);
  });
});

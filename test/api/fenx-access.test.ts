import { company, createEntity } from '../support/cases.ts';
import {
  faultsOf,
  fenxClient,
  newClient,
  newTenant,
  requestToken,
  signIn,
  type Client,
} from '../support/client.ts';
import { WEBHOOKS } from '../support/integration.ts';
import { newPerson, refusalOf, teamNamed, TEAMS, USERS } from '../support/people.ts';

const CLIENTS = '/api/v1/clients';
const PROFILE = '/authorizationquery/api/user/authorization-profile';

let api: Client;

beforeAll(async () => {
  api = await newTenant();
});

function tokenFor({ connection }: Client, scope: string, headers = {}) {
  const { baseUrl, clientId, clientSecret } = connection;
  return requestToken(
    baseUrl,
    { grant_type: 'client_credentials', client_id: clientId, client_secret: clientSecret, scope },
    headers,
  );
}

test('a client has the default dialect unless it names another, and each dialect has its document', async () => {
  const [plain, fenx] = [
    await newClient(api),
    await fenxClient(api, { origins: ['https://CRM.example.com:443/'] }),
  ];
  const listed = await api.get(CLIENTS);
  const shown = ({ connection }: Client) =>
    listed.find(({ clientId }: any) => clientId === connection.clientId);
  expect(shown(plain)).toMatchObject({ dialect: 'anteroom', origins: [] });
  expect(shown(fenx)).toMatchObject({ dialect: 'fenx', origins: ['https://crm.example.com'] });
  expect(
    faultsOf(await api.call('POST', CLIENTS, { name: 'A', scopes: ['fenx.all'], dialect: 'presto' })),
  ).toEqual(['dialect: INVALID_VALUE']);
  const titleOf = async (name: string) =>
    ((await (await fetch(`${api.connection.baseUrl}/${name}.json`)).json()) as any).info.title;
  expect([await titleOf('openapi'), await titleOf('openapi-fenx')]).toEqual([
    'Anteroom',
    'Anteroom, in the fenx dialect',
  ]);
});

describe('origins', () => {
  const CRM = 'https://crm.example.org';
  const OTHER = 'https://other.example.org';
  const allowed = ({ headers }: { headers: Headers }) => headers.get('Access-Control-Allow-Origin');
  let app: Client;

  const preflight = (origin: string, path = PROFILE) =>
    fetch(api.connection.baseUrl + path, {
      method: 'OPTIONS',
      headers: {
        Origin: origin,
        'Access-Control-Request-Method': 'PUT',
        'Access-Control-Request-Headers': 'authorization,x-csrf-token,x-tenant-id',
      },
    });

  beforeAll(async () => {
    app = await fenxClient(api, { origins: [CRM] });
    await fenxClient(api, { origins: [OTHER] });
  });

  test.each([
    '*',
    'null',
    'crm.example.org',
    'https://*.example.org',
    `${CRM}/app`,
    'ftp://example.org',
    'https://me@example.org',
  ])('%s is not one', async (origin) => {
    const answer = await api.call('POST', CLIENTS, { name: 'A', scopes: ['fenx.all'], origins: [origin] });
    expect(faultsOf(answer)).toEqual(['origins: INVALID_VALUE']);
  });

  test('a preflight request passes for an origin of a client that is not revoked, and never for the session', async () => {
    const passed = await preflight(CRM);
    expect([passed.status, allowed(passed)]).toEqual([204, CRM]);
    expect(passed.headers.get('Access-Control-Allow-Headers')).toBe('authorization,x-tenant-id');
    expect(passed.headers.get('Access-Control-Allow-Credentials')).toBeNull();

    const gone = await fenxClient(api, { origins: ['https://gone.example.org'] });
    expect((await preflight('https://gone.example.org')).status).toBe(204);
    await api.delete(`${CLIENTS}/${gone.connection.clientId}`);
    for (const refused of [
      await preflight('https://gone.example.org'),
      await preflight(`${CRM}.evil.example`),
      await preflight(CRM, '/api/v1/session'),
    ])
      expect([refused.status, allowed(refused)]).toEqual([403, null]);
  });

  test("a page reads the answers to its own client's token, and refusals too", async () => {
    const answers = [
      await app.call('GET', PROFILE, undefined, { Origin: CRM }),
      await app.call('POST', TEAMS, {}, { Origin: CRM }),
      await app.call('GET', PROFILE, undefined, { Origin: CRM, Authorization: 'Bearer expired' }),
    ];
    expect(answers.map((each) => [each.status, allowed(each)])).toEqual([
      [200, CRM],
      [400, CRM],
      [401, CRM],
    ]);
    expect(answers[0]!.headers.get('Vary')).toContain('Origin');
  });

  test("one client's origin does not serve another client", async () => {
    const refused = await app.call('GET', PROFILE, undefined, { Origin: OTHER });
    expect([refusalOf(refused), allowed(refused)]).toEqual([expect.stringContaining(OTHER), null]);
    expect([
      (await tokenFor(app, '', { Origin: CRM })).status,
      (await tokenFor(app, '', { Origin: OTHER })).status,
    ]).toEqual([200, 403]);
    const withNone = await api.call('GET', PROFILE, undefined, { Origin: CRM });
    expect([withNone.status, allowed(withNone)]).toEqual([200, null]);
    expect((await app.call('GET', PROFILE, undefined, { Origin: api.connection.baseUrl })).status).toBe(200);
  });

  test("no origin may read what the console's cookie gets", async () => {
    const person = await newPerson(api);
    for (const path of [PROFILE, '/api/v1/session'])
      expect(allowed(await person.call('GET', path, undefined, { Origin: CRM }))).toBeNull();
  });
});

describe('scopes', () => {
  test('those of areas that are not served grant nothing, and get a warning', async () => {
    const { status, body } = await tokenFor(api, 'openid tenant fenx.lookup.read fenx.docgen.write');
    expect([status, body.scope]).toEqual([200, 'fenx.lookup.read']);
    expect(body.messages).toEqual([
      { type: 'Warning', errorCode: 'NOT_SERVED', message: expect.stringContaining('fenx.docgen.write') },
    ]);
    expect((await tokenFor(api, 'openid tenant fenx.all')).body).not.toHaveProperty('messages');
    // Asking only for such scopes is not asking for all of the client's.
    expect((await (await signIn(api.connection, 'openid fenx.comments')).get(PROFILE)).permissions).toEqual(
      [],
    );
    expect((await tokenFor(api, 'fenx.lookup.raed')).body.error).toBe('invalid_scope');

    const created = await api.call('POST', CLIENTS, {
      name: 'Mixed',
      scopes: ['fenx.lookup.read', 'fenx.isda.read'],
    });
    expect(created.body.messages).toMatchObject([
      { type: 'Warning', message: expect.stringContaining('fenx.isda.read') },
    ]);
    expect((await api.get(CLIENTS)).find(({ name }: any) => name === 'Mixed').scopes).toEqual([
      'fenx.lookup.read',
    ]);
  });

  test.each([
    [
      'fenx.productpolicy.read',
      '/productpolicyquery/api/product-requirement-set',
      '/policyquery/api/requirement-set',
    ],
    [
      'fenx.policyexternaladapter.read',
      '/policyprovidersquery/api/provider',
      '/policyquery/api/requirement-set',
    ],
    ['fenx.identity.usermanagement.read', '/authorizationquery/api/user', CLIENTS],
  ])('%s reaches its own subject and no further', async (scope, within, beyond) => {
    const client = await newClient(api, [scope]);
    expect([(await client.call('GET', within)).status, (await client.call('GET', beyond)).status]).toEqual([
      200, 403,
    ]);
  });

  test('a narrow scope can be asked for by a client with the wider one, and gives no way to widen it', async () => {
    const wide = await newClient(api, ['fenx.authorization.write']);
    const narrow = await signIn(wide.connection, 'fenx.identity.usermanagement.write');
    expect((await narrow.call('POST', USERS, { email: 'narrow@example.com' })).status).toBe(200);
    expect((await narrow.call('POST', TEAMS, { name: 'Narrow' })).status).toBe(403);
    const only = await newClient(api, ['fenx.identity.usermanagement.write']);
    expect((await tokenFor(only, 'fenx.authorization.write')).body.error).toBe('invalid_scope');
  });
});

describe('permissions', () => {
  const names = [
    'PolicySearch',
    'DocumentManagementCreate',
    'DocumentManagementApprove',
    'AssociationVerification',
  ];

  test("Fenergo's names grant ours, and read back in the fenx dialect", async () => {
    const answer = await api.call('POST', TEAMS, {
      name: 'Carried over',
      scopes: [...names, 'TransactionMonitoringAccess'],
    });
    expect(answer.body.messages).toMatchObject([
      { type: 'Warning', message: expect.stringContaining('TransactionMonitoringAccess') },
    ]);
    const granted = [
      'PolicyConfigurationAccess',
      'DocumentEdit',
      'DocumentRequirementEdit',
      'DocumentApprove',
      'AssociationEdit',
    ];
    expect(answer.data.scopes).toEqual(granted);
    const person = await newPerson(api, [answer.data.id]);
    expect((await person.get(PROFILE)).permissions).toEqual(granted.toSorted());
    const read = await (await fenxClient(api)).get(`/authorizationquery/api/team/${answer.data.id}`);
    expect(read.scopes).toEqual(expect.arrayContaining(names));
  });

  test.each([
    ['DocumentManagementDeferOrWaive', ['DocumentRequirementEdit', 'DocumentWaive', 'DocumentDefer']],
    ['DocumentManagementDelete', ['DocumentDelete']],
    ['Journey Pause - Stage', ['JourneyPause']],
    ['ReferenceDataEditorApprove', ['LookupApprove']],
    ['ReviewJourneySchedulingEdit', ['ReviewConfigurationEdit']],
    ['AuditAccessAndSearch', ['AuditAccess']],
    ['DealConfigurationAccess', ['PolicyConfigurationAccess']],
  ])('%s grants %j', async (name, granted) => {
    expect((await api.post(TEAMS, { name, scopes: [name] })).scopes).toEqual(granted);
  });

  test('a name that would need a graver permission, or is of a feature that is not served, grants nothing', async () => {
    const scopes =
      `AssociationDeleteOnly ClientAdministration DealConfigurationApprove DealConfigurationDelete
      DealConfigurationEdit DocumentConfigurationAccess DocumentConfigurationApprove
      DocumentConfigurationArchive DocumentConfigurationDelete DocumentConfigurationEdit
      DocumentManagementArchive DocumentManagementArchiveV2 DocumentManagementCreateVirtual
      DocumentManagementLink EntityDataChangeEntityDraftAccessLayers
      EntityGroupManagementAccessAndSearch EntityGroupManagementEdit ExternalDataConfiguratorAccess
      JourneyBuilderArchive JourneyBuilderDelete JourneyChangeAccessLayers JourneyConfigurationEdit
      JourneyCustomStatusEdit JourneyLaunchControlsDelete JourneyLaunchControlsEdit JourneyOwnerEdit
      JourneyOwnerEditOwnerOnly JourneyReassignReadOnlyTask JourneyReassignTask
      JourneyReassignTaskOwnerOnly JourneyReopenTask JourneySchedulerAccess JourneySchedulerApprove
      JourneySchedulerArchive JourneySchedulerDelete JourneySchedulerEdit JourneyUnassignOwner
      PolicyConfigurationArchive PolicyConfigurationDelete ProductApprove
      ProductConfigurationApprove ProductConfigurationArchive ProductConfigurationDelete
      ProductConfigurationEdit ReferenceDataEditorArchive ReferenceDataEditorDelete
      ReviewJourneySchedulingArchive ReviewJourneySchedulingDelete RiskConfigurationArchive
      RiskConfigurationDelete ScheduledReviewDelete SecretAdministration SecurityConfigDelete
      SecurityCreateClient SecurityCreateSecret SecurityCreateUser SecurityDeleteClient
      SecurityDeleteUser SecurityEditClient SecurityEditUser UserAdministration WorkingDaysEdit`.split(/\s+/);
    const { status, data, body } = await api.call('POST', TEAMS, { name: 'Powerless', scopes });
    expect([status, data.scopes]).toEqual([202, []]);
    expect(body.messages).toMatchObject(
      scopes.map((name) => ({
        type: 'Warning',
        message: expect.stringContaining(`"${name}" grants nothing`),
      })),
    );
  });

  test.each([
    ['JourneyReassignTask', 'grants nothing by itself. In Anteroom, reassigning a task needs JourneyEdit.'],
    [
      'Reference Data Editor - Delete',
      'grants nothing by itself. In Anteroom, deleting or archiving a published lookup needs LookupApprove.',
    ],
    ['JourneySchedulerEdit', 'grants nothing, because Anteroom does not support managing journey schedules.'],
    ['DocumentManagementArchiveV3', 'is not a permission that Anteroom has, and grants nothing.'],
  ])('the warning for %s says why', async (name, why) => {
    const { data, body } = await api.call('POST', TEAMS, { name, scopes: ['JourneyAccess', name] });
    expect([data.scopes, body.messages]).toMatchObject([
      ['JourneyAccess'],
      [{ type: 'Warning', message: `scopes: "${name}" ${why}` }],
    ]);
  });

  test('there is no warning if the request grants what the name needs, and the fenx dialect then lists it', async () => {
    const fenx = await fenxClient(api);
    const covered = ['JourneyReassignTask', 'ReferenceDataEditorArchive'];
    const { data, body } = await api.call('POST', TEAMS, {
      name: 'Covered',
      scopes: [...covered, 'JourneyEdit', 'ReferenceDataEditorApprove'],
    });
    expect([data.scopes, body.messages]).toEqual([['JourneyEdit', 'LookupApprove'], null]);
    const path = `/authorizationquery/api/team/${data.id}`;
    const { scopes } = await fenx.get(path);
    expect(scopes).toEqual(expect.arrayContaining(covered));
    expect(scopes).not.toContain('JourneyBuilderArchive');
    expect(scopes).not.toContain('JourneyOwnerEdit');

    const saved = await fenx.call('PUT', `${TEAMS}/${data.id}`, { scopes: ['JourneyReassignTask'] });
    expect(saved.body.messages).toMatchObject([{ message: expect.stringContaining('needs JourneyEdit') }]);
    expect((await fenx.get(path)).scopes).toEqual([]);
  });

  test("an analyst's team lists the names that Fenergo's reference app checks", async () => {
    const path = `/authorizationquery/api/team/${await teamNamed(api, 'Analysts')}`;
    expect((await (await fenxClient(api)).get(path)).scopes).toEqual(
      expect.arrayContaining(['JourneyCreate', 'JourneyCompletedTaskAccess']),
    );
  });

  test('a team that is read in the fenx dialect and saved again has the same permissions', async () => {
    const fenx = await fenxClient(api);
    for (const name of ['Analysts', 'Approvers', 'Configurators', 'Administrators']) {
      const path = `/authorizationquery/api/team/${await teamNamed(api, name)}`;
      const [before, { id, scopes }] = [await api.get(path), await fenx.get(path)];
      expect((await fenx.call('PUT', `${TEAMS}/${id}`, { scopes })).body.messages).toBeNull();
      expect((await api.get(path)).scopes.sort()).toEqual(before.scopes.sort());
    }
  });

  test('a misspelt one is refused', async () => {
    const answer = await api.call('POST', TEAMS, { name: 'Typo', scopes: ['JourneyAcess'] });
    expect([faultsOf(answer), answer.data[0].errorMessage]).toEqual([
      ['scopes[0]: INVALID_VALUE'],
      expect.stringContaining('"JourneyAccess"'),
    ]);
  });
});

test('a webhook takes the event types of areas that are not served, with a warning', async () => {
  const webhook = { url: 'http://127.0.0.1:9/unused', secret: 'a secret', enabled: false };
  const eventTypes = ['entitydata:created', 'comments:commentposted'];
  const { status, body } = await api.send('POST', WEBHOOKS, JSON.stringify({ ...webhook, eventTypes }));
  expect([status, body.messages]).toMatchObject([
    200,
    [{ type: 'Warning', message: expect.stringContaining('comments:commentposted') }],
  ]);
  expect((await api.call('GET', `${WEBHOOKS}/${body.webhookId}`)).body.webhook.eventTypes).toEqual(
    eventTypes,
  );
  const misspelt = await api.send(
    'POST',
    WEBHOOKS,
    JSON.stringify({ ...webhook, eventTypes: ['entitydata:craeted'] }),
  );
  expect(faultsOf(misspelt)).toEqual(['eventTypes: UNKNOWN']);
});

test.each(['tenant', 'basetenant'])(
  'the %s query finds your own tenant and no other, without the tenant header',
  async (segment) => {
    const [path, { tenantId }, other] = [`/tenantquery/api/${segment}`, api.connection, crypto.randomUUID()];
    const get = (rest: string) => api.call('GET', path + rest, undefined, { 'X-TENANT-ID': undefined });
    expect((await get(`?Ids=${other},${tenantId}`)).data).toMatchObject([
      { id: tenantId, name: expect.any(String) },
    ]);
    expect((await get(`?Ids=${other}`)).data).toEqual([]);
    expect([(await get(`/${tenantId}`)).data.id, (await get(`/${other}`)).status]).toEqual([tenantId, 404]);
  },
);

test('the settings of access layers say what happens to a record that names none', async () => {
  expect(await api.get('/authorizationquery/api/access-layer/configuration')).toEqual({
    populateDefaultAccessLayers: true,
    version: 0,
  });
  const entity = await api.get(`/entitydataquery/api/entity/${await createEntity(api, company)}`);
  expect(entity.accessLayers).toEqual({ geographic: ['Global'], businessRelated: ['Enterprise'] });
});

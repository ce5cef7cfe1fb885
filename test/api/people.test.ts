import { createEntity, eventsOf, launch, manual, publishJourney, stage } from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import {
  layerNamed,
  LAYERS,
  newPerson,
  newTeam,
  newUser,
  PASSWORD,
  refusalOf,
  teamNamed,
  TEAMS,
  USERS,
  type Person,
} from '../support/people.ts';

const QUERY = '/authorizationquery/api';
const typesOf = async (id: string) => (await eventsOf(api, id)).map(({ eventType }) => eventType);

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

test('a user is created once, changed and deleted, and the trail tells it all', async () => {
  const create = (email: string, headers = {}) =>
    api.call('POST', USERS, { email, firstName: 'Sam', lastName: 'Sample' }, headers);
  const key = { 'Idempotency-Key': 'sam' };
  const { status, data } = await create('Sam@Example.com', key);
  expect([status, (await create('Sam@Example.com', key)).data]).toEqual([200, data]);
  expect(faultsOf(await create('sam@example.COM'))).toEqual(['email: EMAIL_TAKEN']);
  expect(faultsOf(await create('sam'))).toEqual(['email: INVALID_VALUE']);

  const { userId } = data;
  const path = `/api/v1/users/${userId}`;
  await api.put(path, { lastName: 'Specimen', version: 0 });
  expect((await api.call('PUT', path, { lastName: 'Late', version: 0 })).status).toBe(409);
  expect(await api.get(`${QUERY}/user/${userId}/profile`)).toMatchObject({
    username: 'sam@example.com',
    firstName: 'Sam',
    lastName: 'Specimen',
    isEnabled: true,
    hasPassword: false,
  });
  const team = await newTeam(api);
  await api.put(`${TEAMS}/${team}/user/${userId}`);
  await api.put(`${TEAMS}/${team}/user/${userId}`);
  expect(await api.get(`${QUERY}/reference-data`)).toMatchObject({
    users: [{ id: userId, label: 'Sam Specimen' }],
    teams: expect.arrayContaining([expect.objectContaining({ id: team, users: [userId] })]),
  });

  await api.delete(path);
  expect(await api.get(`${QUERY}/team/${team}/users`)).toEqual([]);
  expect((await api.call('GET', `${QUERY}/user/${userId}/profile`)).status).toBe(404);
  expect(await typesOf(userId)).toEqual([
    'user:created',
    'user:updated',
    'user:teamadded',
    'user:teamremoved',
    'user:deleted',
  ]);
  expect((await typesOf(team)).slice(-2)).toEqual(['team:useradded', 'team:userremoved']);
  expect((await create('sam@example.com')).status).toBe(200);
});

test('a change of teams, permissions or layers holds from the next request', async () => {
  const team = await newTeam(api);
  const person = await newPerson(api, [team]);
  const path = `/entitydataquery/api/entity/${await createEntity(api)}`;
  const global = `${LAYERS}/${await layerNamed(api, 'Global')}/user/${person.id}`;
  const statuses = [(await person.call('GET', path)).status];
  for (const change of [
    () => api.put(`${TEAMS}/${team}`, { scopes: ['EntityDataAccessAndSearch'] }),
    () => api.delete(global),
    () => api.put(global),
    () => api.delete(`${TEAMS}/${team}/user/${person.id}`),
    () => api.put(`${TEAMS}/users/${person.id}/batch`, { teams: [team] }),
    () => api.delete(`${TEAMS}/${team}`),
  ]) {
    await change();
    statuses.push((await person.call('GET', path)).status);
  }
  expect(statuses).toEqual([403, 200, 404, 200, 403, 200, 403]);
});

test('a layer keeps its key and its type, and leaves its users when it is deleted', async () => {
  const user = await newUser(api, [], []);
  const layer = { dataKey: 'Wealth', type: 'BusinessRelated', dataType: 'Field' };
  const { id } = await api.post(LAYERS, { ...layer, users: [user.id] });
  expect(faultsOf(await api.call('POST', LAYERS, { ...layer, dataType: 'Entity' }))).toEqual([
    'name: NAME_TAKEN',
  ]);
  expect(faultsOf(await api.call('PUT', `${LAYERS}/${id}`, { type: 'Geographic' }))).toEqual([
    'type: CANNOT_CHANGE',
  ]);
  await api.put(`${LAYERS}/${id}`, { label: 'Private Wealth', version: 1 });
  const profile = () => api.get(`${QUERY}/user/${user.id}/authorization-profile`);
  expect((await profile()).accessLayers).toEqual([{ ...layer, id, label: 'Private Wealth' }]);
  await api.delete(`${LAYERS}/${id}`);
  await api.post(LAYERS, layer);
  expect((await profile()).heldLayers).toEqual({ geographic: [], businessRelated: [] });
});

test('a team is not deleted while a schema or an open journey has a task for it', async () => {
  expect(faultsOf(await api.call('DELETE', `${TEAMS}/${await teamNamed(api, 'Approvers')}`))[0]).toContain(
    'IN_USE',
  );
  const team = await newTeam(api);
  const type = await publishJourney(api, [stage('Only', [manual('Now'), manual('Later')])]);
  const journey = await launch(api, await createEntity(api), type);
  await journey.on('Later', 'reassign', { teamId: team });
  expect(faultsOf(await api.call('DELETE', `${TEAMS}/${team}`))).toEqual(['id: HAS_OPEN_TASKS']);
  await journey.finish();
  expect((await api.call('DELETE', `${TEAMS}/${team}`)).status).toBe(202);
});

describe('nobody grants what they could not use', () => {
  const held = [
    'SecurityConfigurationAccess',
    'SecurityConfigurationEdit',
    'PolicyConfigurationEdit',
    'JourneyAccess',
    'AuditAccess',
  ];
  let manager: Person;
  let own: string;
  let strong: string;
  beforeAll(async () => {
    [own, strong] = [await newTeam(api, held), await newTeam(api, ['JourneyCancel'])];
    manager = await newPerson(api, [own]);
  });

  test('through a team or its members', async () => {
    const [user, member] = [await newUser(api), await newUser(api, [strong])];
    for (const [method, path, data] of [
      ['POST', TEAMS, { name: 'More', scopes: ['JourneyCancel'] }],
      ['PUT', `${TEAMS}/${own}`, { scopes: [...held, 'JourneyCancel'] }],
      ['PUT', `${TEAMS}/${strong}`, { scopes: [] }],
      ['POST', `${TEAMS}/${strong}/clone`, { name: 'Copy' }],
      ['DELETE', `${TEAMS}/${strong}`],
      ['PUT', `${TEAMS}/${strong}/user/${user.id}`],
      ['DELETE', `${TEAMS}/${strong}/user/${member.id}`],
      ['PUT', `${TEAMS}/users/${user.id}/batch`, { teams: [own, strong] }],
    ] as const)
      expect(refusalOf(await manager.call(method, path, data))).toContain('"JourneyCancel"');
    expect(await api.get(`${QUERY}/team/${own}/users`)).toEqual([manager.id]);

    const weak = await newTeam(manager, ['AuditAccess']);
    await manager.put(`${TEAMS}/users/${member.id}/batch`, { teams: [strong, weak] });
    expect(refusalOf(await manager.call('PUT', `${TEAMS}/${weak}/user/${manager.id}`))).toContain(
      'someone else',
    );
  });

  test('through a configuration file, also one that waits for approval', async () => {
    const files = [
      { path: 'team.yaml', text: 'kind: team\nname: From a file\npermissions: [JourneyCancel]' },
    ];
    const apply = (who: Client, more = {}) =>
      who.call('POST', '/api/v1/configuration/apply', { files, ...more });
    expect(refusalOf(await apply(manager))).toContain('"JourneyCancel"');
    expect((await apply(api, { submitOnly: true })).data).toMatchObject([{ status: 'Pending' }]);
    expect(refusalOf(await apply(manager))).toContain('"JourneyCancel"');
  });

  test('through a layer', async () => {
    const [user, asia] = [await newUser(api, [], []), await layerNamed(api, 'Asia')];
    for (const [method, path, data] of [
      ['PUT', `${LAYERS}/${asia}/user/${manager.id}`],
      ['PUT', `${LAYERS}/users/${user.id}/batch`, { accessLayers: [asia] }],
      ['POST', LAYERS, { dataKey: 'Global', type: 'BusinessRelated', users: [user.id] }],
      ['DELETE', `${LAYERS}/${asia}`],
    ] as const)
      expect(refusalOf(await manager.call(method, path, data))).toContain('access layer');
    await manager.put(`${LAYERS}/${await layerNamed(api, 'Global')}/user/${user.id}`);
  });

  test("through a stronger user's account", async () => {
    for (const [user, cause] of [
      [await newUser(api, [strong]), '"JourneyCancel"'],
      [await newUser(api, [], ['Asia']), '"Asia"'],
      [await newUser(api, [await newTeam(api)]), 'a team that you are not in'],
    ] as const) {
      expect(refusalOf(await manager.call('PUT', `${user.path}/password`, { password: PASSWORD }))).toContain(
        cause,
      );
      expect(refusalOf(await manager.call('PUT', user.path, { email: 'mine@example.com' }))).toContain(cause);
      expect(refusalOf(await manager.call('PUT', `${user.path}/disable`))).toContain(cause);
      expect(refusalOf(await manager.call('DELETE', user.path))).toContain(cause);
    }
    await manager.put(`${(await newUser(api, [own])).path}/password`, { password: PASSWORD });
    expect(faultsOf(await manager.call('PUT', `${manager.path}/password`, { password: PASSWORD }))).toEqual([
      'userId: OWN_ACCOUNT',
    ]);
    expect(faultsOf(await manager.call('PUT', `${manager.path}/disable`))).toEqual(['userId: OWN_ACCOUNT']);
  });

  test('through an API client', async () => {
    const create = (scope: string, accessLayers?: object) =>
      manager.call('POST', '/api/v1/clients', { name: 'Mine', scopes: [scope], accessLayers });
    expect(refusalOf(await create('fenx.journey.read'))).toContain('"JourneyBuilderAccess"');
    for (const scope of ['fenx.authorization.write', 'fenx.webhooks', 'fenx.all'])
      expect(refusalOf(await create(scope))).toContain('four eyes');
    expect(refusalOf(await create('fenx.audit.read', { geographic: ['Asia'] }))).toContain('"Asia"');
    const reader = await newClient(manager, ['fenx.audit.read']);
    expect((await reader.get(`${QUERY}/user/authorization-profile`)).heldLayers).toEqual({
      geographic: ['Global'],
      businessRelated: ['Enterprise'],
    });
  });

  test('an API client is a security administrator only with fenx.all and every layer', async () => {
    const administrators = await teamNamed(api, 'Administrators');
    const layered = await newClient(api, ['fenx.all'], { geographic: ['Asia'] });
    for (const client of [layered, await newClient(api, ['fenx.authorization.write'])])
      expect(refusalOf(await client.call('PUT', `${TEAMS}/${administrators}/user/${manager.id}`))).toContain(
        'SecurityAdministrator',
      );
    const wider = { name: 'Wider', scopes: ['fenx.all'], accessLayers: { geographic: ['Global'] } };
    expect(refusalOf(await layered.call('POST', '/api/v1/clients', wider))).toContain('"Global"');
  });

  test('security administrators aside', async () => {
    const administrator = await newPerson(api, [await teamNamed(api, 'Administrators')], []);
    const user = await newUser(administrator, [strong], ['Asia']);
    expect(await api.get(`${QUERY}/user/${user.id}/authorization-profile`)).toMatchObject({
      permissions: ['JourneyCancel'],
      heldLayers: { geographic: ['Asia'] },
    });
    const client = { name: 'Loader', scopes: ['fenx.journey.write'], accessLayers: { geographic: ['Asia'] } };
    expect((await administrator.call('POST', '/api/v1/clients', client)).status).toBe(202);
  });
});

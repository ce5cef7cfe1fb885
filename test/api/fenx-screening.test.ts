import { randomUUID } from 'node:crypto';
import { eventually } from '../support/anteroom.ts';
import {
  createEntity,
  eventsOf,
  launch,
  manual,
  publishJourney,
  service,
  stage,
  verifyChange,
} from '../support/cases.ts';
import { faultsOf, fenxClient, newClient, newTenant, type Client } from '../support/client.ts';
import { drainUntil } from '../support/echoes.ts';
import { loadList, SEARCH } from '../support/lists.ts';
import { holds, newCompany } from '../support/ownership.ts';
import { LAYERS } from '../support/people.ts';
import { previewRows } from '../support/reporting.ts';
import {
  BATCHES,
  batchOfJourney,
  named,
  PROVIDERS,
  scopePath,
  screen,
  screeningProcessOf,
  startBatch,
} from '../support/screening.ts';
import { standIn } from '../support/stand-in.ts';

const SCOPED = '/screeningcommand/api/v3/scoped-entity';
const V4 = '/screeningquery/api/v4';
const V3 = '/screeningcommand/api/v3';

let api: Client;
let fenx: Client;
let type: string;

beforeAll(async () => {
  api = await newTenant();
  fenx = await fenxClient(api);
  await api.post(LAYERS, { dataKey: 'Vault', type: 'Geographic' });
  const rows = [
    'id,name,type,dateOfBirth,idNumber',
    '1,Zorblat Munitions,Company,,',
    '2,Quorvath Example,Individual,1980-06-03,',
    '3,Vellumar Freight,Company,,84-7391026',
    '4,Okktopane Minerals,Company,,',
  ];
  await loadList(api, 'fictional', rows.join('\n'));
  type = await publishJourney(api, [
    stage('Start', [manual('Prepare')]),
    stage('Screen', [
      service('initiateScreening'),
      { name: 'Resolve', taskType: 'ScreeningMatchResolutionTask', autocomplete: true },
    ]),
    stage('End', [manual('Sign'), service('verifyRelatedParties'), service('verifyEntity'), manual('File')]),
  ]);
});

async function newCase(name: string) {
  const journey = await launch(api, await newCompany(api, name), type);
  const processId = screeningProcessOf(await journey.read());
  return {
    ...journey,
    processId,
    scope: (by = api) => by.get(scopePath(journey.id, processId)),
    include: (legalEntityId: string, isInScopeByManualOverride = true, by = api) =>
      by.call('POST', SCOPED, {
        journeyId: journey.id,
        processId,
        scopedEntities: [{ legalEntityId, isInScopeByManualOverride }],
      }),
    screened: async () =>
      (await (await batchOfJourney(api, journey.id)).entities()).map(({ entityName }) => entityName).sort(),
  };
}

const codes = (answer: any) => faultsOf(answer).map((each) => each.split(': ')[1]);
const override = (id: string, isInScopeByManualOverride: boolean, by = api) =>
  by.call('PUT', SCOPED, [{ id, isInScopeByManualOverride }]);
const reasons = (scope: any[]) =>
  Object.fromEntries(
    scope.map((each) => [each.entityName, [each.isInScopeByScopingRulesRun, each.isInScopeByManualOverride]]),
  );

describe('scoped entities', () => {
  test('the client and its owners cannot be taken out, and an inclusion can be taken back', async () => {
    const journey = await newCase('Example Anvils');
    const owner = await newCompany(api, 'Example Holdings');
    await holds(api, owner, 60, journey.entityId, { journeyId: journey.id });
    const [kept, dropped] = [await newCompany(api, 'Example Agent'), await newCompany(api, 'Example Broker')];
    expect((await journey.include(kept)).data).toMatchObject([
      { legalEntityId: kept, isInScopeByManualOverride: true, isInScopeByScopingRulesRun: false },
    ]);
    const [{ id }] = (await journey.include(dropped)).data;
    expect((await override(id, false)).status).toBe(202);

    const ofOwner = (await journey.scope()).find(({ legalEntityId }) => legalEntityId === owner);
    expect(codes(await override(ofOwner.id, false))).toEqual(['SCREENING_REQUIRED']);
    expect(codes(await journey.include(journey.entityId, false))).toEqual(['SCREENING_REQUIRED']);
    await override(ofOwner.id, true);
    expect((await override(ofOwner.id, false)).body.messages).toMatchObject([{ type: 'Warning' }]);
    expect((await override(randomUUID(), true)).status).toBe(404);
    expect(codes(await journey.include(await createEntity(api, { country: 'Ireland' })))).toEqual([
      'NOT_SEARCHABLE',
    ]);
    const expected = {
      'Example Anvils': [true, null],
      'Example Holdings': [true, null],
      'Example Agent': [false, true],
      'Example Broker': [false, false],
    };
    expect(reasons(await journey.scope())).toEqual(expected);

    await journey.complete('Prepare');
    await journey.taskReaches('Sign', 'In Progress');
    expect(await journey.screened()).toEqual(['Example Agent', 'Example Anvils', 'Example Holdings']);
    await journey.complete('Sign');
    await journey.taskReaches('File', 'In Progress');
    expect(codes(await journey.include(dropped))).toEqual(['DRAFT_CLOSED']);
    await journey.finish();
    await holds(api, await newCompany(api, 'Example Latecomer'), 10, journey.entityId);
    expect(reasons(await journey.scope())).toEqual(expected);
    expect(codes(await journey.include(dropped))).toEqual(['NOT_IN_PROGRESS']);
    expect((await eventsOf(api, id)).map(({ eventType }) => eventType).join()).toMatch(
      /entityincluded.*entityexcluded/i,
    );
  });

  test('an inclusion after the search screens again, and its match holds the journey up', async () => {
    const journey = await newCase('Example Kites');
    await journey.complete('Prepare');
    await journey.taskReaches('Sign', 'In Progress');
    const listed = await newCompany(api, 'Zorblat Munitions');
    await api.put(`${journey.path}/pause`, { reason: 'Waiting' });
    expect(codes(await journey.include(listed))).toEqual(['PAUSED']);
    expect(await journey.scope()).toHaveLength(1);
    await api.put(`${journey.path}/unpause`, {});

    expect((await journey.include(listed)).status).toBe(202);
    expect((await journey.complete('Sign')).status).toBe(400);
    await journey.taskReaches('Resolve', 'In Progress');
    expect(await journey.screened()).toEqual(['Example Kites', 'Zorblat Munitions']);
    expect(codes(await journey.complete('Resolve'))).toEqual(['UNRESOLVED_MATCHES']);
    await journey.include(listed, false);
    expect(codes(await journey.complete('Resolve'))).toEqual(['UNRESOLVED_MATCHES']);
  });

  test('an included entity whose name changes is unscreened again', async () => {
    const journey = await newCase('Example Looms');
    const agent = await newCompany(api, 'Example Courier');
    await journey.include(agent);
    await journey.complete('Prepare');
    await journey.taskReaches('Sign', 'In Progress');
    await verifyChange(api, agent, { legalEntityName: 'Example Renamed' });
    await journey.complete('Sign');
    await journey.taskReaches('verifyRelatedParties', 'Error');
    expect((await journey.task('verifyRelatedParties')).errorMessage).toMatch(/after the last search/);
  });

  test('an override follows access layers, is in reports, and is erased with its entity', async () => {
    const journey = await newCase('Example Sails');
    const secret = await newCompany(api, 'Example Nightjar', { accessLayers: { geographic: ['Vault'] } });
    const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
    const [{ id }] = (await journey.include(secret)).data;
    expect(Object.keys(reasons(await journey.scope(outsider)))).toEqual(['Example Sails']);
    expect((await journey.include(secret, false, outsider)).status).toBe(404);
    expect((await override(id, false, outsider)).status).toBe(404);
    const query = `SELECT legalentityid FROM screening_overrides WHERE journeyid = '${journey.id}'`;
    expect(await previewRows(api, query)).toEqual([{ legalentityid: secret }]);
    expect(await previewRows(outsider, query)).toEqual([]);

    const erase = () => api.call('POST', `/api/v1/entities/${secret}/erasure`);
    expect(codes(await erase())).toContain('OPEN_JOURNEY');
    await override(id, false);
    expect((await erase()).status).toBe(202);
    expect(await previewRows(api, query)).toEqual([]);
  });

  test('a process that does not screen has no scope', async () => {
    const journey = await newCase('Example Ropes');
    const processId = (await journey.read()).stages[0].processes[0].id;
    expect(await api.get(scopePath(journey.id, processId))).toEqual([]);
    expect((await api.call('GET', scopePath(journey.id, randomUUID()))).status).toBe(404);
    const request = { journeyId: journey.id, processId, scopedEntities: [] };
    expect(codes(await api.call('POST', SCOPED, request))).toEqual(['NOT_SCREENING']);
  });
});

test("the reference app's calls read a journey's matches and decide them, and the events are sent", async () => {
  const journey = await newCase('Okktopane Minerals');
  await journey.complete('Prepare');
  await journey.taskReaches('Resolve', 'In Progress');
  const batch = await fenx.get(`/screeningquery/api/batch/journey/${journey.id}`);
  expect(batch).toMatchObject({
    totalSanctions: 1,
    reviewDecision: null,
    journeyMainLegalEntityId: journey.entityId,
  });
  const [entity] = await fenx.get(`/screeningquery/api/batch/${batch.id}/entity`);
  const matches = `/batch/${batch.id}/entity/${entity.id}/match`;
  const [match] = await fenx.get(`/screeningquery/api${matches}`);
  expect(match).toMatchObject({
    entityUniqueId: '4',
    lastActionedBy: null,
    matchData: { providerId: 'builtin' },
  });
  const decide = (more = {}) =>
    fenx.call('PUT', `/screeningcommand/api/batch/${batch.id}/matches`, [
      { entityId: entity.id, matches: [{ matchId: match.id, status: 'no match', reason: 'Other', ...more }] },
    ]);
  const classificationData = { singleProperties: { pep: { value: 'Yes' } } };
  expect(codes(await decide({ classificationData }))).toEqual(['NOT_SERVED']);
  expect((await decide({ classificationData: null, classificationDataReviewed: false })).status).toBe(202);
  expect(await fenx.get(`${V4}${matches}`)).toMatchObject([
    {
      status: 'No Match',
      lastActionedBy: { actionedOn: expect.any(String), reusedFromPreviousBatch: false },
    },
  ]);
  await journey.complete('Resolve');
  expect(await fenx.get(`${V4}/batch/legalentity/${journey.entityId}`)).toContainEqual(
    expect.objectContaining({ batchId: batch.id, batchStatus: 'Closed', materialMatchesCount: 0 }),
  );

  const isOwn = ({ payload }: any) => payload.batchId === batch.id;
  const sent = await drainUntil(
    api,
    'screening',
    (each) => isOwn(each) && /:batchclosed/.test(each.eventType),
  );
  expect(sent.filter(isOwn).map(({ eventType, payload }) => [eventType, payload.providerId])).toEqual([
    ['screening:searchcompleted', 'builtin'],
    ['screening:searchcomplete', 'builtin'],
    ['screening:allmatchesresolved', undefined],
    ['screening:providerbatchclosed', 'builtin'],
    ['screening:batchclosed', undefined],
  ]);
});

test("Fen-X's date of birth, addresses and id numbers are searched by, and read back", async () => {
  const addresses = [{ city: 'Cork' }, { city: 'Galway' }];
  const person = { type: 'Individual', fullName: 'Quorvath Example', dateOfBirth: '03/06/1980', addresses };
  const firm = {
    type: 'Company',
    legalEntityName: 'Example Alias',
    employerIdentificationNumber: '84-7391026',
  };
  const batch = await screen(fenx, [{ searchCriteria: person }, { searchCriteria: firm }]);
  expect(await fenx.get(`${V4}/batch/${batch.id}/entity`)).toMatchObject([
    {
      searchCriteria: { dateOfBirth: '03/06/1980', address: addresses[0], addresses },
      matches: [
        { matchData: { dateOfBirthList: ['03/06/1980'], corroboration: { agrees: ['dateOfBirth'] } } },
      ],
    },
    { matches: [{ matchData: { name: 'Vellumar Freight', idsList: [{ value: '84-7391026' }] } }] },
  ]);
  expect((await api.get(`${V4}/batch/${batch.id}/entity`))[0]).toMatchObject({
    searchCriteria: { dateOfBirth: '1980-06-03' },
    matches: [{ matchData: { dateOfBirth: '1980-06-03' } }],
  });
  const impossible = { searchCriteria: { ...person, dateOfBirth: '06/30/1980' } };
  expect(faultsOf(await fenx.call('POST', SEARCH, impossible))).toEqual([
    'searchCriteria.dateOfBirth: INVALID_VALUE',
  ]);
});

test('screening entities are created, changed and switched in the shapes of version 3', async () => {
  const [legalEntityId, other] = [
    await newCompany(api, 'Example Oars'),
    await newCompany(api, 'Example Masts'),
  ];
  const sent = named('Example Oars', { legalEntityId });
  const created = await fenx.post(`${V3}/entity`, [sent]);
  expect(created).toMatchObject({ numberOfEntitiesCreated: 1, entities: [{ ...sent, status: 'Success' }] });
  const { id } = created.entities[0];
  expect(await api.post(`${V3}/entity`, [sent])).toEqual([id]);
  const ofOther = named('Example Masts', { legalEntityId: other });
  expect(faultsOf(await api.call('PUT', `${V3}/entity/${id}`, ofOther))).toEqual([
    'legalEntityId: INVALID_VALUE',
  ]);

  const toggle = (enable: boolean, more = {}) =>
    fenx.call('POST', `${V3}/entity/toggle-ongoing-screening`, {
      enable,
      entities: [id],
      providers: [{ providerId: 'builtin', ...more }],
    });
  const isEnabled = async () => (await fenx.get(`${V4}/entity/${id}`)).providers[0]?.ongoingScreeningEnabled;
  await toggle(true);
  await eventually(isEnabled);
  expect(codes(await toggle(false, { configurationSetId: randomUUID() }))).toEqual(['NOT_SERVED']);
  await toggle(false);
  expect(await isEnabled()).toBe(false);
});

test("an adapter's lists and ids are kept, and a withheld number is not sent to it", async () => {
  const requests: any[] = [];
  const adapter = await standIn((_req, body) => {
    requests.push(JSON.parse(body));
    return { status: 202 };
  });
  try {
    await fenx.post(PROVIDERS, {
      id: 'vendor',
      name: 'Vendor',
      adapterConfiguration: { url: adapter.url },
      secondaryIdentifiers: { passportNumber: false, address: { city: false } },
    });
    await fenx.call('PATCH', `${PROVIDERS}/vendor`, { secondaryIdentifiers: { gender: false } });
    const addresses = ['Ireland', 'France'].map((country) => ({ country, city: 'Secretville' }));
    const criteria = { fullName: 'Ada Example', passportNumber: 'Secret1', driversLicense: 'D-1', addresses };
    const batch = await startBatch(api, [{ searchCriteria: criteria }], 'vendor');
    const received = (wanted: string) => eventually(() => requests.find(({ Type }) => Type === wanted));
    const [party] = (await received('Screen')).Data.Entities;
    expect(JSON.stringify(party)).not.toContain('Secret');
    expect(party.SearchCriteria).toMatchObject({
      DriversLicense: 'D-1',
      Addresses: [{ CountryISO2: 'IE' }, { CountryISO2: 'FR' }],
    });

    const id = { source: 'vendor', name: 'Run', value: '77' };
    const idsList = [{ type: 'Passport', value: 'P-9', country: 'France' }];
    const hit = { name: 'Ada Example', nationalityList: ['French', 'Swiss'], idsList };
    const entity = { entityId: party.EntityId, externalIds: [{ ...id, entityAliasId: 'PrimaryName' }] };
    const callBack = (more: object) =>
      api.send(
        'POST',
        '/screeningreceptor/api/receptor',
        JSON.stringify({
          ...{ id: batch.id, tenant: api.connection.tenantId, providerId: 'vendor' },
          ...{ type: 'Screen', status: 'Success', ...more },
        }),
        { 'X-PROVIDER-ID': 'vendor' },
      );
    expect(codes(await callBack({ uploadId: 'elsewhere' }))).toEqual(['NOT_SERVED']);
    const response = { batchExternalIds: [id], entities: [{ ...entity, matchesData: [hit] }] };
    expect((await callBack({ response, uploadId: null })).body.messages).toBeNull();
    expect(await batch.matches()).toMatchObject([
      { matchData: { ...hit, nationality: 'French | Swiss', ids: { Passport: 'P-9' } } },
    ]);
    expect((await batch.read()).externalIds).toEqual([id]);
    await batch.resolveAll('No Match');
    expect((await received('ResolveMatches')).Data).toMatchObject({
      BatchExternalIds: [{ Value: '77' }],
      Entities: [{ ExternalIds: [{ EntityAliasId: 'PrimaryName' }] }],
    });
    expect(await fenx.post(`${PROVIDERS}/vendor/test`)).toBe('Pending');
  } finally {
    await api.call('PATCH', `${PROVIDERS}/vendor`, { active: false });
    adapter.stop();
  }
});

test('configuration that Anteroom would not act on is refused', async () => {
  for (const change of [
    { supportingDocumentConfiguration: { entityActionItem: { requirement: 'Required' } } },
    { listSettings: { active: true, items: [{ field: 'list', value: '1' }] } },
    { providerConfiguration: [{ field: 'key', value: '1' }] },
    {
      adapterConfiguration: {
        ongoingScreeningConfiguration: { ongoingScreeningProperties: [{ value: '1' }] },
      },
    },
  ])
    expect(codes(await fenx.call('PATCH', `${PROVIDERS}/builtin`, change))).toEqual(['NOT_SERVED']);
  const create = (data?: object) => fenx.call('POST', '/screeningcommand/api/configuration', data);
  expect(codes(await create({ providers: [{ id: 'vendor' }] }))).toEqual(['NOT_SERVED']);
  expect((await create()).data.configurationId).toEqual(expect.any(String));
  const set = await fenx.post(`${PROVIDERS}/builtin/configuration-set`, { name: 'Further' });
  expect(set.configurationSetId).toBe(set.id);
});

test('the published routes that are not served give 404', async () => {
  const batch = await screen(api, [named('Example Plain')]);
  const [{ id }] = await batch.entities();
  const entity = `batch/${batch.id}/entity/${id}`;
  for (const [method, path] of [
    ['PUT', `${V3}/${entity}`],
    ['PUT', `${V3}/${entity}/escalatematerialitytask`],
    ['POST', `${V3}/${entity}/documents/upload-url`],
    ['POST', `${BATCHES}/${batch.id}/aggregate-entity-materiality`],
    ['POST', `${V3}/entity/generate-ongoing-screening-report`],
    ['POST', '/screeningcommand/api/v2/entity/ongoingscreening/generate-report'],
    ['POST', `${V3}/scoping-rule-set`],
    ['PUT', `${V3}/configuration/screening-results-view/${id}`],
    ['PATCH', `${V3}/agent/instructions/status`],
    ['PUT', '/screeningcommand/api/configuration'],
    ['GET', `${V4}/batch/entity/${id}/materiality-assessment-history`],
    ['GET', `${V4}/${entity}/documents`],
    ['GET', `${V4}/${entity}/match/${id}/documents`],
    ['GET', `${V4}/entity/${id}/documents`],
    ['GET', `${V4}/configuration/screening-results-view/Company`],
    ['GET', `${V4}/scoping-rule-set`],
  ] as const)
    expect([path, (await fenx.call(method, path, method === 'GET' ? undefined : {})).status]).toEqual([
      path,
      404,
    ]);
});

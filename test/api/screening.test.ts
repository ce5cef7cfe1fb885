import { randomUUID } from 'node:crypto';
import { eventually } from '../support/anteroom.ts';
import {
  collection,
  entityOf,
  eventsOf,
  field,
  journeyOf,
  launch,
  manual,
  properties,
  publish,
  publishJourney,
  service,
  stage,
  verifyChange,
} from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import {
  BATCHES,
  batchOf,
  batchOfJourney,
  named,
  ongoingBatches,
  PROVIDERS,
  reviewsOf,
  runOngoing,
  screen,
  withList,
} from '../support/screening.ts';

let api: Client;
let type: string;
const rows = new Map([
  ['1', 'Zorblat Munitions,Company,'],
  ['2', 'Quorvath Example,Individual,'],
  ['3', 'Xanthrid Example,Individual,'],
  ['4', 'Vellumar Freight,Company,'],
  ['5', 'Okktopane Minerals,Company,'],
]);

function list(changes: Record<string, string | undefined> = {}) {
  for (const [id, row] of Object.entries(changes)) {
    if (row) rows.set(id, row);
    else rows.delete(id);
  }
  return loadList(
    api,
    'fictional',
    ['id,name,type,aliases', ...[...rows].map((row) => row.join())].join('\n'),
  );
}

const codes = ({ data }) => data.map(({ errorCode }) => errorCode);
const statuses = async (batch) => (await batch.matches()).map(({ status }) => status);
const standing = (id: string) => api.get(`/api/v1/entities/${id}/screening`);

beforeAll(async () => {
  api = await newTenant();
  const task = (name: string, taskType: string) => ({ name, taskType, autocomplete: true });
  type = await publishJourney(api, [
    stage('Only', [
      manual('Prepare'),
      service('initiateScreening'),
      task('Resolve', 'ScreeningMatchResolutionTask'),
      task('Assess', 'ScreeningMaterialityAssessmentTask'),
      service('calculateRisk'),
      manual('Sign'),
      service('verifyRelatedParties'),
      service('verifyEntity'),
    ]),
  ]);
});

test('with no list, screening is an error and its task stays open until it is retried', async () => {
  const [first, second] = [
    await launch(api, await newCompany(api, 'Example One'), type),
    await launch(api, await newCompany(api, 'Example Two'), type),
  ];
  for (const journey of [first, second]) {
    await journey.complete('Prepare');
    await journey.taskReaches('initiateScreening', 'Error');
  }
  expect((await first.task('initiateScreening')).errorMessage).toMatch(/nobody is cleared.*list/i);
  const batch = await batchOfJourney(api, first.id);
  expect(codes(await batch.complete())).toEqual(['SEARCH_FAILED']);

  await list();
  await batch.retry();
  await second.on('initiateScreening', 'reset');
  await Promise.all([first, second].map((journey) => journey.taskReaches('Sign', 'In Progress')));
  expect(await batch.read()).toMatchObject({
    status: 'Closed',
    providers: [{ listVersions: [{ list: 'fictional', version: 1 }] }],
  });
  expect((await (await batchOfJourney(api, second.id)).read()).overriddenBatchIds).toHaveLength(1);
});

test('parties are screened, resolved and assessed, and sanctioned owners make the client high risk', async () => {
  const journey = await launch(api, await newCompany(api, 'Example Anvils'), type);
  const { entityId, id: journeyId } = journey;
  const holding = await newCompany(api, 'Example Holdings');
  const owners = [await newIndividual(api, 'Quorvath'), await newIndividual(api, 'Xanthrid')];
  await holds(api, holding, 50, entityId, { journeyId });
  for (const owner of owners) await holds(api, owner, 25, holding, { journeyId });
  await journey.complete('Prepare');
  await journey.taskReaches('Resolve', 'In Progress');

  const batch = await batchOfJourney(api, journeyId);
  expect(await batch.read()).toMatchObject({
    totalEntities: 4,
    unresolvedMatchesCount: 2,
    totalSanctions: 2,
  });
  expect(codes(await journey.complete('Resolve'))).toEqual(['UNRESOLVED_MATCHES']);
  expect(codes(await batch.resolveAll('Match', { reason: ' ' }))).toEqual(['REQUIRED', 'REQUIRED']);
  await batch.resolveAll('Match', { comments: 'Same passport.' });
  await journey.complete('Resolve');
  expect((await batch.resolveAll('No Match')).status).toBe(400);

  expect(codes(await journey.complete('Assess'))).toEqual(['NOT_ASSESSED', 'NOT_ASSESSED']);
  for (const owner of owners)
    await api.put(`${BATCHES}/${batch.id}/entity/${owner}/updatemateriality`, {
      properties: properties({ isMaterial: 'Yes' }),
    });
  await journey.finish();
  expect(await standing(entityId)).toMatchObject({
    findings: ['Owned by Sanctioned', 'Related Party Sanctioned'],
    ownedBySanctioned: [
      { entityId: holding, percentage: 50 },
      { entityId, percentage: 50 },
    ],
  });
  expect((await entityOf(api, entityId)).risk).toMatchObject({ riskCategory: 'High' });
  const raised = (await eventsOf(api, batch.id)).map(({ eventType }) => eventType.toLowerCase()).join();
  expect(raised).toMatch(/searchcompleted.*allmatchesresolved.*batchclosed/);
});

test('a name that changes after the search stops verification, and an alias in the draft is screened', async () => {
  const journey = await launch(api, await newCompany(api, 'Example Kites'), type);
  await journey.complete('Prepare');
  await journey.taskReaches('Sign', 'In Progress');
  await journey.draft.save({ aliases: collection({ former: { aliasName: 'Zorblat Munitions' } }) });
  await journey.complete('Sign');
  await journey.taskReaches('verifyRelatedParties', 'Error');
  await journey.on('initiateScreening', 'reopen', { comment: 'An alias was added.' });
  await journey.taskReaches('Resolve', 'In Progress');
  expect(await (await batchOfJourney(api, journey.id)).matches()).toMatchObject([
    { entityAliasIds: ['former'] },
  ]);
});

test('a decision carries over until the record or the criteria change, and a confirmation never lapses unseen', async () => {
  const legalEntityId = randomUUID();
  const again = (more = {}) =>
    screen(api, [{ legalEntityId, searchCriteria: { legalEntityName: 'Vellumar Freight', ...more } }]);
  await (await again()).resolveAll('No Match', { comments: 'Another firm.' });
  await list({ 9: 'Unrelated Yarrowby,Company,' });
  expect(await (await again()).matches()).toMatchObject([
    { status: 'No Match', comments: 'Another firm.', carriedFromMatchId: expect.any(String) },
  ]);
  expect(await statuses(await again({ registeredCountry: 'Malta' }))).toEqual(['Unresolved']);

  await list({ 4: 'Vellumar Freight,Company,Vellumar Lines' });
  const changed = await again();
  expect(await statuses(changed)).toEqual(['Unresolved']);
  await changed.resolveAll('Match');
  await list({ 4: undefined });
  const delisted = await again();
  expect(await statuses(delisted)).toEqual(['Unresolved']);
  await delisted.resolveAll('No Match');
  expect(await statuses(await again())).toEqual([]);
});

test('a batch of 5,000 is searched whole', async () => {
  const entities = Array.from({ length: 5_000 }, (_, n) =>
    named(n % 1_000 === 999 ? 'Zorblat Munitions' : `Example ${n}`, { legalEntityId: randomUUID() }),
  );
  const own = await withList(await newTenant());
  expect(await (await screen(own, entities)).read()).toMatchObject({
    totalScreeningsCompleted: 5_000,
    totalMatches: 5,
  });
});

test('bad batches are refused, and a configuration set chooses the lists', async () => {
  const refused = async (entities: object[], more = {}) =>
    codes(await api.call('POST', BATCHES, { entities, ...more }));
  expect(await refused([])).toEqual(['INVALID_VALUE']);
  expect(
    await refused([named(' - '), { searchCriteria: { fullName: 'Ada', dateOfBirth: '12/31/1970' } }]),
  ).toEqual(['REQUIRED', 'INVALID_VALUE']);
  expect(await refused([named('Example')], { providers: [{ providerId: 'bultin' }] })).toEqual(['UNKNOWN']);

  await loadList(api, 'other', 'name\nWimblethorp Drones');
  const { id } = await api.post(`${PROVIDERS}/builtin/configuration-set`, {
    name: 'Other',
    additionalSettings: [{ fieldId: 'lists', value: 'other' }],
  });
  const both = [named('Wimblethorp Drones'), named('Zorblat Munitions')];
  expect(await statuses(await screen(api, both))).toHaveLength(2);
  expect(await statuses(await screen(api, both, 'builtin', { configurationSetId: id }))).toHaveLength(1);
});

test('a caller sees only the entities and fields of their layers, and cannot clear the rest', async () => {
  await publish(api, 'policy', {
    name: 'Vault',
    jurisdiction: 'Global',
    requirements: [field('idNumber', 'text', { fieldAccessLayers: { geographic: ['Vault'] } })],
  });
  const [open, secret] = [
    await newCompany(api, 'Example Open'),
    await newCompany(api, 'Zorblat Munitions', { accessLayers: { geographic: ['Vault'] } }),
  ];
  const { id } = await screen(api, [
    { legalEntityId: open, searchCriteria: { fullName: 'Example Open', idNumber: 'Nightjar' } },
    named('Zorblat Munitions', { legalEntityId: secret }),
  ]);
  const seen = await screen(api, [named('Zorblat Munitions', { legalEntityId: randomUUID() })]);
  const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
  expect((await batchOf(outsider, seen.id).matches())[0].matchData.explanation).toEqual([
    expect.stringMatching(/withheld/),
  ]);
  const batch = batchOf(outsider, id);
  expect(await batch.read()).toMatchObject({ totalEntities: 1, totalMatches: 0, hiddenMatchesCount: 1 });
  expect(JSON.stringify([await batch.read(), await batch.entities()])).not.toMatch(/Nightjar|Zorblat/);
  expect(codes(await batch.complete())).toEqual(['UNRESOLVED_MATCHES']);
  const [match] = await batchOf(api, id).matches();
  const decision = [
    { entityId: secret, matches: [{ matchId: match.id, status: 'No Match', reason: 'None' }] },
  ];
  expect((await outsider.call('PUT', `${BATCHES}/${id}/matches`, decision)).status).toBe(404);
});

test('the queue pages the open matches that a caller may see, and failed batches are listed apart', async () => {
  const own = await newTenant();
  const failed = await screen(own, [named('Example Early')]);
  await loadList(own, 'fictional', 'name\nZorblat Munitions\nVellumar Freight');
  const secret = await newCompany(own, 'Vellumar Freight', { accessLayers: { geographic: ['Vault'] } });
  const first = await screen(own, [named('Zorblat Munitions')]);
  await screen(own, [named('Vellumar Freight', { legalEntityId: secret }), named('Example Clear')]);
  const queue = (by: Client, query = '') => by.get(`/api/v1/screening/matches?${query}`);

  expect(await queue(own, 'size=1')).toMatchObject({
    totalItems: 2,
    items: [{ batchId: first.id, entityName: 'Zorblat Munitions', source: 'fictional', matchScore: 100 }],
  });
  expect((await queue(own, 'from=1')).items).toMatchObject([{ listedName: 'Vellumar Freight' }]);
  expect((await queue(own, 'type=Ongoing Screening')).totalItems).toBe(0);
  const outsider = await newClient(own, ['fenx.all'], { geographic: ['Global'] });
  expect(await queue(outsider)).toMatchObject({ totalItems: 1, items: [{ batchId: first.id }] });
  await first.resolveAll('No Match');
  expect(await queue(outsider)).toEqual({ totalItems: 0, items: [] });
  expect(await own.get('/api/v1/screening/batches?failed=true')).toMatchObject([{ id: failed.id }]);
});

describe('ongoing screening', () => {
  async function monitored(name: string) {
    const legalEntityId = await newCompany(api, name);
    await screen(api, [named(name, { legalEntityId })]);
    return legalEntityId;
  }

  test('a changed list gives each affected client one batch and one review, and no other', async () => {
    const [listed, known, below, stopped] = [
      await monitored('Brindlewick Alloys'),
      await monitored('Okktopane Minerals'),
      await monitored('Example Below'),
      await monitored('Ferrolyne Tankers'),
    ];
    const owner = await newIndividual(api, 'Thessaloke');
    for (const client of [listed, below]) await holds(api, owner, 10, client);
    const monitor = (enable: boolean, id: string) =>
      api.put('/screeningcommand/api/v2/entity/ongoingscreening', { enable, entities: [id] });
    await monitor(true, owner);
    await monitor(false, stopped);
    await runOngoing(api);

    await list({
      10: 'Brindlewick Alloys,Company,',
      11: 'Thessaloke Example,Individual,',
      12: 'Ferrolyne Tankers,Company,',
    });
    await eventually(async () => (await reviewsOf(api, listed)).length > 0);
    await runOngoing(api);
    const counts = async (id: string) => [
      (await reviewsOf(api, id)).length,
      ...(await ongoingBatches(api, id)).map(({ totalMatches }) => totalMatches),
    ];
    expect(await Promise.all([listed, known, below, stopped].map(counts))).toEqual([[1, 2], [0], [1], [0]]);
    expect(await reviewsOf(api, owner)).toEqual([]);

    const review = journeyOf(api, (await reviewsOf(api, below))[0].id);
    expect(codes(await review.complete('Resolve Matches'))).toEqual(['UNRESOLVED_MATCHES']);
    await (await batchOfJourney(api, review.id)).resolveAll('No Match');
    await review.finish();

    await monitor(true, stopped);
    await runOngoing(api);
    expect(await counts(stopped)).toEqual([1, 1]);
  });

  test('a client that changes is screened again, and a review that cannot be launched waits with its cause', async () => {
    const id = await monitored('Example Before');
    const control = await api.post('/journeycommand/api/journey-launch-controls', {
      journeyType: 'Ongoing Screening',
      conditions: [
        { logicalOperation: 'AND', operands: [{ fieldName: 'legalEntityName', operation: 'isDefined' }] },
      ],
    });
    await verifyChange(api, id, { legalEntityName: 'Zorblat Munitions' });
    expect(await eventually(async () => (await ongoingBatches(api, id))[0])).toMatchObject({
      journeyId: null,
      launchError: expect.any(String),
    });
    await api.delete(`/journeycommand/api/journey-launch-controls/${control.id}`);
    await runOngoing(api);
    expect(await ongoingBatches(api, id)).toMatchObject([
      { journeyId: (await reviewsOf(api, id))[0].id, launchError: null },
    ]);
  });
});

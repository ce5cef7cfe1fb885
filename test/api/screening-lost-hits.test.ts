import { setTimeout as pause } from 'node:timers/promises';
import { eventually } from '../support/anteroom.ts';
import { journeyOf, launch, manual, properties, publishJourney, service, stage } from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { ingest } from '../support/integration.ts';
import { loadList } from '../support/lists.ts';
import { holds, importBods, newCompany, newIndividual } from '../support/ownership.ts';
import {
  batchOf,
  batchOfJourney,
  findingsOf,
  named,
  ongoingBatches,
  reviewsOf,
  runOngoing,
  RUNS,
  screen,
} from '../support/screening.ts';

const anyOrder = { tasksCompletionOrder: 'AnyOrder' };
let api: Client;
let type: string;
const listed = new Set(['Zorblat Munitions', 'Xanthrid Example', 'Unrelated Yarrowby', 'Wimblethorp Drones']);

function list(...names: string[]) {
  for (const name of names) listed.add(name);
  return loadList(api, 'fictional', ['id,name', ...[...listed].map((name) => `${name},${name}`)].join('\n'));
}

async function reviewsAfterRun(id: string) {
  await runOngoing(api);
  return reviewsOf(api, id);
}

async function screened(journey) {
  await journey.complete('Prepare');
  await journey.taskReaches('Sign', 'In Progress');
}

const cancel = (journey) =>
  api.put(`${journey.path}/abort`, { cancellationReason: 'Withdrawn', comments: 'By phone' });
const monitor = (id: string, enable = true) =>
  api.put('/screeningcommand/api/v2/entity/ongoingscreening', { enable, entities: [id] });

beforeAll(async () => {
  api = await newTenant();
  await list();
  type = await publishJourney(api, [
    stage('Only', [manual('Prepare'), service('initiateScreening'), manual('Sign'), service('verifyEntity')]),
  ]);
});

test('an owner who is listed before the tie is verified gives a review of the client', async () => {
  const journey = await launch(api, await newCompany(api, 'Example Anvils'), type);
  const owner = await newIndividual(api, 'Thessaloke');
  await holds(api, owner, 60, journey.entityId, { journeyId: journey.id });
  await screened(journey);
  await list('Thessaloke Example');
  expect(await reviewsAfterRun(journey.entityId)).toHaveLength(1);
  expect(await reviewsOf(api, owner)).toEqual([]);

  await journey.complete('Sign');
  await journey.taskReaches('verifyEntity', 'Error');
  await batchOf(api, (await ongoingBatches(api, owner))[0].id).resolveAll('No Match');
  await journey.on('verifyEntity', 'reset');
  await journey.reaches('Done');
});

describe('a listed owner who comes to a monitored client, behind a holding company,', () => {
  const byCall = async (client: string) => {
    const holding = await newCompany(api, 'Example Holdings');
    const owner = await newIndividual(api, 'Xanthrid', {}, { accessLayers: { geographic: ['Vault'] } });
    await holds(api, owner, 100, holding);
    const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
    expect((await holds(outsider, holding, 60, client)).status).toBe(202);
  };
  const byJourney = async (client: string) => {
    const stages = [stage('Only', [manual('Prepare'), service('verifyRelatedParties')])];
    const journey = await launch(api, client, await publishJourney(api, stages));
    const holding = await newCompany(api, 'Example Holdings');
    await holds(api, holding, 60, client, { journeyId: journey.id });
    await holds(api, await newIndividual(api, 'Xanthrid'), 100, holding, { journeyId: journey.id });
    await journey.finish();
  };
  const byEvent = (client: string) =>
    ingest(api, {
      eventType: 'dataimport',
      payload: {
        entities: [
          {
            ref: 'holding',
            type: 'Company',
            properties: properties({ legalEntityName: 'Example Holdings' }),
          },
          {
            ref: 'owner',
            type: 'Individual',
            properties: properties({ firstName: 'Xanthrid', lastName: 'Example' }),
          },
        ].map((entity) => ({ ...entity, targetEntity: 'Related Party' })),
        associations: [
          { sourceId: 'holding', targetId: client, type: 'Shareholder' },
          { sourceId: 'owner', targetId: 'holding', type: 'Shareholder' },
        ],
      },
    });
  const byFile = (client: string) =>
    importBods(
      api,
      JSON.stringify([
        { recordId: 'holding', recordType: 'entity', recordDetails: { name: 'Example Holdings' } },
        {
          recordId: 'owner',
          recordType: 'person',
          recordDetails: { names: [{ fullName: 'Xanthrid Example' }] },
        },
        { recordId: 'nobody', recordType: 'person', recordDetails: { personType: 'anonymousPerson' } },
        ...[
          ['owner', 'holding'],
          ['nobody', 'holding'],
          ['holding', client],
        ].map(([interestedParty, subject]) => ({
          recordId: `${interestedParty} holds`,
          recordType: 'relationship',
          recordDetails: { subject, interestedParty },
        })),
      ]),
    );

  test.each(Object.entries({ byCall, byJourney, byEvent, byFile }))(
    'gives a review: %s',
    async (_how, add) => {
      const client = await newCompany(api, 'Example Watched');
      await monitor(client);
      expect(await reviewsAfterRun(client)).toEqual([]);
      await add(client);
      expect(await reviewsAfterRun(client)).toHaveLength(1);
    },
  );

  test('is not screened for a client whose monitoring was stopped', async () => {
    const client = await newCompany(api, 'Example Unwatched');
    await monitor(client);
    await monitor(client, false);
    await byCall(client);
    expect(await reviewsAfterRun(client)).toEqual([]);
  });
});

test('a party that matters to no client gets a batch alone', async () => {
  const party = await newIndividual(api, 'Xanthrid');
  await monitor(party);
  expect(await reviewsAfterRun(party)).toEqual([]);
  expect(await ongoingBatches(api, party)).toMatchObject([{ journeyId: null, unresolvedMatchesCount: 1 }]);
});

test('a run that is asked for while another is ending covers what was due when it was asked for', async () => {
  const other = await newTenant();
  await loadList(other, 'fictional', 'name\nXanthrid Example');
  // Each wait lets the request land at another point of the run before it, which has nothing to do.
  for (let parties = 1; parties <= 20; parties++) {
    const party = await newIndividual(other, 'Xanthrid');
    await other.post(RUNS);
    await pause(parties * 4);
    await other.put('/screeningcommand/api/v2/entity/ongoingscreening', { enable: true, entities: [party] });
    const { id } = await other.post(RUNS);
    await eventually(async () => (await other.get(RUNS)).find((run) => run.id === id).endedAt);
    const runs = await other.get(RUNS);
    const thatAndEarlier = runs.slice(runs.findIndex((run) => run.id === id));
    expect(thatAndEarlier.reduce((sum, run) => sum + run.batches, 0)).toBe(parties);
  }
});

test("a hit that one client's journey finds on a shared owner reaches the other client", async () => {
  const [first, second] = [await newCompany(api, 'Example One'), await newCompany(api, 'Example Two')];
  const owner = await newIndividual(api, 'Plain');
  for (const client of [first, second]) await holds(api, owner, 60, client);
  await monitor(owner);
  await runOngoing(api);
  const journey = await launch(api, first, type);
  await api.post('/screeningcommand/api/v2/batch', {
    journeyId: journey.id,
    entities: [{ legalEntityId: owner, searchCriteria: { fullName: 'Xanthrid Example' } }],
  });
  await (await batchOfJourney(api, journey.id)).settled();
  expect(await reviewsAfterRun(second)).toHaveLength(1);
  expect(await reviewsOf(api, first)).toEqual([]);
});

test('the unresolved hits of a cancelled journey go to a review, and outlast its cancellation too', async () => {
  const journey = await launch(api, await newCompany(api, 'Zorblat Munitions'), type);
  await screened(journey);
  expect(await reviewsAfterRun(journey.entityId)).toEqual([]);
  await cancel(journey);
  expect(await reviewsAfterRun(journey.entityId)).toHaveLength(1);
  const batches = await ongoingBatches(api, journey.entityId);
  expect(batches).toMatchObject([{ unresolvedMatchesCount: 1 }]);

  const batch = batchOf(api, batches[0].id);
  const queued = async () =>
    (await api.get('/api/v1/screening/matches')).items.filter(({ batchId }) => batchId === batch.id);
  await cancel(journeyOf(api, batches[0].journeyId));
  expect(await reviewsAfterRun(journey.entityId)).toMatchObject([{ status: 'Cancelled' }]);
  expect(await queued()).toHaveLength(1);
  await batch.resolveAll('Match');
  expect([(await batch.complete()).status, await queued()]).toEqual([202, []]);
  expect((await api.get(`/api/v1/entities/${journey.entityId}/screening`)).findings).toEqual(['Sanctioned']);
});

test('after a cancelled journey, its client is monitored by the record again', async () => {
  const journey = await launch(api, await newCompany(api, 'Example Kites'), type);
  const watched = async () =>
    (await api.get(`/screeningquery/api/v3/entity/${journey.entityId}`)).searchCriteria.legalEntityName;
  await journey.draft.save({ legalEntityName: 'Example Gliders' });
  await screened(journey);
  expect(await watched()).toBe('Example Gliders');
  await cancel(journey);
  expect(await watched()).toBe('Example Kites');
});

test('a search for another name cannot lift a confirmed match that monitoring still finds', async () => {
  const legalEntityId = await newCompany(api, 'Zorblat Munitions');
  await (await screen(api, [named('Zorblat Munitions', { legalEntityId })])).resolveAll('Match');
  await runOngoing(api);
  const other = await screen(api, [named('Example Lanterns', { legalEntityId })]);
  expect(await other.matches()).toMatchObject([{ status: 'Unresolved' }]);
  expect((await other.resolveAll('No Match')).status).toBe(202);
  expect(await findingsOf(api, legalEntityId)).toEqual(['Sanctioned']);
});

test('a record that is listed again is raised again', async () => {
  const legalEntityId = await newCompany(api, 'Wimblethorp Drones');
  const decide = async (status: string) =>
    (await screen(api, [named('Wimblethorp Drones', { legalEntityId })])).resolveAll(status);
  await decide('Match');
  listed.delete('Wimblethorp Drones');
  await list();
  // These batches search by the name alone, so only monitoring can tell that the record has left the list.
  await runOngoing(api);
  await decide('No Match');
  expect(await findingsOf(api, legalEntityId)).toEqual([]);
  await list('Wimblethorp Drones');
  expect(await reviewsAfterRun(legalEntityId)).toHaveLength(1);
  const [{ id }] = await ongoingBatches(api, legalEntityId);
  expect(await batchOf(api, id).matches()).toMatchObject([{ status: 'Unresolved' }]);
});

test('a failed search whose task leaves the scope and comes back is made afresh', async () => {
  const other = await newTenant();
  const conditions = [
    {
      logicalOperation: 'AND',
      operands: [{ fieldName: 'legalEntityName', operation: 'equal', value: ['Example In'] }],
    },
  ];
  const scoped = await publishJourney(other, [
    stage(
      'Only',
      [service('initiateScreening', { conditions }), ...['A', 'B', 'C'].map((name) => manual(name))],
      {},
      anyOrder,
    ),
  ]);
  const journey = await launch(other, await newCompany(other, 'Example In'), scoped);
  await journey.taskReaches('initiateScreening', 'Error');
  await journey.draft.save({ legalEntityName: 'Example Out' });
  await journey.complete('A');
  await journey.taskReaches('initiateScreening', 'Descoped');
  await loadList(other, 'fictional', 'name\nZorblat Munitions');
  await journey.draft.save({ legalEntityName: 'Example In' });
  await journey.complete('B');
  await journey.taskReaches('initiateScreening', 'Done');
});

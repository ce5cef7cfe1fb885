import {
  collection,
  eventsOf,
  field,
  launch,
  manual,
  properties,
  publish,
  publishJourney,
  service,
  stage,
  verifyChange,
  when,
} from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { loadList } from '../support/lists.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import {
  BATCHES,
  batchOfJourney,
  findingsOf,
  monitor,
  named,
  reviewsOf,
  reviewsReach,
  runOngoing,
  screen,
} from '../support/screening.ts';

const SANCTIONED = ['Owned by Sanctioned', 'Related Party Sanctioned'];
let api: Client;
let type: string;
const rows = new Map([
  ['1', 'Zorblat Munitions,Company,,,'],
  ['2', 'Xanthrid Example,Individual,,,'],
]);

function list(changes: Record<string, string> = {}) {
  for (const [id, row] of Object.entries(changes)) rows.set(id, row);
  const lines = [...rows].map((row) => row.join());
  return loadList(api, 'fictional', ['id,name,type,address,dateOfBirth,remarks', ...lines].join('\n'));
}

async function liveClient(name: string, owner?: string, more = {}) {
  const id = await newCompany(api, name, more);
  await monitor(api, id);
  if (owner) await holds(api, owner, 80, id);
  return id;
}

/** The batch of a client's latest review, once it has this many. */
async function review(id: string, count = 1) {
  const reviews = await reviewsReach(api, id, count);
  return batchOfJourney(api, reviews.toSorted((a, b) => a.started.localeCompare(b.started)).at(-1).id);
}

async function reviewCounts(...ids: string[]) {
  await runOngoing(api);
  return Promise.all(ids.map(async (id) => (await reviewsOf(api, id)).length));
}

beforeAll(async () => {
  api = await newTenant();
  await list();
  const flagged = when('screeningFindings', 'equal', 'Sanctioned');
  flagged.operands[0] = { ...flagged.operands[0], dataSource: 'screening' } as any;
  type = await publishJourney(api, [
    stage('Only', [
      service('initiateScreening'),
      { name: 'Resolve', taskType: 'ScreeningMatchResolutionTask' },
      manual('Enhanced Due Diligence', { conditions: [flagged] }),
      manual('Sign'),
      service('verifyEntity'),
    ]),
  ]);
});

describe('in a journey that screens again', () => {
  async function confirmed() {
    const journey = await launch(api, await newCompany(api, 'Zorblat Munitions'), type);
    await journey.taskReaches('Resolve', 'In Progress');
    const old = await batchOfJourney(api, journey.id);
    await old.resolveAll('Match');
    return { journey, old };
  }

  test('the old copy of a confirmed match cannot be ruled out', async () => {
    const { journey, old } = await confirmed();
    await journey.complete('Resolve');
    await journey.on('initiateScreening', 'reopen', { comment: 'Once more.' });
    await journey.taskReaches('Resolve', 'In Progress');

    const batches = await api.get(`/api/v1/screening/batches?journeyId=${journey.id}`);
    expect(batches).toMatchObject([
      { status: 'Open', trueMatchesCount: 1, overriddenBatchIds: [old.id] },
      { status: 'Overridden', id: old.id },
    ]);
    expect((await old.resolveAll('No Match')).data).toMatchObject([{ errorCode: 'NOT_OPEN' }]);
    await journey.complete('Resolve');
    expect(await journey.statuses()).toMatchObject({ 'Enhanced Due Diligence': 'In Progress' });
    expect([await findingsOf(api, journey.entityId), await reviewCounts(journey.entityId)]).toEqual([
      ['Sanctioned'],
      [0],
    ]);
  });

  test('an assessment stays while the confirmed matches are the same', async () => {
    await list({ 6: 'Brindlewick Alloys,Company,,,' });
    const journey = await launch(api, await newCompany(api, 'Brindlewick Alloys'), type);
    const assessed = async () => {
      await journey.on('initiateScreening', 'reopen', { comment: 'Once more.' });
      await journey.taskReaches('Resolve', 'In Progress');
      const [entity] = await (await batchOfJourney(api, journey.id)).entities();
      return Object.keys(entity.materialityAssessment);
    };
    await journey.taskReaches('Resolve', 'In Progress');
    const batch = await batchOfJourney(api, journey.id);
    await batch.resolveAll('Match');
    await api.put(`${BATCHES}/${batch.id}/entity/${journey.entityId}/updatemateriality`, {
      properties: properties({ isMaterial: 'No' }),
    });
    expect(await assessed()).toEqual([journey.entityId]);
    await list({ 6: 'Brindlewick Alloys,Company,,,Now with its mines' });
    expect(await assessed()).toEqual([]);
  });

  test('a copy from another batch of the journey replaces it too', async () => {
    const { journey, old } = await confirmed();
    const entities = [named('Zorblat Munitions', { legalEntityId: journey.entityId })];
    await api.post(BATCHES, { journeyId: journey.id, entities });
    const latest = await batchOfJourney(api, journey.id);
    await latest.settled();
    const [current] = await latest.matches();
    expect([current.status, await old.matches()]).toMatchObject([
      'Match',
      [{ replacedByMatchId: current.id }],
    ]);
    expect((await old.resolveAll('No Match')).data).toMatchObject([{ errorCode: 'REPLACED' }]);
    expect(await findingsOf(api, journey.entityId)).toEqual(['Sanctioned']);
  });
});

test('ruling out a copy of an older version of a record leaves the current one confirmed', async () => {
  await list({ 3: 'Vellumar Freight,Company,,,' });
  const client = await liveClient('Vellumar Freight');
  const old = await review(client);
  await list({ 3: 'Vellumar Freight,Company,,,Now with its fleet' });
  await (await review(client, 2)).resolveAll('Match');
  expect((await old.resolveAll('No Match')).status).toBe(202);
  expect([await findingsOf(api, client), await reviewCounts(client)]).toEqual([['Sanctioned'], [2]]);
});

describe('a decision on a shared owner', () => {
  async function sharing() {
    const owner = await newIndividual(api, 'Xanthrid');
    const [a, b] = [await liveClient('Example A', owner), await liveClient('Example B', owner)];
    return { owner, a, b, inA: await review(a), inB: await review(b) };
  }
  const overturnings = async (id: string) =>
    (await eventsOf(api, id)).filter(({ eventType }) => /overturned/i.test(eventType));

  test('is shown to the next analyst, and overturning it is audited and reviewed for every client', async () => {
    const { owner, a, b, inA, inB } = await sharing();
    const analyst = await newClient(api, ['fenx.all']);
    await (
      await batchOfJourney(analyst, (await inA.read()).journeyId)
    ).resolveAll('Match', { comments: 'Same passport.' });
    const [{ decidedBy }] = await inA.matches();
    const c = await liveClient('Example C', owner);
    await review(c);
    expect(await inB.matches()).toMatchObject([
      { status: 'Unresolved', earlierDecision: { status: 'Match', comments: 'Same passport.', decidedBy } },
    ]);
    expect(await findingsOf(api, a)).toEqual(SANCTIONED);

    expect((await inB.resolveAll('No Match', { comments: 'Another man.' })).status).toBe(202);
    expect(await findingsOf(api, a)).toEqual([]);
    for (const client of [a, b, c])
      expect(await overturnings(client)).toMatchObject([
        { beforeValue: { status: 'Match' }, afterValue: { status: 'No Match' } },
      ]);
    const again = await review(a, 2);
    expect(await again.matches()).toMatchObject([
      { status: 'Unresolved', earlierDecision: { status: 'No Match', comments: 'Another man.' } },
    ]);
    expect(await reviewCounts(a, b, c)).toEqual([2, 1, 2]);

    await again.resolveAll('No Match');
    expect(await reviewCounts(a, b, c)).toEqual([2, 1, 2]);
  });

  test('that confirms stands while its match is reopened', async () => {
    const { a, inA, inB } = await sharing();
    await inA.resolveAll('Match');
    await inA.resolveAll('Unresolved');
    for (const batch of [inA, inB])
      expect(await batch.matches()).toMatchObject([
        { status: 'Unresolved', standingDecision: { status: 'Match' } },
      ]);
    expect(await findingsOf(api, a)).toEqual(SANCTIONED);
  });

  test('that confirms what another client had cleared gives that client a review', async () => {
    const { a, b, inA, inB } = await sharing();
    await inA.resolveAll('No Match');
    await inB.resolveAll('Match');
    expect(await (await review(a, 2)).matches()).toMatchObject([{ status: 'Match' }]);
    expect([await findingsOf(api, a), await reviewCounts(a, b)]).toEqual([SANCTIONED, [2, 1]]);
    expect(await overturnings(a)).toHaveLength(1);
  });

  test('by two analysts at once ends with one standing decision, which the other is told of', async () => {
    const { a, b, inA, inB } = await sharing();
    const answers = await Promise.all([inA.resolveAll('Match'), inB.resolveAll('No Match')]);
    expect(answers.map(({ status }) => status)).toEqual([202, 202]);
    const stands = (await findingsOf(api, a)).length > 0;
    expect(await reviewCounts(a, b)).toEqual(stands ? [1, 2] : [2, 1]);
  });

  test("is listed among the client's matches, as far as the caller may see", async () => {
    const owner = await newIndividual(api, 'Xanthrid', {}, { accessLayers: { geographic: ['Vault'] } });
    const client = await liveClient('Example Anvils', owner);
    const batch = await review(client);
    await batch.resolveAll('Match');
    const path = `/api/v1/entities/${client}/screening/matches`;
    expect(await api.get(path)).toMatchObject({
      hiddenCount: 0,
      items: [{ entityId: owner, entityName: 'Xanthrid Example', confirmed: true, batchId: batch.id }],
    });
    expect(await api.get(`/api/v1/screening/batches?clientId=${client}`)).toMatchObject([{ id: batch.id }]);
    const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
    expect(await outsider.get(path)).toEqual({ hiddenCount: 1, items: [] });
  });
});

describe('a cleared match', () => {
  async function cleared(firstName: string, id: string) {
    await list({ [id]: `${firstName} Example,Individual,,,` });
    const owner = await newIndividual(api, firstName, {}, { targetEntity: 'Client' });
    const client = await liveClient('Example Anvils', owner);
    await (await review(client)).resolveAll('No Match', { comments: 'Too young.' });
    return { owner, client };
  }

  test("stays cleared when an address is added to the party's record or to the listed one", async () => {
    const { owner, client } = await cleared('Quorvath', '4');
    await verifyChange(api, owner, {
      postalAddresses: collection({ home: { addressLine1: '1 Quay Street' } }),
    });
    await list({ 4: 'Quorvath Example,Individual,2 Hill Road,,Moved' });
    expect(await reviewCounts(client)).toEqual([1]);
    const searchCriteria = { fullName: 'Quorvath Example', address: { city: 'Cork' } };
    expect(await (await screen(api, [{ legalEntityId: owner, searchCriteria }])).matches()).toMatchObject([
      { status: 'No Match', comments: 'Too young.' },
    ]);
  });

  test('returns with the earlier decision and what changed, when something that was matched on does', async () => {
    const { owner, client } = await cleared('Thessaloke', '5');
    await list({ 5: 'Thessaloke Example,Individual,,1970-01-01,' });
    const second = await review(client, 2);
    expect(await second.matches()).toMatchObject([
      {
        status: 'Unresolved',
        earlierDecision: { status: 'No Match', comments: 'Too young.' },
        changes: [{ of: 'Listed Record', field: 'dateOfBirth', before: '', after: '1970-01-01' }],
      },
    ]);
    await second.resolveAll('No Match');

    await publish(api, 'policy', {
      name: 'Vault',
      jurisdiction: 'Global',
      requirements: [
        field('passportNumber', 'text', {
          entityType: 'Individual',
          fieldAccessLayers: { geographic: ['Vault'] },
        }),
      ],
    });
    await verifyChange(api, owner, { passportNumber: 'Nightjar7' });
    const third = await review(client, 3);
    expect((await third.matches())[0].changes).toEqual([
      { of: 'Party', field: 'passportNumber', before: '', after: 'Nightjar7' },
    ]);
    const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
    const seen = await (await batchOfJourney(outsider, (await third.read()).journeyId)).entities();
    expect([seen[0].matches.length, JSON.stringify(seen).includes('Nightjar')]).toEqual([1, false]);
  });

  test('from a batch that left out some details does not return when monitoring uses them all', async () => {
    const legalEntityId = await newCompany(api, 'Zorblat Munitions');
    await (await screen(api, [named('Zorblat Munitions', { legalEntityId })])).resolveAll('No Match');
    expect(await reviewCounts(legalEntityId)).toEqual([0]);
  });
});

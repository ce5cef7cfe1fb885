import { connectionIn, eventually } from '../support/anteroom.ts';
import {
  createEntity,
  field,
  launch,
  manual,
  properties,
  publish,
  publishJourney,
  service,
  stage,
} from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { clientsOf, importBook } from '../support/imports.ts';
import { ingest } from '../support/integration.ts';
import { LISTS, loadList } from '../support/lists.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import { triggerSchedule } from '../support/schedules.ts';
import {
  addSet,
  allCovered,
  batchOf,
  batchOfJourney,
  COVERAGE,
  findingsOf,
  growingList,
  monitor,
  named,
  ongoingBatches,
  PROVIDERS,
  reviewsOf,
  reviewsReach,
  runOngoing,
  RUNS,
  screen,
} from '../support/screening.ts';
import { sql } from '../support/sql.ts';
import { liftAll } from '../support/standing.ts';

let api: Client;
let list: ReturnType<typeof growingList>;
let onboarding: string;

async function liveClient(name: string, by = api) {
  const id = await newCompany(by, name);
  await monitor(by, id);
  return id;
}

async function reviewCount(id: string, by = api) {
  await runOngoing(by);
  return (await reviewsOf(by, id)).length;
}

beforeAll(async () => {
  api = await newTenant();
  list = growingList(api);
  await list('Zorblat Munitions', 'Xanthrid Example');
  const stages = [
    stage('Only', [
      manual('Prepare'),
      service('initiateScreening'),
      { name: 'Resolve', taskType: 'ScreeningMatchResolutionTask', autocomplete: true },
      { name: 'Approve', taskType: 'ReviewAndApprovalTask' },
      service('verifyRelatedParties'),
      service('verifyEntity'),
    ]),
  ];
  onboarding = 'Test Onboarding';
  await publish(api, 'journeySchema', { name: onboarding, type: onboarding, stages });
});

afterAll(async () => {
  await runOngoing(api);
  const swept = await sql('select missed from screening_sweeps where tenant_id = $1', [
    api.connection.tenantId,
  ]);
  expect(swept).toEqual([{ missed: '0' }]);
});

describe.each(['Match', 'Unresolved'])('an owner whose match is %s in one client', (status) => {
  const ways = {
    'the association route': (owner: string, client: string) => holds(api, owner, 80, client),
    dataimport: (sourceId: string, targetId: string) =>
      ingest(api, {
        eventType: 'dataimport',
        payload: { associations: [{ sourceId, targetId, type: 'Shareholder', ownershipPercentage: 80 }] },
      }),
  };

  test.each(Object.entries(ways))(
    'gives a review of the next client that it is tied to, by %s',
    async (_way, tie) => {
      const [first, second] = [await liveClient('Example First'), await liveClient('Example Second')];
      const owner = await newIndividual(api, 'Xanthrid');
      await holds(api, owner, 80, first);
      const [review] = await reviewsReach(api, first, 1);
      if (status === 'Match') await (await batchOfJourney(api, review.id)).resolveAll(status);

      await tie(owner, second);
      const [next] = await reviewsReach(api, second, 1);
      expect(await (await batchOfJourney(api, next.id)).matches()).toMatchObject([{ status }]);
      expect([await reviewCount(first), await reviewCount(second)]).toEqual([1, 1]);
      expect(await findingsOf(api, second)).toEqual(
        status === 'Match' ? ['Owned by Sanctioned', 'Related Party Sanctioned'] : [],
      );
    },
  );
});

test('an owner who is tied with no name is reported, and screened when an event names it', async () => {
  const client = await liveClient('Example Nameless');
  const owner = await createEntity(api, {}, { type: 'Individual', targetEntity: 'Related Party' });
  await holds(api, owner, 80, client);
  await eventually(
    async () => (await api.get(`${COVERAGE}?reason=No Name`)).uncovered[0]?.entityId === owner,
  );
  await ingest(api, {
    eventType: 'externaldata',
    eventSubtype: 'updateentity',
    entityId: owner,
    payload: { properties: properties({ firstName: 'Xanthrid', lastName: 'Example' }) },
  });
  await reviewsReach(api, client, 1);
  expect((await api.get(`${COVERAGE}?reason=No Name`)).uncovered).toEqual([]);
});

test('switching monitoring on for a client screens the owners that it already has', async () => {
  const client = await newCompany(api, 'Example Late');
  await monitor(api, client, false);
  const owner = await newIndividual(api, 'Xanthrid');
  await holds(api, owner, 80, client);
  expect(await reviewCount(client)).toBe(0);
  const off = (await api.get(`${COVERAGE}?reason=Monitoring Off`)).uncovered.map(({ entityId }) => entityId);
  expect(off.sort()).toEqual([client, owner].sort());
  await monitor(api, client);
  await reviewsReach(api, client, 1);
});

test("switching a provider's monitoring on screens the whole book", async () => {
  const own = await newTenant();
  await growingList(own)('Xanthrid Example');
  const setActive = (active: boolean) =>
    own.call('PATCH', `${PROVIDERS}/builtin`, {
      adapterConfiguration: { ongoingScreeningConfiguration: { active } },
    });
  await setActive(false);
  const client = await newCompany(own, 'Example Anvils');
  await holds(own, await newIndividual(own, 'Xanthrid'), 80, client);
  expect(await reviewCount(client, own)).toBe(0);
  expect((await own.get(COVERAGE)).reasons).toEqual([{ reason: 'Monitoring Off', count: 2 }]);
  await setActive(true);
  await reviewsReach(own, client, 1);
});

describe('a client with no journey', () => {
  test('is screened at once if it is imported', async () => {
    await list('Brindlewick Alloys');
    await importBook(api, 'Legal Entity Name\nBrindlewick Alloys');
    await reviewsReach(api, (await clientsOf(api, 'Brindlewick'))[0].id, 1);
  });

  test('is screened at once if a dataimport event brings it', async () => {
    const entities = [{ type: 'Company', properties: properties({ legalEntityName: 'Zorblat Munitions' }) }];
    const event = await ingest(api, { eventType: 'dataimport', payload: { entities } });
    await reviewsReach(api, event.entities[0].entityId, 1);
  });

  test('is reported, and waits to be asked for, if the import says not to screen', async () => {
    await list('Ferrolyne Tankers');
    await importBook(api, 'Legal Entity Name\nFerrolyne Tankers', 'type=Company&screen=false');
    const [{ id }] = await clientsOf(api, 'Ferrolyne');
    expect(await reviewCount(id)).toBe(0);
    expect((await api.get(COVERAGE)).uncovered).toMatchObject([
      {
        entityId: id,
        name: 'Ferrolyne Tankers',
        reason: 'Monitoring Off',
        detail: 'It was imported without screening.',
      },
    ]);
    await api.post(`${RUNS}?includePostponed=true`);
    await reviewsReach(api, id, 1);
  });

  test('is screened a few minutes after the API has created it', async () => {
    const id = await newCompany(api, 'Zorblat Munitions');
    await list('Unrelated Yarrowby');
    await eventually(async () => (await api.get(COVERAGE)).uncovered.length === 1);
    expect((await api.get(COVERAGE)).uncovered).toMatchObject([{ entityId: id, reason: 'Waiting' }]);
    expect(await reviewsOf(api, id)).toEqual([]);
    await sql(`update screening_holds set until = until - interval '5 minutes' where entity_id = $1`, [id]);
    await triggerSchedule(connectionIn(process.env.TEST_STACK!), 'screening-changes');
    await reviewsReach(api, id, 1);
  });
});

describe('a hit that an onboarding will show', () => {
  async function prospect() {
    const journey = await launch(api, await newCompany(api, 'Zorblat Munitions'), onboarding);
    await holds(api, await newIndividual(api, 'Xanthrid'), 80, journey.entityId, { journeyId: journey.id });
    expect(await reviewCount(journey.entityId)).toBe(0);
    return journey;
  }

  async function screened() {
    const journey = await prospect();
    await journey.complete('Prepare');
    await journey.taskReaches('Resolve', 'In Progress');
    return { journey, batch: await batchOfJourney(api, journey.id) };
  }

  test('opens no second journey', async () => {
    const { journey, batch } = await screened();
    expect(await batch.matches()).toHaveLength(2);
    await batch.resolveAll('Match');
    await liftAll(api, journey.entityId);
    await journey.finish();
    expect(await reviewCount(journey.entityId)).toBe(0);
  });

  test('opens one if the onboarding is cancelled before it screens', async () => {
    const journey = await prospect();
    await api.put(`${journey.path}/abort`, { cancellationReason: 'Withdrawn', comments: 'By phone' });
    await reviewsReach(api, journey.entityId, 1);
    // The owner was tied only in that journey.
    expect(await ongoingBatches(api, journey.entityId)).toMatchObject([{ totalMatches: 1 }]);
  });

  test('does not wait for a second onboarding of a client that has been onboarded', async () => {
    const id = await newCompany(api, 'Halvorquist Ferries');
    await (await launch(api, id, onboarding)).finish();
    await launch(api, id, onboarding);
    await list('Halvorquist Ferries');
    await reviewsReach(api, id, 1);
  });

  test('ends with the client if it is declined', async () => {
    const { journey, batch } = await screened();
    await batch.resolveAll('Match');
    await journey.complete('Resolve');
    const { required } = await allCovered(api);
    await journey.on('Approve', 'reviewOutcome', { outcome: 'Reject', message: 'Listed' });
    await journey.complete('Approve');
    await journey.reaches('Cancelled');
    expect([await reviewCount(journey.entityId), (await api.get(COVERAGE)).required]).toEqual([
      0,
      required - 2,
    ]);
  });
});

test('a journey that will screen delays only the hits on the parties that it adds', async () => {
  const steps = [
    manual('Prepare'),
    service('initiateScreening'),
    manual('Sign'),
    service('verifyRelatedParties'),
  ];
  const client = await liveClient('Okktopane Minerals');
  const journey = await launch(api, client, await publishJourney(api, [stage('Only', steps)]));
  await holds(api, await newIndividual(api, 'Xanthrid'), 80, client, { journeyId: journey.id });
  expect(await reviewCount(client)).toBe(0);
  await list('Okktopane Minerals');
  await reviewsReach(api, client, 1);
  await journey.complete('Prepare');
  await journey.taskReaches('Sign', 'In Progress');
  expect([await reviewCount(client), (await ongoingBatches(api, client))[0].totalMatches]).toEqual([1, 1]);
});

describe('a one-off batch', () => {
  const monitoredBy = async (id: string) =>
    (await api.get(`/screeningquery/api/v3/entity/${id}`)).searchCriteria;

  test("with a person's criteria leaves a company monitored as itself", async () => {
    const legalEntityId = await liveClient('Wimblethorp Drones');
    const before = await monitoredBy(legalEntityId);
    await screen(api, [{ legalEntityId, searchCriteria: { type: 'Individual', fullName: 'Ada Example' } }]);
    expect(await monitoredBy(legalEntityId)).toEqual(before);
    await loadList(api, 'typed', 'name,type\nWimblethorp Drones,Company');
    await reviewsReach(api, legalEntityId, 1);
  });

  test('that finds an owner under the other type alerts its client', async () => {
    const client = await liveClient('Example Trading House');
    const legalEntityId = await newCompany(api, 'Example Sole Trader');
    await holds(api, legalEntityId, 80, client);
    expect(await reviewCount(client)).toBe(0);
    await screen(api, [
      { legalEntityId, searchCriteria: { type: 'Individual', fullName: 'Xanthrid Example' } },
    ]);
    await reviewsReach(api, client, 1);
  });

  test('by a caller who cannot see a field leaves that field monitored', async () => {
    await publish(api, 'policy', {
      name: 'Vault',
      jurisdiction: 'Global',
      requirements: [field('idNumber', 'text', { fieldAccessLayers: { geographic: ['Vault'] } })],
    });
    const legalEntityId = await createEntity(api, {
      legalEntityName: 'Example Front',
      idNumber: 'QX77412093',
    });
    const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
    await screen(outsider, [named('Example Front', { legalEntityId })]);
    await loadList(api, 'numbers', 'name,type,idNumber\nVellumar Freight,Company,QX77412093');
    await reviewsReach(api, legalEntityId, 1);
  });

  test('adds its names to those that are monitored', async () => {
    const legalEntityId = await liveClient('Example Renamed');
    await screen(api, [named('Quillfeather Mills', { legalEntityId })]);
    await screen(api, [named('Example Renamed', { legalEntityId })]);
    await list('Quillfeather Mills');
    await reviewsReach(api, legalEntityId, 1);
  });
});

describe('lists and settings', () => {
  test('a deleted list that a set names is reported, and stops no hit from the others', async () => {
    const own = await newTenant();
    const kept = growingList(own, 'kept');
    await kept('Unrelated Yarrowby');
    await growingList(own, 'gone')('Vellumar Freight');
    await addSet(own, 'Both', { lists: 'kept|gone' }, true);
    const early = await liveClient('Zorblat Munitions', own);
    await allCovered(own);

    await own.delete(`${LISTS}/gone`);
    await kept('Zorblat Munitions', 'Brindlewick Alloys');
    await reviewsReach(own, early, 1);
    await reviewsReach(own, await liveClient('Brindlewick Alloys', own), 1);
    expect(await runOngoing(own)).toMatchObject({
      status: 'Failed',
      errors: [expect.stringContaining('"gone"')],
    });
    const failed = {
      reason: 'Provider Failed',
      providerId: 'builtin',
      detail: expect.stringContaining('gone'),
    };
    expect(await own.get(COVERAGE)).toMatchObject({ required: 2, covered: 0, uncovered: [failed, failed] });

    await growingList(own, 'gone')('Brindlewick Alloys');
    await allCovered(own);
    expect((await runOngoing(own)).status).toBe('Completed');
  });

  test('a first default set, with a lower threshold, applies to the clients that exist', async () => {
    const own = await newTenant();
    await growingList(own)('Zorblat Munitions');
    const name = 'Zorblat';
    const scores = async (threshold?: number) =>
      (await own.post('/api/v1/screening/search', { ...named(name), threshold })).matches.length;
    expect([await scores(), await scores(50)]).toEqual([0, 1]);
    const [byRequest, byBatch] = [await liveClient(name, own), await newCompany(own, name)];
    await screen(own, [named(name, { legalEntityId: byBatch })]);
    await allCovered(own);

    await addSet(own, 'Strict', { threshold: '95' }, true);
    const id = await addSet(own, 'Wide', { threshold: '50' }, true);
    for (const client of [byRequest, byBatch]) await reviewsReach(own, client, 1);
    expect((await own.get(`/api/v1/entities/${byBatch}/screening`)).ongoingScreeningProviders).toEqual([
      { providerId: 'builtin', configurationSetId: id, ongoingScreeningEnabled: true },
    ]);
  });

  test("a set that a journey names is used for the client's later owners too", async () => {
    const own = await newTenant();
    await growingList(own, 'sanctions')('Xanthrid Example');
    await growingList(own, 'other')('Quorvath Example');
    const configurationSetId = await addSet(own, 'Sanctions', { lists: 'sanctions' });
    const task = service('initiateScreening', { properties: { providers: 'builtin', configurationSetId } });
    const type = await publishJourney(own, [stage('Only', [task, service('verifyEntity')])]);
    const journey = await launch(own, await newCompany(own, 'Example Anvils'), type);
    await journey.reaches('Done');
    await holds(own, await newIndividual(own, 'Quorvath'), 10, journey.entityId);
    expect(await reviewCount(journey.entityId, own)).toBe(0);
    await holds(own, await newIndividual(own, 'Xanthrid'), 10, journey.entityId);
    await reviewsReach(own, journey.entityId, 1);
  });

  test('a list that changes during every pass does not keep back the hits on another', async () => {
    const own = await newTenant();
    const [busy, quiet] = [growingList(own, 'busy'), growingList(own, 'quiet')];
    await Promise.all([busy('Unrelated Yarrowby'), quiet('Unrelated Yarrowby')]);
    const names = Array.from({ length: 2_100 }, (_, n) => `Example Kites ${n}`);
    await importBook(own, ['Legal Entity Name', 'Zorblat Munitions', ...names].join('\n'));
    const [{ id }] = await clientsOf(own, 'Zorblat');
    await allCovered(own);

    let changing = true;
    const changes = (async () => {
      for (let n = 0; changing && n < 3_000; n++) await busy(`Unrelated Entry ${n}`);
      return changing;
    })();
    await quiet('Zorblat Munitions');
    await reviewsReach(own, id, 1).finally(() => (changing = false));
    expect(await changes).toBe(false);
    expect(await reviewCount(id, own)).toBe(1);
  });
});

test('a sweep finds, raises and counts what no change has named', async () => {
  const own = await newTenant();
  await growingList(own)('Xanthrid Example');
  const [client, owner] = [await liveClient('Example Anvils', own), await newIndividual(own, 'Xanthrid')];
  await runOngoing(own);
  await sql(
    `insert into associations (id, tenant_id, source_id, target_id, type, indirect, properties, version)
     values (gen_random_uuid(), $1, $2, $3, 'Director', false, '{}', 1)`,
    [own.connection.tenantId, owner, client],
  );
  expect((await own.get(COVERAGE)).uncovered).toMatchObject([{ entityId: owner, reason: 'Waiting' }]);
  expect(await reviewCount(client, own)).toBe(1);
  expect(await batchOf(own, (await ongoingBatches(own, owner))[0].id).matches()).toHaveLength(1);
  expect(
    await sql('select missed from screening_sweeps where tenant_id = $1', [own.connection.tenantId]),
  ).toEqual([{ missed: '1' }]);
});

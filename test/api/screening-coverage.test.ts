import { MATCHER_VERSION } from '../../domain/matching/version.ts';
import { eventually } from '../support/anteroom.ts';
import {
  eventsOf,
  launch,
  publishJourney,
  service,
  stage,
  verifyChange,
  collection,
} from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { clientsOf, companies, importBook } from '../support/imports.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import { previewRows } from '../support/reporting.ts';
import {
  addSet,
  allCovered,
  COVERAGE,
  growingList,
  monitor,
  named,
  PROVIDERS,
  reviewsOf,
  reviewsReach,
  runOngoing,
  RUNS,
  screen,
} from '../support/screening.ts';
import { sql } from '../support/sql.ts';
import { worldCheckStandIn } from '../support/world-check.ts';

const historyOf = async (api: Client, id: string) =>
  (await api.get(`/api/v1/entities/${id}/screening/history`)).items;

test('coverage counts live clients and everyone above them, within the layers of the caller', async () => {
  const api = await newTenant();
  const [client, leaver] = [await newCompany(api, 'Example Anvils'), await newCompany(api, 'Example Leaver')];
  const owner = await newIndividual(api, 'Ada', {}, { accessLayers: { geographic: ['Vault'] } });
  await holds(api, owner, 10, client);
  await holds(api, await newIndividual(api, 'Bede'), 10, leaver);
  await newIndividual(api, 'Unconnected');
  await runOngoing(api);
  expect(await api.get(`${COVERAGE}?size=1`)).toMatchObject({
    required: 4,
    covered: 0,
    listVersions: [],
    uncovered: [{ reason: 'Provider Failed', detail: 'No list is loaded.' }],
  });

  await growingList(api)('Zorblat Munitions');
  const offboarding = await publishJourney(api, [stage('Only', [service('offboardEntity')])]);
  await (await launch(api, leaver, offboarding)).reaches('Done');
  expect(await allCovered(api)).toMatchObject({
    required: 2,
    listVersions: [{ list: 'fictional', version: 1 }],
  });

  await monitor(api, owner, false);
  expect(
    await previewRows(api, 'SELECT legalentityid, reason FROM screening_coverage WHERE NOT covered'),
  ).toEqual([{ legalentityid: owner, reason: 'Monitoring Off' }]);
  const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
  expect(await outsider.get(COVERAGE)).toMatchObject({ required: 1, covered: 1, uncovered: [] });
  expect((await outsider.call('GET', `/api/v1/entities/${owner}/screening/history`)).status).toBe(404);
});

test("a party's history has every list version and setting that it was screened against, and no other", async () => {
  const api = await newTenant();
  const list = growingList(api);
  const update = async (...names: string[]) => {
    await list(...names);
    await runOngoing(api);
  };
  await update('Zorblat Munitions');
  const id = await newCompany(api, 'Vellumar Freight');
  const batch = await screen(api, [
    {
      legalEntityId: id,
      searchCriteria: { ...named('Vellumar Freight').searchCriteria, registeredCountry: 'Ireland' },
    },
  ]);
  await update('Unrelated Yarrowby');
  await monitor(api, id, false);
  await update('Missed While Off');
  await monitor(api, id);
  await runOngoing(api);
  await addSet(api, 'Wide', { threshold: '80' }, true);
  await runOngoing(api);
  await update('Vellumar Freight');
  await update('Brindlewick Alloys');

  const history = (await historyOf(api, id)).reverse();
  expect(
    history.map(({ kind, listVersions, settings, matches }) => [
      kind,
      listVersions[0].version,
      settings,
      matches,
    ]),
  ).toEqual([
    ['Batch', 1, {}, 0],
    ['List Update', 2, {}, 0],
    ['Monitoring', 3, {}, 0],
    ['List Update', 3, { threshold: '80' }, 0],
    ['List Update', 4, { threshold: '80' }, 1],
    ['List Update', 5, { threshold: '80' }, 1],
  ]);
  expect(history[0].batchId).toBe(batch.id);
  expect(
    await previewRows(api, `SELECT count(*) AS n FROM screening_history WHERE legalentityid = '${id}'`),
  ).toEqual([{ n: '6' }]);
  expect(await previewRows(api, 'SELECT clientid FROM screening_alerts')).toEqual([{ clientid: id }]);
});

test('a list update writes nothing for a party that it does not hit', async () => {
  const api = await newTenant();
  const list = growingList(api);
  await list('Zorblat Munitions');
  await importBook(api, companies(30, 'Example Kites'));
  await allCovered(api);
  const rows = () =>
    sql(
      `select s.xmin::text as party, m.xmin::text as monitor, c.xmin::text from screening_entities s
       join screening_monitors m on m.screening_entity_id = s.id join screening_checks c on c.screening_entity_id = s.id
       where s.tenant_id = $1 order by c.id`,
      [api.connection.tenantId],
    );
  const before = await rows();
  for (const name of ['Vellumar Freight', 'Unrelated Yarrowby']) {
    await list(name);
    await allCovered(api);
  }
  expect([before.length, await rows()]).toEqual([30, before]);
  expect(await historyOf(api, (await clientsOf(api))[0].id)).toHaveLength(3);
});

describe('an outside provider', () => {
  let api: Client;
  let list: ReturnType<typeof growingList>;
  let wc: Awaited<ReturnType<typeof worldCheckStandIn>>;
  const settings = (values: object) => Object.entries(values).map(([fieldId, value]) => ({ fieldId, value }));

  beforeAll(async () => {
    [api, wc] = await Promise.all([newTenant(), worldCheckStandIn('key', 'secret')]);
    list = growingList(api);
    await list('Zorblat Munitions');
    await api.post(PROVIDERS, {
      id: 'wc',
      kind: 'WorldCheckOne',
      adapterConfiguration: {
        url: `${wc.url}/v2`,
        credentialProperties: settings({ apiKey: 'key', apiSecret: 'secret' }),
        ongoingScreeningConfiguration: { active: true },
      },
      defaultConfigurationSet: { name: 'All', additionalSettings: settings({ groupId: 'one' }) },
    });
  });
  afterAll(() => wc.stop());

  test('is asked once for a party that a journey screens, and again only when what it is sent changes', async () => {
    const type = await publishJourney(api, [
      stage('Only', [service('initiateScreening'), service('verifyEntity')]),
    ]);
    const journey = await launch(api, await newCompany(api, 'Example Looms'), type);
    await journey.reaches('Done');
    await verifyChange(api, journey.entityId, {
      postalAddresses: collection({ a: { addressLine1: '1 Quay Street' } }),
    });
    await screen(api, [named('Example Looms', { legalEntityId: journey.entityId })]);
    await runOngoing(api);
    expect(wc.casesOf('Example Looms')).toMatchObject([{ watched: true }]);

    wc.state.records['Example Weavers'] = [{ referenceId: 'A', primaryName: 'Listed Example' }];
    await verifyChange(api, journey.entityId, { legalEntityName: 'Example Weavers' });
    await reviewsReach(api, journey.entityId, 1);
    await allCovered(api);
    expect(wc.casesOf('Example Weavers')).toMatchObject([{ watched: true }]);

    await api.call('PATCH', `${PROVIDERS}/wc`, { secondaryIdentifiers: { registeredCountry: false } });
    await allCovered(api);
    expect(wc.casesOf('Example Weavers')).toMatchObject([
      { watched: false },
      { watched: true, secondaryFields: [] },
    ]);
  });

  test('is not searched again when a new matcher has every party screened against all entries', async () => {
    const { tenantId } = api.connection;
    expect(await sql('select version from screening_matcher')).toEqual([{ version: MATCHER_VERSION }]);
    const id = await newCompany(api, 'Example Unseen');
    await runOngoing(api);
    const cases = wc.state.cases.size;
    // As if an earlier matcher had searched for a listed name, and missed it.
    await sql(
      `update screening_monitors set configuration_set_id = 'away' where tenant_id = $1 and provider_id = 'builtin'`,
      [tenantId],
    );
    await list('Example Unseen');
    await eventually(
      async () =>
        (
          await sql(
            `select from screening_watermarks w join screening_list_sets s using (tenant_id, configuration_set_id, versions) where tenant_id = $1 and started_at is null`,
            [tenantId],
          )
        ).length > 0,
    );
    await sql(
      `update screening_monitors set configuration_set_id = '' where tenant_id = $1 and provider_id = 'builtin'`,
      [tenantId],
    );
    await runOngoing(api);
    expect(await reviewsOf(api, id)).toEqual([]);

    await sql('update screening_watermarks set matcher = matcher - 1 where tenant_id = $1', [tenantId]);
    expect((await api.get(COVERAGE)).uncovered).toContainEqual(
      expect.objectContaining({
        entityId: id,
        reason: 'Waiting',
        detail: expect.stringContaining('matching rules'),
      }),
    );
    await runOngoing(api);
    expect([(await reviewsOf(api, id)).length, wc.state.cases.size]).toEqual([1, cases]);
    expect((await api.get(COVERAGE)).uncovered).toEqual([]);
  });

  test('that is down is reported, and stops no hit from the built-in lists', async () => {
    wc.state.faults.push({ status: 500, body: [{ error: 'FAILED', cause: 'On Vellumar Freight' }] });
    const id = await newCompany(api, 'Vellumar Freight');
    await monitor(api, id);
    await eventually(async () => (await api.get(`${COVERAGE}?reason=Provider Failed`)).uncovered.length > 0);
    await list('Vellumar Freight');
    await reviewsReach(api, id, 1);
    await eventually(async () => (await api.get(COVERAGE)).uncovered.length === 1);
    expect((await api.get(COVERAGE)).uncovered).toMatchObject([
      {
        entityId: id,
        reason: 'Provider Failed',
        providerId: 'wc',
        detail: expect.stringMatching(/500.*On Vellumar/),
      },
    ]);
    expect(JSON.stringify(await api.get(RUNS))).toMatch(/^(?!.*Vellumar).*status 500/);
    await runOngoing(api);
    expect((await api.get(COVERAGE)).uncovered).toEqual([]);
  });

  test('searches for a large import only after a person has confirmed the number', async () => {
    const searched = () =>
      [...wc.state.cases.values()].filter(({ name }) => name.startsWith('Example Bulk')).length;
    await importBook(api, `${companies(101, 'Example Bulk')}\nZorblat Munitions`);
    await reviewsReach(api, (await clientsOf(api, 'Zorblat'))[0].id, 1);
    await runOngoing(api);
    expect([searched(), await api.get(COVERAGE)]).toMatchObject([
      0,
      {
        reasons: [{ reason: 'Waiting', count: 102 }],
        unconfirmedSearches: [{ providerId: 'wc', searches: 102 }],
      },
    ]);

    // One new party does not wait behind them.
    await importBook(api, 'Legal Entity Name\nExample Single');
    await eventually(() => wc.casesOf('Example Single').length === 1);

    const confirm = (searches: number) =>
      api.call('POST', `${COVERAGE}/confirm`, { providerId: 'wc', searches });
    expect([(await confirm(101)).data, searched()]).toMatchObject([[{ errorCode: 'TOO_FEW' }], 0]);
    const answers = await Promise.all([confirm(102), confirm(102)]);
    expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([202, 400]);
    await allCovered(api);
    expect(searched()).toBe(101);
    const events = await eventsOf(api, api.connection.tenantId);
    expect(events.filter(({ eventType }) => /searchesconfirmed/i.test(eventType))).toHaveLength(1);
  });
});

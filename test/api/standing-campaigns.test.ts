import { eventually } from '../support/anteroom.ts';
import { draftOf, field, publish, verifyChange, when } from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { previewRows } from '../support/reporting.ts';
import { monitor, withList } from '../support/screening.ts';
import {
  addPassport,
  CAMPAIGNS,
  decide,
  inDays,
  journeysOf,
  livePerson,
  openJourneyOf,
  openTasksOf,
  publishQuickOnboarding,
  reassessed,
  restrictionsPath,
  settledVerdictOf,
  standingOf,
} from '../support/standing.ts';

let api: Client;
beforeAll(async () => {
  api = await withList(await newTenant());
  await publishQuickOnboarding(api);
});

const FAST = 100_000;

/** Onboards people with one last name, and then has policy ask them for one more field. */
async function peopleLacking(datakey: string, ...firstNames: string[]) {
  const ids = await Promise.all(firstNames.map((name) => livePerson(api, `${name} ${datakey}`)));
  await publish(api, 'policy', {
    ...{ name: datakey, jurisdiction: datakey, conditions: [when('lastName', 'equal', datakey)] },
    requirements: [field(datakey, 'text', { entityType: 'Individual', isMandatory: true })],
  });
  return { ids, filter: { kinds: ['MissingData'], datakeys: [datakey] } };
}

async function start(request: object, by = api) {
  const path = `${CAMPAIGNS}/${(await by.post(CAMPAIGNS, { name: 'Test', perHour: FAST, ...request })).id}`;
  const reaches = (test: (campaign: any) => boolean) =>
    eventually(async () => {
      const campaign = await api.get(path);
      return test(campaign) && campaign;
    });
  return { path, reaches, completes: () => reaches(({ status }) => status === 'Completed') };
}

const remediationCounts = (ids: string[]) =>
  Promise.all(ids.map(async (id) => (await journeysOf(api, id, 'Remediation')).length));

test('two campaigns at once ask each client once, and only for what is missing', async () => {
  const { ids, filter } = await peopleLacking('hatSize', 'Anna', 'Bert', 'Frozen');
  const [anna, , frozen] = ids as [string, string, string];
  await api.post(restrictionsPath(frozen), { reason: 'A court order' });
  const campaigns = await Promise.all([start({ filter }), start({ filter })]);
  for (const { completes } of campaigns)
    expect((await completes()).progress).toMatchObject({ total: 2, open: 2 });
  expect(await remediationCounts(ids)).toEqual([1, 1, 0]);
  expect(await api.post(`${CAMPAIGNS}/preview`, { filter })).toEqual({ clients: 2 });

  const journey = await openJourneyOf(api, anna, 'Remediation');
  await journey.taskReaches('Missing Data', 'In Progress');
  expect((await standingOf(api, anna)).gaps).toMatchObject([{ datakey: 'hatSize', journeyId: journey.id }]);
  await draftOf(api, anna, journey.draftId).save({ hatSize: '7' });
  await journey.complete('Missing Data');
  expect(await openTasksOf(journey)).toEqual(['Compliance Approval']);
  await decide(api, journey, { outcome: 'Approve' });
  await journey.reaches('Done');
  expect(await settledVerdictOf(api, anna)).toEqual(['InOrder']);
  expect((await api.get(campaigns[0].path)).progress).toMatchObject({ total: 2, open: 1, done: 1 });
  expect((await api.get(`${campaigns[0].path}/clients`)).items).toContainEqual(
    expect.objectContaining({ name: 'Anna hatSize', journey: { id: journey.id, status: 'Done' } }),
  );
  expect(
    await previewRows(api, `select status from campaign_clients where entityid = '${anna}' order by 1`),
  ).toEqual([{ status: 'InHand' }, { status: 'Launched' }]);
});

test('a campaign keeps to its pace, can be paused, and passes over a gap that has closed', async () => {
  const { ids, filter } = await peopleLacking('shoeSize', 'Carl', 'Dora', 'Emil');
  const campaign = await start({ filter, perHour: 1 });
  await campaign.reaches(({ progress }) => progress.open === 1);
  await api.post(`${campaign.path}/pause`);
  expect(await api.get(campaign.path)).toMatchObject({ status: 'Paused', progress: { waiting: 2, open: 1 } });
  expect(faultsOf(await api.call('POST', `${campaign.path}/pause`))).toEqual(['campaignId: WRONG_STATUS']);

  const [waiting] = (await api.get(`${campaign.path}/clients?status=Waiting`)).items;
  await verifyChange(api, waiting.entityId, { shoeSize: '9' });
  await api.post(`${campaign.path}/resume`, { perHour: FAST });
  expect((await campaign.completes()).progress).toMatchObject({ open: 2, closedMeanwhile: 1 });
  expect((await remediationCounts(ids)).sort()).toEqual([0, 1, 1]);
});

test('an automatic campaign asks once for a passport that is about to expire', async () => {
  const campaign = await start({ filter: { kinds: ['ExpiringDocument'] }, automatic: true });
  await campaign.reaches(({ isFindingClients }) => !isFindingClients);
  const [renews, refuses] = await Promise.all(
    ['Fay Renews', 'Gus Refuses'].map((name) => livePerson(api, name, { expirationDate: inDays(20) })),
  );
  const journey = await openJourneyOf(api, renews!, 'Remediation');
  await journey.taskReaches('Missing Documents', 'In Progress');
  await addPassport(api, renews!, { journeyId: journey.id, expirationDate: inDays(3_000) });
  await journey.finish();
  expect(await standingOf(api, renews!)).toMatchObject({ standing: 'InOrder', warnings: [] });

  await api.put(`${(await openJourneyOf(api, refuses!, 'Remediation')).path}/abort`, {});
  await reassessed(api);
  expect(await api.get(campaign.path)).toMatchObject({
    status: 'Running',
    progress: { total: 2, done: 1, cancelled: 1 },
  });
  await api.post(`${campaign.path}/cancel`);
});

test("a campaign switches monitoring back on, within its creator's layers", async () => {
  const layers = { geographic: ['North'], businessRelated: ['Enterprise'] };
  const ids = [
    await livePerson(api, 'Hal North', {}, { accessLayers: layers }),
    await livePerson(api, 'Ida South'),
  ];
  for (const id of ids) await monitor(api, id, false);
  const north = await newClient(api, ['fenx.all'], layers);
  const campaign = await start({ filter: { kinds: ['NotScreened'] } }, north);
  await campaign.completes();
  expect(await remediationCounts(ids)).toEqual([1, 0]);
  await (await openJourneyOf(api, ids[0]!, 'Remediation')).taskReaches('Start Monitoring', 'Done');
  expect(await settledVerdictOf(api, ids[0]!)).toEqual(['InOrder']);

  const south = await newClient(api, ['fenx.all'], { ...layers, geographic: ['Global'] });
  expect([
    (await south.get(campaign.path)).progress.total,
    (await south.get(`${campaign.path}/clients`)).items,
  ]).toEqual([0, []]);
  expect((await south.call('POST', `${campaign.path}/retry`)).status).toBe(403);
});

test('a launch that is refused shows its cause, and can be tried again', async () => {
  const { ids, filter } = await peopleLacking('gloveSize', 'Jan');
  const CONTROLS = '/journeycommand/api/journey-launch-controls';
  const control = await api.post(CONTROLS, { name: 'Not now', journeyType: 'Maintenance' });
  const campaign = await start({ filter, journeyType: 'Maintenance' });
  expect((await campaign.completes()).progress).toMatchObject({ failed: 1 });
  expect((await api.get(`${campaign.path}/clients`)).items[0].error).toContain('"Not now" blocks');
  await api.delete(`${CONTROLS}/${control.id}`);
  await api.post(`${campaign.path}/retry`);
  await openJourneyOf(api, ids[0]!, 'Maintenance');
});

test('a filter that could match nobody by mistake is refused', async () => {
  const filter = { kinds: ['MissingData'], datakeys: ['countri'], riskCategories: ['Hihg'] };
  expect(
    faultsOf(await api.call('POST', CAMPAIGNS, { name: 'Typos', filter, journeyType: 'Maintenace' })),
  ).toEqual(['filter.datakeys: UNKNOWN', 'filter.riskCategories: UNKNOWN', 'journeyType: UNKNOWN']);
  for (const kinds of [[], ['Sanctioned']])
    expect((await api.call('POST', CAMPAIGNS, { name: 'None', filter: { kinds } })).status).toBe(400);
});

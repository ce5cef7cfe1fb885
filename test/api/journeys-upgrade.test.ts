import { randomUUID } from 'node:crypto';
import { eventually } from '../support/anteroom.ts';
import {
  company,
  createEntity,
  draftConfiguration,
  eventsOf,
  launch,
  manual,
  publish,
  service,
  stage,
  when,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { previewRows } from '../support/reporting.ts';
import { batchOfJourney, withList } from '../support/screening.ts';

const UPGRADES = '/api/v1/journey-upgrades';
const review = manual('Review', { taskType: 'ReviewAndApprovalTask' });
const verify = service('verifyEntity', { name: 'Verify' });
const first = [stage('Work', [manual('Details')]), stage('Closing', [review, manual('Release'), verify])];
const second = [stage('Work', [manual('Details'), manual('Fraud Check')]), first[1]!];

let api: Client;
beforeAll(async () => {
  api = await withList(await newTenant());
});

async function schemaWith(stages: object[]) {
  const type = `Test ${randomUUID()}`;
  const id = await publish(api, 'journeySchema', { name: type, type, stages });
  return {
    type,
    id,
    launch: async (more = {}, values = company) => launch(api, await createEntity(api, values), type, more),
    next: (next: object[], more = {}) =>
      publish(api, 'journeySchema', { name: type, type, stages: next, ...more }, id),
    list: async (query = '') => (await api.get(`/api/v1/journeys?journeySchemaId=${id}&${query}`)).items,
  };
}

type Journey = Awaited<ReturnType<typeof launch>>;
const pathOf = ({ id }: Journey) => `/api/v1/journeys/${id}/upgrade`;

async function approve(journey: Journey) {
  await journey.on('Review', 'reviewOutcome', { outcome: 'Approve' });
  expect((await journey.complete('Review')).status).toBe(202);
}

test('an approved journey that is upgraded cannot verify without the new Fraud Check', async () => {
  const schema = await schemaWith(first);
  const journey = await schema.launch();
  await journey.complete('Details');
  await approve(journey);
  expect(faultsOf(await api.call('POST', `${pathOf(journey)}/preview`))).toEqual([
    expect.stringContaining('NO_NEWER_VERSION'),
  ]);
  await schema.next(second);

  const [before, details, events] = [
    await journey.read(),
    await journey.task('Details'),
    await eventsOf(api, journey.id),
  ];
  const preview = await api.post(`${pathOf(journey)}/preview`);
  expect(preview).toEqual({
    ...{ fromVersionNumber: 1, toVersionNumber: 2, status: 'In Progress', reopened: [], removed: [] },
    kept: [{ name: 'Details', status: 'Done' }],
    added: [{ name: 'Fraud Check', status: 'In Progress' }],
    withdrawn: [{ name: 'Review', status: 'Not Started' }],
  });
  expect([await journey.read(), await eventsOf(api, journey.id)]).toEqual([before, events]);

  expect((await api.call('POST', pathOf(journey), { version: before.version - 1 })).status).toBe(409);
  expect((await api.call('POST', pathOf(journey), { toVersionNumber: 3 })).status).toBe(400);
  const answers = await Promise.all([1, 2].map(() => api.call('POST', pathOf(journey), {})));
  expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([202, 400]);
  expect(answers.find(({ status }) => status === 202)!.data).toEqual(preview);

  expect(await journey.task('Details')).toEqual(details);
  expect(await schema.list()).toMatchObject([{ versionNumber: 2, tasks: ['Fraud Check'] }]);
  expect((await eventsOf(api, journey.id)).map(({ eventType }) => eventType)).toEqual(
    expect.arrayContaining(['journey:instanceupgraded', 'journey:taskadded', 'journey:approvalwithdrawn']),
  );
  expect((await journey.complete('Review')).status).toBe(400);
  await journey.complete('Release');
  expect(await journey.statuses()).toMatchObject({ 'Fraud Check': 'In Progress', Verify: 'Not Started' });

  await journey.complete('Fraud Check');
  expect((await journey.task('Review')).status).toBe('In Progress');
  await journey.finish();
  expect((await journey.draft.read()).status).toBe('Verified');
});

test('an upgrade that races the last task either stops the verification or is refused', async () => {
  const schema = await schemaWith(first);
  const journeys = await Promise.all([1, 2, 3].map(() => schema.launch()));
  await schema.next(second);
  for (const journey of journeys) {
    await journey.complete('Details');
    await approve(journey);
    const [, { status }] = await Promise.all([
      journey.complete('Release'),
      journey.read().then(() => api.call('POST', pathOf(journey), {})),
    ]);
    if (status === 400) await journey.reaches('Done');
    const expected =
      status === 202 ? { 'Fraud Check': 'In Progress', Verify: 'Not Started' } : { Verify: 'Done' };
    expect(await journey.statuses()).toMatchObject(expected);
  }
});

test('the workflow runs a new service task, and a removed task leaves its matches to be decided', async () => {
  const resolve = manual('Resolve', { taskType: 'ScreeningMatchResolutionTask' });
  const schema = await schemaWith([
    stage('Work', [service('calculateRisk'), service('initiateScreening'), resolve]),
  ]);
  const journey = await schema.launch({}, { ...company, legalEntityName: 'Zorblat Munitions' });
  await journey.taskReaches('Resolve', 'In Progress');
  await schema.next([stage('Work', [service('evaluateReviewDates'), resolve])]);

  expect((await api.post(pathOf(journey), {})).removed).toEqual([
    { name: 'calculateRisk', status: 'Done' },
    { name: 'initiateScreening', status: 'Done' },
  ]);
  await journey.taskReaches('Resolve', 'In Progress');
  expect((await journey.complete('Resolve')).status).toBe(400);
  await (await batchOfJourney(api, journey.id)).resolveAll('No Match');
  await journey.finish();
});

test('lists and reports show the version, and a newer one only while it is active', async () => {
  const schema = await schemaWith(first);
  const [open, cancelled] = [await schema.launch(), await schema.launch()];
  await api.put(`${cancelled.path}/abort`, { cancellationReason: 'Duplicate' });
  const newer = async () => [
    (await schema.list('outdated=true')).map(({ id, newerVersionNumber }: any) => [id, newerVersionNumber]),
    (await api.get(`/api/v1/journeys/${open.id}/version`)).newerVersionNumber,
  ];
  const content = { name: schema.type, type: schema.type, stages: second };
  const draft = await draftConfiguration(api, 'journeySchema', content, schema.id);
  expect(await newer()).toEqual([[], null]);
  await draft.publish();
  await schema.next(first, { effectiveFrom: new Date(Date.now() + 86_400_000).toISOString() });
  expect(await newer()).toEqual([[[open.id, 2]], 2]);

  const latest = await schema.launch();
  expect(await schema.list('versionNumber=2')).toMatchObject([{ id: latest.id, newerVersionNumber: null }]);
  expect(await schema.list('outdated=false')).toMatchObject([{ id: latest.id }, { id: cancelled.id }]);
  expect(
    await previewRows(
      api,
      `select id from journey where journeyschemaid = '${schema.id}' and newerversionnumber = 2`,
    ),
  ).toEqual([{ id: open.id }]);

  await api.put(`${draft.path}/archive`);
  expect(await newer()).toEqual([[], null]);
});

test('an upgrade by filter reports a refusal, goes on, and stays within its access layers', async () => {
  const schema = await schemaWith([...first, stage('After', [manual('Welcome')])]);
  const [plain, verified] = [await schema.launch(), await schema.launch()];
  const hidden = await schema.launch({ accessLayers: { geographic: ['Asia'] } });
  await verified.complete('Details');
  await approve(verified);
  await verified.complete('Release');
  await verified.taskReaches('Welcome', 'In Progress');
  await schema.next(second);
  const limited = await newClient(api, ['fenx.all'], {
    geographic: ['Global'],
    businessRelated: ['Enterprise'],
  });
  expect((await limited.call('POST', pathOf(hidden), {})).status).toBe(404);
  expect((await api.call('POST', UPGRADES, { filter: { journeyType: 'Onbording' } })).status).toBe(400);

  const filter = { journeyType: schema.type };
  const error = expect.stringContaining('puts the task "Fraud Check" before it');
  expect(await limited.post(`${UPGRADES}/preview`, { filter })).toMatchObject({
    total: 2,
    items: [
      { journeyId: verified.id, error },
      { journeyId: plain.id, upgrade: { added: [{ name: 'Fraud Check' }] } },
    ],
  });
  const run = async (by: Client) => {
    const path = `${UPGRADES}/${(await by.post(UPGRADES, { filter })).id}`;
    await eventually(async () => (await api.get(path)).status === 'Completed');
    return path;
  };
  const path = await run(limited);
  expect((await api.get(path)).progress).toEqual({ total: 2, waiting: 0, upgraded: 1, refused: 1 });
  expect((await api.get(`${path}/journeys?status=Refused`)).items).toMatchObject([
    { journeyId: verified.id, entityName: company.legalEntityName, error },
  ]);
  expect(await schema.list('versionNumber=2')).toMatchObject([{ id: plain.id }]);
  expect((await api.call('POST', `${path}/cancel`)).status).toBe(400);

  const everywhere = await run(api);
  expect((await limited.get(`${everywhere}/journeys`)).items).toMatchObject([{ journeyId: verified.id }]);
  const upgraded = "select journeyid from journey_upgrades where status = 'Upgraded'";
  expect([await previewRows(limited, upgraded), (await previewRows(api, upgraded)).length]).toEqual([
    [{ journeyid: plain.id }],
    2,
  ]);
});

test('a version for another purpose, or for other clients, is refused', async () => {
  const schema = await schemaWith(first);
  const journey = await schema.launch();
  const refusal = async () => faultsOf(await api.call('POST', pathOf(journey), {}));
  await schema.next(second, { conditions: [when('country', 'equal', 'France')] });
  expect(await refusal()).toEqual(['journeyId: NOT_FOR_CLIENT']);
  await schema.next(second, { type: `Other ${schema.type}` });
  expect(await refusal()).toEqual(['journeyId: OTHER_PURPOSE']);
});

test('an upgrade by filter stops when it is cancelled, and another takes more than a page', async () => {
  const schema = await schemaWith([stage('Work', [manual('Details')])]);
  const journeys = await Promise.all(Array.from({ length: 28 }, () => schema.launch()));
  await schema.next([second[0]!]);
  const start = async () =>
    `${UPGRADES}/${(await api.post(UPGRADES, { filter: { journeySchemaId: schema.id } })).id}`;

  const stopped = await start();
  await api.post(`${stopped}/cancel`);
  const { status, progress } = await api.get(stopped);
  expect(status).toBe('Cancelled');

  const whole = await start();
  await eventually(async () => (await api.get(whole)).status === 'Completed');
  expect((await api.get(stopped)).progress).toEqual(progress);
  const left = journeys.length - progress.upgraded;
  expect((await api.get(whole)).progress).toEqual({ total: left, waiting: 0, upgraded: left, refused: 0 });
  expect(await schema.list('outdated=true')).toEqual([]);
});

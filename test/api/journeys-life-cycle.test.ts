import { eventually } from '../support/anteroom.ts';
import {
  draftConfiguration,
  company,
  createEntity,
  entityOf,
  journeyOf,
  launch,
  manual,
  properties,
  publish,
  publishJourney,
  service,
  stage,
  when,
} from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { withList } from '../support/screening.ts';

const CONTROLS = '/journeycommand/api/journey-launch-controls';
let api: Client;
beforeAll(async () => {
  api = await withList(await newTenant());
});

const lifeCycle = async (id: string) =>
  (await api.get(`/journeyquery/api/journey-instance/lifecycle-status/entity/${id}`)).status;
const reviewsOf = (id: string) => api.get(`/reviewquery/api/review/${id}/pending-reviews`);
const tryLaunch = (entityId: string, journeyType: string) =>
  api.call('POST', '/journeycommand/api/journey-instance/launch-journey', { entityId, journeyType });
const onlyOne = (type: string) => ({
  operands: [
    {
      dataSource: 'currentJourneys',
      fieldName: 'inProgressJourneyTypes',
      operation: 'contains',
      value: [type],
    },
  ],
});

test("the baseline's journeys take a client through its whole life", async () => {
  const entityId = await createEntity(api);
  const seen = [await lifeCycle(entityId)];
  const dues = [];
  for (const type of [
    'Client Onboarding',
    'Maintenance',
    'Periodic Review',
    'Client Offboarding',
    'Client Onboarding',
  ]) {
    const journey = await launch(api, entityId, type);
    seen.push(await lifeCycle(entityId));
    await journey.finish();
    seen.push(await lifeCycle(entityId));
    dues.push((await reviewsOf(entityId))[0]?.calculatedDate);
  }
  expect(seen).toEqual([
    'Unknown',
    'OnboardingInProgress',
    'Compliant',
    'MaintenanceInProgress',
    'Compliant',
    'ReviewInProgress',
    'Compliant',
    'PendingOffboarding',
    'ClientOffboarded',
    'OnboardingInProgress',
    'Compliant',
  ]);

  const [onboarded, maintained, reviewed, offboarded, back] = dues;
  expect([maintained, reviewed > onboarded, offboarded, back > reviewed]).toEqual([
    onboarded,
    true,
    undefined,
    true,
  ]);
});

test("a related party that is onboarded meets a client's requirements, and becomes a client", async () => {
  const { dateOfIncorporation, ...known } = company;
  const { legalEntityName, country } = known;
  const id = await createEntity(api, { legalEntityName, country }, { targetEntity: 'Related Party' });
  const journey = await launch(api, id);
  await api.put(journey.draft.path, { properties: properties(known) });
  expect(faultsOf(await journey.complete('Basic Details'))).toEqual(['dateOfIncorporation: MANDATORY']);
  expect(faultsOf(await api.call('PUT', `${journey.draft.path}/role`, { name: 'Related Party' }))).toEqual([
    'name: INVALID_VALUE',
  ]);
  await journey.draft.save({ dateOfIncorporation });
  await journey.finish();
  expect((await entityOf(api, id)).role).toEqual({ name: 'Client' });
});

test('a launch control blocks while its condition holds, also against simultaneous launches', async () => {
  expect(await api.get('/journeyquery/api/journey-launch-controls')).toEqual([]);
  const [entityId, journeyType] = [
    await createEntity(api),
    await publishJourney(api, [stage('S', [manual('A')])]),
  ];
  const { id } = await api.post(CONTROLS, {
    journeyType,
    description: 'One at a time.',
    conditions: [onlyOne(journeyType)],
  });
  const answers = await Promise.all(Array.from({ length: 5 }, () => tryLaunch(entityId, journeyType)));
  expect(answers.map(({ status }) => status).sort()).toEqual([202, 400, 400, 400, 400]);
  expect(answers.find(({ status }) => status === 400)!.data[0].errorMessage).toContain('One at a time.');

  await api.put(CONTROLS, { id, conditions: [when('country', 'equal', 'Malta')] });
  expect((await tryLaunch(entityId, journeyType)).status).toBe(202);
  const maltese = await createEntity(api, { ...company, country: 'Malta' });
  expect(faultsOf(await tryLaunch(maltese, journeyType))).toEqual(['journeyType: LAUNCH_BLOCKED']);
  await api.delete(`${CONTROLS}/${id}`);
  expect((await tryLaunch(maltese, journeyType)).status).toBe(202);
});

test('a review rule keeps its months until periodFromRisk removes them', async () => {
  const api = await newTenant();
  const rule = await draftConfiguration(api, 'reviewRule', {
    name: 'Yearly',
    journeyType: 'Periodic Review',
    launchJourneyIn: 12,
  });
  expect(await api.put(rule.path, { advanceLaunchBy: 7 })).toMatchObject({ launchJourneyIn: 12 });
  expect(await api.put(rule.path, { periodFromRisk: true })).toMatchObject({
    launchJourneyIn: null,
    advanceLaunchBy: 7,
  });
});

test('milestones follow their stages', async () => {
  const milestones = [
    { name: 'Collected', stages: ['One', 'Two'] },
    { name: 'Approved', stages: ['Three'] },
  ];
  const type = await publishJourney(
    api,
    ['One', 'Two', 'Three'].map((name) => stage(name, [manual(`In ${name}`)])),
    { milestones },
  );
  const journey = await launch(api, await createEntity(api), type);
  await journey.complete('In One');
  expect((await journey.read()).milestones).toMatchObject([
    { status: 'In Progress', stats: { progress: 50 } },
    { status: 'Not Started' },
  ]);
  await journey.complete('In Two');
  expect((await journey.read()).milestones).toMatchObject([{ status: 'Done' }, { status: 'In Progress' }]);
});

describe('review rules', () => {
  /** A client to whom only these rules for this journey type apply, after a journey that evaluates them. */
  async function reviewed(...rules: object[]) {
    const name = crypto.randomUUID();
    const journeyType = await publishJourney(api, [stage('S', [manual('Look')])]);
    for (const [index, rule] of rules.entries()) {
      await publish(api, 'reviewRule', {
        name: `${name} ${index}`,
        journeyType,
        conditions: [when('legalEntityName', 'equal', name)],
        ...rule,
      });
    }
    const entityId = await createEntity(api, { ...company, legalEntityName: name });
    return {
      journeyType,
      evaluate: async () =>
        (
          await launch(
            api,
            entityId,
            await publishJourney(api, [
              stage('S', [service('calculateRisk'), service('evaluateReviewDates')]),
            ]),
          )
        ).reaches('Done'),
      review: async () => (await reviewsOf(entityId)).find((each: any) => each.journeyType === journeyType),
      journeys: async () =>
        (await api.get(`/journeyquery/api/journey-instance/search?entityId=${entityId}`)).filter(
          ({ type }: any) => type === journeyType,
        ),
    };
  }

  test('set the soonest review, launched so many days ahead', async () => {
    const client = await reviewed({ launchJourneyIn: 24 }, { launchJourneyIn: 12, advanceLaunchBy: 30 });
    await client.evaluate();
    const { calculatedDate, launchDate, status } = await client.review();
    const daysUntil = (date: string) => Math.round((Date.parse(date) - Date.now()) / 86_400_000);
    expect([365, 366]).toContain(daysUntil(calculatedDate));
    expect([status, daysUntil(calculatedDate) - daysUntil(launchDate)]).toEqual(['Pending', 30]);
  });

  test('launch what is due once, however often they are asked to', async () => {
    const client = await reviewed({ launchJourneyIn: 0 });
    await client.evaluate();
    await Promise.all([1, 2, 3].map(() => api.post('/reviewcommand/api/review/trigger')));
    await eventually(async () => (await client.review()).status === 'Launched');
    await client.evaluate();
    const [journey, ...others] = await client.journeys();
    expect(others).toEqual([]);

    await api.put(`${journeyOf(api, journey.id).path}/abort`);
    const { id, status } = await client.review();
    expect(status).toBe('Cancelled');
    await api.put(`/reviewcommand/api/review/${id}`, { launchDate: '2020-01-01' });
    await journeyOf(api, (await eventually(async () => (await client.journeys())[1])).id).finish();
    expect(await client.review()).toBeUndefined();
  });

  test('show why a review could not be launched, and try again', async () => {
    const client = await reviewed({ launchJourneyIn: 0 });
    const control = await api.post(CONTROLS, { journeyType: client.journeyType });
    await client.evaluate();
    await eventually(async () => (await client.review()).status === 'Failed');
    expect((await client.review()).errorMessage).toMatch(/launch control/);
    await api.delete(`${CONTROLS}/${control.id}`);
    await api.post('/reviewcommand/api/review/trigger');
    await eventually(async () => (await client.review()).status === 'Launched');
  });
});

import {
  company,
  createEntity,
  launch,
  openDraft,
  publish,
  publishJourney,
  service,
  stage,
  when,
} from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { supplyDocuments } from '../support/documents.ts';
import { withList } from '../support/screening.ts';

let api: Client;
let ids: Record<string, string>;

beforeAll(async () => {
  api = await withList(await newTenant());
  const riskFactorGroups = [
    {
      name: 'Place',
      weight: 0.1,
      riskLevelCalculationAlgorithm: 'max',
      riskFactors: [{ name: 'country', isMandatory: true }],
    },
    {
      name: 'Size',
      weight: 0.2,
      riskLevelCalculationAlgorithm: 'avg',
      riskFactors: [{ name: 'annualTurnoverEur', weight: 2 }, { name: 'companyType' }],
    },
  ];
  const thresholds = [
    { name: 'Calm', minimumValue: 0, maximumValue: 0.3, nextReviewPeriod: 24 },
    { name: 'Wary', minimumValue: 0.5, maximumValue: 1 },
    { name: 'Alarmed', minimumValue: 1, maximumValue: 2 },
  ];
  const { id } = await api.post('/riskcommand/api/risk-configuration', {
    riskConfigurationModelVersion: { name: 'Scores' },
  });
  const collections = {
    country: [
      { name: 'Ireland', riskLevel: 1 },
      { name: 'Malta', riskLevel: 4 },
      { name: 'Peru', riskLevel: 9 },
    ],
    companyType: [{ name: 'Bank', riskLevel: 1, minRangeValue: 0, maxRangeValue: 0 }],
    annualTurnoverEur: [
      { minRangeValue: 0, maxRangeValue: 100, riskLevel: 1 },
      { minRangeValue: 100, riskLevel: 3 },
    ],
  };
  const path = `/riskcommand/api/risk-configuration/${id}`;
  for (const [name, configurationItems] of Object.entries(collections))
    await api.post(`${path}/configuration-collection`, { name, parentVersionNumber: 1, configurationItems });
  await api.put(`${path}/version/1/submit`);
  await api.put(`${path}/version/1/sign`, { decision: 'Approve' });
  ids = {
    riskModelId: await publish(api, 'riskModel', { riskModelVersion: { name: 'Small', riskFactorGroups } }),
    thresholdModelId: await publish(api, 'thresholdModel', {
      thresholdModelVersion: { name: 'Moods', thresholds },
    }),
    riskConfigurationModelId: id,
  };
});

const assess = (values: Record<string, string>, more = {}) =>
  api.call('POST', '/riskquery/api/risk-assessment', {
    ...ids,
    inputData: Object.entries(values).map(([name, value]) => ({ name, value })),
    ...more,
  });
const record = (id: string) => api.get(`/entitydataquery/api/entity/${id}`);

describe('the stateless assessment', () => {
  test.each([
    ['adds exactly', { country: 'Ireland', companyType: 'Bank' }, 0.3, 'Calm'],
    [
      'takes the highest of several values, and the higher category in a gap',
      { country: 'Ireland|Malta' },
      0.4,
      'Wary',
    ],
    [
      'weights factors and averages them',
      { country: 'Ireland', companyType: 'Bank', annualTurnoverEur: '99.5' },
      0.4,
      'Wary',
    ],
    [
      'takes the higher range, and the higher category, on a shared bound',
      { country: 'Ireland', annualTurnoverEur: '100' },
      1.3,
      'Alarmed',
    ],
    ['counts a mandatory factor without a value as the worst', {}, 0.9, 'Wary'],
  ])('%s', async (_name, values, entityRiskRating, entityRiskCategory) => {
    expect((await assess(values)).data).toMatchObject({ entityRiskRating, entityRiskCategory });
  });

  test('shows its working, and a value with no score', async () => {
    const { data, body } = await assess({ country: 'Atlantis', contry: 'Peru' });
    expect(data.riskFactorGroupAssessments).toMatchObject([
      {
        riskFactorGroupName: 'Place',
        riskRating: 9,
        weight: 0.1,
        weightedRiskRating: 0.9,
        riskFactorAssessments: [{ inputs: [{ value: 'Atlantis', riskLevel: null }] }],
      },
      { riskFactorGroupName: 'Size', riskRating: null },
    ]);
    expect(data.unscoredValues).toEqual([{ riskFactorName: 'country', value: 'Atlantis' }]);
    expect(body.messages.map(({ errorCode }: any) => errorCode)).toEqual(['UNKNOWN_FACTOR', 'UNSCORED']);
  });

  test('gives the worst category for a factor that has no scores at all', async () => {
    const riskModelId = await publish(api, 'riskModel', {
      name: 'Blind',
      riskFactorGroups: [{ name: 'G', riskFactors: [{ name: 'country' }, { name: 'unscored' }] }],
    });
    expect(
      (await assess({ country: 'Ireland', unscored: 'x' }, { riskModelId })).data.entityRiskCategory,
    ).toBe('Alarmed');
  });

  test('takes other scores and algorithms for one request', async () => {
    expect(
      (await assess({ country: 'Peru' }, { overrideScores: [{ name: 'country', score: 2 }] })).data
        .entityRiskRating,
    ).toBe(0.2);
    expect(
      (
        await assess(
          { country: 'Ireland|Malta' },
          { riskFactorSelectedAlgorithms: [{ factorName: 'country', riskLevelCalculationAlgorithm: 'sum' }] },
        )
      ).data.entityRiskRating,
    ).toBe(0.5);
  });
});

test('thresholds that overlap are refused', async () => {
  const thresholds = [
    { name: 'A', minimumValue: 0, maximumValue: 5 },
    { name: 'B', minimumValue: 4, maximumValue: 9 },
  ];
  await expect(publish(api, 'thresholdModel', { name: 'Overlap', thresholds })).rejects.toThrow(/overlap/);
});

test('a calculator with conditions chooses the models, and the task stores their versions and the breakdown', async () => {
  const { riskConfigurationModelId: configurationModelId, ...others } = ids;
  await api.post('/riskcommand/api/risk-calculator-options', {
    name: 'Maltese',
    riskCalculatorOption: { ...others, configurationModelId },
    conditions: [when('country', 'equal', 'Malta')],
  });
  const type = await publishJourney(api, [stage('S', [service('calculateRisk'), service('verifyEntity')])]);
  const journey = await launch(
    api,
    await createEntity(api, { ...company, country: 'Malta', companyType: 'Bank' }),
    type,
  );
  await journey.reaches('Done');
  expect((await record(journey.entityId)).risk).toMatchObject({ riskCategory: 'Wary', riskLevel: 0.6 });
  expect((await journey.draft.read()).riskVersion.riskModel).toEqual([{ id: ids.riskModelId, version: 1 }]);
  expect(
    await api.get(`/riskquery/api/risk-assessment/${(await journey.task('calculateRisk')).id}`),
  ).toMatchObject({ ...ids, riskModelVersionNumber: 1, entityRiskRating: 0.6 });
});

describe("in the baseline's onboarding", () => {
  async function assessed(values = {}) {
    const journey = await launch(
      api,
      await createEntity(api, { ...company, ...values }),
      'Client Onboarding',
    );
    await journey.complete('Basic Details');
    await journey.complete('Business Details');
    await journey.complete('Related Parties');
    await supplyDocuments(api, journey.id);
    await journey.complete('Documents');
    await journey.taskReaches('Calculate Risk', 'Done');
    return journey;
  }
  const diligence = { originOfWealth: 'Inherited', expectedAccountActivity: 'Little' };
  const yearsToReview = async (id: string) =>
    Math.round(
      (Date.parse((await api.get(`/reviewquery/api/review/${id}/pending-reviews`))[0].calculatedDate) -
        Date.now()) /
        31_557_600_000,
    );

  test('high risk brings in enhanced due diligence and an early review; low risk neither', async () => {
    const [low, high] = [await assessed(), await assessed({ clientFlags: 'Politically Exposed' })];
    expect((await low.statuses())['Enhanced Due Diligence']).toBe('Skipped');
    expect(faultsOf(await high.complete('Enhanced Due Diligence'))).toEqual([
      'originOfWealth: MANDATORY',
      'expectedAccountActivity: MANDATORY',
    ]);
    await high.draft.save(diligence);
    await Promise.all([low.finish(), high.finish()]);
    expect([await yearsToReview(low.entityId), await yearsToReview(high.entityId)]).toEqual([5, 1]);
  });

  test('an edit after the calculation does not escape it', async () => {
    const journey = await assessed();
    await journey.draft.save({ countriesOfOperation: 'Ireland|Iran' });
    await journey.on('Compliance Approval', 'reviewOutcome', { outcome: 'Approve' });
    expect(await journey.statuses()).toMatchObject({
      'Enhanced Due Diligence': 'In Progress',
      'Compliance Approval': 'Not Started',
    });
  });

  test('an override needs a reason, drives the journey, and lapses when the risk rises past it', async () => {
    const journey = await assessed();
    const override = (data: object) => api.call('PUT', `${journey.draft.path}/risk`, data);
    expect(faultsOf(await override({ riskCategory: 'Medium' }))).toEqual(['reason: REQUIRED']);
    expect(faultsOf(await override({ riskCategory: 'Medium', riskLevel: 9, reason: 'Odd' }))).toEqual([
      'riskLevel: INVALID_VALUE',
    ]);
    await override({ riskCategory: 'Medium', reason: 'Unclear ownership' });
    await journey.finish();
    expect((await record(journey.entityId)).risk).toMatchObject({
      riskCategory: 'Medium',
      calculatedRiskCategory: 'Low',
      overrideReason: 'Unclear ownership',
    });
    expect(await yearsToReview(journey.entityId)).toBe(3);

    const draft = await openDraft(api, journey.entityId);
    await draft.save({ sanctionStatus: 'Sanctioned' });
    await draft.verify();
    expect((await record(journey.entityId)).risk).toMatchObject({
      riskCategory: 'High',
      overrideReason: null,
    });
  });

  test('a merge is assessed as a whole', async () => {
    const journey = await assessed();
    const other = await openDraft(api, journey.entityId);
    await other.save({ clientFlags: 'Adverse Media' });
    await other.verify();
    await journey.on('Compliance Approval', 'reviewOutcome', { outcome: 'Approve' });
    await journey.complete('Compliance Approval');
    await journey.taskReaches('Verify Entity', 'Error');
    expect((await journey.task('Verify Entity')).errorMessage).toContain(
      '"Enhanced Due Diligence" was skipped',
    );

    await api.put(`${journey.draft.path}/conflicts`, { pushChanges: true });
    await journey.on('Verify Entity', 'reset', {});
    expect(await journey.statuses()).toMatchObject({
      'Enhanced Due Diligence': 'In Progress',
      'Compliance Approval': 'Not Started',
    });
    await journey.draft.save(diligence);
    await journey.finish();
    expect((await record(journey.entityId)).risk.riskCategory).toBe('High');
  });
});

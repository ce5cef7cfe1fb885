import { parse } from 'csv-parse/sync';
import { eventually } from '../support/anteroom.ts';
import {
  company,
  createEntity,
  draftConfiguration,
  draftOf,
  entityOf,
  field,
  launch,
  properties,
  publish,
  publishJourney,
  service,
  stage,
  verifyChange,
  when,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { addDocument, COMMANDS, QUERIES } from '../support/documents.ts';
import { drain, ingest } from '../support/integration.ts';
import { ANALYSES, ended } from '../support/jobs.ts';
import { ASSOCIATIONS, holds, newIndividual } from '../support/ownership.ts';
import { previewRows } from '../support/reporting.ts';
import { growingList, monitor, withList } from '../support/screening.ts';
import {
  addPassport,
  confirmMatches,
  decide,
  draftScore,
  enhancedDueDiligence,
  inDays,
  lifeCycleOf,
  livePerson,
  newLowRiskPerson,
  onboardQuickly,
  openJourneyOf,
  publishQuickOnboarding,
  reassessed,
  reviewDueIn,
  settledVerdictOf,
  standingOf,
  verdictOf,
} from '../support/standing.ts';

let api: Client;
beforeAll(async () => {
  api = await withList(await newTenant());
  await publishQuickOnboarding(api);
});

const DUE_DILIGENCE = [
  'MissingData MANDATORY expectedAccountActivity',
  'MissingData MANDATORY originOfWealth',
];
const expire = (documentId: string) => api.call('PUT', `/api/v1/documents/${documentId}/expire`);
const individual = { entityType: 'Individual', isMandatory: true };
const policyFor = (lastName: string, requirements: object[]) => ({
  name: lastName,
  jurisdiction: lastName,
  conditions: [when('lastName', 'equal', lastName)],
  requirements,
});

async function analyse(request: object) {
  const path = `${ANALYSES}/${(await api.post(ANALYSES, request)).id}`;
  const { summary } = await ended(api, path);
  const csv: any[] = parse((await api.call('GET', `${path}/results.csv`)).bytes, {
    bom: true,
    columns: true,
  });
  return {
    summary,
    lines: csv.map(({ name, kind, code, datakey }) => `${name}: ${kind} ${code} ${datakey}`.trim()).sort(),
  };
}

test("a prospect's gaps name its onboarding, after which the starter's client is in order", async () => {
  const id = await newLowRiskPerson(api, 'Orderly Examplesen');
  const journey = await launch(api, id, 'Client Onboarding');
  const { standing, gaps } = await standingOf(api, id);
  expect([standing, gaps.at(-1)]).toMatchObject([
    'NotOnboarded',
    {
      kind: 'MissingDocument',
      partyId: id,
      sentence: 'The client has no document for "Photo Identification".',
      journeyId: journey.id,
    },
  ]);
  await journey.finish();
  expect(await verdictOf(api, id)).toEqual(['InOrder']);

  const declined = await newLowRiskPerson(api, 'Unwanted Sampleton');
  await publishJourney(
    api,
    [stage('Only', [{ name: 'Compliance Approval', taskType: 'ReviewAndApprovalTask' }])],
    { type: 'Bare Onboarding' },
  );
  await decide(api, await launch(api, declined, 'Bare Onboarding'), { outcome: 'Reject', listing: 'None' });
  expect(await verdictOf(api, declined)).toEqual(['Declined']);
});

test('an event that moves a client to Iran brings its review forward, and makes due diligence due', async () => {
  const id = await livePerson(api, 'Roving Fictor');
  expect(await reviewDueIn(api, id)).toBe(5);
  const payload = { type: 'Individual', properties: properties({ country: 'Iran' }) };
  await ingest(api, { eventType: 'externaldata', eventSubtype: 'updateentity', entityId: id, payload });
  // Nobody reads its standing, so this is the job's work.
  await eventually(async () => (await reviewDueIn(api, id)) === 1);
  expect(await settledVerdictOf(api, id)).toEqual(['NeedsAttention', ...DUE_DILIGENCE]);
  expect(await lifeCycleOf(api, id)).toBe('Compliant');
});

test('a confirmed PEP needs enhanced due diligence, whatever its risk is overridden to', async () => {
  const id = await livePerson(api, 'Marmaduke Statecraft');
  await growingList(api, 'peps', { category: 'PEP' })('Marmaduke Statecraft');
  const alert = await openJourneyOf(api, id, 'Ongoing Screening');
  await confirmMatches(api, alert);
  expect(await verdictOf(api, id)).toEqual(['NeedsAttention', 'RiskOutOfDate RISEN', ...DUE_DILIGENCE]);

  await alert.taskReaches('Enhanced Due Diligence', 'In Progress');
  const draft = draftOf(api, id, alert.draftId);
  await api.put(`${draft.path}/risk`, { riskCategory: 'Low', reason: 'A minor post' });
  expect(faultsOf(await alert.complete('Enhanced Due Diligence'))).toHaveLength(2);
  await draft.save(enhancedDueDiligence);
  await alert.finish();
  expect([await verdictOf(api, id), await reviewDueIn(api, id)]).toEqual([['InOrder'], 1]);
  expect(JSON.stringify(await entityOf(api, id))).toContain('"riskCategory":"Low"');
});

test("an owner's passport warns and then expires, and a hidden owner is not named", async () => {
  const accessLayers = { geographic: ['Vault'], businessRelated: ['Enterprise'] };
  const owner = await newIndividual(api, 'Ottoline', {}, { accessLayers });
  const passport = await addPassport(api, owner, { expirationDate: inDays(30) });
  const values = {
    ...company,
    country: 'Spain',
    industrySector: 'Financial Services',
    mainActivity: 'Banking',
    isSupervised: 'No',
  };
  const id = await createEntity(api, values);
  await addDocument(api, {
    entityId: id,
    documentType: 'Registry Extract',
    documentDataKey: 'proofOfIncorporation',
  });
  await holds(api, owner, 100, id);
  await onboardQuickly(api, id);
  expect(await standingOf(api, id)).toMatchObject({
    standing: 'InOrder',
    warnings: [
      {
        kind: 'ExpiringDocument',
        partyId: owner,
        sentence: expect.stringContaining(`expires on ${inDays(30).slice(0, 7)}`),
      },
    ],
  });
  await eventually(async () =>
    (await drain(api, 'standing')).some(
      ({ eventType, payload }) => eventType === 'standing:documentexpiring' && payload.entityId === id,
    ),
  );

  await expire(passport);
  const { standing, gaps } = await standingOf(api, id);
  expect([standing, gaps]).toMatchObject([
    'NeedsAttention',
    [
      {
        kind: 'ExpiredDocument',
        partyName: 'Ottoline Example',
        datakey: 'photoIdentification',
        since: gaps[0].date,
      },
    ],
  ]);
  const regional = await newClient(api, ['fenx.all'], {
    geographic: ['Global'],
    businessRelated: ['Enterprise'],
  });
  const seen = await standingOf(regional, id);
  expect(seen.gaps).toMatchObject([{ kind: 'ExpiredDocument', partyId: null, datakey: null, date: null }]);
  expect(JSON.stringify(seen)).not.toMatch(/Ottoline|Photo/);
  expect((await regional.call('GET', `/api/v1/entities/${owner}/standing`)).status).toBe(404);

  await publish(api, 'policy', {
    ...policyFor('Boards', [
      {
        ...{ type: 'OwnershipAndControl', entityType: 'Company', name: 'Board', isMandatory: true },
        ...{ ownershipDataKey: 'board', partyTypes: ['Director'] },
      },
    ]),
    conditions: [when('mainActivity', 'equal', 'Banking')],
  });
  await addPassport(api, owner);
  expect(await verdictOf(api, id)).toEqual(['NeedsAttention', 'Ownership PARTY_COUNT board']);
  await api.post(ASSOCIATIONS, { sourceId: owner, targetId: id, type: 'Director' });
  expect(await settledVerdictOf(api, id)).toEqual(['InOrder']);
});

test('a waiver holds once its journey is done, and a document counts only then', async () => {
  const id = await onboardQuickly(api, await newLowRiskPerson(api, 'Paperless Nemo'));
  const type = await publishJourney(api, [
    stage('Only', [{ name: 'Papers', taskType: 'DocumentTask' }, service('verifyEntity')]),
  ]);
  const cancelled = await launch(api, id, type);
  await addPassport(api, id, { journeyId: cancelled.id });
  await api.put(`${cancelled.path}/abort`, {});
  const journey = await launch(api, id, type);
  const [requirement] = await api.get(`${QUERIES}/documentrequirement/${journey.id}`);
  await api.put(`${COMMANDS}/documentrequirement/${requirement.id}`, { status: 'Waived' });
  expect(await verdictOf(api, id)).toEqual([
    'NeedsAttention',
    'MissingDocument MANDATORY photoIdentification',
  ]);
  await journey.finish();
  expect(await verdictOf(api, id)).toEqual(['InOrder']);
});

test('switching monitoring off leaves a gap that keeps its date', async () => {
  const id = await livePerson(api, 'Unwatched Madeupson');
  await monitor(api, id, false);
  const { gaps } = await standingOf(api, id);
  expect(gaps).toMatchObject([
    { kind: 'NotScreened', sentence: 'Ongoing screening is switched off for the client.' },
  ]);
  await verifyChange(api, id, { dateOfBirth: '1971-01-01' });
  expect((await standingOf(api, id)).gaps).toEqual(gaps);
  await monitor(api, id);
  expect(await settledVerdictOf(api, id)).toEqual(['InOrder']);
});

test("raising a country's score is analysed, and once published it reassesses the book", async () => {
  const id = await newLowRiskPerson(api, 'Nordic Notreal');
  await verifyChange(api, id, { country: 'Sweden' });
  await addPassport(api, id);
  await onboardQuickly(api, id);
  const draft = await draftScore(api, 'Sweden', 9);
  const { lines } = await analyse({
    kind: 'riskConfiguration',
    setId: draft.id,
    versionNumber: draft.versionNumber,
  });
  expect(lines).toEqual([
    'Nordic Notreal: MissingData MANDATORY expectedAccountActivity',
    'Nordic Notreal: MissingData MANDATORY originOfWealth',
    'Nordic Notreal: ReviewOverdue REVIEW_SOONER',
    'Nordic Notreal: RiskOutOfDate RISEN',
  ]);

  await draft.publish();
  await eventually(async () => (await reviewDueIn(api, id)) === 1);
  const { items } = await api.get('/api/v1/entities?gapKind=RiskOutOfDate');
  expect(items).toMatchObject([
    { id, standing: 'NeedsAttention', gapKinds: ['RiskOutOfDate', 'MissingData'] },
  ]);
  expect((await standingOf(api, id)).gaps[0].sentence).toBe(
    "The client is rated Low, but today's risk model gives High.",
  );
});

test('a new policy is analysed on verified clients alone, and then shows in lists, counts and reports', async () => {
  const secret = { geographic: ['Vault'], businessRelated: [] };
  const id = await livePerson(api, 'Ada Askedmore');
  await launch(api, await newLowRiskPerson(api, 'Prospect Askedmore'), 'Client Onboarding');
  const draft = await draftConfiguration(
    api,
    'policy',
    policyFor('Askedmore', [
      { type: 'Document', name: 'Tax Form', documentDataKey: 'taxForm', ...individual },
    ]),
  );
  expect(await analyse({ setId: draft.id, versionNumber: 1 })).toMatchObject({
    summary: { affected: 1, compliantUntilNow: 1, byDatakey: [{ datakey: 'taxForm', clients: 1 }] },
    lines: ['Ada Askedmore: MissingDocument MANDATORY taxForm'],
  });

  await draft.publish();
  const conditions = [when('firstName', 'equal', 'Ada')];
  await publish(api, 'policy', {
    ...policyFor('Secrets', [field('codeName', 'text', { ...individual, fieldAccessLayers: secret })]),
    conditions,
  });
  const { standings, gapKinds } = await reassessed(api);
  const listed = async (query: string) =>
    (await api.get(`/api/v1/entities?${query}`)).items.map((each: any) => each.id);
  expect(await listed('gapKind=MissingDocument')).toEqual([id]);
  expect(gapKinds).toContainEqual({ kind: 'MissingDocument', count: 1 });
  for (const { standing, count } of standings)
    expect([standing, (await listed(`standing=${standing}`)).length]).toEqual([standing, count]);

  const regional = await newClient(api, ['fenx.all'], {
    geographic: ['Global'],
    businessRelated: ['Enterprise'],
  });
  const report = `select standing, kind, datakey from standing join standing_gaps using (entityid) where entityid = '${id}' order by kind`;
  expect((await previewRows(api, report)).map((row) => Object.values(row).join(' '))).toEqual([
    'NeedsAttention MissingData codeName',
    'NeedsAttention MissingDocument taxForm',
  ]);
  expect(JSON.stringify([await previewRows(regional, report), await standingOf(regional, id)])).not.toContain(
    'codeName',
  );
  expect((await standingOf(regional, id)).gaps[0].sentence).toBe(
    'The client has no value for a requirement outside your access layers.',
  );
});

test('a stricter review rule makes a review overdue, and launches it', async () => {
  const id = await livePerson(api, 'Tardy Overdueson');
  const rule = { name: 'At once', journeyType: 'Periodic Review', launchJourneyIn: 0 };
  const draft = await draftConfiguration(api, 'reviewRule', {
    ...rule,
    conditions: [when('lastName', 'equal', 'Overdueson')],
  });
  expect((await analyse({ kind: 'reviewRule', setId: draft.id, versionNumber: 1 })).lines).toContain(
    'Tardy Overdueson: ReviewOverdue OVERDUE',
  );
  await draft.publish();
  const review = await openJourneyOf(api, id, 'Periodic Review');
  expect((await standingOf(api, id)).gaps).toMatchObject([
    { kind: 'ReviewOverdue', code: 'OVERDUE', journeyId: review.id },
  ]);
});

test("an alert journey with no due diligence, as release 0.1.0's, leaves that due, and the review comes forward", async () => {
  const schemas = await api.get('/journeyquery/api/journey-schema/lite');
  const { id: schemaId } = schemas.find(({ name }: any) => name === 'Ongoing Screening');
  const tasks = [
    { name: 'Resolve Matches', taskType: 'ScreeningMatchResolutionTaskOgs' },
    { name: 'Assess Materiality', taskType: 'ScreeningMaterialityAssessmentTaskOgs' },
    ...['calculateRisk', 'verifyEntity'].map((name) => service(name)),
  ];
  await publish(
    api,
    'journeySchema',
    { name: 'Ongoing Screening', type: 'Ongoing Screening', stages: [stage('Only', tasks)] },
    schemaId,
  );
  const id = await livePerson(api, 'Philibert Oldguard');
  await growingList(api, 'ministers', { category: 'PEP' })('Philibert Oldguard');
  const alert = await openJourneyOf(api, id, 'Ongoing Screening');
  await confirmMatches(api, alert);
  await alert.reaches('Done');
  await eventually(async () => (await reviewDueIn(api, id)) === 1);
  expect(await verdictOf(api, id)).toEqual(['NeedsAttention', ...DUE_DILIGENCE]);
});

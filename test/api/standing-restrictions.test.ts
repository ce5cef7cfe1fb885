import { eventually } from '../support/anteroom.ts';
import { createEntity, draftOf, eventsOf, launch, manual, publishJourney, stage } from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { drain } from '../support/integration.ts';
import { LISTS } from '../support/lists.ts';
import { holds, newCompany, newIndividual } from '../support/ownership.ts';
import { newPerson, teamNamed } from '../support/people.ts';
import { previewRows } from '../support/reporting.ts';
import { growingList, screen } from '../support/screening.ts';
import {
  addPassport,
  confirmMatches,
  decide,
  enhancedDueDiligence,
  inDays,
  journeysOf,
  lifeCycleOf,
  livePerson,
  newLowRiskPerson,
  openJourneyOf,
  openTasksOf,
  publishQuickOnboarding,
  restrictionsPath,
  reviewDueIn,
  standingOf,
  verdictOf,
} from '../support/standing.ts';

let api: Client;
let list: ReturnType<typeof growingList>;
beforeAll(async () => {
  api = await newTenant();
  list = growingList(api, 'sanctions');
  await list(
    'Zorblat Munitions',
    'Quillon Varnhagen',
    'Ysolde Example',
    'Xanthippe Example',
    'Wulfstan Example',
  );
  await list('Vortigern Example', 'Uthyrial Example');
  await publishQuickOnboarding(api);
});

const sanctionsOf = async (id: string, reader = api) =>
  (await standingOf(reader, id)).gaps.filter(({ kind }: any) => kind === 'Sanctioned');

/** Decides on a party's matches in a batch with no journey. */
async function decideOn(legalEntityId: string, fullName: string, status = 'Match') {
  const batch = await screen(api, [{ legalEntityId, searchCriteria: { fullName, type: 'Individual' } }]);
  expect((await batch.resolveAll(status)).status).toBe(202);
}

async function listedPerson(firstName: string, more = {}) {
  const id = await newIndividual(api, firstName, {}, more);
  await decideOn(id, `${firstName} Example`);
  return id;
}

/** A live person is newly listed, and an analyst takes the alert up to its approval. */
async function confirmedAlert(name: string) {
  const id = await livePerson(api, name);
  await list(name);
  const alert = await openJourneyOf(api, id, 'Ongoing Screening');
  await confirmMatches(api, alert);
  await alert.taskReaches('Enhanced Due Diligence', 'In Progress');
  await draftOf(api, id, alert.draftId).save(enhancedDueDiligence);
  await alert.complete('Enhanced Due Diligence');
  return { id, alert };
}

test('a confirmed sanctions match restricts a prospect, blocks its approval, and outlasts the journey', async () => {
  const id = await newLowRiskPerson(api, 'Quillon Varnhagen');
  await addPassport(api, id);
  const journey = await launch(api, id, 'Client Onboarding');
  for (const name of ['Basic Details', 'Business Details', 'Documents']) await journey.complete(name);
  await journey.taskReaches('Resolve Matches', 'In Progress');
  const { standing, gaps } = await standingOf(api, id);
  expect([standing, gaps[0]]).toMatchObject(['NotOnboarded', { kind: 'OpenMatch', journeyId: journey.id }]);

  await confirmMatches(api, journey);
  expect(await sanctionsOf(id)).toMatchObject([
    {
      code: 'LISTED',
      restricts: true,
      sentence: 'The client was confirmed as a match on "sanctions", and is restricted.',
    },
  ]);
  await journey.taskReaches('Enhanced Due Diligence', 'In Progress');
  await journey.draft.save(enhancedDueDiligence);
  await journey.complete('Enhanced Due Diligence');
  expect(faultsOf(await decide(api, journey, { outcome: 'Approve' }))).toEqual(['entityId: RESTRICTED']);

  await decide(api, journey, { outcome: 'Reject', listing: 'None' });
  await journey.reaches('Cancelled');
  await decideOn(id, 'Quillon Varnhagen', 'No Match');
  expect(await verdictOf(api, id)).toEqual(['Restricted', 'Sanctioned LISTED']);
});

test('a rejected alert leaves the client restricted, due for review in a year, and with a task that asks', async () => {
  const { id, alert } = await confirmedAlert('Perpetua Grimsdyke');
  // As a program of release 0.1.0 rejects.
  await alert.taskReaches('Compliance Approval', 'In Progress');
  await alert.on('Compliance Approval', 'reviewOutcome', { outcome: 'Reject', message: 'Freeze and exit' });
  await alert.complete('Compliance Approval');

  const followUp = await openJourneyOf(api, id, 'Follow-up');
  expect(await followUp.task('Decide What Follows')).toMatchObject({
    status: 'In Progress',
    teamId: await teamNamed(api, 'Approvers'),
  });
  expect(await verdictOf(api, id)).toEqual([
    'Restricted',
    'Sanctioned LISTED',
    'OpenMatch REJECTED',
    'RiskOutOfDate RISEN',
    'MissingData MANDATORY expectedAccountActivity',
    'MissingData MANDATORY originOfWealth',
  ]);
  expect(await reviewDueIn(api, id)).toBe(1);
  expect(faultsOf(await followUp.complete('Decide What Follows'))).toEqual(['follows: REQUIRED']);

  const path = `/api/v1/journeys/${followUp.id}/follow-up`;
  const exit = { follows: 'Exit', reason: 'Listed' };
  const analyst = await newPerson(api, [await teamNamed(api, 'Analysts')]);
  expect((await analyst.call('PUT', path, exit)).status).toBe(403);
  const answers = await Promise.all([api.call('PUT', path, exit), api.call('PUT', path, exit)]);
  expect(answers.map(({ status }) => status).sort()).toEqual([202, 400]);
  expect(await journeysOf(api, id, 'Client Offboarding')).toHaveLength(1);
  await followUp.reaches('Done');

  await (await openJourneyOf(api, id, 'Client Offboarding')).finish();
  expect(await standingOf(api, id)).toMatchObject({ standing: 'Offboarded', restricted: true });
});

test('an alert that is rejected for rework is screened and decided again', async () => {
  const { id, alert } = await confirmedAlert('Osric Thistlewaite');
  await decide(api, alert, { outcome: 'Reject', follows: 'Rework' });
  await alert.reaches('Cancelled');
  const rework = await openJourneyOf(api, id, 'Ongoing Screening');
  await rework.taskReaches('Resolve Matches', 'In Progress');
  const gap = (await standingOf(api, id)).gaps.find(({ code }: any) => code === 'REJECTED');
  expect([(await rework.read()).name, gap.journeyId]).toEqual(['Rework of an Alert', rework.id]);
});

test.each([
  ['Restrict', 'Follow-up', 'Apply the Restriction', ['Restricted', 'Sanctioned REJECTION']],
  ['Exit', 'Client Offboarding', 'Close Accounts', ['NeedsAttention']],
  ['Rework', 'Short Review', 'Ask the Client', ['NeedsAttention']],
])('a review that is rejected with %s leaves an open task', async (follows, type, task, verdict) => {
  if (follows === 'Restrict') {
    const approval = { name: 'Compliance Approval', taskType: 'ReviewAndApprovalTask' };
    await publishJourney(api, [stage('Only', [manual('Ask the Client'), approval])], {
      type: 'Short Review',
    });
  }
  const id = await livePerson(api, `Silent ${follows}son`);
  const review = await launch(api, id, 'Short Review');
  await review.complete('Ask the Client');
  await decide(api, review, { outcome: 'Reject', follows, message: 'No answer' });
  await review.reaches('Cancelled');

  const next = await openJourneyOf(api, id, type);
  expect(await openTasksOf(next)).toEqual([task]);
  expect(await verdictOf(api, id)).toEqual([...verdict, 'ReviewOverdue REJECTED']);
  if (follows === 'Restrict')
    expect(await api.get(restrictionsPath(id))).toMatchObject([{ reason: 'No answer' }]);
  if (follows !== 'Rework') return;
  await next.finish();
  expect(await verdictOf(api, id)).toEqual(['InOrder']);
});

test('owners of half restrict together, and a minority owner is a gap until someone decides', async () => {
  const hidden = { accessLayers: { geographic: ['Vault'], businessRelated: ['Enterprise'] } };
  const [first, second] = [await listedPerson('Ysolde', hidden), await listedPerson('Xanthippe')];
  const [client, other] = [
    await newCompany(api, 'Example Kites Ltd'),
    await newCompany(api, 'Example Ropes Ltd'),
  ];
  const holding = await createEntity(
    api,
    { legalEntityName: 'Example Holdings Ltd' },
    { targetEntity: 'Related Party' },
  );
  await holds(api, holding, 60, client);
  await holds(api, first, 30, holding);
  await holds(api, second, 10, other);
  expect(await sanctionsOf(client)).toMatchObject([
    { code: 'RELATED_PARTY', restricts: false, partyId: first, partyName: 'Ysolde Example' },
  ]);

  const regional = await newClient(api, ['fenx.all'], {
    geographic: ['Global'],
    businessRelated: ['Enterprise'],
  });
  expect(await sanctionsOf(client, regional)).toMatchObject([
    {
      partyId: null,
      partyName: null,
      sentence: expect.stringMatching(/^A related party was confirmed as a match on a/),
    },
  ]);
  const gapsSql = `select code, partyid from standing_gaps where entityid = '${client}' and kind = 'Sanctioned'`;
  expect([await previewRows(api, gapsSql), await previewRows(regional, gapsSql)]).toEqual([
    [{ code: 'RELATED_PARTY', partyid: first }],
    [{ code: 'RELATED_PARTY', partyid: '' }],
  ]);

  const decision = (id: string, party: string, outcome: string, by = api) =>
    by.call('POST', `/api/v1/entities/${id}/listed-parties/${party}/decision`, {
      outcome,
      reason: 'No control',
    });
  expect((await decision(client, first, 'Accept', regional)).status).toBe(404);
  await decision(client, first, 'Accept');
  expect(await sanctionsOf(client)).toEqual([]);
  expect(faultsOf(await decision(client, first, 'Restrict'))).toEqual(['partyId: NOTHING_TO_DECIDE']);
  await decision(other, second, 'Restrict');
  expect(await sanctionsOf(other)).toMatchObject([{ code: 'RELATED_PARTY', restricts: true }]);

  await holds(api, second, 20, holding);
  expect((await sanctionsOf(client)).map(({ code, partyId }: any) => `${code} ${partyId}`).sort()).toEqual(
    [`OWNED ${first}`, `OWNED ${second}`].sort(),
  );
});

test('an owner that only a journey has added restricts, also once that journey is cancelled', async () => {
  const [owner, client] = [await listedPerson('Wulfstan'), await newCompany(api, 'Example Sails Ltd')];
  const journey = await launch(api, client, 'Client Onboarding');
  await holds(api, owner, 50, client, { journeyId: journey.id });
  await api.put(`${journey.path}/abort`, {});
  expect(await standingOf(api, client)).toMatchObject({ standing: 'Restricted' });
});

test('a list says whether its matches restrict', async () => {
  await growingList(api, 'own')('Tiberius Example');
  await api.put(`${LISTS}/own/restricts`, { restricts: 'None' });
  const id = await newLowRiskPerson(api, 'Tiberius Example');
  await decideOn(id, 'Tiberius Example');
  expect(await sanctionsOf(id)).toEqual([]);
  await api.put(`${LISTS}/own/restricts`, { restricts: 'All' });
  expect(await sanctionsOf(id)).toMatchObject([{ code: 'LISTED' }]);
});

test('a lifted restriction stays lifted, until the match is cleared and confirmed anew', async () => {
  const id = await newLowRiskPerson(api, 'Vortigern Example');
  await decideOn(id, 'Vortigern Example');
  const [{ id: restrictionId }] = await api.get(restrictionsPath(id));
  const lift = (more = {}) =>
    api.call('POST', `${restrictionsPath(id)}/${restrictionId}/lift`, { reason: 'Delisted', ...more });
  expect(faultsOf(await lift({ until: inDays(-1) }))).toEqual(['until: INVALID_VALUE']);
  await lift();
  expect(faultsOf(await lift())).toEqual(['restrictionId: NOT_IN_FORCE']);
  await decideOn(id, 'Vortigern Example');
  expect(await sanctionsOf(id)).toEqual([]);

  await decideOn(id, 'Vortigern Example', 'No Match');
  await decideOn(id, 'Vortigern Example');
  expect(await api.get(restrictionsPath(id))).toMatchObject([
    { inForce: true },
    { inForce: false, lifting: { reason: 'Delisted' } },
  ]);
});

test('restricting by hand takes a permission and a reason, and a person needs a second person to lift it', async () => {
  const id = await livePerson(api, 'Harmless Handson');
  const approvers = [await teamNamed(api, 'Approvers')];
  const [first, second] = [await newPerson(api, approvers), await newPerson(api, approvers)];
  const writer = await newClient(api, ['fenx.entitydata.write', 'fenx.screening.write']);
  expect((await writer.call('POST', restrictionsPath(id), { reason: 'Why not' })).status).toBe(403);
  expect((await first.call('POST', restrictionsPath(id), { reason: ' ' })).status).toBe(400);
  expect(await lifeCycleOf(api, id)).toBe('Compliant');

  const { id: restrictionId } = await first.post(restrictionsPath(id), { reason: 'A court order' });
  const listed = async (query: string) =>
    (await api.get(`/api/v1/entities?name=Handson&${query}`)).items.map(({ status }: any) => status);
  expect([
    await lifeCycleOf(api, id),
    await listed('status=Unknown'),
    await listed('status=Compliant'),
  ]).toEqual(['Unknown', ['Unknown'], []]);
  await eventually(async () => (await listed('standing=Restricted')).length === 1);
  const notifications: any[] = [];
  const told = await eventually(async () => {
    notifications.push(...(await drain(api, 'standing')));
    return notifications.find(({ payload }) => payload.entityId === id && payload.standing === 'Restricted');
  });
  expect(told).toMatchObject({
    eventType: 'standing:changed',
    relativeUrl: `api/v1/entities/${id}/standing`,
    payload: { gapKinds: 'Sanctioned' },
  });

  const asked = await first.call('POST', `${restrictionsPath(id)}/${restrictionId}/lift`, {
    reason: 'Discharged',
  });
  expect(asked.body.messages).toMatchObject([{ errorCode: 'WAITS_FOR_SECOND_PERSON' }]);
  const [request] = (await second.get(`/api/v1/change-requests?entityId=${id}`)).items;
  const approve = `/api/v1/change-requests/${request.id}/approve`;
  expect((await first.call('POST', approve, {})).status).toBe(403);
  expect(await verdictOf(api, id)).toEqual(['Restricted', 'Sanctioned BY_HAND']);
  await second.post(approve, {});
  expect([await verdictOf(api, id), await lifeCycleOf(api, id)]).toEqual([['InOrder'], 'Compliant']);
  expect(await api.get(restrictionsPath(id))).toMatchObject([
    {
      imposedBy: first.id,
      reason: 'A court order',
      lifting: { by: [first.id, second.id], reason: 'Discharged' },
    },
  ]);
  expect((await eventsOf(api, restrictionId)).map(({ eventType }) => eventType).sort()).toEqual([
    'standing:restricted',
    'standing:restrictionlifted',
  ]);
  expect(
    await previewRows(api, `select inforce, liftreason from restrictions where entityid = '${id}'`),
  ).toEqual([{ inforce: 'false', liftreason: 'Discharged' }]);
});

test('an onboarding with no approval stops before it verifies a restricted client', async () => {
  const id = await newLowRiskPerson(api, 'Uthyrial Example');
  await decideOn(id, 'Uthyrial Example');
  const journey = await launch(api, id, 'Quick Onboarding');
  await journey.taskReaches('verifyEntity', 'Error');
  expect(JSON.stringify(await journey.task('verifyEntity'))).toContain('the client is restricted');
});

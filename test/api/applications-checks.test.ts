import { eventually } from '../support/anteroom.ts';
import {
  amend,
  APPLICATIONS,
  apply,
  companyApplication,
  holding,
  person,
  settled,
} from '../support/applications.ts';
import { callsOf, callTask, firmService, postAnswer, whenResult } from '../support/calls.ts';
import {
  company,
  entityOf,
  journeyOf,
  manual,
  properties,
  publish,
  publishJourney,
  service,
  stage,
  valuesOf,
  verifyChange,
} from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { newPerson, teamNamed } from '../support/people.ts';
import { allCovered, reviewsReach, runOngoing, withList } from '../support/screening.ts';
import { sql } from '../support/sql.ts';
import { verdictOf } from '../support/standing.ts';

let api: Client;
beforeAll(async () => void (api = await withList(await newTenant())));

const servers: { stop: () => void }[] = [];
afterAll(() => servers.forEach((each) => each.stop()));

async function serviceThatSays(answer: object) {
  const server = await firmService(api, () => answer);
  servers.push(server);
  return server;
}

const journey = ({ journeyId }: any) => journeyOf(api, journeyId);
const reaches = ({ id }: any, outcome: string) =>
  eventually(async () => {
    const application = await api.get(`${APPLICATIONS}/${id}`);
    return application.outcome === outcome && application;
  });
const follow = (link: string, outcome: string) =>
  fetch(link, { method: 'POST', body: new URLSearchParams({ outcome }) });

const screening = [service('initiateScreening'), service('calculateRisk')];
const identity = callTask('Identity', { service: 'sandbox', outcomes: 'passed|refer' }, 'identityCheck');
const review = (more = {}) => manual('Review', { taskType: 'ReviewAndApprovalTask', ...more });
const closing = [review({ properties: { straightThroughRule: 'Clean' } }), service('verifyEntity')];
const individual = (journeyType: string, firstName: string) => ({
  journeyType,
  client: { type: 'Individual', properties: person(firstName) },
});

async function schemaWith(name: string, tasks: object[]) {
  const content = (all: object[]) => ({ name, type: name, stages: [stage('Only', all)] });
  const id = await publish(api, 'journeySchema', content(tasks));
  return { type: name, next: (next: object[]) => publish(api, 'journeySchema', content(next), id) };
}
const upgrade = ({ journeyId }: any) => api.post(`/api/v1/journeys/${journeyId}/upgrade`, {});

test('an applicant can be found, and is screened, however far its application gets', async () => {
  const send = (legalEntityName: string, values: object, ada = {}) =>
    apply(api, companyApplication({ legalEntityName, ...values }, ada));
  const incomplete = await send(
    'Example Halfway Ltd',
    { companyType: undefined },
    { aliases: [{ aliasName: 'Zorblat Munitions' }] },
  );
  const cancelled = await send('Zorblat Munitions', { companyType: undefined });
  await api.put(`${journey(cancelled).path}/abort`, { cancellationReason: 'Withdrawn' });
  const rejected = await send('Example Refused Ltd', { category: 'Trust', companyType: 'Charity' });
  await journey(rejected).complete('Analyst Review');
  await journey(rejected).on('Compliance Approval', 'reviewOutcome', {
    outcome: 'Reject',
    message: 'Forged',
  });
  await journey(rejected).complete('Compliance Approval');
  const approved = await apply(
    api,
    companyApplication({ legalEntityName: 'Example Accepted Ltd' }, { firstName: 'Cy' }),
  );

  const legalEntityName = 'Example Halfway Ltd';
  const { country, dateOfIncorporation } = company;
  expect(valuesOf(await entityOf(api, incomplete.entityId))).toEqual({
    legalEntityName,
    country,
    dateOfIncorporation,
  });
  const [likeliest] = await api.post('/entitydataquery/api/entity/searchforduplicates', {
    type: 'Company',
    properties: properties({ legalEntityName }),
  });
  expect(likeliest.id).toBe(incomplete.entityId);

  await runOngoing(api);
  await reviewsReach(api, cancelled.entityId, 1);
  // Three parties each of the open and the approved application, and the client that withdrew.
  expect(await allCovered(api)).toMatchObject({ required: 7, uncovered: [] });
  for (const { entityId } of [incomplete, cancelled])
    expect(await verdictOf(api, entityId)).toEqual(
      expect.arrayContaining(['NotOnboarded', 'OpenMatch UNRESOLVED']),
    );
  expect(await verdictOf(api, rejected.entityId)).toEqual(['Declined']);
  expect(await verdictOf(api, approved.entityId)).toEqual(['InOrder']);
});

describe('a rule refers', () => {
  test('a case that a person has edited', async () => {
    const open = await apply(
      api,
      companyApplication(
        { legalEntityName: 'Example Edited Ltd', companyType: undefined },
        { firstName: 'Di' },
      ),
    );
    const analyst = await newPerson(api, [await teamNamed(api, 'Analysts')]);
    await amend(analyst, open, { client: { properties: { companyType: 'Private Company' } } });
    expect(await settled(api, open)).toMatchObject({ outcome: 'InReview', referredFor: ['HandledByPerson'] });
  });

  test('an identity check that did not pass, whose link is missing only while it waits', async () => {
    const type = await publishJourney(api, [stage('Only', [...screening, identity, ...closing])]);
    const [passing, referred] = await Promise.all([1, 2].map(() => apply(api, individual(type, 'Later'))));
    expect(passing).toMatchObject({
      outcome: 'NeedsInformation',
      missing: [{ owner: 'client', code: 'IDENTITY_CHECK', link: expect.stringContaining('/sandbox/') }],
    });
    await follow(passing.missing[0].link, 'passed');
    await follow(referred.missing[0].link, 'refer');
    expect(await reaches(passing, 'Approved')).toMatchObject({ missing: [], approvedByRule: 'Clean' });
    expect(await reaches(referred, 'InReview')).toMatchObject({
      missing: [],
      referredFor: ['CheckNotPassed'],
    });

    await amend(api, referred, { client: { properties: { firstName: 'Ed' } } });
    expect((await settled(api, referred)).referredFor).toEqual(['CheckNotPassed', 'Obstacle']);
  });

  test('a conflict with the record', async () => {
    const wait = manual('Wait', { taskType: 'BlockingTask' });
    const type = await publishJourney(api, [stage('Only', [wait, ...screening, ...closing])]);
    const open = await api.post(APPLICATIONS, individual(type, 'Flo'));
    await amend(api, open, { client: { properties: { firstName: 'Florence' } } });
    await verifyChange(api, open.entityId, { firstName: 'Flora' });
    await journey(open).complete('Wait');
    expect(await settled(api, open)).toMatchObject({ outcome: 'InReview', referredFor: ['Obstacle'] });
  });

  test('a company whose owners are all too small to be identified', async () => {
    const sent = companyApplication({ legalEntityName: 'Example Fifths Ltd' });
    const refs = ['a', 'b', 'c', 'd', 'e'];
    sent.parties = refs.map((ref) => ({ ref, type: 'Individual', properties: person('Jo') }));
    sent.associations = refs.map((ref) => holding(ref, 20));
    sent.documents.length = 1;
    expect(await apply(api, sent)).toMatchObject({ outcome: 'InReview', referredFor: ['Ownership'] });
  });

  test('a search of a stale list', async () => {
    const stale = await withList(await newTenant());
    await sql(`update lists set checked_at = now() - interval '8 days' where tenant_id = $1`, [
      stale.connection.tenantId,
    ]);
    expect(await apply(stale, companyApplication())).toMatchObject({
      outcome: 'InReview',
      referredFor: ['StaleList'],
    });
  });
});

test('a rejection is Declined only once nobody can take it back', async () => {
  const type = await publishJourney(api, [
    stage('Only', [review({ branches: { Reject: manual('Write') } }), service('verifyEntity')]),
  ]);
  const open = await apply(api, individual(type, 'Gil'));
  await journey(open).on('Review', 'reviewOutcome', { outcome: 'Reject', message: 'Forged' });
  await journey(open).complete('Review');
  expect((await settled(api, open)).outcome).toBe('InReview');
  expect(faultsOf(await amend(api, open, {}))).toEqual(['id: ALREADY_DECIDED']);
  await journey(open).complete('Write');
  expect((await settled(api, open)).outcome).toBe('Declined');
});

test('parties are refused where no task would verify them', async () => {
  const journeyType = await publishJourney(api, [stage('Only', [service('verifyEntity')])]);
  const answer = await api.call('POST', APPLICATIONS, { ...companyApplication(), journeyType });
  expect(faultsOf(answer)).toEqual(['parties: NOT_VERIFIABLE']);
});

test('a PATCH that starts screening again does not ask a service for a second opinion', async () => {
  const fraud = await serviceThatSays({ body: { outcome: 'Suspicious' } });
  const check = callTask('Fraud', { service: fraud.name, fields: 'country' });
  const look = manual('Look', whenResult('Fraud.outcome', 'equal', 'Suspicious'));
  const type = await publishJourney(api, [stage('Only', [...screening, check, look, ...closing])]);
  const open = await apply(api, individual(type, 'Ivy'));
  expect((await amend(api, open, { client: { properties: { firstName: 'Iva' } } })).data.outcome).toBe(
    'Processing',
  );
  expect((await settled(api, open)).outcome).toBe('InReview');
  expect([(await journey(open).task('Look')).status, fraud.received.length]).toEqual(['In Progress', 1]);
});

test('a PATCH that changes who the applicant is has the checks before screening made again', async () => {
  const vendor = manual('Vendor', { taskType: 'BlockingTask' });
  const type = await publishJourney(api, [stage('Only', [vendor, identity, ...screening, ...closing])]);
  const open = await api.post(APPLICATIONS, individual(type, 'Later'));
  await journey(open).complete('Vendor');
  const [{ link }] = (await settled(api, open)).missing;
  expect(
    (await amend(api, open, { client: { properties: { occupation: 'Baker' } } })).data.missing,
  ).toMatchObject([{ link }]);

  await amend(api, open, { client: { properties: { lastName: 'Otherwise' } } });
  expect((await journey(open).complete('Vendor')).status).toBe(202);
  const [renewed] = (await settled(api, open)).missing;
  expect(renewed.link).not.toBe(link);
  await follow(renewed.link, 'passed');
  await reaches(open, 'Approved');
});

describe('an upgrade', () => {
  test('keeps a call that waits or is answered, and the application goes on to the new step', async () => {
    const ledger = await serviceThatSays({ status: 202 });
    const call = (more = {}) => callTask('Ledger', { service: ledger.name, ...more });
    const schema = await schemaWith('Calling', [...screening, call(), ...closing]);
    const open = await api.post(APPLICATIONS, individual(schema.type, 'Hal'));
    const { callbackUrl } = await ledger.call();

    const fraud = manual('Fraud Check');
    await schema.next([...screening, call({ timeoutSeconds: '600' }), fraud, ...closing]);
    await upgrade(open);
    expect((await api.get(`${APPLICATIONS}/${open.id}`)).outcome).toBe('Processing');
    expect((await postAnswer(callbackUrl, { outcome: 'Opened' })).status).toBe(202);
    expect((await settled(api, open)).outcome).toBe('InReview');

    await schema.next([...screening, call({ outcomes: 'Opened|Refused' }), ...closing]);
    expect((await upgrade(open)).reopened).toEqual([]);
    expect((await settled(api, open)).outcome).toBe('Approved');
    expect(await callsOf(api, { id: open.journeyId })).toHaveLength(1);
  });

  test('that removes the step for a failed check does not let the check pass', async () => {
    const check = callTask('Identity', { service: 'sandbox' }, 'identityCheck');
    const look = manual('Look', whenResult('Identity.outcome', 'equal', 'failed'));
    const schema = await schemaWith('Checking', [check, look, service('verifyEntity')]);
    const open = await apply(api, individual(schema.type, 'Fail'));
    await schema.next([check, service('verifyEntity')]);
    expect((await upgrade(open)).reopened).toMatchObject([{ name: 'Identity' }]);
    await journey(open).taskReaches('Identity', 'Error');
    expect((await settled(api, open)).outcome).toBe('InReview');
  });
});

test('someone whose application was declined is not approved by rule when they apply again', async () => {
  const { type } = await schemaWith('Second try', [
    identity,
    service('cancelJourney', whenResult('Identity.outcome', 'equal', 'refer')),
    ...screening,
    ...closing,
  ]);
  const first = await apply(api, individual(type, 'Wilhelmina Later'));
  await follow(first.missing[0].link, 'refer');
  await reaches(first, 'Declined');

  const second = await apply(api, individual(type, 'Wilhelmina Later'));
  await follow(second.missing[0].link, 'passed');
  expect((await reaches(second, 'InReview')).referredFor).toEqual(['History']);
  expect((await apply(api, individual(type, 'Cornelius'))).outcome).toBe('Approved');
});

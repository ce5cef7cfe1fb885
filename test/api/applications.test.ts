import { eventually } from '../support/anteroom.ts';
import {
  amend,
  APPLICATIONS,
  apply,
  companyApplication,
  holding,
  person,
  scan,
  settled,
  STRAIGHT_THROUGH,
} from '../support/applications.ts';
import {
  company,
  createEntity,
  draftOf,
  entityOf,
  eventsOf,
  journeyOf,
  launch,
  manual,
  publishJourney,
  rowsOf,
  service,
  stage,
  valuesOf,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { addDocument, downloadLink, pdf, putFile, QUERIES } from '../support/documents.ts';
import { bare, drain, EVENTS, ingest } from '../support/integration.ts';
import { layerNamed } from '../support/people.ts';
import { previewRows } from '../support/reporting.ts';
import { batchOfJourney, withList } from '../support/screening.ts';
import { sql } from '../support/sql.ts';

let api: Client;

const send = (application: object, headers = {}) => api.call('POST', APPLICATIONS, application, headers);
const missingOf = ({ missing }: any) => missing.map(({ owner, field }: any) => `${owner}: ${field}`).sort();
const journey = ({ journeyId }: any, by = api) => journeyOf(by, journeyId);
const openTasks = async (application: any) =>
  Object.entries(await journey(application).statuses()).flatMap(([name, status]) =>
    status === 'In Progress' ? name : [],
  );
const countRows = () =>
  Promise.all(
    ['entities', 'journeys', 'documents', 'loose_files'].map(
      async (table) =>
        (await sql(`select from ${table} where tenant_id = $1`, [api.connection.tenantId])).length,
    ),
  );

/** The payloads of an application's notifications, once the feed has this outcome. */
async function announced(reader: Client, { id }: any, last: string) {
  const payloads: any[] = [];
  await eventually(async () => {
    const all = (await drain(reader, 'application')).map(({ payload }) => payload);
    payloads.push(...all.filter(({ applicationId }) => applicationId === id));
    return payloads.at(-1)?.outcome === last;
  });
  return payloads;
}

beforeAll(async () => {
  api = await withList(await newTenant());
});

describe('straight through', () => {
  test('a company with two owners and three documents is approved by rule, and is in order', async () => {
    const sent = companyApplication({
      annualTurnoverEur: 1200000.5,
      countriesOfOperation: ['France', 'Ireland'],
      aliases: [{ aliasName: 'Example Forge' }],
      natureOfBusiness: { type: 'Single', value: 'Fictional anvils' },
    });
    const decided = await apply(api, sent);
    const { alternateId } = sent.client;
    const { entityId } = decided;
    expect(decided).toMatchObject({ outcome: 'Approved', missing: [], riskCategory: 'Low', alternateId });
    expect(decided.approvedByRule).toBe('Low risk and no hits');

    const values = valuesOf(await entityOf(api, entityId));
    expect(values).toMatchObject({
      ...company,
      annualTurnoverEur: '1200000.5',
      countriesOfOperation: 'France|Ireland',
    });
    expect(rowsOf(values.aliases)).toEqual({ 0: { aliasName: 'Example Forge' } });
    expect(await (await batchOfJourney(api, decided.journeyId)).entities()).toHaveLength(3);
    expect(
      (await eventsOf(api, entityId)).filter((each) => JSON.stringify(each).includes('approvedbyrule')),
    ).toEqual([
      expect.objectContaining({ details: expect.objectContaining({ rule: 'Low risk and no hits' }) }),
    ]);
    await eventually(
      async () => (await api.get(`/api/v1/entities/${entityId}/standing`)).standing === 'InOrder',
    );
    expect(await api.get(`/reviewquery/api/review/${entityId}/pending-reviews`)).toHaveLength(1);
    expect(await announced(api, decided, 'Approved')).toMatchObject([
      { outcome: 'Processing', alternateId, riskCategory: null },
      { outcome: 'Approved', alternateId, riskCategory: 'Low', missing: [], entityId },
    ]);
    expect(faultsOf(await amend(api, decided, {}))).toEqual(['id: ALREADY_DECIDED']);
    const rows = await previewRows(api, 'select outcome, approvedbyrule from applications');
    expect(rows).toEqual([{ outcome: 'Approved', approvedbyrule: 'Low risk and no hits' }]);
  });

  test.each([
    ['higher risk', { category: 'Trust', companyType: 'Charity' }, {}, 'Risk'],
    ['a politically exposed owner', {}, { clientFlags: 'Politically Exposed' }, 'PartyRisk'],
  ])('%s goes to analysts', async (_case, values, ada, reason) => {
    const referred = await apply(api, companyApplication(values, ada));
    expect(referred).toMatchObject({ outcome: 'InReview', referredFor: [reason], approvedByRule: null });
    expect(await openTasks(referred)).toEqual(['Analyst Review']);
    expect(valuesOf(await entityOf(api, referred.entityId))).not.toHaveProperty('companyType');

    await amend(api, referred, {
      client: { properties: { ...company, legalEntityName: 'Example Second Try Ltd' } },
      parties: [{ ref: 'ada', properties: { clientFlags: '' } }],
    });
    expect(await settled(api, referred)).toMatchObject({ outcome: 'InReview', referredFor: [reason] });
  });

  test('unexplained owners go to analysts, and a party that is added later is screened', async () => {
    const sent = companyApplication();
    sent.associations[1].ownershipPercentage = 10;
    const referred = await apply(api, sent);
    expect(referred).toMatchObject({ outcome: 'InReview', referredFor: ['Ownership'] });

    const listed = { ref: 'holder', type: 'Company', properties: { legalEntityName: 'Zorblat Munitions' } };
    await amend(api, referred, { parties: [listed], associations: [holding('holder', 30)] });
    expect((await settled(api, referred)).outcome).toBe('InReview');
    expect(await openTasks(referred)).toEqual(['Resolve Matches']);
  });

  test('a dismissed hit still needs an approver, whose rejection declines the client for good', async () => {
    const name = { legalEntityName: 'Example Dismissed Kites Ltd', registrationNumber: '1' };
    const hit = await apply(
      api,
      companyApplication({ ...name, aliases: [{ aliasName: 'Zorblat Munitions' }] }),
    );
    await (await batchOfJourney(api, hit.journeyId)).resolveAll('No Match');
    await journey(hit).complete('Resolve Matches');
    expect(await settled(api, hit)).toMatchObject({ outcome: 'InReview', referredFor: ['ScreeningHit'] });
    await journey(hit).complete('Analyst Review');
    expect(await openTasks(hit)).toEqual(['Compliance Approval']);

    await journey(hit).on('Compliance Approval', 'reviewOutcome', { outcome: 'Reject', message: 'Forged' });
    await journey(hit).complete('Compliance Approval');
    expect((await settled(api, hit)).outcome).toBe('Declined');
    expect(await openTasks(await apply(api, companyApplication(name)))).toEqual(['Resolve Matches']);
  });

  test('a client whose earlier onboarding is open, or was cancelled, does not pass', async () => {
    const entityId = await createEntity(api, person('Di'), { type: 'Individual' });
    await addDocument(api, { entityId, documentType: 'Passport' });
    const first = await launch(api, entityId, 'Client Onboarding');
    await expect(launch(api, entityId, STRAIGHT_THROUGH)).rejects.toThrow('ALREADY_OPEN');
    await api.put(`${first.path}/abort`, { cancellationReason: 'Withdrawn' });
    await (await launch(api, entityId, STRAIGHT_THROUGH)).taskReaches('Analyst Review', 'In Progress');
  });

  test('with no list loaded, nobody is approved', async () => {
    const bareTenant = await newTenant();
    const failed = await apply(bareTenant, companyApplication());
    expect(failed.outcome).toBe('InReview');
    expect((await journey(failed, bareTenant).statuses())['Initiate Screening']).toBe('Error');
  });
});

describe('sending', () => {
  test('all faults come at once, and leave nothing behind', async () => {
    const before = await countRows();
    const sent = companyApplication({ country: 'Atlantis' });
    sent.parties[1].properties.dateOfBirth = 'yesterday';
    sent.associations.push(holding('cy', 1), { ...holding('client', 5), target: 'ada' });
    sent.documents[1].fileName = 'scan.png';
    sent.documents[2].fileName = 'scan.exe';
    expect(faultsOf(await send(sent)).map((each) => each.split(':')[0])).toEqual([
      'client.properties.country',
      'associations[2].source',
      'associations[3].target',
      'parties[1].properties.dateOfBirth',
      'documents[1].content',
      'documents[2].fileName',
    ]);
    const unreadable = companyApplication({ country: { name: 'France' } });
    unreadable.documents[0].content = 'data:application/pdf;base64,AAAA';
    expect(faultsOf(await send(unreadable))).toEqual([
      'client.properties.country: INVALID_VALUE',
      'documents[0].content: INVALID_VALUE',
    ]);
    expect(faultsOf(await send({ ...companyApplication(), associations: [holding('ada', 100)] }))).toEqual([
      'parties[1].ref: NOT_CONNECTED',
    ]);
    expect(await countRows()).toEqual(before);
  });

  test('a repeat creates nothing, by key, by alternateId, at once or as an event', async () => {
    const before = await countRows();
    const sent = companyApplication();
    const key = { 'Idempotency-Key': 'once' };
    const answers = await Promise.all([send(sent), send(sent), send(sent, key), send(sent, key)]);
    const { id } = answers[0].data;
    expect(answers.map(({ status, data }) => [status, data.id])).toEqual(Array(4).fill([202, id]));
    const event = await ingest(api, { eventType: 'application', payload: sent });
    expect(event.entities).toMatchObject([{ applicationId: id, action: 'Unchanged' }]);
    await eventually(async () => (await countRows())[3] === before[3]);
    expect((await countRows()).map((count, at) => count - before[at]!)).toEqual([3, 1, 3, 0]);

    sent.client.properties.country = 'France';
    const changed = await send(sent);
    expect([changed.status, changed.body.messages[0].message]).toEqual([409, expect.stringContaining(id)]);
    await createEntity(api, company, { alternateId: 'existing' });
    expect((await send({ ...sent, client: { ...sent.client, alternateId: 'existing' } })).status).toBe(409);
  });

  test('an event brings an individual straight through', async () => {
    const client = { type: 'Individual', properties: person('Cy') };
    const payload = { journeyType: STRAIGHT_THROUGH, client, documents: [scan('client')] };
    const [{ applicationId: id, entityId }] = (await ingest(api, { eventType: 'application', payload }))
      .entities;
    expect((await settled(api, { id })).outcome).toBe('Approved');
    const [document] = await api.get(`${QUERIES}/documentmanagement/entity/${entityId}`);
    expect(await (await fetch(await downloadLink(api, document.id))).text()).toBe(pdf('client').toString());

    const stray = { eventType: 'application', payload: { ...payload, documents: [scan('nobody')] } };
    expect(faultsOf(await bare(api, 'POST', EVENTS, stray))).toEqual(['documents[0].owner: UNKNOWN_REF']);
  });

  test('what is missing is named, and a PATCH and an upload move the journey on', async () => {
    const sent = companyApplication({ companyType: undefined }, { dateOfBirth: undefined });
    delete sent.documents[0].content;
    sent.documents[2] = { owner: 'ada', documentType: 'Utility Bill', fileName: 'bill.pdf' };
    const open = await api.post(APPLICATIONS, sent);
    expect(open.outcome).toBe('NeedsInformation');
    expect(missingOf(open)).toEqual([
      'ada: dateOfBirth',
      'bo: photoIdentification',
      'client: companyType',
      'client: proofOfIncorporation',
    ]);

    const rest = {
      client: { properties: { companyType: 'Private Company' } },
      parties: [{ ref: 'ada', properties: { dateOfBirth: '1970-01-01' } }],
      documents: [scan('bo')],
    };
    const [{ data }] = await Promise.all([amend(api, open, rest), amend(api, open, rest)]);
    expect(missingOf(data)).toEqual(['client: proofOfIncorporation']);
    expect(
      await api.get(
        `${QUERIES}/documentmanagement/entity/${open.parties.find(({ ref }) => ref === 'bo').entityId}`,
      ),
    ).toHaveLength(1);

    // A completed task asks again for what a change takes away.
    const cleared = await amend(api, open, { client: { properties: { category: '' } } });
    expect(missingOf(cleared.data)).toEqual(['client: category', 'client: proofOfIncorporation']);
    await amend(api, open, { client: { properties: { category: 'Corporation' } } });

    const uploadOf = (wanted: string) => open.uploads.find(({ owner }) => owner === wanted);
    await putFile(uploadOf('client').url);
    // No requirement asks for the bill, but it would be lost if the journey ended first.
    expect(missingOf(await settled(api, open))).toEqual([`ada: documents.${uploadOf('ada').documentId}`]);
    await putFile(uploadOf('ada').url);
    expect((await settled(api, open)).outcome).toBe('Approved');
    const payloads = await announced(api, open, 'Approved');
    expect(payloads.map(({ missing }) => missing.length)).toEqual([4, 1, 2, 1, 1, 0, 0]);
  });

  test('it needs the permissions for what it writes, and access layers hold', async () => {
    const narrow = await newClient(api, [
      'fenx.journey.write',
      'fenx.entitydata.write',
      'fenx.association.write',
    ]);
    const refused = await narrow.call('POST', APPLICATIONS, companyApplication());
    expect([refused.status, refused.body.messages[0].message]).toEqual([
      403,
      expect.stringContaining('DocumentEdit'),
    ]);

    await layerNamed(api, 'Vault');
    const text = `
kind: policy
name: Vault
jurisdiction: Vault
conditions: { fieldName: legalEntityName, operation: equal, value: Secretive Ltd }
requirements:
  - name: Passphrase
    datakey: passphrase
    type: Data
    entityType: Company
    category: Basic Details
    accessLayers: { geographic: [Vault] }
    rules: { mandatory: true }`;
    await api.post('/api/v1/configuration/apply', { files: [{ path: 'vault.yaml', text }] });
    const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
    const hidden = companyApplication();
    hidden.client.accessLayers = { geographic: ['Vault'] };
    expect((await outsider.call('POST', APPLICATIONS, hidden)).status).toBe(403);
    const { id } = await api.post(APPLICATIONS, hidden);
    expect((await outsider.call('GET', `${APPLICATIONS}/${id}`)).status).toBe(404);
    expect((await amend(outsider, { id }, {})).status).toBe(404);
    const repeat = await outsider.call('POST', APPLICATIONS, hidden);
    expect([repeat.status, repeat.bytes.includes(id)]).toEqual([409, false]);

    const open = await api.post(APPLICATIONS, companyApplication({ legalEntityName: 'Secretive Ltd' }));
    expect(missingOf(open)).toEqual(['client: passphrase']);
    expect(missingOf(await settled(outsider, open))).toEqual(['client: properties']);
    expect((await announced(outsider, open, 'NeedsInformation')).map(missingOf)).toEqual([
      ['client: properties'],
    ]);
  });
});

describe('other journey types', () => {
  test("the starter's Client Onboarding gets its drafts filled, and waits for analysts", async () => {
    const sent = await apply(api, { ...companyApplication(), journeyType: 'Client Onboarding' });
    expect(sent.outcome).toBe('InReview');
    const { entityDraftId } = await journey(sent).read();
    expect(valuesOf(await draftOf(api, sent.entityId, entityDraftId).read())).toMatchObject(company);
    await journey(sent).finish();
    expect(await settled(api, sent)).toMatchObject({ outcome: 'Approved', approvedByRule: null });
  });

  test('a blocking task is Processing, and a wait ends when the journey is cancelled; erasure forgets it', async () => {
    const tasks = [manual('Ledger', { taskType: 'BlockingTask' }), service('verifyEntity')];
    const journeyType = await publishJourney(api, [stage('Only', tasks)]);
    const client = { type: 'Company', alternateId: 'to-be-erased', properties: company };
    const sent = await api.post(APPLICATIONS, { journeyType, client });
    const waiting = settled(api, sent);
    expect((await api.get(`${APPLICATIONS}/${sent.id}?wait=1`)).outcome).toBe('Processing');
    await api.put(`${journey(sent).path}/abort`, { cancellationReason: 'Withdrawn' });
    expect((await waiting).outcome).toBe('Declined');

    await api.post(`/api/v1/entities/${sent.entityId}/erasure`);
    expect(await announced(api, sent, 'Declined')).toMatchObject([
      { alternateId: null },
      { alternateId: null },
    ]);
  });
});

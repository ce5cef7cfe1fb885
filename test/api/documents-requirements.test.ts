import { eventually } from '../support/anteroom.ts';
import {
  createEntity,
  eventsOf,
  launch,
  publish,
  publishJourney,
  service,
  stage,
  when,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import {
  addDocument,
  COMMANDS,
  DOCUMENTS,
  downloadLink,
  QUERIES,
  readDocument,
  supplyDocuments,
} from '../support/documents.ts';
import { wakeAgain } from '../support/jobs.ts';
import { newPerson, newTeam, refusalOf, teamNamed, type Person } from '../support/people.ts';
import { sql } from '../support/sql.ts';
import { askTemporal } from '../support/temporal.ts';

const FUTURE = '2100-01-01T00:00:00.000Z';
const DEED = ['deed: MANDATORY'];

let api: Client;
let analyst: Person;
let approver: Person;
let types: Record<string, string>;

const requirement = (documentDataKey: string, category: string, more = {}) => ({
  type: 'Document',
  entityType: 'Company',
  name: `The ${documentDataKey}`,
  isMandatory: true,
  documentDataKey,
  category,
  ...more,
});

const collecting = (category: string, more = {}, ...after: object[]) =>
  publishJourney(api, [
    stage('Only', [
      { name: 'Collect', taskType: 'DocumentTask', businessCategory: [category], ...more },
      ...after,
    ]),
  ]);

beforeAll(async () => {
  api = await newTenant();
  const requirements = [
    requirement('deed', 'Deeds', { acceptableDocumentDataKeys: ['trustDeed', 'charter'] }),
    requirement('brochure', 'Deeds', { isMandatory: false }),
    requirement('licence', 'Deeds', { conditions: [when('legalEntityName', 'contains', 'Casino')] }),
    requirement('mandate', 'Signed', { type: 'eSignatureDocument' }),
    requirement('dossier', 'Secret', { documentAccessLayers: { geographic: ['Vault'] } }),
  ];
  await publish(api, 'policy', { name: 'Papers', jurisdiction: 'Global', requirements });
  types = {
    plain: await collecting('Deeds'),
    strict: await collecting('Deeds', { properties: { requireApproval: 'true' } }),
    signed: await collecting('Signed'),
    secret: await collecting('Secret'),
    reviewed: await collecting(
      'Deeds',
      {},
      { name: 'Review', taskType: 'ReviewAndApprovalTask' },
      service('verifyEntity'),
    ),
  };
  analyst = await newPerson(api, [await teamNamed(api, 'Analysts')]);
  approver = await newPerson(api, [await teamNamed(api, 'Approvers')]);
});

async function start(type = 'plain', given?: string, launchOptions = {}) {
  const entityId = given ?? (await createEntity(api));
  const journey = await launch(api, entityId, types[type], launchOptions);
  const place = { entityId, journeyId: journey.id };
  const deed = () => api.get(`${QUERIES}/documentrequirement/journey/${journey.id}/dataKey/deed`);
  return {
    ...journey,
    place,
    deed,
    standing: () => deed().then(({ status, isMet }) => [status, isMet]),
    lacks: async () => faultsOf(await journey.complete('Collect')),
    add: (more = {}, by: Client = api) => addDocument(by, { ...place, documentType: 'Trust Deed', ...more }),
    decide: async (status: string, more = {}, by: Client = api) =>
      by.call('PUT', `${COMMANDS}/documentrequirement/${(await deed()).id}`, { status, ...more }),
  };
}

test('the task lists what the draft needs, and holds until each has a linked file of an acceptable type', async () => {
  const journey = await start();
  const { place, lacks, add } = journey;
  expect((await journey.complete('Collect')).data[0].errorMessage).toMatch(
    /"The deed".*"trustDeed", "charter"/,
  );
  await journey.draft.save({ legalEntityName: 'Example Casino Ltd' });
  await api.post(DOCUMENTS, { ...place, fileName: 'never-sent.pdf', documentType: 'charter' });
  const unlinked = await add({ documentType: 'Other' });
  expect(await lacks()).toEqual([...DEED, 'licence: MANDATORY']);

  const link = (...ids: string[]) =>
    api.send('PUT', `${DOCUMENTS}/${unlinked}/requirement-ids`, JSON.stringify(ids));
  expect(faultsOf(await link('deed', 'license'))).toEqual([
    'documentType: TYPE_NOT_ACCEPTABLE',
    'documentRequirementIds: UNKNOWN_REQUIREMENT',
  ]);
  expect((await link('licence')).status).toBe(202);
  const { id, requirementId } = await journey.deed();
  const deed = await add({ documentRequirementIds: [id, requirementId] });
  expect(await journey.deed()).toMatchObject({ status: 'Approval Pending', documentIds: [deed] });

  await api.put(`${DOCUMENTS}/${deed}`, { documentType: 'Other' });
  expect(await lacks()).toEqual(DEED);
  await api.put(`${DOCUMENTS}/${deed}`, { documentType: 'Charter' });
  expect((await journey.complete('Collect')).status).toBe(202);
  expect(faultsOf(await api.call('DELETE', `${DOCUMENTS}/${deed}`))).toEqual([
    'journeyInstanceId: NOT_IN_PROGRESS',
  ]);
});

test('an e-signature requirement needs a signed copy', async () => {
  const { add, lacks, complete } = await start('signed');
  await add({ documentDataKey: 'mandate', isDocumentForESignature: true });
  expect(await lacks()).toEqual(['mandate: MANDATORY']);
  await add({ documentDataKey: 'mandate', comesFromESignatureProvider: true });
  expect((await complete('Collect')).status).toBe(202);
});

test('a rejected file stops counting, also as a clone, and an approval covers the document as it was', async () => {
  const { add, decide, standing, lacks, complete, place } = await start('strict');
  expect(faultsOf(await decide('Approved'))).toEqual(['status: NO_DOCUMENT']);
  const first = await add({}, analyst);
  expect(await lacks()).toEqual(['deed: APPROVAL_PENDING']);
  expect(refusalOf(await decide('Approved', {}, analyst))).toContain('DocumentApprove');
  await decide('Rejected', { comment: 'Unreadable.' }, approver);
  await api.put(`${DOCUMENTS}/${first}/clone`, place);
  expect([await standing(), await lacks()]).toEqual([['Rejected', false], DEED]);

  const second = await add({}, analyst);
  await decide('Approved', {}, approver);
  expect(await standing()).toEqual(['Approved', true]);
  await analyst.put(`${DOCUMENTS}/${second}`, { expirationDate: FUTURE });
  expect(await lacks()).toEqual(['deed: APPROVAL_PENDING']);
  await decide('Approved', {}, approver);
  expect((await complete('Collect')).status).toBe(202);
});

test.each([
  ['Waive Requested', 'Waived', 'DocumentWaive'],
  ['Deferral Requested', 'Deferred', 'DocumentDefer'],
])('%s counts once it is granted', async (request, grant, permission) => {
  const { decide, standing, deed, id } = await start();
  await decide(request, { deferUntil: FUTURE, comment: 'In the post.' }, analyst);
  expect(await standing()).toEqual([request, false]);
  expect(refusalOf(await decide(grant, {}, analyst))).toContain(permission);
  await decide(grant, {}, approver);
  expect(await standing()).toEqual([grant, true]);
  await decide('Rejected', {}, approver);
  expect(await standing()).toEqual(['Rejected', false]);
  expect((await deed()).history.map(({ updatedBy }: any) => updatedBy)).toEqual([
    analyst.id,
    approver.id,
    approver.id,
  ]);
  const events = (await eventsOf(api, id)).filter(
    ({ eventType }) => eventType === 'document:requirementupdated',
  );
  expect(events.map(({ afterValue }) => afterValue.status)).toEqual([request, grant, 'Rejected']);
});

test('a person approves neither their own upload nor their own request', async () => {
  const permissions = ['Edit', 'RequirementEdit', 'Approve', 'Waive', 'Defer'].map(
    (each) => `Document${each}`,
  );
  const person = await newPerson(api, [await newTeam(api, permissions)]);
  const { add, decide } = await start();
  await add({}, person);
  await decide('Waive Requested', {}, person);
  await decide('Deferral Requested', { deferUntil: FUTURE }, person);
  await decide('Approval Pending', {}, person);
  for (const status of ['Approved', 'Waived', 'Deferred'])
    expect(refusalOf(await decide(status, { deferUntil: FUTURE }, person))).toContain('Four eyes');
});

test('what has expired stops counting at once, and is announced once', async () => {
  const [byDate, byHand, deferred] = [await start(), await start(), await start()];
  await byDate.add({ expirationDate: '2020-01-01' });
  await byDate.add({ documentDataKey: 'brochure', expirationDate: FUTURE });
  const id = await byHand.add();
  await api.put(`/api/v1/documents/${id}/expire`);
  expect((await readDocument(api, id)).status).toBe('Expired');
  expect(faultsOf(await deferred.decide('Deferred'))).toEqual(['deferUntil: REQUIRED']);
  expect(faultsOf(await deferred.decide('Deferred', { deferUntil: '2020-01-01' }))).toEqual([
    'deferUntil: INVALID_VALUE',
  ]);
  await deferred.decide('Deferred', { deferUntil: FUTURE });
  await sql(
    `update document_requirements set history = replace(history::text, '2100-01-01T', '2020-01-01T')::jsonb,
       lapses_at = lapses_at - interval '80 years' where journey_id = $1`,
    [deferred.id],
  );
  for (const each of [byDate, byHand, deferred])
    expect([await each.standing(), await each.lacks()]).toEqual([['Expired', false], DEED]);

  const announced = async ({ id }: { id: string }) =>
    (await eventsOf(api, id)).map(({ eventType }) => eventType).filter((type) => type.endsWith('expired'));
  await wakeAgain(api, 'documentUpkeep', id, `upkeep/${id}`);
  await eventually(async () => (await announced(deferred)).length > 0);
  const later = await start();
  await later.add({ expirationDate: '2020-01-01' });
  await wakeAgain(api, 'documentUpkeep', id, `upkeep/${later.id}`);
  await eventually(async () => (await announced(later)).length > 0);
  expect(await Promise.all([byDate, byHand, deferred].map(announced))).toEqual([
    ['document:documentexpired'],
    ['document:documentexpired'],
    ['document:deferralexpired'],
  ]);
  expect(JSON.stringify(await askTemporal(api.connection, 'schedules'))).toContain('documentUpkeep');
});

test('a document carries over from a journey that is done while it is valid, and a waiver does not', async () => {
  const waived = await start();
  await waived.decide('Waived');
  await waived.finish();
  const cancelled = await start('plain', waived.entityId);
  await cancelled.add();
  await api.put(`${cancelled.path}/abort`, {});
  const first = await start('plain', waived.entityId);
  expect(await first.lacks()).toEqual(DEED);
  const id = await first.add();
  await first.decide('Approved');
  await first.finish();

  const next = await start('plain', waived.entityId);
  expect(await next.deed()).toMatchObject({ status: 'Approved', documentIds: [id] });
  await api.put(`/api/v1/documents/${id}/expire`);
  expect([await next.lacks(), await first.standing()]).toEqual([DEED, ['Approved', true]]);
});

test('a document from outside counts if it was there before the journey, or is cloned into it', async () => {
  const journey = await start();
  const outside = await journey.add({ journeyId: null });
  expect(await journey.lacks()).toEqual(DEED);
  expect(await (await start('strict', journey.entityId)).standing()).toEqual(['Approval Pending', true]);
  const clone = await api.put(`${DOCUMENTS}/${outside}/clone`, { JourneyId: journey.id });
  await api.delete(`${DOCUMENTS}/${outside}`);
  expect((await journey.complete('Collect')).status).toBe(202);
  expect(await (await fetch(await downloadLink(api, clone.id))).text()).toContain('%PDF');
});

describe("a journey's approval", () => {
  async function approved(
    meanwhile: (journey: Awaited<ReturnType<typeof start>>, id: string) => Promise<unknown>,
  ) {
    const journey = await start('reviewed');
    const id = await journey.add();
    await journey.complete('Collect');
    await journey.on('Review', 'reviewOutcome', { outcome: 'Approve' });
    await meanwhile(journey, id);
    return { ...journey, completed: await journey.complete('Review') };
  }

  test('does not cover a later upload', async () => {
    expect(faultsOf((await approved((journey) => journey.add())).completed)).toEqual([
      'outcome: OUTCOME_REQUIRED',
    ]);
  });

  test('is refused once its document has expired', async () => {
    const journey = await approved((_journey, id) => api.put(`/api/v1/documents/${id}/expire`));
    expect(faultsOf(journey.completed)).toEqual(['outcome: OUTCOME_REQUIRED']);
    const refused = await journey.on('Review', 'reviewOutcome', { outcome: 'Approve' });
    expect(refused.data[0].errorMessage).toMatch(/"The deed".*expired/);
  });

  test('is open to the person who granted a waiver', async () => {
    const journey = await start('reviewed');
    await journey.decide('Waive Requested', {}, analyst);
    await journey.decide('Waived', {}, approver);
    await journey.complete('Collect');
    const path = `${journey.path}/task/${(await journey.task('Review')).id}/reviewOutcome`;
    expect((await approver.call('PUT', path, { outcome: 'Approve' })).status).toBe(202);
    expect(refusalOf(await analyst.call('PUT', path, { outcome: 'Approve' }))).toContain('Four eyes');
  });
});

test("a related party's documents are uploaded in the client's journey, and hold its task", async () => {
  const type = await publishJourney(api, [
    stage('Only', [{ name: 'Parties', taskType: 'RelatedPartyDataAndDocumentsTask' }]),
  ]);
  const journey = await launch(api, await createEntity(api), type);
  const person = { firstName: 'Ada', lastName: 'Example', dateOfBirth: '1980-01-01', country: 'France' };
  const entityId = await createEntity(api, person, { type: 'Individual', targetEntity: 'Related Party' });
  const early = await api.call('POST', DOCUMENTS, { entityId, journeyId: journey.id, fileName: 'scan.pdf' });
  expect(faultsOf(early)).toEqual(['entityId: NOT_IN_JOURNEY']);
  const association = { sourceId: entityId, targetId: journey.entityId, journeyId: journey.id };
  await api.post('/associationcommand/api/association', {
    ...association,
    type: 'Shareholder',
    ownershipPercentage: 100,
  });
  const owners = {
    ...{ type: 'OwnershipAndControl', entityType: 'Company', name: 'Holders', ownershipDataKey: 'holders' },
    ...{ partyTypes: ['Shareholder'], idvOn: true },
    ownershipValidationRule: { ownershipValidationData: { idvAllParties: { active: true } } },
  };
  await publish(api, 'policy', { name: 'Parties', jurisdiction: 'Global', requirements: [owners] });

  const lacking = async () => JSON.stringify((await journey.complete('Parties')).body);
  expect(await lacking()).toContain(`relatedParties.${entityId}.photoIdentification`);
  await supplyDocuments(api, journey.id, entityId);
  expect(await lacking()).not.toContain('photoIdentification');
});

describe('access layers', () => {
  const holding = (...geographic: string[]) => newClient(api, ['fenx.all'], { geographic });

  /** Whether the caller finds the document by id, by link, in the entity's list and in its audit trail. */
  async function traces(caller: Client, entityId: string, id: string) {
    const read = (path: string) => caller.call('GET', `${QUERIES}/documentmanagement/${path}`);
    return [
      (await read(id)).status !== 404,
      (await read(`signedurl/${id}`)).status !== 404,
      (await read(`entity/${entityId}`)).bytes.includes(id),
      JSON.stringify([await eventsOf(caller, entityId), await eventsOf(caller, id)]).includes(id),
    ];
  }
  const [all, none] = [Array(4).fill(true), Array(4).fill(false)];

  test("a document's own hide it, from its approver too, also once it is deleted", async () => {
    const { add, decide, entityId, id: journeyId, place } = await start();
    const [holder, outsider] = [await holding('Global', 'Vault'), await holding('Global')];
    const accessLayers = { geographic: ['Vault'] };
    expect(
      refusalOf(await outsider.call('POST', DOCUMENTS, { ...place, fileName: 'a.pdf', accessLayers })),
    ).toContain('Vault');
    const id = await add();
    expect(
      refusalOf(await outsider.call('PUT', `${DOCUMENTS}/${id}/access-layers`, { accessLayers })),
    ).toContain('Vault');
    await holder.put(`${DOCUMENTS}/${id}/access-layers`, { accessLayers });
    expect([await traces(holder, entityId, id), await traces(outsider, entityId, id)]).toEqual([all, none]);
    expect(JSON.stringify(await outsider.get(`${QUERIES}/documentrequirement/${journeyId}`))).not.toContain(
      id,
    );
    expect(refusalOf(await decide('Approved', {}, outsider))).toContain('access layers');
    await holder.delete(`${DOCUMENTS}/${id}`);
    expect([(await eventsOf(holder, id)).length > 0, await traces(outsider, entityId, id)]).toEqual([
      true,
      none,
    ]);
  });

  test("a journey's hide its documents", async () => {
    const { add, entityId } = await start('plain', undefined, { accessLayers: { geographic: ['Cases'] } });
    const id = await add();
    expect(await traces(await holding('Global', 'Cases'), entityId, id)).toEqual(all);
    expect(await traces(await holding('Global'), entityId, id)).toEqual(none);
  });

  test("a requirement's hide it, its decisions and whatever was ever linked to it", async () => {
    const { add, entityId, id: journeyId, path, task, place } = await start('secret');
    const [holder, outsider] = [await holding('Global', 'Vault'), await holding('Global')];
    const id = await add({ documentDataKey: 'dossier' }, holder);
    await holder.put(`${DOCUMENTS}/${id}/requirement-ids`, []);
    const decision = { ...place, documentDataKey: 'dossier', status: 'Waive Requested' };
    const record = await holder.post(`${COMMANDS}/documentrequirement`, decision);
    expect([await traces(holder, entityId, id), await traces(outsider, entityId, id)]).toEqual([all, none]);

    const complete = `${path}/task/complete?taskId=${(await task('Collect')).id}`;
    expect(faultsOf(await holder.call('PUT', complete))).toEqual(['dossier: MANDATORY']);
    expect(faultsOf(await outsider.call('PUT', complete))).toEqual(['documents: HIDDEN_REQUIREMENT']);
    const shown = [
      await outsider.get(`${QUERIES}/documentrequirement/${journeyId}`),
      await eventsOf(outsider, journeyId),
    ];
    expect(JSON.stringify(shown)).not.toContain('dossier');
    expect((await outsider.call('POST', `${COMMANDS}/documentrequirement`, decision)).status).toBe(404);
    expect(
      (await outsider.call('PUT', `${COMMANDS}/documentrequirement/${record.id}`, decision)).status,
    ).toBe(404);
    await expect(add({ documentDataKey: 'dossier' }, outsider)).rejects.toThrow('UNKNOWN_REQUIREMENT');
  });
});

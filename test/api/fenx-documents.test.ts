import {
  createEntity,
  eventsOf,
  field,
  launch,
  properties,
  publish,
  publishJourney,
  stage,
  valuesOf,
} from '../support/cases.ts';
import { faultsOf, fenxClient, newClient, newTenant, type Client } from '../support/client.ts';
import { addDocument, COMMANDS, DOCUMENTS, putFile, QUERIES, readDocument } from '../support/documents.ts';
import { drainUntil, echoesOf } from '../support/echoes.ts';
import { newPerson, newTeam, refusalOf, teamNamed } from '../support/people.ts';
import { previewRows } from '../support/reporting.ts';

const SOON = '2099-01-01T00:00:00.000Z';
const LATER = '2100-01-01T00:00:00.000Z';
const vault = { geographic: ['Vault'] };

let api: Client;
let fenx: Client;
let outsider: Client;
let insider: Client;
let journeyType: string;

const requirement = (documentDataKey: string, more = {}) => ({
  id: `${documentDataKey}-id`,
  type: 'Document',
  entityType: 'Company',
  name: `The ${documentDataKey}`,
  category: 'Deeds',
  documentDataKey,
  ...more,
});

beforeAll(async () => {
  api = await newTenant();
  const requirements = [
    requirement('deed', { isMandatory: true }),
    requirement('brochure'),
    requirement('mandate', { type: 'eSignatureDocument' }),
    requirement('dossier', { documentAccessLayers: vault }),
    field('codeName', 'text', { fieldAccessLayers: vault }),
  ];
  await publish(api, 'policy', { name: 'Papers', jurisdiction: 'Global', requirements });
  const task = {
    name: 'Collect',
    taskType: 'DocumentTask',
    businessCategory: ['Deeds'],
    properties: { requireApproval: 'true' },
  };
  journeyType = await publishJourney(api, [stage('Only', [task])]);
  fenx = await fenxClient(api);
  const businessRelated = ['Enterprise'];
  outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'], businessRelated });
  insider = await newClient(api, ['fenx.all'], { geographic: ['Global', 'Vault'], businessRelated });
});

async function start(given?: string) {
  const entityId = given ?? (await createEntity(api));
  const journey = await launch(api, entityId, journeyType);
  const place = { entityId, journeyId: journey.id };
  const list = (by = fenx) =>
    by.get(`${QUERIES}/documentrequirement/entity/${entityId}/journey/${journey.id}`);
  const deed = async (by = fenx) => (await list(by)).find((each: any) => each.requirementId === 'deed-id');
  return {
    ...journey,
    place,
    list,
    deed,
    states: async (by = fenx) => (await deed(by)).history.map(({ status }: any) => status),
    act: (status: string, more = {}, by = fenx) =>
      by.call('POST', `${COMMANDS}/documentrequirement`, {
        ...place,
        requirementId: 'deed-id',
        status,
        ...more,
      }),
    add: (more = {}, by = fenx) =>
      addDocument(by, { ...place, documentRequirementIds: ['deed-id'], ...more }),
  };
}

describe('actions on a requirement', () => {
  test('a submission before the upload meets nothing, and an approval then needs the file', async () => {
    const { act, add, complete, deed, list, states } = await start();
    expect(await list()).toEqual([]);
    expect((await deed(api)).history).toEqual([]);

    const submitted = (await act('Submit for Approval')).data;
    expect(submitted).toMatchObject({ status: 'Approval Pending', isMet: false });
    expect((await deed(api)).status).toBe('Outstanding');
    expect(faultsOf(await act('Approve'))).toEqual(['status: NO_DOCUMENT']);
    expect(faultsOf(await complete('Collect'))).toEqual(['deed: MANDATORY']);

    await add();
    await fenx.put(`${COMMANDS}/documentrequirement/${submitted.id}`, { status: 'Reject' });
    await act('Submit for Approval');
    expect(faultsOf(await complete('Collect'))).toEqual(['deed: MANDATORY']);
    await add();
    await act('Approve');
    expect(await states()).toEqual(['Approval Pending', 'Rejected', 'Approval Pending', 'Approved']);
    expect((await complete('Collect')).status).toBe(202);
  });

  test('a submission that no document follows can be rejected, so that a waiver can be requested', async () => {
    const { act, complete, states } = await start();
    expect(faultsOf(await act('Reject'))).toEqual(['status: NO_DOCUMENT']);
    await act('Submit for Approval');
    expect((await act('Reject')).data).toMatchObject({ status: 'Rejected', isMet: false });
    expect(faultsOf(await complete('Collect'))).toEqual(['deed: MANDATORY']);
    await act('Request to Waive');
    expect(await states()).toEqual(['Approval Pending', 'Rejected', 'Waive Requested']);
  });

  test('waivers and deferrals are requested, granted, extended and cancelled', async () => {
    const { act, deed, states } = await start();
    expect(faultsOf(await act('Cancel Request'))).toEqual(['status: NO_REQUEST']);
    expect(faultsOf(await act('Extend Deferral', { deferUntil: LATER }))).toEqual(['status: NOT_DEFERRED']);
    await act('Request to Waive');
    await act('Cancel Request');
    await act('Request to Defer', { deferUntil: SOON });
    expect((await act('Defer')).data).toMatchObject({ isMet: true, deferUntil: SOON });
    expect(faultsOf(await act('Extend Deferral', { deferUntil: SOON }))).toEqual([
      'deferUntil: INVALID_VALUE',
    ]);
    expect((await act('Extend Deferral', { deferUntil: LATER })).data.isMet).toBe(false);
    expect((await act('Defer')).data).toMatchObject({ isMet: true, deferUntil: LATER });
    await act('Waive', {}, api);
    const deferring = ['Deferral Requested', 'Deferred'];
    expect(await states()).toEqual(['Waive Requested', 'In Progress', ...deferring, ...deferring, 'Waived']);
    expect((await states(api))[1]).toBe('Approval Pending');
    expect((await echoesOf(api, (await deed()).id)).slice(0, 3)).toEqual([
      'documentrequirementmodelcreated',
      'documentrequirementmodelupdated',
      'resetrequirementmodelcreated',
    ]);
  });

  test('an action needs the permission and the second person that its status needs', async () => {
    const { act, add } = await start();
    const analyst = await newPerson(api, [await teamNamed(api, 'Analysts')]);
    const all = [
      'DocumentEdit',
      'DocumentRequirementEdit',
      'DocumentApprove',
      'DocumentWaive',
      'DocumentDefer',
    ];
    const senior = await newPerson(api, [await newTeam(api, all)]);
    await add({}, senior);
    for (const [action, permission] of [
      ['Approve', 'DocumentApprove'],
      ['Waive', 'DocumentWaive'],
      ['Defer', 'DocumentDefer'],
    ] as const)
      expect(refusalOf(await act(action, { deferUntil: SOON }, analyst))).toContain(permission);
    expect(refusalOf(await act('Approve', {}, senior))).toMatch(/Four eyes/);
    await act('Defer', { deferUntil: SOON });
    await act('Extend Deferral', { deferUntil: LATER }, senior);
    expect(refusalOf(await act('Defer', {}, senior))).toMatch(/Four eyes/);
  });

  test('the history ends with the present status after a document changes or goes', async () => {
    const { act, add, deed, states } = await start();
    const id = await add({}, api);
    expect(await states()).toEqual(['Approval Pending']);
    await act('Approve');
    await fenx.put(`${DOCUMENTS}/${id}`, { documentRequirementIds: ['deed-id'], documentDataKey: 'deed' });
    expect(await states()).toEqual(['Approved']);
    await fenx.put(`${DOCUMENTS}/${id}`, { properties: properties({ issuer: 'A notary' }) });
    expect(await states()).toEqual(['Approved', 'Approval Pending']);
    await fenx.delete(`${DOCUMENTS}/${id}`);
    expect(await states()).toEqual(['Approved', 'In Progress']);
    expect(await echoesOf(api, (await deed()).id)).toEqual([
      'documentrequirementmodelcreated',
      'resetrequirementmodelcreated',
    ]);
  });

  test("an entity's requirements are listed across its journeys, without those of other layers", async () => {
    const first = await start();
    const second = await start(first.entityId);
    await first.act('Waive');
    await first.act('Waive', { requirementId: 'dossier-id' });
    await second.add();
    const read = async (by: Client) =>
      (await by.get(`${QUERIES}/documentrequirement/entity/${first.entityId}`))
        .map(
          ({ journeyId, documentDataKey, status }: any) =>
            `${journeyId === first.id ? 1 : 2} ${documentDataKey} ${status}`,
        )
        .sort();
    expect(await read(fenx)).toEqual(['1 deed Waived', '1 dossier Waived', '2 deed Approval Pending']);
    expect(await read(outsider)).toEqual(['1 deed Waived', '2 deed Approval Pending']);
    expect((await fenx.call('GET', `${QUERIES}/documentrequirement/${first.id}/brochure-id`)).status).toBe(
      404,
    );
  });
});

describe('a document', () => {
  test("has each dialect's status and links", async () => {
    const { place } = await start();
    const made = await fenx.post(DOCUMENTS, {
      ...place,
      fileName: 'a.pdf',
      documentRequirementIds: ['deed-id'],
    });
    expect(made).toMatchObject({
      status: 'Processing',
      documentRequirementIds: ['deed-id'],
      documentKey: null,
    });
    await putFile(made.signedUrlToUpload);
    expect(await readDocument(fenx, made.id)).toMatchObject({
      status: 'Completed',
      documentRequirementIds: ['deed-id'],
    });
    expect(await readDocument(api, made.id)).toMatchObject({
      status: 'Uploaded',
      documentRequirementIds: ['deed'],
    });

    expect((await fenx.send('PUT', `${DOCUMENTS}/${made.id}/datakey`, '"brochure"')).status).toBe(202);
    expect(await readDocument(fenx, made.id)).toMatchObject({
      documentDataKey: 'brochure',
      documentRequirementIds: ['brochure-id'],
    });
    expect(faultsOf(await fenx.call('PUT', `${DOCUMENTS}/${made.id}/datakey`, 'nothing'))).toEqual([
      'documentRequirementIds: UNKNOWN_REQUIREMENT',
    ]);
  });

  test("keeps its properties, and hides those that share a hidden field's datakey", async () => {
    const { add, entityId } = await start();
    const id = await add({ properties: properties({ issuer: 'A notary', pages: '3', codeName: 'Kestrel' }) });
    await outsider.put(`${DOCUMENTS}/${id}`, { properties: properties({ pages: '', copy: 'Certified' }) });
    const seen = { issuer: 'A notary', copy: 'Certified' };
    expect(valuesOf(await readDocument(insider, id))).toEqual({ ...seen, codeName: 'Kestrel' });
    expect(valuesOf(await readDocument(outsider, id))).toEqual(seen);
    const guess = { properties: properties({ codeName: 'Kestrel' }) };
    expect((await outsider.call('PUT', `${DOCUMENTS}/${id}`, guess)).status).toBe(403);

    const places = async (by: Client) => [
      await by.get(`${QUERIES}/documentmanagement/entity/${entityId}`),
      await eventsOf(by, id),
      await previewRows(by, `select properties from documents where id = '${id}'`),
    ];
    for (const each of await places(insider)) expect(JSON.stringify(each)).toContain('Kestrel');
    for (const each of await places(outsider)) {
      expect(JSON.stringify(each)).toContain('Certified');
      expect(JSON.stringify(each)).not.toContain('Kestrel');
    }
    const long = 'x'.repeat(100_000);
    const tooLarge = { properties: properties({ a: long, b: long, c: long }) };
    expect(faultsOf(await api.call('PUT', `${DOCUMENTS}/${id}`, tooLarge))).toEqual([
      'properties: TOO_LARGE',
    ]);
  });

  test('stays within its policyEnforcedAccessLayers, also as a clone and with other layers', async () => {
    const { add, place, entityId } = await start();
    const enforced = { policyEnforcedAccessLayers: vault };
    expect(
      (await outsider.call('POST', DOCUMENTS, { ...place, fileName: 'a.pdf', ...enforced })).status,
    ).toBe(403);
    const id = await add(enforced);
    const other = await add({ documentRequirementIds: ['dossier-id'] });
    await fenx.put(`${DOCUMENTS}/${id}/access-layers`, { accessLayers: { geographic: ['Global'] } });
    const clone = await fenx.put(`${DOCUMENTS}/${id}/clone`, { JourneyId: (await start(entityId)).id });
    expect(clone.policyEnforcedAccessLayers).toEqual({ ...vault, businessRelated: [] });
    expect(clone.documentKey).toBe((await readDocument(fenx, id)).documentKey);

    const ids = async (by: Client, query = '') =>
      (await by.get(`${QUERIES}/documentmanagement/entity/${entityId}${query}`)).map((each: any) => each.id);
    const reported = (by: Client) =>
      previewRows(by, `select id from documents where entityid = '${entityId}'`);
    expect(await ids(insider)).toEqual([id, other, clone.id]);
    expect(await ids(insider, '?deduplicationEnabled=true')).toEqual([other, clone.id]);
    expect(await reported(insider)).toHaveLength(3);
    expect([
      await ids(outsider),
      await reported(outsider),
      await eventsOf(outsider, id),
      await echoesOf(outsider, id),
    ]).toEqual([[], [], [], []]);
    expect((await outsider.call('GET', `${QUERIES}/documentmanagement/signedurl/${id}`)).status).toBe(404);
  });

  test('is created for several requirements, in either spelling', async () => {
    const { place, list } = await start();
    const create = (documentRequirements: object[]) =>
      fenx.call('POST', `${DOCUMENTS}/CreateDocumentModelMultipleRequirements`, {
        ...place,
        fileName: 'a.pdf',
        documentRequirements,
      });
    expect(faultsOf(await create([{ id: 'deed-id', documentAccessLayers: vault }]))).toEqual([
      'documentAccessLayers.geographic: NOT_IN_POLICY',
    ]);
    expect(faultsOf(await create([{ name: 'The deed' }]))).toEqual(['documentRequirements[0]: REQUIRED']);
    const { data } = await create([
      { id: 'deed-id' },
      { DocumentDataKey: 'dossier', DocumentAccessLayers: vault },
    ]);
    await putFile(data.signedUrlToUpload);
    expect(data.documentRequirements.map(({ documentId }: any) => documentId)).toEqual([data.id, data.id]);
    expect((await list()).map(({ documentIds }: any) => documentIds)).toEqual([[data.id], [data.id]]);
    expect((await outsider.call('GET', `${QUERIES}/documentmanagement/${data.id}`)).status).toBe(404);
  });
});

test('published members that are not served are refused when they have a value', async () => {
  const { act, add, place } = await start();
  const id = await add({ autoClassify: false, metadata: {}, requestType: null });
  const refused = async (method: string, path: string, data?: object) =>
    faultsOf(await fenx.call(method, path, data));
  expect(
    await refused('POST', DOCUMENTS, {
      ...place,
      fileName: 'a.pdf',
      autoClassify: true,
      metadata: { a: 'b' },
      requestType: 'Deal',
    }),
  ).toEqual(['requestType: INVALID_VALUE', 'autoClassify: NOT_SERVED', 'metadata: NOT_SERVED']);
  expect(await refused('PUT', `${DOCUMENTS}/${id}`, { documentURL: 'https://files.example/a' })).toEqual([
    'documentURL: NOT_SERVED',
  ]);
  expect(await refused('DELETE', `${DOCUMENTS}/${id}?skipStatusReset=true`)).toEqual([
    'skipStatusReset: NOT_SERVED',
  ]);
  expect(faultsOf(await act('Waive', { accessLayers: vault }))).toEqual([
    'accessLayers.geographic: NOT_IN_POLICY',
  ]);
  expect(faultsOf(await act('Waive', { properties: { a: { value: 'b' } } }))).toEqual([
    'properties: NOT_SERVED',
  ]);
  const signature = { ...place, requirementId: 'mandate-id', status: 'Waive', envelopeId: 'one' };
  expect(await refused('POST', `${COMMANDS}/esignaturedocumentrequirement`, signature)).toEqual([
    'envelopeId: NOT_SERVED',
  ]);
});

test("each change is announced under Fen-X's names, and stands once in the history", async () => {
  const { act, add, place } = await start();
  const id = await add({
    documentRequirementIds: ['mandate-id'],
    isSignedCopy: true,
    properties: properties({ signer: 'Nightjar' }),
  });
  await fenx.put(`${DOCUMENTS}/${id}/requirement-ids`, ['deed-id']);
  await fenx.put(`${DOCUMENTS}/${id}/access-layers`, { accessLayers: { geographic: ['Global', 'Vault'] } });
  expect(await echoesOf(api, id)).toEqual([
    'documentlinkmodelcreated',
    'documentfileupdated',
    'documentmodelstatusupdated',
    'esignatureprocesscompleted',
    'documentdatakeyupdated',
    'requirementidsupdated',
    'documentlinkmodelupdated',
    'documentmodelaccesslayersupdated',
  ]);
  expect(await eventsOf(api, id)).toHaveLength(4);

  await act('Waive', { requirementId: 'dossier-id', comment: 'Nightjar' });
  for (const status of ['Request to Waive', 'Waive'])
    await fenx.post(`${COMMANDS}/esignaturedocumentrequirement`, {
      ...place,
      requirementId: 'mandate-id',
      status,
    });
  const isLast = ({ eventType }: any) => eventType === 'document:esignaturedocumentrequirementmodelupdated';
  const ofCase = async (by: Client) =>
    (await drainUntil(by, 'document', isLast)).filter(({ payload }) => payload.entityId === place.entityId);
  const [all, limited] = [await ofCase(api), await ofCase(outsider)];
  expect(all.flatMap(({ payload }) => payload.datakey ?? [])).toEqual(['dossier', 'mandate', 'mandate']);
  expect(limited.flatMap(({ payload }) => payload.datakey ?? [])).toEqual(['mandate', 'mandate']);
  expect(JSON.stringify(all)).not.toContain('Nightjar');
  for (const url of new Set(all.map(({ relativeUrl }) => relativeUrl)))
    expect([url, JSON.stringify(await fenx.get(`/${url}`))]).toEqual([
      url,
      expect.stringContaining(place.journeyId),
    ]);
});

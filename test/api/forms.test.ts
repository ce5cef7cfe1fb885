import {
  company,
  createEntity,
  draftConfiguration,
  field,
  launch,
  properties,
  publish,
  valuesOf,
  when,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { addDocument, pdf } from '../support/documents.ts';
import { askTemporal } from '../support/temporal.ts';

const EVALUATE = '/api/v1/forms/evaluate';
let api: Client;

beforeAll(async () => {
  api = await newTenant();
});

async function formOfDraft(values = {}) {
  const journey = await launch(api, await createEntity(api, { ...company, ...values }));
  const subject = { kind: 'entity', entityId: journey.entityId, draftId: journey.draft.id };
  const typing = (typed: object = {}, caller = api) =>
    caller.post(EVALUATE, { ...subject, properties: properties({ ...typed }) });
  return { journey, typing };
}

const fieldIn = (form: any, key: string) => form.fields.find(({ datakey }: any) => datakey === key);

test('a field appears for a value that is not saved, says why, and nothing is stored', async () => {
  const { journey, typing } = await formOfDraft();
  const before = await journey.draft.read();
  expect(fieldIn(await typing(), 'supervisorName')).toBeUndefined();

  const form = await typing({ isSupervised: 'Yes' });
  expect(fieldIn(form, 'supervisorName')).toMatchObject({
    isMandatory: true,
    reasons: [expect.stringContaining('Global'), expect.stringMatching(/Supervised by a Regulator.*Yes/)],
  });
  expect(form.missing).toContainEqual(expect.objectContaining({ field: 'supervisorName' }));
  expect(await journey.draft.read()).toEqual(before);
});

test('what was typed into a field that has gone away is dropped, and not refused', async () => {
  const { typing } = await formOfDraft();
  const form = await typing({ country: 'Malta', countyInIreland: 'Galway' });
  expect(form.faults).toEqual([]);
  expect(valuesOf(form)).not.toHaveProperty('countyInIreland');
});

test('a linked field offers what goes with its parent, and the faults are those of a save', async () => {
  const { journey, typing } = await formOfDraft();
  const typed = { industrySector: 'Leisure', mainActivity: 'Banking', lei: 'short' };
  const form = await typing(typed);
  expect(fieldIn(form, 'mainActivity').linked.choices).toEqual(['Hospitality', 'Gambling']);
  const faults = form.faults.map(({ field, code }: any) => `${field}: ${code}`);
  expect(faults).toHaveLength(2);
  expect(faults.sort()).toEqual(faultsOf(await journey.draft.save(typed)).sort());
});

test('a draft policy can be tried, and changes no other form', async () => {
  const requirements = [field('crater', 'text', { conditions: [when('country', 'equal', 'Malta')] })];
  const { id } = await draftConfiguration(api, 'policy', {
    name: 'Moon',
    jurisdiction: 'Moon',
    requirements,
  });
  const subject = { kind: 'entity', entityType: 'Company', properties: properties({ country: 'Malta' }) };
  const tried = await api.post(EVALUATE, { ...subject, requirementSetId: id, versionNumber: 1 });
  expect(fieldIn(tried, 'crater')).toBeDefined();
  expect(fieldIn(await api.post(EVALUATE, subject), 'crater')).toBeUndefined();
});

test("a reason does not give away a hidden field's value", async () => {
  const requirements = [
    field('codeword', 'text', { fieldAccessLayers: { geographic: ['Vault'] } }),
    field('follower', 'text', { conditions: [when('codeword', 'equal', 'Nightjar')] }),
  ];
  await publish(api, 'policy', { name: 'Vault', jurisdiction: 'Vault', requirements });
  const { typing } = await formOfDraft({ codeword: 'Nightjar' });
  expect(JSON.stringify(await typing())).toContain('Nightjar');
  const form = await typing({}, await newClient(api, ['fenx.all'], { geographic: ['Global'] }));
  expect(fieldIn(form, 'follower').reasons).toContain('It is shown because of a field that you may not see.');
  expect(JSON.stringify(form)).not.toMatch(/Nightjar|codeword/);
});

test('a form names what it lacks', async () => {
  expect(faultsOf(await api.call('POST', EVALUATE, { kind: 'entity' }))).toEqual(['entityType: REQUIRED']);
  expect(faultsOf(await api.call('POST', EVALUATE, { kind: 'product' }))).toEqual(['journeyId: REQUIRED']);
});

test("the dictionary names every field, with a data group's own, and leads to a lookup's values", async () => {
  const fields = await api.get('/api/v1/fields');
  expect(fieldIn(fieldIn({ fields }, 'taxResidences'), 'taxNumber').name).toBe('Tax Identification Number');
  const { lookupId } = fieldIn({ fields }, 'isSupervised');
  expect((await api.get(`/api/v1/lookups/${lookupId}/values`)).sort()).toEqual(['No', 'Yes']);
});

test("a journey links to its workflow, and a document's file needs no link", async () => {
  const { journey } = await formOfDraft();
  const { url } = await api.get(`/api/v1/journeys/${journey.id}/workflow`);
  const [, workflowId] = url.split('/workflows/');
  expect(url.startsWith(api.connection.temporalUiUrl)).toBe(true);
  await journey.complete('Basic Details');
  expect(JSON.stringify(await askTemporal(api.connection, `workflows/${workflowId}`))).toContain(journey.id);

  const id = await addDocument(api, { entityId: journey.entityId, fileName: 'a.pdf' });
  expect((await api.call('GET', `/api/v1/documents/${id}/file`)).bytes).toEqual(pdf());
});

test('the console is served under a strict policy, and no address of the API becomes its page', async () => {
  const open = (path: string) => fetch(api.connection.baseUrl + path, { headers: { Accept: 'text/html' } });
  const [first, second] = [await open('/'), await open('/clients/anything')];
  const policy = first.headers.get('content-security-policy')!;
  expect(policy).toContain("default-src 'none'; script-src 'self';");
  expect(second.headers.get('content-security-policy')).not.toBe(policy);
  expect(await first.text()).toContain(/'nonce-(.+?)'/.exec(policy)![1]);
  for (const path of [
    '/api/v1/nothing',
    '/journeyquery/api/nothing',
    '/assets/none.js',
    '/assets/..%2F..%2Fx',
  ])
    expect((await open(path)).status).toBe(404);
});

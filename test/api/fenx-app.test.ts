import { randomUUID } from 'node:crypto';
import { eventually } from '../support/anteroom.ts';
import { company, createEntity, eventsOf, rowsOf } from '../support/cases.ts';
import { clientWith, faultsOf, fenxClient, newTenant, type Client } from '../support/client.ts';
import { pdf } from '../support/documents.ts';
import {
  datakeyOf,
  ENTITY_QUERY,
  isMandatory,
  openApp,
  rowsFor,
  singles,
  type App,
} from '../support/fenx-app.ts';
import { loadList } from '../support/lists.ts';
import { layerNamed, newTeam, refusalOf, teamNamed } from '../support/people.ts';
import { exchange, SIGN_ON, startProvider, type IdentityProvider } from '../support/sign-on.ts';

// One company, from a CRM's first screen to its verified record, on the baseline configuration. Each test goes on
// from the one before it.

const CRM = 'https://crm.example.net';
const ENTITIES = '/entitydatacommand/api/v2/entity';
const DOCUMENT_COMMAND = '/documentmanagementcommand/api/v2';
const DOCUMENT_QUERY = '/documentmanagementquery/api';
const accessLayers = { geographic: ['Global'], businessRelated: ['Enterprise'] };
const basics = { ...company, legalEntityName: 'Example Bellows Ltd', countyInIreland: 'Galway' };

let admin: Client;
let provider: IdentityProvider;
let analyst: App;
let approver: App;
let entityId: string, journeyId: string, ownerId: string;

beforeAll(async () => {
  admin = await newTenant();
  provider = await startProvider(admin);
  await loadList(admin, 'fictional', 'name\nZorblat Quillfeather');
  const layers = [await layerNamed(admin, 'Global'), await layerNamed(admin, 'Enterprise')];
  // The screens list the teams, users and layers.
  const readers = await newTeam(admin, ['SecurityConfigurationAccess']);
  const mappings = [];
  for (const group of ['Analysts', 'Approvers'])
    mappings.push({ group, teams: [await teamNamed(admin, group), readers], accessLayers: layers });
  await admin.put(SIGN_ON, { ...provider.settings, mappings });
});
afterAll(() => provider.stop());

const journey = () => analyst.api.get(`/journeyquery/api/journey-instance/${journeyId}`);
const draft = async () =>
  analyst.api.get(`${ENTITY_QUERY}/${entityId}/draft/${(await journey()).entityDraftId}`);
const command = (rest: string) => `/journeycommand/api/journey-instance/${journeyId}/${rest}`;
const complete = ({ api }: App, { id }: any) => api.call('PUT', command(`task/complete?taskId=${id}`));

function openTask(name: string) {
  return eventually(async () =>
    (await journey()).stages
      .flatMap(({ processes }: any) => processes.flatMap(({ tasks }: any) => tasks))
      .find((task: any) => task.name === name && task.status === 'In Progress'),
  );
}

/** What a task's screen shows, with these values typed over the draft's. */
async function screenOf(task: any, typed: object = {}, targetEntity?: string) {
  const { jurisdictions, type: entityType, properties } = await draft();
  const scope = {
    category: task.businessCategory,
    jurisdictions,
    type: task.policyRequirementType,
    entityType,
    targetEntity: task.policyTarget,
  };
  return analyst.requirements(scope, { ...properties, ...typed }, targetEntity);
}

async function save(task: any, properties: object) {
  const { id, jurisdictions, version, type: entityType } = await draft();
  const sent = {
    properties,
    jurisdictions,
    version,
    entityType,
    category: task.businessCategory,
    targetEntity: task.policyTarget,
  };
  await analyst.api.put(`${ENTITIES}/${entityId}/draft/${id}`, sent);
}

test("the CRM trades each person's token, and fills its caches from its own origin", async () => {
  const crm = await fenxClient(admin, { origins: [CRM] });
  async function appOf(group: string) {
    const sub = randomUUID();
    const token = await provider.token({ sub, email: `${sub}@example.com`, groups: [group] });
    const { body } = await exchange(crm, token, { scope: 'openid tenant fenx.all' });
    return openApp(clientWith(crm.connection, { Authorization: `Bearer ${body.access_token}`, Origin: CRM }));
  }
  [analyst, approver] = [await appOf('Analysts'), await appOf('Approvers')];
  expect(analyst.users.map(({ id }: any) => id)).toContain(analyst.profile.id);
  expect(analyst.profile.accessLayers.map(({ dataKey }: any) => dataKey).sort()).toEqual([
    'Enterprise',
    'Global',
  ]);
  expect(['JourneyCreate', 'DocumentManagementCreate', 'DocumentManagementApprove'].map(analyst.may)).toEqual(
    [true, true, false],
  );
  const { headers, data } = await analyst.api.call(
    'GET',
    `/tenantquery/api/tenant?Ids=${crm.connection.tenantId}`,
  );
  expect([headers.get('Access-Control-Allow-Origin'), data.length]).toEqual([CRM, 1]);
});

test("a new request asks for a company's fields, and looks for duplicates", async () => {
  const scope = {
    category: ['Basic Details'],
    jurisdictions: [{ jurisdiction: 'Global' }],
    type: 'Data',
    entityType: 'Company',
  };
  const { always, all } = await analyst.requirements(scope, singles(basics));
  expect(
    all
      .filter(isMandatory)
      .map(datakeyOf)
      .filter((datakey: string) => !(datakey in basics)),
  ).toEqual([]);
  expect([always, all].map((fields) => fields.map(datakeyOf).includes('countyInIreland'))).toEqual([
    false,
    true,
  ]);
  expect(await analyst.optionsOf(all.find((field: any) => datakeyOf(field) === 'country'))).toContain(
    'Ireland',
  );

  const twin = await createEntity(admin, { ...company, legalEntityName: 'Example Bellows Limited' });
  const found = await analyst.api.post(`${ENTITY_QUERY}/searchforduplicates`, {
    type: 'Company',
    properties: basics,
  });
  expect(found).toMatchObject([{ id: twin, accessLayers }]);
  const columns = always.filter(({ isIndexable }: any) => isIndexable).map(datakeyOf);
  expect(columns.map((datakey: string) => found[0].properties[datakey].value)).toContain(
    'Example Bellows Limited',
  );
});

test('the request creates the entity, its journey and its draft', async () => {
  const { api } = analyst;
  const properties = singles(basics);
  entityId = (
    await api.post(ENTITIES, { type: 'Company', policyJurisdictions: ['Global'], properties, accessLayers })
  ).id;
  const schemas = await api.post(
    '/journeylogicengine/api/v2/engine/evaluate-journey-schema?journeyTypeFilter=Client%20Onboarding',
    {
      properties: { ...properties, ...singles({ entityType: 'Company' }) },
    },
  );
  expect(schemas).toHaveLength(1);
  const { journeySchemaId } = schemas[0];
  journeyId = (
    await api.post('/journeycommand/api/journey-instance', { entityId, journeySchemaId, accessLayers })
  ).journeyInstanceId;
  expect((await api.post(`${ENTITIES}/${entityId}/draft`, { journeyId })).id).toBe(
    (await journey()).entityDraftId,
  );
  expect(await api.get(`/journeyquery/api/journey-instance/search?entityId=${entityId}`)).toMatchObject([
    { id: journeyId },
  ]);
  expect((await draft()).jurisdictions.map(({ jurisdiction }: any) => jurisdiction).sort()).toEqual([
    'Global',
    'Ireland',
  ]);
});

test('the forms save, with a linked lookup and a data group', async () => {
  const first = await openTask('Basic Details');
  expect(first).toMatchObject({ taskType: 'PolicyTask', policyRequirementType: 'Data' });
  await analyst.api.put(command(`task/${first.id}/reassign`), {
    teamId: first.teamId,
    ownerId: analyst.profile.id,
  });
  expect((await screenOf(first)).all.map(datakeyOf)).not.toContain('firstName');
  await save(first, singles(basics));
  expect((await complete(analyst, first)).status).toBe(202);

  const second = await openTask('Business Details');
  const { all } = await screenOf(second, singles({ isSupervised: 'Yes' }));
  const fieldFor = (datakey: string) => all.find((field: any) => datakeyOf(field) === datakey);
  expect(isMandatory(fieldFor('supervisorName'))).toBe(true);
  const [industrySector, { childValues }] = Object.entries<any>(
    (await analyst.linkOf(fieldFor('mainActivity'))).properties,
  )[0]!;

  const addresses = fieldFor('postalAddresses');
  const home = {
    addressType: 'Registered',
    addressLine1: '1 Example Row',
    city: 'Galway',
    addressCountry: 'Ireland',
  };
  const abroad = { ...home, addressType: 'Trading', city: 'Leeds', addressCountry: 'United Kingdom' };
  const needsPostcode = async (row: typeof home) =>
    (await analyst.rowFields(addresses, row)).filter(isMandatory).map(datakeyOf).includes('postcode');
  expect([await needsPostcode(home), await needsPostcode(abroad)]).toEqual([false, true]);

  // A grid reports its rows as soon as it is shown, even when it has none.
  const grids = all.filter(({ dataField }: any) => dataField.propertyType === 'dataGroup');
  await save(second, {
    ...Object.fromEntries(grids.map((grid: any) => [datakeyOf(grid), rowsFor(grid, [])])),
    ...singles({
      isSupervised: 'Yes',
      supervisorName: 'The Example Authority',
      industrySector,
      mainActivity: childValues[0],
    }),
    postalAddresses: rowsFor(addresses, [home, { ...abroad, postcode: 'LS1 1AA' }]),
  });
  expect(Object.values(rowsOf((await draft()).properties.postalAddresses))).toEqual(
    expect.arrayContaining([home, { ...abroad, postcode: 'LS1 1AA' }]),
  );
  expect((await complete(analyst, second)).status).toBe(202);
});

/** The document grid of an entity in the journey: each requirement with its status and its documents. */
async function gridOf(id: string, requirements: any[]) {
  const models = await analyst.api.get(
    `${DOCUMENT_QUERY}/documentrequirement/entity/${id}/journey/${journeyId}`,
  );
  const documents = await analyst.api.get(`${DOCUMENT_QUERY}/documentmanagement/journey/${journeyId}`);
  return requirements.map((requirement) => {
    const model = models.find(({ requirementId }: any) => requirementId === requirement.id);
    return {
      ...requirement,
      modelId: model?.id,
      status: model ? model.history.at(-1).status : 'In Progress',
      documents: documents.filter(({ documentRequirementIds }: any) =>
        documentRequirementIds.includes(requirement.id),
      ),
    };
  });
}

/** Sends an action, and gives the status that the grid then shows. */
async function act({ api }: App, id: string, requirement: any, status: string, more = {}) {
  const [{ modelId }] = await gridOf(id, [requirement]);
  const path = `${DOCUMENT_COMMAND}/documentrequirement`;
  if (modelId) await api.put(`${path}/${modelId}`, { status, ...more });
  else await api.post(path, { journeyId, entityId: id, requirementId: requirement.id, status, ...more });
  return (await gridOf(id, [requirement]))[0].status;
}

async function upload(id: string, requirement: any) {
  await act(analyst, id, requirement, 'Submit for Approval');
  const { id: documentId, signedUrlToUpload } = await analyst.api.post(
    `${DOCUMENT_COMMAND}/documentmanagement`,
    {
      ...{
        entityId: id,
        journeyId,
        documentRequirementIds: [requirement.id],
        fileName: 'scan.pdf',
        friendlyName: 'Scan',
      },
      documentType: requirement.acceptableDocumentDataKeys[0],
      accessLayers: { geographic: [], businessRelated: [] },
      properties: singles({ reference: 'R-1' }),
    },
  );
  const sent = await fetch(signedUrlToUpload, {
    method: 'PUT',
    body: pdf() as any,
    headers: { Origin: CRM },
  });
  expect([sent.status, sent.headers.get('Access-Control-Allow-Origin')]).toEqual([200, CRM]);
  return documentId as string;
}

test('an owner is added, and identified', async () => {
  const { api } = analyst;
  const task = await openTask('Related Parties');
  const person = {
    firstName: 'Zorblat',
    lastName: 'Quillfeather',
    dateOfBirth: '1980-01-01',
    country: 'Ireland',
  };
  ownerId = (
    await api.post(ENTITIES, {
      type: 'Individual',
      targetEntity: 'Related Party',
      properties: singles(person),
      accessLayers,
    })
  ).id;
  const tie = { sourceId: ownerId, targetId: entityId, journeyId };
  await api.post('/associationcommand/api/association', {
    ...tie,
    type: 'Shareholder',
    ownershipPercentage: 100,
  });
  await api.post('/associationcommand/api/association', { ...tie, type: 'Director' });
  expect(
    await api.get(`/associationquery/api/association/root/${entityId}/journey/${journeyId}`),
  ).toHaveLength(2);
  expect((await complete(analyst, task)).status).toBe(400);

  const scope = {
    jurisdictions: (await draft()).jurisdictions,
    type: 'Document',
    entityType: 'Individual',
    targetEntity: 'Related Party',
  };
  const { all } = await analyst.requirements(scope, singles(person), 'Related Party');
  for (const requirement of all.filter((each: any) => each.isMandatory)) await upload(ownerId, requirement);
  expect((await complete(analyst, task)).status).toBe(202);
});

test('a document requirement takes each action, and its document is uploaded, edited, opened and deleted', async () => {
  const task = await openTask('Documents');
  expect(task).toMatchObject({ taskType: 'PolicyTask', policyRequirementType: 'Document' });
  // This screen joins the two lists without looking for repeats.
  const { always, more } = await screenOf(task, {}, task.policyTarget);
  const requirements = [...always, ...more];
  expect(new Set(requirements.map(({ id }) => id)).size).toBe(requirements.length);
  expect(new Set((await gridOf(entityId, requirements)).map(({ status }) => status))).toEqual(
    new Set(['In Progress']),
  );
  const mandatory = requirements.filter((each) => each.isMandatory);
  const [first] = mandatory;

  const until = (years: number) => ({
    deferUntil: `${new Date().getUTCFullYear() + years}-06-01T00:00:00.000Z`,
  });
  const steps: [App, string, object?][] = [
    [analyst, 'Request to Waive'],
    [analyst, 'Cancel Request'],
    [analyst, 'Request to Defer', until(1)],
    [approver, 'Defer', until(1)],
    [analyst, 'Extend Deferral', until(2)],
    [approver, 'Defer', until(2)],
    [analyst, 'Request to Waive'],
    [approver, 'Waive'],
  ];
  const statuses = [];
  for (const [by, action, rest] of steps)
    statuses.push(await act(by, entityId, first, action, { comment: 'As agreed', ...rest }));
  const deferring = ['Deferral Requested', 'Deferred'];
  expect(statuses).toEqual([
    'Waive Requested',
    'In Progress',
    ...deferring,
    ...deferring,
    'Waive Requested',
    'Waived',
  ]);

  const wrong = await upload(entityId, first);
  expect(await act(approver, entityId, first, 'Reject', { comment: 'Unreadable' })).toBe('Rejected');
  expect((await complete(analyst, task)).status).toBe(400);
  await analyst.api.delete(`${DOCUMENT_COMMAND}/documentmanagement/${wrong}`);

  for (const requirement of mandatory) {
    const path = `${DOCUMENT_COMMAND}/documentmanagement/${await upload(entityId, requirement)}`;
    await analyst.api.put(path, {
      friendlyName: 'Certified copy',
      properties: singles({ reference: 'R-2' }),
    });
    await analyst.api.put(`${path}/access-layers`, { accessLayers });
    expect(await act(approver, entityId, requirement, 'Approve')).toBe('Approved');
  }
  const [{ documents }] = await gridOf(entityId, [first]);
  expect(documents).toMatchObject([
    {
      status: 'Completed',
      friendlyName: 'Certified copy',
      properties: singles({ reference: 'R-2' }),
      hasRequiredAccessLayers: true,
    },
  ]);
  const link = await analyst.api.get(`${DOCUMENT_QUERY}/documentmanagement/signedurl/${documents[0].id}`);
  expect(Buffer.from(await (await fetch(link)).arrayBuffer())).toEqual(pdf());
  expect((await complete(analyst, task)).status).toBe(202);
});

test("screening finds the owner's namesake, and the analyst decides the match", async () => {
  const { api } = analyst;
  const task = await openTask('Resolve Matches');
  const batch = await api.get(`/screeningquery/api/batch/journey/${journeyId}`);
  const screened = await api.get(`/screeningquery/api/v4/batch/${batch.id}/entity`);
  expect(screened.map(({ legalEntityId }: any) => legalEntityId).sort()).toEqual([entityId, ownerId].sort());
  const { id } = screened.find(({ legalEntityId }: any) => legalEntityId === ownerId);
  const matches = await api.get(`/screeningquery/api/batch/${batch.id}/entity/${id}/match`);
  expect(matches).toMatchObject([{ status: 'Unresolved', matchData: { name: 'Zorblat Quillfeather' } }]);
  expect(faultsOf(await complete(analyst, task))).toHaveLength(1);
  const decision = {
    matchId: matches[0].id,
    status: 'No Match',
    reason: 'Another person',
    comments: 'Born in another decade',
  };
  await api.put(`/screeningcommand/api/batch/${batch.id}/matches`, [{ entityId: id, matches: [decision] }]);
  expect((await complete(analyst, task)).status).toBe(202);
});

test('a second person approves, and the record and its owner are verified', async () => {
  const task = await openTask('Compliance Approval');
  const outcome = command(`task/${task.id}/reviewOutcome`);
  expect(refusalOf(await analyst.api.call('PUT', outcome, { outcome: 'Approve' }))).toMatch(/team|Four eyes/);
  await approver.api.put(outcome, { outcome: 'Approve', message: 'In order' });
  expect((await complete(approver, task)).status).toBe(202);
  await eventually(async () => (await journey()).status === 'Done');

  const { api } = analyst;
  expect(await api.get(`${ENTITY_QUERY}/${entityId}`)).toMatchObject({
    version: 1,
    properties: singles({ ...basics, isSupervised: 'Yes' }),
  });
  expect(await api.get(`/associationquery/api/association/root/${entityId}`)).toMatchObject([
    { isVerified: true },
    { isVerified: true },
  ]);
  expect(
    (await api.get(`/journeyquery/api/journey-instance/lifecycle-status/entity/${entityId}`)).status,
  ).toBe('Compliant');
  const completers = (await eventsOf(admin, journeyId)).filter(
    ({ eventType, userId }) => eventType === 'journey:taskcompleted' && userId,
  );
  expect(new Set(completers.map(({ userId }) => userId))).toEqual(
    new Set([analyst.profile.id, approver.profile.id]),
  );
});

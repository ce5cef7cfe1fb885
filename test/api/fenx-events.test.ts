import {
  createEntity,
  eventsOf,
  field,
  kinds,
  launch,
  properties,
  publish,
  publishJourney,
  service,
  stage,
} from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { drainUntil, echoesOf } from '../support/echoes.ts';
import { nextOf, WEBHOOKS } from '../support/integration.ts';
import { account, addProduct, DEALS, draftProduct, PRODUCTS } from '../support/products.ts';
import { previewRows } from '../support/reporting.ts';

/** Every type that Fenergo publishes for the areas that Anteroom serves. */
const published = {
  association: `associationcreated associationremoved associationsoftdeleted associationupdated associationverified
    unwrappingrequirementstatusmodelcreated unwrappingrequirementstatusmodelupdated`,
  deals: 'dealcreated dealdeleted dealdraftcreated dealdraftdeleted dealdraftupdated dealverified',
  document: `documentdatakeyupdated documentfileupdated documentlinkmodelcreated documentlinkmodelupdated
    documentmodelaccesslayersupdated documentmodelcreated documentmodeldeleted documentmodelstatusupdated
    documentmodelupdated documentrequirementmodelcreated documentrequirementmodelupdated
    esignaturedocumentrequirementmodelcreated esignaturedocumentrequirementmodelupdated esignatureprocesscompleted
    requirementidsupdated resetrequirementmodelcreated`,
  entitydata:
    'created dataPublished draftcreated draftrejected draftupdated draftverified migrated migrationupdated',
  eventingress: 'failed success',
  journey: `instancecancelled instancecompleted instancestarted journeyPaused journeyUnpaused slaapproachingdue slapastdue
    stagePaused stageUnpaused taskUnpaused taskcompleted taskerror taskreassigned taskreopened taskstarted`,
  lookup: 'lookupversiondeleted lookupversionsigned lookupversionupdated versionedlookupcreated',
  product: `created deleted draftconflictsresolved draftcreated draftdeleted draftoffboarded draftsetfordeletion
    draftupdated draftverified managedcreated productInstanceDeleted verified`,
  screening:
    'allmatchesresolved batchclosed ogsbatchcreated providerbatchclosed returnfailed searchcomplete searchcompleted searchfailed',
};

let api: Client;
let type: string;

beforeAll(async () => {
  api = await newTenant();
  const task = { id: 'Products', name: 'Products', taskType: 'ProductTask' };
  type = await publishJourney(api, [stage('Only', [task, service('verifyProducts')])]);
});

const actionOf = ({ eventType }: any) => eventType.split(':')[1];

/** The actions that a feed tells of about one record, up to the last one expected. Each must lead to a route. */
async function toldOf(feed: string, id: string, last: string) {
  const isOurs = ({ payload }: any) => Object.values(payload).includes(id);
  const told = (await drainUntil(api, feed, (each) => isOurs(each) && actionOf(each) === last)).filter(
    isOurs,
  );
  for (const { relativeUrl } of told)
    expect((await api.call('GET', `/${relativeUrl}`)).bytes.toString()).not.toContain('The route');
  return told.map(actionOf).join(' ');
}

test("a webhook can take every one of Fenergo's types for the areas that are served", async () => {
  const { body } = await api.call('GET', `${WEBHOOKS}/event-notification-types`);
  const listed = body.eventTypes.map(({ eventType }: any) => eventType);
  const types = Object.entries(published).flatMap(([area, actions]) =>
    actions.split(/\s+/).map((each) => `${area}:${each}`),
  );
  expect([types.length, types.filter((each) => !listed.includes(each))]).toEqual([78, []]);
});

test('a lookup is announced from its creation, but the baseline is not', async () => {
  expect((await nextOf(api, 'lookup')).status).toBe(204);
  const id = await publish(api, 'lookup', { lookupName: 'Colours', values: ['Red'] });
  await api.post(`${kinds.lookup.command}/${id}`, {});
  await api.delete(`${kinds.lookup.command}/${id}/version/2`);
  expect(await toldOf('lookup', id, 'lookupversiondeleted')).toBe(
    'versionedlookupcreated lookupversionupdated lookupversionsigned lookupversionupdated lookupversiondeleted',
  );
  expect((await eventsOf(api, id)).map(actionOf)).toEqual([
    'draftcreated',
    'submitted',
    'published',
    'draftcreated',
    'deleted',
  ]);
});

test('a product that a journey adds and deletes', async () => {
  const { id } = await addProduct(api, await launch(api, await createEntity(api), type));
  await api.delete(`${PRODUCTS}/${id}`);
  expect(await toldOf('product', id, 'productInstanceDeleted')).toBe(
    'created draftcreated draftsetfordeletion draftdeleted deleted productInstanceDeleted',
  );
  expect((await eventsOf(api, id)).map(actionOf)).toEqual(['created', 'draftrejected']);
  expect(await previewRows(api, `SELECT count(*) FROM audit WHERE resourceid = '${id}'`)).toEqual([
    { count: '2' },
  ]);
});

test('a product that two journeys change, and one offboards', async () => {
  const entityId = await createEntity(api);
  const { id } = await api.post(PRODUCTS, { entityId, properties: properties(account) });
  const [first, second] = [await launch(api, entityId, type), await launch(api, entityId, type)];
  const [ours, theirs] = [await draftProduct(api, id, first), await draftProduct(api, id, second)];
  await ours.save({ purpose: 'Rent' }, { currentLifecycleStatus: 'Offboarding' });
  await theirs.save({ purpose: 'Tax' });
  await api.put(`${theirs.path}/verify`);
  await api.put(`${ours.path}/conflicts`, { dataConflictResolutions: properties({ purpose: 'Both' }) });
  expect(await toldOf('product', id, 'draftconflictsresolved')).toBe(
    'created managedcreated verified draftcreated draftcreated draftupdated draftoffboarded draftupdated verified draftverified draftupdated draftconflictsresolved',
  );
});

test('a deal that a journey adds, changes and drops', async () => {
  const requirementSetId = await publish(api, 'dealPolicy', {
    name: 'Loan',
    requirements: [field('amount')],
  });
  const journey = await launch(api, await createEntity(api), type);
  const { id } = await api.post(DEALS, {
    entityId: journey.entityId,
    journeyId: journey.id,
    requirementSetId,
    properties: {},
  });
  const [draft] = await api.get(`/dealsquery/api/deals/drafts/journey/${journey.id}`);
  await api.put(`${DEALS}/${id}/drafts/${draft.id}`, {
    dealDraft: { properties: properties({ amount: '1' }) },
  });
  await api.put(`${journey.path}/abort`, {});
  expect(await toldOf('deals', id, 'dealdeleted')).toBe(
    'dealcreated dealdraftcreated dealdraftupdated dealdraftdeleted dealdeleted',
  );
});

test('ownership requirements are announced when their task starts, is completed and is reopened', async () => {
  const parties = {
    id: 'Parties',
    name: 'Parties',
    taskType: 'RelatedPartyDataAndDocumentsTask',
    relatedPartyCategory: ['None'],
  };
  const last = { id: 'Last', name: 'Last', taskType: 'ManualTask' };
  const journey = await launch(
    api,
    await createEntity(api),
    await publishJourney(api, [stage('Only', [parties, last])]),
  );
  const { id } = await journey.task('Parties');
  expect((await journey.complete('Parties')).status).toBe(202);
  await api.put(`${journey.path}/task/${id}/reopen`, { comment: 'A new owner' });
  const [created, updated] = ['created', 'updated'].map((each) => `unwrappingrequirementstatusmodel${each}`);
  expect(await echoesOf(api, id)).toEqual([created, updated, updated]);
  expect(await toldOf('association', id, updated!)).toContain(`${created} ${updated}`);
});

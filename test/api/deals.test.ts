import {
  createEntity,
  draftConfiguration,
  eventsOf,
  field,
  launch,
  properties,
  publish,
  publishJourney,
  service,
  stage,
  valuesOf,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { addProduct, DEALS } from '../support/products.ts';

const QUERY = '/dealsquery/api/deals';
let api: Client;
let type: string;
let requirementSetId: string;

beforeAll(async () => {
  api = await newTenant();
  const requirements = [
    field('dealName', 'text', { isMandatory: true }),
    field('amount', 'number', { isMandatory: true }),
    field('margin', 'text', { fieldAccessLayers: { geographic: ['Vault'] } }),
  ];
  requirementSetId = await publish(api, 'dealPolicy', { name: 'Loan', requirements });
  await publish(api, 'dealPolicy', {
    name: 'Lease',
    requirements: [field('asset', 'text', { isMandatory: true })],
  });
  const task = { id: 'Deals', name: 'Deals', taskType: 'ManageDealsTask' };
  type = await publishJourney(api, [stage('Only', [task, service('verifyProducts')])]);
});

const add = (entityId: string, values: Record<string, string>, more = {}) =>
  api.call('POST', DEALS, { entityId, requirementSetId, properties: properties(values), ...more });
const changes = (values: Record<string, string>) => ({ dealDraft: { properties: properties(values) } });

test('a deal answers to the one policy that it names, and is verified by its journey', async () => {
  const journey = await launch(api, await createEntity(api), type);
  const { entityId, id: journeyId } = journey;
  expect(faultsOf(await add(entityId, { asset: 'Van' }, { journeyId }))).toEqual([
    expect.stringMatching(/^asset: /),
  ]);
  expect(faultsOf(await add(entityId, {}, { journeyId, requirementSetId: entityId }))).toEqual([
    'requirementSetId: NO_ACTIVE_VERSION',
  ]);
  const { status, data: deal } = await add(entityId, { dealName: 'Forge' }, { journeyId });
  expect([status, deal]).toMatchObject([
    201,
    { requirementSetId, requirementSetVersion: 1, status: 'Onboarding' },
  ]);
  expect((await api.call('GET', `/productquery/api/product/${deal.id}`)).status).toBe(404);
  expect(await api.get(`${QUERY}/entity/${entityId}`)).toEqual([]);
  expect(faultsOf(await journey.complete('Deals'))).toEqual([`deals.${deal.id}.amount: MANDATORY`]);

  const complete = (values: Record<string, string>) =>
    api.call('POST', `${DEALS}/${deal.id}/drafts/${deal.dealDraftId}/complete`, changes(values));
  expect(faultsOf(await complete({ dealName: 'Lost' }))).toEqual(['amount: MANDATORY']);
  expect((await complete({ amount: '100' })).status).toBe(202);
  const [inJourney] = await api.get(`${QUERY}/entity/${entityId}/journey/${journeyId}`);
  expect(valuesOf(inJourney)).toEqual({ dealName: 'Forge', amount: '100' });
  await journey.finish();

  expect(await api.get(`${QUERY}/entity/${entityId}`)).toMatchObject([
    { id: deal.id, version: 1, status: 'Onboarded' },
  ]);
  expect((await eventsOf(api, deal.id)).map(({ eventType }) => eventType).sort()).toEqual([
    'deals:dealcreated',
    'deals:dealdraftupdated',
    'deals:dealverified',
  ]);
});

test('an incomplete product that no task asked about keeps the deal from being verified too', async () => {
  const journey = await launch(api, await createEntity(api), type);
  const { data: deal } = await add(
    journey.entityId,
    { dealName: 'Forge', amount: '1' },
    { journeyId: journey.id },
  );
  const product = await addProduct(api, journey, {});
  await journey.complete('Deals');
  await journey.taskReaches('verifyProducts', 'Error');
  expect((await journey.task('verifyProducts')).errorMessage).toContain(product.id);
  expect((await api.get(`${QUERY}/${deal.id}`)).version).toBe(0);

  await api.delete(product.path);
  await journey.on('verifyProducts', 'reset');
  await journey.reaches('Done');
  expect((await api.get(`${QUERY}/${deal.id}`)).version).toBe(1);
});

test('deal drafts conflict like any other, and a restricted field stays hidden', async () => {
  const entityId = await createEntity(api);
  const { data: deal } = await add(entityId, { dealName: 'Forge', amount: '1', margin: 'Nightjar' });
  const open = async (amount: string) => {
    const sent = { journeyId: (await launch(api, entityId, type)).id, properties: properties({ amount }) };
    const { status, data } = await api.call('POST', `${DEALS}/${deal.id}/drafts`, sent);
    expect(status).toBe(201);
    return `/api/v1/deals/${deal.id}/drafts/${data.id}`;
  };
  const [first, second] = [await open('2'), await open('3')];
  await api.put(`${first}/verify`);
  const { status, data } = await api.call('PUT', `${second}/conflicts`, {});
  expect([status, data.dealVersion, Object.keys(data.dataConflicts)]).toEqual([409, 2, ['amount']]);
  await api.put(`${second}/conflicts`, { dataConflictResolutions: properties({ amount: '3' }) });
  await api.put(`${second}/verify`);

  const outsider = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
  expect(valuesOf(await outsider.get(`${QUERY}/${deal.id}`))).toEqual({ dealName: 'Forge', amount: '3' });
  expect(JSON.stringify(await eventsOf(api, deal.id))).toContain('Nightjar');
  expect(JSON.stringify(await eventsOf(outsider, deal.id))).not.toContain('Nightjar');
});

test('the list of all deals says when there are more', async () => {
  const entityId = await createEntity(api);
  await Promise.all([add(entityId, {}), add(entityId, {})]);
  const [all, page] = [await api.call('GET', QUERY), await api.call('GET', `${QUERY}?size=1`)];
  expect([all.body.messages, page.body.messages[0].errorCode]).toEqual([null, 'MORE']);
  expect([...page.data, ...(await api.get(`${QUERY}?from=1`))]).toEqual(all.data);
});

test('a deal requirement is replaced by its path, evaluated, and exported with its policy', async () => {
  const draft = await draftConfiguration(api, 'dealPolicy', { name: 'Swap' });
  const { id } = await api.post(`${draft.path}/field`, { type: 'Data', name: 'Tenor' });
  await api.put(`${draft.path}/field/${id}`, { type: 'Data', name: 'Tenor', isMandatory: true });
  await draft.publish();
  expect(
    await api.post('/dealsquery/api/requirement-set/evaluate-requirements', { requirementSetId: draft.id }),
  ).toMatchObject([{ id, isMandatory: true, dataField: { propertyName: 'tenor' } }]);

  const { files } = await api.get('/api/v1/configuration/export');
  const ours = files.filter(({ path }: any) => /^(deal|product)-policies/.test(path));
  expect(ours).toHaveLength(4);
  const plan = await api.post('/api/v1/configuration/diff', { files: ours });
  expect(plan.map(({ action }: any) => action)).toEqual(['none', 'none', 'none', 'none']);
});

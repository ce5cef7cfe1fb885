import {
  collection,
  company,
  createEntity,
  draftConfiguration,
  eventsOf,
  field,
  launch,
  manual,
  properties,
  publish,
  publishJourney,
  rowsOf,
  service,
  stage,
  valuesOf,
  when,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { from } from '../support/policies.ts';
import { account, addProduct, draftProduct, PRODUCTS } from '../support/products.ts';
import { withList } from '../support/screening.ts';

const QUERY = '/productquery/api/product';
const SECRET = 'Nightjar';
const vault = { fieldAccessLayers: { geographic: ['Vault'] } };
const sourced = (dataSource: string, fieldName: string, value: string) => ({
  operands: [{ dataSource, fieldName, operation: 'equal', value: [value] }],
});

let api: Client;
let type: string;

beforeAll(async () => {
  api = await withList(await newTenant());
  const dataGroupFields = [field('feeName'), field('margin', 'text', vault)];
  const group = await publish(api, 'dataGroup', { name: 'Fees', dataGroupFields });
  const requirements = [
    field('fees', 'dataGroup', from(group)),
    field('pricing', 'text', vault),
    field('vaultCode', 'text', {
      ...vault,
      isMandatory: true,
      conditions: [when('purpose', 'equal', 'Bullion')],
    }),
  ];
  await publish(api, 'productPolicy', { name: 'Extras', jurisdiction: 'Global', requirements });
  type = await publishJourney(api, [
    stage('Only', [
      { id: 'Products', name: 'Products', taskType: 'ProductTask' },
      manual('Credit Check', { conditions: [sourced('relatedProducts', 'productFamily', 'Lending')] }),
      { id: 'Review', name: 'Review', taskType: 'ReviewAndApprovalTask' },
      service('verifyProducts'),
    ]),
  ]);
});

const start = async (entityId?: string, more = {}) =>
  launch(api, entityId ?? (await createEntity(api)), type, more);

async function verified(values: Record<string, unknown> = {}, more = {}) {
  const entityId = await createEntity(api, company, more);
  const { id } = await api.post(PRODUCTS, { entityId, properties: properties({ ...account, ...values }) });
  return { entityId, id };
}

test("the baseline's onboarding takes a product from its draft to verification", async () => {
  const journey = await launch(api, await createEntity(api), 'Client Onboarding');
  const { entityId } = journey;
  const created = await api.post(PRODUCTS, {
    entityId,
    journeyId: journey.id,
    family: 'Lending',
    type: 'Term Loan',
  });
  expect(created).toMatchObject({ lifecycleStatus: 'Onboarding', version: 0, type: 'Term Loan' });
  const product = await draftProduct(api, created.id, journey);
  expect(product.draftId).toBe(created.productDraftId);

  const ties = (rest: string) => api.get(`/associationquery/api/association/root/${entityId}/${rest}`);
  const tie = { sourceId: entityId, targetId: product.id, type: 'Product' };
  expect(await ties('product')).toEqual([]);
  expect(await ties(`journey/${journey.id}/product`)).toMatchObject([{ ...tie, isVerified: false }]);

  await expect(journey.finish()).rejects.toThrow(/purpose/);
  expect(faultsOf(await journey.complete('Products'))).toEqual([
    `products.${product.id}.purpose: MANDATORY`,
    `products.${product.id}.creditLimit: MANDATORY`,
  ]);
  await product.save({ purpose: 'A new forge', creditLimit: '50000' });
  await journey.finish();

  const record = await product.record();
  expect(record).toMatchObject({
    lifecycleStatus: 'Onboarded',
    version: 1,
    onboardedDate: expect.any(String),
  });
  expect(valuesOf(record).creditLimit).toBe('50000');
  expect(await ties('product')).toMatchObject([{ ...tie, isVerified: true }]);
  expect((await eventsOf(api, product.id)).map(({ eventType }) => eventType).sort()).toEqual([
    'product:created',
    'product:draftupdated',
    'product:verified',
  ]);
});

test('what cannot be added is refused with its cause, and leaves nothing behind', async () => {
  const [journey, other] = [await start(), await start()];
  const { entityId } = journey;
  const writer = await newClient(api, ['fenx.product.write']);
  const refused = async (more: object) =>
    faultsOf(await writer.call('POST', PRODUCTS, { entityId, journeyId: journey.id, ...more }));

  expect(await refused({ family: 'Accounts', type: 'Term Loan' })).toEqual([
    expect.stringMatching(/^productType: /),
  ]);
  expect(await refused({ properties: properties({ country: 'Ireland' }) })).toEqual([
    expect.stringMatching(/^country: /),
  ]);
  expect(await refused({ family: 'Markets', properties: properties(account) })).toEqual([
    'family: INVALID_VALUE',
  ]);
  expect(await refused({ journeyId: other.id })).toEqual(['journeyId: WRONG_ENTITY']);
  expect(await refused({ journeyId: null })).toEqual(['journeyId: REQUIRED']);
  expect(await refused({ journeyId: (await launch(api, entityId)).id })).toEqual([
    'journeyId: NO_VERIFICATION',
  ]);
  expect(await api.get(`/associationquery/api/association/root/${entityId}/product/all`)).toEqual([]);
});

test('two journeys merge key by key and row by row, and resolve a conflict as entities do', async () => {
  const { entityId, id } = await verified({ fees: collection({ a: { feeName: 'Opening' } }) });
  const [first, second] = [await start(entityId), await start(entityId)];
  const [ours, theirs] = [await draftProduct(api, id, first), await draftProduct(api, id, second)];
  expect((await ours.record()).lifecycleStatus).toBe('In Review');
  const fees = (row: string) => collection({ a: { feeName: 'Opening' }, [row]: { feeName: row } });
  await ours.save({ purpose: 'Rent', fees: fees('b') });
  await theirs.save({ purpose: 'Tax', fees: fees('c'), pricing: 'Flat' });
  expect((await ours.save({ purpose: 'Late' }, { version: 0 })).status).toBe(409);
  await second.finish();

  expect(faultsOf(await first.complete('Products'))).toEqual([`products.${id}.purpose: CONFLICT`]);
  const { changes } = await api.get(`${QUERY}/draft/proposedChanges/${ours.draftId}`);
  expect(changes.map((each: any) => [each.datakey, each.hasConflict]).sort()).toEqual([
    ['fees', false],
    ['purpose', true],
  ]);
  const conflict = await api.call('PUT', `${ours.path}/verify`);
  expect([conflict.status, conflict.data]).toMatchObject([
    409,
    {
      productVersion: 2,
      dataConflicts: { purpose: { existingValue: { value: 'Tax' }, newValue: { value: 'Rent' } } },
    },
  ]);
  const dataConflictResolutions = properties({ purpose: 'Rent and tax' });
  const resolve = (productVersion: number) =>
    api.call('PUT', `${ours.path}/conflicts`, { productVersion, dataConflictResolutions });
  expect([(await resolve(1)).status, (await resolve(2)).status]).toEqual([409, 202]);
  await first.finish();

  const record = await ours.record();
  expect(valuesOf(record)).toMatchObject({ purpose: 'Rent and tax', pricing: 'Flat' });
  expect(Object.keys(rowsOf(record.properties.fees))).toEqual(['a', 'b', 'c']);
  expect(record).toMatchObject({ version: 3, lifecycleStatus: 'Onboarded' });
});

test('a product is offboarded by its draft or with its client, and is never deleted once verified', async () => {
  const { entityId, id } = await verified();
  const kept = await api.post(PRODUCTS, { entityId, properties: properties(account) });
  const journey = await start(entityId);
  const product = await draftProduct(api, id, journey);
  expect(faultsOf(await api.call('DELETE', `${PRODUCTS}/${id}`))).toEqual(['productId: VERIFIED']);
  await product.save({ purpose: '' }, { currentLifecycleStatus: 'Offboarding' });
  expect((await product.record()).lifecycleStatus).toBe('Offboarding');
  await journey.finish();
  expect(await product.record()).toMatchObject({
    lifecycleStatus: 'Offboarded',
    offboardedDate: expect.any(String),
  });
  const { dataSources } = await api.get(`${QUERY}/${entityId}/dataSources`);
  expect(dataSources.relatedProducts.products).toMatchObject([{ productId: kept.id }]);

  const leaving = await publishJourney(api, [stage('Only', [service('offboardEntity')])]);
  await (await launch(api, entityId, leaving)).reaches('Done');
  expect(await api.get(`/api/v1/entities/${entityId}/products`)).toMatchObject([
    { lifecycleStatus: 'Offboarded', version: 2 },
    { lifecycleStatus: 'Offboarded', version: 2 },
  ]);
});

test('cancelling rejects the drafts, and takes away what the journey was adding', async () => {
  const { entityId, id } = await verified();
  const journey = await start(entityId);
  const [changed, added] = [await draftProduct(api, id, journey), await addProduct(api, journey)];
  await changed.save({ purpose: 'Rent' });
  const copy = await api.post(`${PRODUCTS}/${id}/clone`, { journeyId: journey.id });
  expect(valuesOf(copy).purpose).toBe('Rent');
  await api.delete(`${PRODUCTS}/${copy.sourceProductId}`);
  expect(await api.get(`${QUERY}/draft/journey/${journey.id}`)).toHaveLength(2);
  const elsewhere = await api.call(
    'POST',
    `${PRODUCTS}/${added.id}/draft/journey/${(await start(entityId)).id}`,
  );
  expect(faultsOf(elsewhere)).toEqual(['journeyId: WRONG_JOURNEY']);

  await api.put(`${journey.path}/abort`, { cancellationReason: 'Withdrawn' });
  const drafts = await api.get(`${QUERY}/draft/journey/${journey.id}/all`);
  expect(drafts.map(({ status }: any) => status)).toEqual(['Rejected', 'Rejected', 'Rejected']);
  expect(faultsOf(await changed.save({ purpose: 'Late' }))).toEqual(['draftId: DRAFT_CLOSED']);
  const left = await api.post(`${QUERY}/getProductsList`, { ids: [id, added.id], attributes: ['purpose'] });
  expect(left.map(valuesOf)).toEqual([{ purpose: 'Payroll' }]);
});

test('an edit voids the outcome of a review, and a product can bring a task in', async () => {
  const journey = await start();
  const product = await addProduct(api, journey);
  await journey.complete('Products');
  expect((await journey.statuses())['Credit Check']).toBe('Skipped');
  await journey.on('Review', 'reviewOutcome', { outcome: 'Approve' });
  await product.save({ productFamily: 'Lending', productType: 'Term Loan', creditLimit: '1' });
  expect(faultsOf(await journey.complete('Review'))).toEqual(['outcome: OUTCOME_REQUIRED']);
  await journey.on('Review', 'reviewOutcome', { outcome: 'Approve' });
  expect((await journey.statuses())['Credit Check']).toBe('In Progress');

  const policy = { name: 'Borrowers', jurisdiction: 'Borrowers' };
  await publish(api, 'policy', { ...policy, conditions: [sourced('relatedProducts', 'creditLimit', '1')] });
  const sources = await api.get(`${QUERY}/${journey.entityId}/${journey.id}`);
  expect(await api.post('/policylogicengine/api/v3/engine/evaluate-requirement-sets', sources)).toMatchObject(
    [policy],
  );
});

test("a product policy is scoped by the owner's data, and a draft keeps the version that first judged it", async () => {
  const malta = (datakey: string) => ({
    name: 'Malta',
    jurisdiction: 'Malta',
    conditions: [sourced('relatedClient', 'country', 'Malta')],
    requirements: [
      { type: 'Data', targetEntity: 'Product', isMandatory: true, dataField: { propertyName: datakey } },
    ],
  });
  const setId = await publish(api, 'productPolicy', malta('iban'));
  const journey = await start();
  const product = await addProduct(api, journey);
  await journey.draft.save({ country: 'Malta' });
  const lacking = [`products.${product.id}.iban: MANDATORY`];
  expect(faultsOf(await journey.complete('Products'))).toEqual(lacking);
  await product.save({ purpose: 'Rent' });
  await publish(api, 'productPolicy', malta('bic'), setId);
  expect(faultsOf(await journey.complete('Products'))).toEqual(lacking);

  const asked = await api.post('/productpolicylogicengine/api/engine/evaluate-product-requirements', {
    dataSources: { relatedClient: { properties: properties({ country: 'Malta' }) } },
  });
  const datakeys = asked.map(({ dataField }: any) => dataField.propertyName);
  expect(datakeys.sort()).toEqual(['bic', 'fees', 'pricing', 'productFamily', 'productType', 'purpose']);
});

test('a product policy is reviewed against product fields, and takes only what is enforced', async () => {
  const draft = (requirement: object) =>
    draftConfiguration(api, 'productPolicy', {
      name: 'Bad',
      jurisdiction: 'Bad',
      requirements: [requirement],
    });
  await expect(draft({ type: 'Document', name: 'Mandate' })).rejects.toThrow(/only Data can be required/);
  const dangling = await draft(field('extra', 'text', { conditions: [when('country', 'isDefined')] }));
  expect(faultsOf(await dangling.submit())).toEqual(['country: UNKNOWN_FIELD']);
});

test('with no journey, an alternateId that the client has updates that product', async () => {
  const entityId = await createEntity(api);
  const put = (values: Record<string, string>, more = {}) =>
    api.call('POST', PRODUCTS, { entityId, alternateId: 'A-1', properties: properties(values), ...more });
  const [first, second] = [(await put(account)).data, (await put({ purpose: 'Rent' })).data];
  expect(second).toMatchObject({ id: first.id, version: 2, family: 'Accounts' });
  expect(valuesOf(second).purpose).toBe('Rent');
  expect(faultsOf(await put(account, { journeyId: (await start(entityId)).id }))).toEqual([
    'alternateId: DUPLICATE',
  ]);
});

describe('access layers', () => {
  const holding = (...geographic: string[]) => newClient(api, ['fenx.all'], { geographic });

  test("a product is seen by those who see its owner, and follows the owner's layers", async () => {
    const { entityId, id } = await verified({}, { accessLayers: { geographic: ['Asia'] } });
    const callers = [await holding('Asia'), await holding('Global')];
    const statuses = async () =>
      (await Promise.all(callers.map((each) => each.call('GET', `${QUERY}/${id}`)))).map(
        ({ status }) => status,
      );
    expect(await statuses()).toEqual([200, 404]);
    const { draft } = await start(entityId);
    await api.put(`${draft.path}/access-layers`, { accessLayers: { geographic: ['Global'] } });
    await draft.verify();
    expect(await statuses()).toEqual([404, 200]);
  });

  test('a restricted field is in no answer, event or error, and survives a save', async () => {
    const fees = collection({ a: { feeName: 'Opening', margin: SECRET } });
    const { entityId, id } = await verified({ pricing: SECRET, fees });
    const [journey, outsider] = [await start(entityId), await holding('Global')];
    const [whole, partial] = [
      await draftProduct(api, id, journey),
      await draftProduct(outsider, id, journey),
    ];
    await whole.save({ pricing: `${SECRET} 2` });
    expect((await partial.save({ pricing: 'Guess' })).status).toBe(403);
    const saved = await partial.save({ fees: collection({ a: { feeName: 'Set-up' } }) });
    expect(`${saved.bytes}`).not.toContain(SECRET);
    expect(rowsOf((await whole.read()).properties.fees)).toEqual({
      a: { feeName: 'Set-up', margin: SECRET },
    });

    const reads = (caller: Client) =>
      Promise.all([
        ...[
          id,
          `draft/${whole.draftId}`,
          `draft/proposedChanges/${whole.draftId}`,
          `${entityId}/${journey.id}`,
        ].map((rest) => caller.get(`${QUERY}/${rest}`)),
        eventsOf(caller, id),
      ]);
    const showing = async (caller: Client) =>
      (await reads(caller)).filter((each) => JSON.stringify(each).includes(SECRET));
    expect([(await showing(api)).length, (await showing(outsider)).length]).toEqual([5, 0]);

    await journey.complete('Products');
    await partial.save({ purpose: 'Bullion' });
    const refused = await journey.on('Review', 'reviewOutcome', { outcome: 'Approve' });
    const errorMessage = refused.bytes.toString();
    expect(errorMessage).toContain('a field that you may not see');
    expect(errorMessage).not.toContain('vaultCode');
    expect((await whole.record()).version).toBe(1);
  });
});

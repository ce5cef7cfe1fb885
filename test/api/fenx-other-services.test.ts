import { randomBytes, randomUUID } from 'node:crypto';
import { decrypt, encrypt } from '../../adapters/outbound/encryption.ts';
import { NIL_GUID } from '../../domain/shapes/schema.ts';
import {
  createEntity,
  draftConfiguration,
  field,
  kinds,
  launch,
  properties,
  publish,
  publishJourney,
  service,
  stage,
} from '../support/cases.ts';
import { clientWith, faultsOf, fenxClient, newClient, newTenant, type Client } from '../support/client.ts';
import { external, EXTERNAL } from '../support/external-data.ts';
import { WEBHOOKS } from '../support/integration.ts';
import { LAYERS } from '../support/people.ts';
import { account, addProduct, DEALS, PRODUCTS } from '../support/products.ts';
import { runReport, SAVED_QUERIES } from '../support/reporting.ts';
import { standIn } from '../support/stand-in.ts';

let api: Client;
let fenx: Client;
let journey: Awaited<ReturnType<typeof launch>>;

beforeAll(async () => {
  api = await newTenant();
  fenx = await fenxClient(api);
  const type = await publishJourney(api, [stage('Only', [{ name: 'Products', taskType: 'ProductTask' }])]);
  journey = await launch(api, await createEntity(api), type);
});

/** Each member is refused by itself, and the request passes with the values that a generated client leaves unset. */
async function expectRefused(
  send: (more: object) => ReturnType<Client['call']>,
  members: Record<string, unknown>,
) {
  for (const [member, value] of Object.entries(members))
    expect(faultsOf(await send({ [member]: value }))).toEqual([
      expect.stringContaining(`${member}: NOT_SERVED`),
    ]);
  const unset = (value: unknown) => (value === true ? false : Array.isArray(value) ? [] : null);
  const defaults = Object.entries(members).map(([member, value]) => [member, unset(value)]);
  expect((await send(Object.fromEntries(defaults))).status).toBeLessThan(300);
}

describe('external data', () => {
  const QUERY = '/externaldataquery/api';
  const CUSTOM = `${EXTERNAL}/providersconfiguration/customProvider`;
  const keys = {
    encryptionKey: randomBytes(32).toString('base64'),
    authenticationKey: randomBytes(32).toString('base64'),
    macInput: 'ciphertext',
  } as const;
  const found = { id: 'c', fullName: 'Example Anvils Limited' };
  let adapter: Awaited<ReturnType<typeof standIn>>;
  let providerId: string;

  beforeAll(async () => {
    adapter = await standIn(async (req, body) => {
      const { Data: _asked, ...request }: any = decrypt(keys, { headers: req.headers, body }, 1e6);
      const response = request.Type === 'Get' ? { client: found } : { results: [found] };
      const sealed = encrypt(keys, JSON.stringify({ ...request, Status: 'Success', response }));
      await clientWith(api.connection, {}).send(
        'POST',
        '/externaldatareceptor/receptor/callback',
        sealed.body,
        {
          ...sealed.headers,
          'X-PROVIDER-ID': request.ProviderId,
        },
      );
      return { status: 202 };
    });
    providerId = (await api.post(CUSTOM, { name: 'Register', url: adapter.url, ...keys })).id;
  });
  afterAll(() => adapter.stop());

  test.each(['configuration', 'configuration/simplified'])(
    '%s lists the providers, and no key',
    async (path) => {
      const { data, bytes } = await fenx.call('GET', `${QUERY}/${path}`);
      expect(data.externalDataProviders).toEqual(
        expect.arrayContaining([
          expect.objectContaining({ id: 'gleif', active: false }),
          expect.objectContaining({
            id: providerId,
            active: true,
            adapterConfiguration: { url: adapter.url },
          }),
        ]),
      );
      for (const key of [keys.encryptionKey, keys.authenticationKey])
        expect(String(bytes)).not.toContain(key);
    },
  );

  test('a provider cannot monitor, fetch documents or skip validation', () =>
    expectRefused(
      (more) => fenx.call('PUT', `${CUSTOM}/${providerId}`, { name: 'Register', url: adapter.url, ...more }),
      {
        ongoingMonitoringEnabled: true,
        documentSupportEnabled: true,
        skipPolicyValidation: true,
      },
    ));

  test("a search gives each provider's results", async () => {
    const search = await external(fenx, 'search', { journeyId: journey.id });
    expect(search).toMatchObject({
      providerIds: [providerId],
      searchResponses: [{ providerId, results: [found] }],
    });
    const latest = `${QUERY}/search/journey/${journey.id}?fromInternalProviders=`;
    expect((await fenx.get(`${latest}false`)).id).toBe(search.id);
    expect(faultsOf(await fenx.call('GET', `${latest}true`))).toEqual(['fromInternalProviders: NOT_SERVED']);
  });

  test("a finished import has Fen-X's status in the fenx dialect", async () => {
    const sent = { journeyId: journey.id, providerId, externalId: 'c', entityType: 'Company' };
    const refused = await fenx.call('POST', `${EXTERNAL}/import`, {
      ...sent,
      additionalRequestData: { depth: 2 },
    });
    expect(faultsOf(refused)).toEqual(['additionalRequestData: NOT_SERVED']);
    expect((await external(fenx, 'import', sent)).status).toBe('DataSaved');
    const latest = `${QUERY}/import/journey/${journey.id}/latestImport`;
    expect([(await fenx.get(latest)).status, (await api.get(latest)).status]).toEqual([
      'DataSaved',
      'Completed',
    ]);
  });
});

describe('products and deals', () => {
  const vault = { geographic: ['Vault'] };

  test("a new product cannot have other layers than its owner's", () =>
    expectRefused(
      (more) =>
        fenx.call('POST', PRODUCTS, {
          entityId: journey.entityId,
          journeyId: journey.id,
          properties: properties(account),
          ...more,
        }),
      { productAccessLayers: vault, performHardMandatoryValidation: true },
    ));

  test('a draft can be sent back as it was read, but not with other layers or as verified', async () => {
    const product = await addProduct(fenx, journey);
    expect((await fenx.call('PUT', product.path, await product.read())).status).toBe(202);
    await expectRefused((more) => product.save({}, more), {
      productAccessLayers: vault,
      isRelatedPartiesEnabled: true,
      isDocumentsEnabled: true,
    });
    expect(faultsOf(await product.save({}, { status: 'Verified' }))).toEqual(['status: INVALID_VALUE']);
  });

  test('a copy stays with its owner', async () => {
    const { id } = await addProduct(fenx, journey);
    const clone = (more: object) =>
      fenx.call('POST', `${PRODUCTS}/${id}/clone`, { journeyId: journey.id, ...more });
    expect(faultsOf(await clone({ entityId: await createEntity(api) }))).toEqual(['entityId: INVALID_VALUE']);
    for (const entityId of [journey.entityId, NIL_GUID]) expect((await clone({ entityId })).status).toBe(202);
    await expectRefused(clone, { includeRelatedParties: true });
  });

  test('product requirements are filtered as asked', async () => {
    const requirements = [field('tenor', 'number', { isMaterialData: true })];
    await publish(api, 'productPolicy', { name: 'Loans', jurisdiction: 'Global', requirements });
    const datakeys = async (filter: object, path = '') =>
      (await fenx.post(`/productpolicyquery/api/product-requirements-in-scope${path}`, filter)).map(
        ({ dataField }: any) => dataField.propertyName,
      );
    expect(await datakeys({ isMandatory: false, targetEntity: 'Product' })).toEqual(
      expect.arrayContaining(['tenor', 'purpose']),
    );
    expect(await datakeys({ dataField: { propertyName: 'tenor' } })).toEqual(['tenor']);
    expect(await datakeys({ isMaterialData: true, name: 'tenor' })).toEqual(['tenor']);
    expect(await datakeys({ type: 'Document' })).toEqual([]);
    expect(await datakeys({ targetEntity: 'Related Party' })).toEqual([]);
    expect(await datakeys({ targetEntity: 'Related Party' }, '/evaluate')).toEqual([]);
    const listed = await fenx.get(`${kinds.productPolicy.query}?includeRequirements=false`);
    expect(listed.map(({ versions }: any) => versions[0].requirements)).toEqual([[], []]);
  });

  test('creating a deal policy answers 201 in the fenx dialect', async () => {
    const create = async (client: Client) =>
      (await client.call('POST', kinds.dealPolicy.command, { name: randomUUID() })).status;
    expect([await create(api), await create(fenx)]).toEqual([202, 201]);
  });

  test('a deal reads its requirementType, and refuses what a draft cannot keep', async () => {
    const requirementSetId = await publish(api, 'dealPolicy', {
      name: 'Deals',
      requirements: [field('size')],
    });
    const count = async (requirementType: string) =>
      (
        await fenx.post(`${kinds.dealPolicy.query}/evaluate-requirements`, {
          requirementSetId,
          requirementType,
        })
      ).length;
    expect([await count('Data'), await count('Document')]).toEqual([1, 0]);
    const { id, dealDraftId } = await fenx.post(DEALS, {
      entityId: journey.entityId,
      journeyId: journey.id,
      requirementSetId,
    });
    await expectRefused(
      (dealDraft) => fenx.call('PUT', `${DEALS}/${id}/drafts/${dealDraftId}`, { dealDraft }),
      {
        isDocumentEnabled: true,
        categoriesInScope: { Terms: true },
        customProviderResponse: { status: 'Failed' },
      },
    );
    await expectRefused(
      (more) =>
        fenx.call('POST', kinds.dealPolicy.command, {
          name: 'Dated',
          requirements: [field('start', 'date', more)],
        }),
      { defaultDateType: 'Today' },
    );
  });
});

describe('reviews', () => {
  test('a rule refuses what would schedule other reviews', () =>
    expectRefused(
      (more) =>
        fenx.call('POST', kinds.reviewRule.command, {
          name: 'Yearly',
          journeyType: 'Periodic Review',
          entityReviewRequired: true,
          ...more,
        }),
      {
        additionalReviewTypes: ['Product'],
        conflictingJourneyTypes: ['Maintenance'],
        journeyTypesScope: ['Client Onboarding'],
        usePolicyDateField: true,
        policyDateField: 'nextReview',
      },
    ));

  test('only the launch of a review can be changed, by PUT or PATCH', async () => {
    const journeyType = await publishJourney(api, [
      stage('Only', [service('calculateRisk'), service('evaluateReviewDates')]),
    ]);
    await publish(api, 'reviewRule', { name: 'Two-yearly', journeyType, launchJourneyIn: 24 });
    const entityId = await createEntity(api);
    await (await launch(api, entityId, journeyType)).reaches('Done');
    const [review] = await fenx.get(`/reviewquery/api/review/${entityId}/pending-reviews`);
    const path = `/reviewcommand/api/review/${review.id}`;
    await expectRefused((more) => fenx.call('PUT', path, { ...review, ...more }), {
      status: 'Completed',
      calculatedDate: '2099-01-01',
      entityId: randomUUID(),
      ruleId: randomUUID(),
      properties: { note: 'Late' },
    });
    await fenx.put(path, { ...review, calculatedDate: '0001-01-01T00:00:00+00:00', ruleId: NIL_GUID });
    const launchDate = new Date(Date.parse(review.launchDate) - 86_400_000).toISOString();
    expect((await fenx.call('PATCH', path, { launchDate })).status).toBe(202);
    expect((await fenx.get(`/reviewquery/api/review/${review.id}`)).launchDate).toBe(launchDate);
  });
});

describe('reports', () => {
  const sqlQuery = "select id from entitydata where type = '{{kind}}'";
  const QUERY = '/reportsquery/api/v2/Query';

  test("a saved query's parameters have each dialect's shape, and can be sent back", async () => {
    const { id } = await fenx.post(SAVED_QUERIES, { name: 'Of a kind', sqlQuery });
    const [ours, theirs] = [await api.get(`${QUERY}/${id}`), await fenx.get(`${QUERY}/${id}`)];
    expect([ours.parameters, theirs.parameters]).toEqual([['kind'], [{ name: 'kind', required: true }]]);
    await api.put(`${SAVED_QUERIES}/${id}`, ours);
    await expectRefused(
      (more) =>
        fenx.call('PUT', `${SAVED_QUERIES}/${id}`, { ...theirs, parameters: [{ name: 'kind', ...more }] }),
      { defaultValue: 'Company', options: ['Company'] },
    );
  });

  test('the history is paged, sorted and filtered', async () => {
    const { id: queryId } = await api.post(SAVED_QUERIES, { name: 'Run twice', sqlQuery });
    const limited = await newClient(api, ['fenx.all'], {
      geographic: ['Global'],
      businessRelated: ['Enterprise'],
    });
    const run = async (client: Client) =>
      (await runReport(client, undefined, { queryId, parameters: { kind: 'Company' } })).id;
    const [first, second] = [await run(api), await run(limited)];
    const history = (data: object) => fenx.post(`${QUERY}/${queryId}/history`, data);
    const ids = async (data: object) => (await history(data)).items.map(({ reportId }: any) => reportId);

    const { items, paginationToken } = await history({ pageOptions: { pageSize: 1 } });
    expect(items).toMatchObject([
      {
        reportId: second,
        parameterValues: { kind: 'Company' },
        accessLayers: [
          { dataKey: 'Global', accessLayerType: 'Geographic' },
          { dataKey: 'Enterprise', accessLayerType: 'BusinessRelated' },
        ],
      },
    ]);
    expect(await history({ pageOptions: { pageSize: 1, paginationToken } })).toMatchObject({
      items: [{ reportId: first }],
      paginationToken: null,
    });
    expect(await ids({ pageOptions: { sortOrder: 'Ascending', pageSize: 0 } })).toEqual([first, second]);
    expect(await ids({ filters: { entityGeographicAccessLayers: ['Vault'] } })).toEqual([first]);
    expect(await ids({ filters: { queryId, fieldBusinessRelatedAccessLayers: ['Enterprise'] } })).toEqual([
      second,
      first,
    ]);
    const refused = await fenx.call('POST', `${QUERY}/${queryId}/history`, {
      filters: { queryId: randomUUID() },
    });
    expect(faultsOf(refused)).toEqual(['filters.queryId: INVALID_VALUE']);
  });
});

test('a collection of scores has no thresholds', async () => {
  const { id } = await draftConfiguration(api, 'riskConfiguration', { name: 'Scores' });
  const path = `${kinds.riskConfiguration.command}/${id}/configuration-collection`;
  await expectRefused((more) => fenx.call('POST', path, { name: 'Country', ...more }), {
    thresholds: [{ name: 'High', minimumValue: 5, maximumValue: 9 }],
  });
});

test('a risk calculator with a scope cannot also apply always', async () => {
  const [{ riskCalculatorOption }] = await api.get('/riskquery/api/risk-calculator-options');
  const calculator = {
    name: 'Narnia',
    riskCalculatorOption,
    scopeParameters: { legalEntityName: 'Example' },
  };
  await expectRefused(
    (more) => fenx.call('POST', '/riskcommand/api/risk-calculator-options', { ...calculator, ...more }),
    {
      alwaysReturnModel: true,
    },
  );
});

test('an access layer cannot guard all sensitive data', async () => {
  const create = (sensitiveDataKind: string) =>
    fenx.call('POST', LAYERS, { dataKey: 'Private', type: 'Geographic', sensitiveDataKind });
  expect(faultsOf(await create('SensitiveData'))).toEqual(['sensitiveDataKind: INVALID_VALUE']);
  expect((await create('None')).status).toBe(202);
});

test('a webhook with email addresses is added, with a warning that no mail is sent', async () => {
  const webhook = { url: 'http://127.0.0.1:9/unused', secret: 'a secret', enabled: false, eventTypes: ['*'] };
  const { status, body } = await api.send(
    'POST',
    WEBHOOKS,
    JSON.stringify({ ...webhook, emailAddresses: ['operations@example.com'] }),
  );
  expect([status, body.messages]).toMatchObject([
    200,
    [{ type: 'Warning', message: expect.stringContaining('no mail') }],
  ]);
});

test.each([
  ['POST', '/lookupcommand/api/lookup/items', 'id'],
  ['POST', '/lookupcommand/api/lookup/bulk-delete', 'id'],
  ['PUT', '/authorizationcommand/api/access-layer/configuration', 'id'],
  ['GET', '/dealsquery/api/requirement-set/requirements-data-source', 'id'],
  ['GET', `/dealsquery/api/requirement-set/${NIL_GUID}/version/active`, 'versionNumber'],
])(
  '%s %s is not served, and is not taken for the route that its path fits',
  async (method, path, parameter) => {
    const body = method === 'GET' ? undefined : { lookupName: 'Colours', values: ['Red'] };
    expect(faultsOf(await fenx.call(method, path, body))).toEqual([`${parameter}: INVALID_VALUE`]);
  },
);

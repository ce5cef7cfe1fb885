import { randomBytes } from 'node:crypto';
import { decrypt, encrypt } from '../../adapters/outbound/encryption.ts';
import { collection, createEntity, field, openDraft, publish } from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { from } from '../support/policies.ts';
import { standIn, type Answer } from '../support/stand-in.ts';

const PROVIDERS = '/policyproviderscommand/api/provider';
const ASK = '/policyprovidersquery/api/external-adapter';
const keys = {
  encryptionKey: randomBytes(32).toString('base64'),
  authenticationKey: randomBytes(32).toString('base64'),
  macInput: 'ciphertext',
} as const;
const places = {
  a: { street: '1 Example Quay', uprn: '1', grid: 'A1' },
  b: { street: '2 Example Quay', uprn: '2', grid: 'B2' },
};

let api: Client;
let provider: Awaited<ReturnType<typeof standIn>>;
let broken: Answer | undefined;
let asked: any[];

beforeAll(async () => {
  api = await newTenant();
  provider = await standIn((req, body) => {
    const question: any = decrypt(keys, { headers: req.headers, body }, 1e6);
    asked.push(question);
    const answers = {
      '/text': () => ({ SearchSuggestions: [{ Value: `${question.fieldValue}in`, Order: 1 }] }),
      '/rows': () => ({ searchSuggestions: [{ id: 'a', displayValue: 'Quay' }] }),
      '/details': () => ({
        values: Object.entries({ ...places[question.suggestionId], unmapped: 'x' }).map(
          ([fieldName, fieldValue]) => ({ fieldName, fieldValue }),
        ),
      }),
      '/valid': () => ({ isValid: question.fieldValue.length === 11, message: 'An ABN has 11 digits.' }),
    };
    return broken ?? encrypt(keys, JSON.stringify({ status: 'Ok', ...answers[req.url!]() }));
  });
  const locked = { isReadOnly: true };
  const dataGroupId = await publish(api, 'dataGroup', {
    name: 'Places',
    dataGroupFields: [
      field('street'),
      field('uprn', 'text', locked),
      field('grid', 'text', locked),
      field('floor'),
    ],
  });
  const register = (id: string, type: string, more = {}) =>
    api.post(PROVIDERS, { id, name: id, type, serviceUrl: `${provider.url}/${id}`, ...keys, ...more });
  await register('text', 'Search');
  await register('valid', 'Validation');
  const resultFieldsConfig = ['street', 'uprn', 'grid', 'floor'].map((dataKey) => ({ dataKey }));
  await register('rows', 'DataGroupSearch', {
    dataGroupId,
    detailsUrl: `${provider.url}/details`,
    searchFieldsConfigs: [{ name: 'address' }],
    resultFieldsConfig,
  });
  const validationData = {
    externalProvider: { active: true, providerId: 'valid' },
    noNumbers: { active: true },
  };
  await publish(api, 'policy', {
    name: 'Provided',
    jurisdiction: 'Global',
    requirements: [
      field('abn', 'text', { validationRule: { validationData } }),
      field('places', 'dataGroup', from(dataGroupId)),
    ],
  });
});
beforeEach(() => {
  [broken, asked] = [undefined, []];
});
afterAll(() => provider.stop());

test('a search provider suggests, and no key is ever shown', async () => {
  expect(await api.get(`${ASK}/suggestions/text?fieldName=city&fieldValue=Dubl`)).toMatchObject({
    status: 'Ok',
    searchSuggestions: [{ value: 'Dublin', order: 1 }],
  });
  expect(JSON.stringify(await api.get('/policyprovidersquery/api/provider'))).not.toContain(
    keys.encryptionKey,
  );
});

test('a validation provider replaces the other rules, on every save of a new value', async () => {
  const entityId = await createEntity(api);
  const draft = await openDraft(api, entityId);
  expect((await draft.save({ abn: '123' })).data).toMatchObject([
    { errorCode: 'EXTERNAL_PROVIDER', errorMessage: 'abn: An ABN has 11 digits.' },
  ]);
  for (let times = 0; times < 2; times++) expect((await draft.save({ abn: '12345678901' })).status).toBe(202);
  expect(asked).toHaveLength(2);
  expect(asked[1]).toEqual({
    providerId: 'valid',
    fieldName: 'abn',
    fieldValue: '12345678901',
    entityId,
    entityDraftId: draft.id,
  });
  expect(faultsOf(await api.call('DELETE', `${PROVIDERS}/valid`))).toEqual(['providerId: IN_USE']);
});

test.each<[string, Answer]>([
  ['an error status', { status: 500 }],
  ['an answer in clear', { body: { status: 'Ok', isValid: true } }],
  ['a reported error', encrypt(keys, '{"status": "Error", "isValid": true}')],
  ['no verdict', encrypt(keys, '{"status": "Ok"}')],
])('%s is an error, and never a pass', async (_name, answer) => {
  broken = answer;
  expect(
    faultsOf(await (await openDraft(api, await createEntity(api))).save({ abn: '12345678901' })),
  ).toEqual(['abn: PROVIDER_FAILED']);
  const question = { providerId: 'valid', fieldName: 'abn', fieldValue: '12345678901' };
  expect(await api.post(`${ASK}/validation`, question)).toMatchObject({ status: 'Error', isValid: false });
});

test('details may fill read-only fields, where a plain save, a mix or another caller may not', async () => {
  const draft = await openDraft(api, await createEntity(api));
  const save = async (row: Record<string, string>) =>
    (await draft.save({ places: collection({ first: row }) })).status;
  const details = (suggestionId: string, by = api) =>
    by.post(`${ASK}/suggestion/details`, { providerId: 'rows', suggestionId });
  await details('a', await newClient(api, ['fenx.all']));
  expect(await save(places.a)).toBe(400);

  const { searchSuggestions } = await api.post(`${ASK}/suggestions`, {
    providerId: 'rows',
    searchFields: [{ fieldName: 'address', fieldValue: 'Quay' }],
  });
  expect((await details(searchSuggestions[0].id)).values.map(({ fieldName }) => fieldName)).toEqual([
    'street',
    'uprn',
    'grid',
  ]);
  await details('b');
  expect(await save({ ...places.a, grid: 'B2' })).toBe(400);
  expect(await save({ ...places.a, street: 'Corrected' })).toBe(202);
});

test('a test reports on the provider, and then on each mapped field', async () => {
  const test = () => api.post('/api/v1/policy-providers/rows/test', {});
  expect((await test()).fields.map(({ dataKey, status }) => `${dataKey} ${status}`)).toEqual([
    'street Ok',
    'uprn Ok',
    'grid Ok',
    'floor Error',
  ]);
  broken = { status: 401 };
  expect(await test()).toMatchObject({ status: 'Error', message: expect.stringContaining('401') });
});

test.each(['productPolicy', 'dealPolicy'] as const)(
  'a provider that only a %s uses cannot be deleted',
  async (kind) => {
    await api.post(PROVIDERS, {
      id: kind,
      name: kind,
      type: 'Validation',
      serviceUrl: `${provider.url}/valid`,
      ...keys,
    });
    const validationData = { externalProvider: { active: true, providerId: kind } };
    await publish(api, kind, {
      name: 'Provided',
      jurisdiction: 'Global',
      requirements: [field('abn', 'text', { validationRule: { validationData } })],
    });
    expect(faultsOf(await api.call('DELETE', `${PROVIDERS}/${kind}`))).toEqual(['providerId: IN_USE']);
  },
);

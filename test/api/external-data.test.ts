import { randomBytes } from 'node:crypto';
import { decrypt, encrypt } from '../../adapters/outbound/encryption.ts';
import {
  company,
  createEntity,
  entityOf,
  launch,
  publishJourney,
  rowsOf,
  service,
  stage,
  valuesOf,
} from '../support/cases.ts';
import { clientWith, faultsOf, newTenant, type Client } from '../support/client.ts';
import { enableGleif, external, EXTERNAL } from '../support/external-data.ts';
import { associationsOf, newIndividual, ownersOf } from '../support/ownership.ts';
import { standIn } from '../support/stand-in.ts';

const keys = {
  encryptionKey: randomBytes(32).toString('base64'),
  authenticationKey: randomBytes(32).toString('base64'),
  macInput: 'ciphertext',
} as const;
const owner = (id: string, ownershipPercentage: number, childId: string) => ({
  parentId: id,
  childId,
  ownershipPercentage,
});
const person = (id: string, fullName: string, dateOfBirth: string) => ({
  id,
  entityType: 'Individual',
  fullName,
  data: { dateOfBirth },
});
const profiles = {
  good: {
    client: {
      id: 'c',
      fullName: 'Example Anvils Limited',
      otherNames: [{ name: 'Example Forge', isFormer: true }],
      data: { country: 'FR', registrationNumber: 77, unheardOf: 'x' },
    },
    hierarchy: {
      associatedEntities: [
        { id: 'h', fullName: 'Example Holdings' },
        person('a', 'Ada Example', '1970-01-01T00:00:00Z'),
        person('b', 'Bo Example', '1999-09-09'),
        { id: 's', fullName: 'Example Sister' },
      ],
      associations: [owner('h', 100, 'c'), owner('a', 60, 'h'), owner('b', 40, 'h'), owner('h', 100, 's')],
    },
  },
  over: {
    client: { id: 'c', fullName: 'Example Over' },
    hierarchy: {
      associatedEntities: [
        { id: 'x', fullName: 'X' },
        { id: 'y', fullName: 'Y' },
      ],
      associations: [owner('x', 70, 'c'), owner('y', 70, 'c')],
    },
  },
};

let api: Client;
let type: string;
let providerId: string;
let adapter: Awaited<ReturnType<typeof standIn>>;
const CUSTOM = `${EXTERNAL}/providersconfiguration/customProvider`;
const waitAtMost = (timeoutSeconds: number) =>
  api.put(`${CUSTOM}/${providerId}`, { name: 'Register', url: adapter.url, timeoutSeconds });
const start = async () => launch(api, await createEntity(api), type);

beforeAll(async () => {
  api = await newTenant();
  type = await publishJourney(api, [
    stage('Only', [
      { name: 'Look up', taskType: 'ExternalDataTask' },
      service('verifyRelatedParties'),
      service('verifyEntity'),
    ]),
  ]);
  adapter = await standIn(async (req, body) => {
    const { Id, Tenant, ProviderId, Type, Data }: any = decrypt(keys, { headers: req.headers, body }, 1e6);
    const response =
      Type === 'Get'
        ? profiles[Data.ExternalId]
        : { results: [{ id: 'good', fullName: Data.SearchCriteria.LegalEntityName, matchScore: 99 }] };
    const sealed = encrypt(
      keys,
      JSON.stringify({ Id, Tenant, ProviderId, Type, Status: 'Success', response }),
    );
    const headers = { ...sealed.headers, 'X-PROVIDER-ID': ProviderId };
    // Early, and twice.
    for (let times = 0; response && times < 2; times++)
      await clientWith(api.connection, {}).send(
        'POST',
        '/externaldatareceptor/receptor/callback',
        sealed.body,
        headers,
      );
    return { status: 202 };
  });
});
afterAll(() => adapter.stop());

test('GLEIF is off until it is enabled', async () => {
  expect(faultsOf(await api.call('POST', `${EXTERNAL}/search`, { journeyId: (await start()).id }))).toEqual([
    'providerId: NO_PROVIDER',
  ]);
  providerId = (
    await api.post(CUSTOM, {
      name: 'Register',
      url: adapter.url,
      ...keys,
    })
  ).id;
});

test('a company and its hierarchy come into the journey, and existing parties are linked', async () => {
  const [ada] = [await newIndividual(api, 'Ada'), await newIndividual(api, 'Bo')];
  const journey = await start();
  const { results } = await external(api, 'search', { journeyId: journey.id });
  expect(results).toMatchObject([{ providerId, fullName: company.legalEntityName }]);

  const request = { journeyId: journey.id, providerId, externalId: results[0].id };
  const { parties, warnings } = await external(api, 'import', request);
  expect(parties).toMatchObject([
    { action: 'Created' },
    { action: 'Linked', entityId: ada },
    { action: 'Created' },
  ]);
  expect(warnings).toEqual([
    expect.stringContaining('unheardOf'),
    expect.stringContaining('1 association left out'),
  ]);
  expect(valuesOf(await journey.draft.read())).toMatchObject({
    legalEntityName: 'Example Anvils Limited',
    country: 'France',
    registrationNumber: '77',
  });
  expect([
    valuesOf(await entityOf(api, journey.entityId)).country,
    await associationsOf(api, journey.entityId),
  ]).toEqual(['Ireland', []]);

  expect((await external(api, 'import', request)).parties).toEqual(
    parties.map((each) => ({ ...each, action: 'Linked' })),
  );
  expect(Object.values(rowsOf(valuesOf(await journey.draft.read()).aliases))).toEqual([
    { aliasName: 'Example Forge', aliasType: 'FKA' },
  ]);
  await journey.finish();
  expect(await ownersOf(api, journey.entityId)).toEqual({ 'Ada Example': 60, 'Bo Example': 40 });
});

test('an import that fails leaves nothing, and one that is under way holds the task', async () => {
  const journey = await start();
  const request = (externalId: string) => ({ journeyId: journey.id, providerId, externalId });
  expect(await external(api, 'import', request('over'))).toMatchObject({
    status: 'Failed',
    error: expect.stringContaining('140%'),
  });
  expect([
    valuesOf(await journey.draft.read()).legalEntityName,
    await associationsOf(api, journey.entityId, journey),
  ]).toEqual([company.legalEntityName, []]);

  const { id } = await api.post(`${EXTERNAL}/import`, request('silent'));
  expect(faultsOf(await journey.complete('Look up'))).toEqual([`imports.${id}: IN_PROGRESS`]);
  await waitAtMost(2);
  const silent = await external(api, 'import', request('silent')).finally(() => waitAtMost(300));
  expect(silent.error).toContain('no answer within 2 s');
});

test('a GLEIF that is down fails its part of a search', async () => {
  const down = await standIn(() => ({ status: 503 }));
  await enableGleif(api, down.url);
  const search = await external(api, 'search', { journeyId: (await start()).id }).finally(down.stop);
  expect(search).toMatchObject({ status: 'Failed', results: [{ providerId }] });
  expect(search.providers).toContainEqual({
    providerId: 'gleif',
    status: 'Failed',
    error: expect.stringContaining('503'),
    total: null,
  });
});

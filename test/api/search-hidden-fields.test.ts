import { collection, createEntity, field, publish } from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { from } from '../support/policies.ts';

const QUERY = '/entitydataquery/api/entity';
const SECRET = 'Nightjar';
const vault = { fieldAccessLayers: { businessRelated: ['Vault'] } };

let api: Client;
/** Holds the records' layers, and not that of the restricted fields. */
let outsider: Client;
let companyId: string;
let people: string[];

const idsOf = (entities: any[]) => entities.map(({ id }) => id);
const find = async (as: Client, route: string, body: object) => {
  const data = await as.post(`${QUERY}/${route}`, body);
  return idsOf(data.items ?? data);
};

beforeAll(async () => {
  api = await newTenant();
  outsider = await newClient(api, ['fenx.all'], {});
  const dataGroupFields = [field('bank'), field('number', 'text', vault)];
  const group = await publish(api, 'dataGroup', { name: 'Accounts', dataGroupFields });
  const requirements = [
    field('suspicion', 'text', vault),
    field('accounts', 'dataGroup', from(group)),
    field('lastName', 'text', { ...vault, entityType: 'Individual' }),
  ];
  await publish(api, 'policy', { name: 'Restricted', jurisdiction: 'Global', requirements });
  const accounts = collection({ one: { bank: 'First', number: SECRET } });
  companyId = await createEntity(api, { legalEntityName: 'Example Anvils', suspicion: SECRET, accounts });
  const person = (lastName: string) =>
    createEntity(api, { firstName: 'Ada', lastName, dateOfBirth: '1980-05-06' }, { type: 'Individual' });
  people = [await person(SECRET), await person('Aardvark')];
});

test('no answer shows a hidden value', async () => {
  const shows = async (as: Client) =>
    [
      await as.post(`${QUERY}/searchbyname`, { name: 'anvils' }),
      await as.post(`${QUERY}/entityadvancedsearch`, {
        properties: { accounts: collection({ any: { bank: 'first' } }) },
      }),
      await as.post(`${QUERY}/searchforduplicates`, { properties: { legalEntityName: 'Example Anvils' } }),
      await as.post(`${QUERY}/getentitieslist`, { ids: [companyId], attributes: ['suspicion'] }),
      await as.post(`${QUERY}/getentitiespagedlist`, {}),
      await as.get(`/api/v1/entities/${companyId}/as-of?date=2999-01-01`),
    ].map((answer) => [companyId, SECRET].map((mark) => JSON.stringify(answer).includes(mark)));
  expect(await shows(api)).toEqual(Array(6).fill([true, true]));
  expect(await shows(outsider)).toEqual(Array(6).fill([true, false]));
});

test.each<[string, object]>([
  ['entityadvancedsearch', { properties: { suspicion: SECRET } }],
  ['entityadvancedsearch', { properties: { lastName: SECRET } }],
  ['entityadvancedsearch', { properties: { accounts: collection({ any: { number: SECRET } }) } }],
  [
    'entityadvancedsearch',
    { properties: { accounts: { type: 'Custom', properties: { number: { value: SECRET } } } } },
  ],
  ['entityadvancedsearch', { pager: { sortBy: 'suspicion' } }],
  ['searchforduplicates', { properties: { firstName: 'Ada', lastName: SECRET } }],
  ['searchbyname', { name: 'anvils', pager: { sortBy: 'suspicion' } }],
  ['getentitiespagedlist', { pager: { sortBy: 'lastName' } }],
])('%s %j is refused', async (route, body) => {
  expect(await find(api, route, body)).not.toEqual([]);
  expect((await outsider.call('POST', `${QUERY}/${route}`, body)).status).toBe(403);
});

test('a name with a hidden part is neither found, compared nor sorted by', async () => {
  for (const name of [SECRET, 'nihgtjar']) {
    expect(await find(api, 'searchbyname', { name })).toEqual([people[0]]);
    expect(await find(outsider, 'searchbyname', { name })).toEqual([]);
  }
  const guess = { properties: { legalEntityName: `Ada ${SECRET}`, dateOfBirth: '1980-05-06' } };
  expect(await find(api, 'searchforduplicates', guess)).toEqual(people);
  expect(await find(outsider, 'searchforduplicates', guess)).toEqual([]);

  const first = await createEntity(api, { legalEntityName: 'Aardvark Axles' });
  const byName = { pager: { sortBy: 'name' } };
  expect(await find(api, 'getentitiespagedlist', byName)).toEqual([first, people[1], people[0], companyId]);
  expect(await find(outsider, 'getentitiespagedlist', byName)).toEqual([
    ...people.toSorted(),
    first,
    companyId,
  ]);
});

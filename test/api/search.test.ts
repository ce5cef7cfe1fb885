import { randomUUID } from 'node:crypto';
import { anteroom } from '../support/anteroom.ts';
import { createEntity, openDraft, properties, valuesOf } from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';
import { sql } from '../support/sql.ts';

const QUERY = '/entitydataquery/api/entity';

const companies: Record<string, Record<string, string>> = {
  'Example Anvils Ltd': {
    country: 'Ireland',
    dateOfIncorporation: '2001-02-03',
    registrationNumber: 'AB-123 456',
    annualTurnoverEur: '900',
  },
  'Example Anvils Trading Ltd': { country: 'Ireland', annualTurnoverEur: '10000' },
  'Example Novels plc': {
    country: 'France',
    countriesOfOperation: 'France|Spain',
    registrationNumber: 'N/A',
  },
  'Société Fictive des Forges S.A.': {
    country: 'France',
    countriesOfOperation: 'France',
    dateOfIncorporation: '2001-02-03',
  },
  'ООО Вымысел': {},
  'Black Quill Partners': {},
  'Thistledown Fund 2021': {},
  '100% Pretend_Wool?': { natureOfBusiness: '50% wool_and\\yarn?' },
};
const people = [
  ['Siobhán', "O'Nobody", '1980-05-06'],
  ['Muhammad', 'Madeupson', '1975-01-02'],
  ['小明', '虚', '1990-09-09'],
] as const;

let api: Client;
const ids: Record<string, string> = {};

function nameOf(entity: any) {
  const { legalEntityName, firstName, lastName } = valuesOf(entity);
  return legalEntityName ?? `${firstName} ${lastName}`;
}
const names = async (route: string, body: object, as = api) =>
  (await as.post(`${QUERY}/${route}`, body)).map(nameOf);
const byName = (name: string, pager = {}, as = api) => names('searchbyname', { name, pager }, as);
async function advanced(body: object, as = api) {
  const { items, totalItems } = await as.post(`${QUERY}/entityadvancedsearch`, body);
  expect(totalItems).toBe(items.length);
  return items.map(nameOf);
}

beforeAll(async () => {
  api = await newTenant();
  for (const [legalEntityName, values] of Object.entries(companies))
    ids[legalEntityName] = await createEntity(
      api,
      { legalEntityName, ...values },
      { alternateId: `crm ${legalEntityName}` },
    );
  for (const [firstName, lastName, dateOfBirth] of people)
    ids[`${firstName} ${lastName}`] = await createEntity(
      api,
      { firstName, lastName, dateOfBirth },
      { type: 'Individual' },
    );
});

const [anvils, trading, novels, forges, russian, quill, fund, wool] = Object.keys(companies) as [
  string,
  ...string[],
];

describe('by name', () => {
  test.each([
    ['EXAMPLE anvils', [anvils, trading]],
    ['anvils example', [anvils, trading]],
    ['example anvils trading', [trading, anvils]],
    ['Example Anvils Limited', [anvils, trading]],
    ['exa nov', [novels]],
    ['exmaple anvls', [anvils, trading]],
    ['thistledwn', [fund]],
    ['thustled', [fund]],
    ['thistledown 2022', []],
    ['societe fictive sa', [forges]],
    ['Socie\u0301te\u0301', [forges]],
    ['vymysel', [russian]],
    ['ВЫМЫСЕЛ', [russian]],
    ['blackquill', [quill]],
    ['thistle down', [fund]],
    ['siobhan o’nobody', ["Siobhán O'Nobody"]],
    ['nobody', ["Siobhán O'Nobody"]],
    ['Madeupson, Mohammed', ['Muhammad Madeupson']],
    ['محمد', ['Muhammad Madeupson']],
    ['小明', ['小明 虚']],
    ['xu xiaoming', ['小明 虚']],
    ['100% pretend_wool?', [wool]],
    ['zeppelin', []],
    ...['', ' ', '%', '_', '?', '\\', ':name', "'; --", '.*'].map((text): [string, string[]] => [text, []]),
  ])('%j', async (name, expected) => {
    expect(await byName(name)).toEqual(expected);
  });

  test('pages keep the order from exact to near matches, unless another is asked for', async () => {
    const pages = [0, 1, 2].map((from) => byName('example anvils trading', { size: 1, from }));
    expect(await Promise.all(pages)).toEqual([[trading], [anvils], []]);
    expect(await byName('example', { sortBy: 'name', sortOrder: 1 })).toEqual([novels, trading, anvils]);
  });
});

describe('by properties', () => {
  test.each<[object, unknown[]]>([
    [{ properties: properties({ country: 'IRELAND' }) }, [anvils, trading]],
    [{ properties: { country: 'France', legalEntityName: 'fict soc', lei: '' } }, [forges]],
    [{ properties: { country: 'Fr' } }, []],
    [{ properties: { countriesOfOperation: 'France' } }, [novels, forges]],
    [{ properties: { countriesOfOperation: 'Spain|France' } }, [novels]],
    [{ properties: { firstName: 'madeupson' } }, []],
    [{ type: 'Individual', properties: { lastName: 'madeup' } }, ['Muhammad Madeupson']],
    [{ type: 'Other' }, []],
    [{ alternateId: `crm ${quill}` }, [quill]],
    [{ properties: { natureOfBusiness: '50% wool_and\\yarn?' } }, [wool]],
    [{ properties: { natureOfBusiness: '50%' } }, []],
    [{ properties: { legalEntityName: '%' } }, []],
    [{ properties: { constructor: '?', '?': ':x' }, pager: { sortBy: "?'" } }, []],
  ])('%j', async (body, expected) => {
    expect(await advanced(body)).toEqual(expected);
  });

  test('the total is that of all pages', async () => {
    const page = (body: object) => api.post(`${QUERY}/entityadvancedsearch`, body);
    expect(await page({ type: 'Company', pager: { size: 1, from: 1 } })).toMatchObject({
      totalItems: 8,
      items: [{ id: ids[trading!] }],
    });
    expect(await page({ type: 'Company', pager: { from: 50 } })).toEqual({ totalItems: 8, items: [] });
    expect(await page({ pager: { size: 1 } })).toMatchObject({
      totalItems: 11,
      items: [{ id: ids[anvils] }],
    });
  });
});

describe('duplicates', () => {
  const duplicates = async (type: string, values: Record<string, string>) =>
    (await api.post(`${QUERY}/searchforduplicates`, { type, properties: properties(values) })).map(
      (each: any) => `${nameOf(each)}: ${each.match.matchedOn.join(' ')}`,
    );

  test.each<[string, Record<string, string>, string[]]>([
    [
      'Company',
      { legalEntityName: 'The Example Anvil Company Limited' },
      [`${anvils}: name`, `${trading}: name`],
    ],
    ['Company', { legalEntityName: 'Example Hammers Ltd', country: 'Ireland' }, []],
    [
      'Company',
      { legalEntityName: 'Black Quill Partners', registrationNumber: 'ab123456' },
      [`${anvils}: registrationNumber`, `${quill}: name`],
    ],
    ['Company', { registrationNumber: 'N/A' }, []],
    [
      'Company',
      { legalEntityName: 'Forges Nouvelles', dateOfIncorporation: '2001-02-03' },
      [`${forges}: name dateOfIncorporation`],
    ],
    ['Individual', { firstName: 'Mohammed Ali', lastName: 'Madeupson' }, ['Muhammad Madeupson: name']],
    [
      'Individual',
      { firstName: 'Siobhan', lastName: 'Wedded', dateOfBirth: '1980-05-06' },
      ["Siobhán O'Nobody: name dateOfBirth"],
    ],
    ['Individual', { dateOfBirth: '1980-05-06' }, ["Siobhán O'Nobody: dateOfBirth"]],
    ['Individual', { firstName: 'Example', lastName: 'Anvils' }, []],
    ['Company', {}, []],
  ])('%s %j', async (type, values, expected) => {
    expect(await duplicates(type, values)).toEqual(expected);
  });
});

describe('lists', () => {
  test('entities come by id in the order asked, with the attributes asked for', async () => {
    const found = await api.post(`${QUERY}/getentitieslist`, {
      ids: [ids[novels!], randomUUID(), ids[anvils], ids[anvils]],
      attributes: ['country'],
    });
    expect(found.map(valuesOf)).toEqual([{ country: 'France' }, { country: 'Ireland' }]);
  });

  test.each([undefined, 'Id', 'name', 'type', 'riskLevel', 'country'])(
    'searchAfter walks all in the order of %s',
    async (sortBy) => {
      for (const sortOrder of ['Ascending', 1]) {
        const list = (size: number, searchAfter?: string) =>
          api.post(`${QUERY}/getentitiespagedlist`, { pager: { size, sortBy, sortOrder }, searchAfter });
        const walked = [];
        for (let page = await list(4); page.length > 0; page = await list(4, page.at(-1).id))
          walked.push(...page);
        expect(walked).toHaveLength(11);
        expect(walked).toEqual(await list(100));
      }
    },
  );

  test('numbers sort as numbers, and entities without the value come last', async () => {
    const first = (sortOrder: unknown) =>
      names('getentitiespagedlist', { pager: { size: 2, sortBy: 'annualTurnoverEur', sortOrder } });
    expect([await first(0), await first('descending')]).toEqual([
      [anvils, trading],
      [trading, anvils],
    ]);
  });

  test('an unknown order or starting point is refused', async () => {
    const faults = async (body: object) =>
      faultsOf(await api.call('POST', `${QUERY}/getentitiespagedlist`, body));
    expect(await faults({ pager: { sortOrder: 2 } })).toEqual(['pager.sortOrder: INVALID_VALUE']);
    expect(await faults({ searchAfter: randomUUID() })).toEqual(['searchAfter: INVALID_VALUE']);
  });
});

test('a draft is found only once it is verified, and the old name no longer', async () => {
  const draft = await openDraft(api, await createEntity(api, { legalEntityName: 'Gossamer Bellows' }));
  await draft.save({ legalEntityName: 'Marzipan Rivets' });
  expect([await byName('gossamer'), await byName('marzipan')]).toEqual([['Gossamer Bellows'], []]);
  await draft.verify();
  expect([await byName('gossamer'), await byName('marzipan')]).toEqual([[], ['Marzipan Rivets']]);
});

test('migrating indexes the entities that have no search data, with their risk and the longest of names', async () => {
  const id = await createEntity(api, { legalEntityName: `Longwinded ${'ﷺ '.repeat(200)}` });
  await sql('update entities set risk = $2 where id = $1', [
    id,
    { override: { category: 'High', level: 9 } },
  ]);
  await sql('delete from entity_search where entity_id = $1', [id]);
  expect(await byName('longwinded')).toEqual([]);
  expect((await anteroom(['migrate', '--data-dir', process.env.TEST_STACK!]).ended).code).toBe(0);
  const found = await byName('longwinded');
  expect(found).toHaveLength(1);
  expect([
    await advanced({ riskCategory: 'high' }),
    await advanced({ properties: { riskCategory: 'High' } }),
  ]).toEqual([found, found]);
});

test('no search finds or counts an entity in a layer that the caller does not hold', async () => {
  const values = { legalEntityName: 'Secluded Sprockets', registrationNumber: '777' };
  const id = await createEntity(api, values);
  const held = await newClient(api, ['fenx.all'], {
    geographic: ['Global'],
    businessRelated: ['Enterprise'],
  });
  const traces = async () => [
    (await byName('secluded', {}, held)).length,
    (await byName('secludde', {}, held)).length,
    (await advanced({ properties: { registrationNumber: '777' } }, held)).length,
    (await advanced({}, held)).filter((name: string) => name === values.legalEntityName).length,
    (await names('searchforduplicates', { properties: values }, held)).length,
    (await names('getentitieslist', { ids: [id] }, held)).length,
    (await names('getentitiespagedlist', { pager: { size: 1, sortOrder: 1 } }, held)).filter(
      (name: string) => name === values.legalEntityName,
    ).length,
    Number((await held.call('POST', `${QUERY}/getentitiespagedlist`, { searchAfter: id })).status === 200),
  ];
  expect(await traces()).toEqual(Array(8).fill(1));
  await sql('update entities set access_layers = $2 where id = $1', [
    id,
    { geographic: ['Far'], businessRelated: ['Enterprise'] },
  ]);
  expect(await traces()).toEqual(Array(8).fill(0));
});

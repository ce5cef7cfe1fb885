import { readdirSync, readFileSync } from 'node:fs';
import { readList } from '../../adapters/lists/read.ts';
import { newTenant, type Client } from '../support/client.ts';
import { loadList, SEARCH, uploadList } from '../support/lists.ts';
import { publicFile } from './public-data.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const file = (name: string) => readFileSync(publicFile(name));
const folder = (name: string) =>
  Object.fromEntries(readdirSync(publicFile(name)).map((each) => [each, file(`${name}/${each}`)]));
const best = async (list: string, searchCriteria: object) =>
  (await api.post(SEARCH, { searchCriteria, lists: [list] })).matches[0];

test("OFAC's list of 2019, then that of 2021", async () => {
  expect(await loadList(api, 'ofac', folder('ofac/2019-01'))).toMatchObject({
    format: 'OFAC CSV',
    entries: 7_379,
  });
  const later = folder('ofac/2021-07');
  expect(await loadList(api, 'ofac', later)).toMatchObject({ entries: 8_976, added: 1_858, removed: 261 });
  const withoutAliases = await uploadList(api, 'ofac', later['sdn.csv']!);
  expect(withoutAliases.data).toMatchObject([{ errorCode: 'SHRUNKEN' }]);
});

test("the UN's list", async () => {
  const bytes = file('un/2020-03-20.xml');
  expect(await loadList(api, 'un', bytes)).toMatchObject({ format: 'UN XML', entries: 709 + 305 });
  const { entries } = await readList([{ name: 'un', bytes }]);
  expect(entries.filter(({ type }) => type === 'Individual')).toHaveLength(709);
  // One of three names in one field.
  expect(await best('un', { fullName: 'Mortaza Rezai' })).toMatchObject({ externalId: '110414' });
});

test("the UK's list, in both layouts", async () => {
  expect(await loadList(api, 'uk', file('uk/ConList_2020-04-27.csv'))).toMatchObject({
    format: 'UK table',
    entries: 2_114,
  });
  const later = file('uk/ConList_2022_layout_sample.csv');
  const groups = new Set(later.toString().match(/(?<=,)\d+$/gm));
  expect(await loadList(api, 'uk-2022', later)).toMatchObject({ entries: groups.size });
  expect(await best('uk-2022', { fullName: 'Mohsen Hojati' })).toMatchObject({
    externalId: '9053',
    dateOfBirth: '1955-09-28',
  });
});

test("the EU's list", async () => {
  expect(await loadList(api, 'eu', file('eu/eu_fsf_1.1_sample_a.xml'))).toMatchObject({
    format: 'EU XML',
    entries: 7,
  });
  expect(await best('eu', { fullName: 'Saddam Hussein Al-Tikriti' })).toMatchObject({
    externalId: '13',
    name: 'Saddam Hussein Al-Tikriti',
  });
});

test("the UK Sanctions List, in which a person's unrated one-word alias is weak", async () => {
  const answer = await uploadList(api, 'uk-2026', file('uk/UK-Sanctions-List-rebuilt.csv'));
  expect([answer.data.format, answer.body.messages ?? []]).toEqual(['UK table', []]);
  const { entries } = await readList([{ name: 'uk', bytes: file('uk/UK-Sanctions-List-rebuilt.csv') }]);
  expect(entries.flatMap(({ names }) => names).filter(({ name }) => name === 'Globus')).toEqual([
    { name: 'Globus', kind: 'weak' },
  ]);
});

test("the US's Consolidated Screening List", async () => {
  expect(await loadList(api, 'csl', file('us-csl/consolidated-excerpt.csv'))).toMatchObject({
    format: 'US CSL',
    entries: 13,
  });
  expect(await best('csl', { legalEntityName: 'Hebei Semiconductor Research Institute' })).toMatchObject({
    categories: ['Export control'],
  });
  expect(await best('csl', { legalEntityName: 'TNK Trade Limited' })).toMatchObject({
    externalId: '18300',
    categories: ['Sanctions'],
  });
});

test("Australia's list", async () => {
  const bytes = file('australia/consolidated-2026.xlsx');
  expect(await loadList(api, 'australia', bytes)).toMatchObject({
    format: 'Australia table',
    entries: 3_811,
  });
  expect(await best('australia', { fullName: 'Abu Ahmad al-Shami' })).toMatchObject({
    externalId: '3230',
    dateOfBirth: '1969-01-01 | 1971',
  });
  const { entries, warnings } = await readList([{ name: 'australia', bytes }]);
  // Their dates are mistyped, as "10/061962" is.
  expect([entries.filter(({ remarks }) => /^Born: /m.test(remarks ?? '')).length, warnings]).toEqual([5, []]);
});

test("Canada's list, with the elements of 2020 and of 2026", async () => {
  expect(await loadList(api, 'canada', file('canada/sema-lmes-2020.xml'))).toMatchObject({
    format: 'Canada XML',
    entries: 1_369,
  });
  expect(await best('canada', { legalEntityName: 'Htoo Wood Products' })).toMatchObject({
    name: 'Htoo Furniture',
  });
  expect(await loadList(api, 'canada-2026', file('canada/sema-lmes-2026-excerpt.xml'))).toMatchObject({
    entries: 4,
  });
  expect(await best('canada-2026', { fullName: 'Kirill Mordashov' })).toMatchObject({
    dateOfBirth: '1999-09',
  });
});

test("Switzerland's list, without the target that is de-listed", async () => {
  expect(await loadList(api, 'seco', file('switzerland/seco-excerpt-2026-08.xml'))).toMatchObject({
    format: 'Switzerland XML',
    entries: 2,
  });
  expect(await best('seco', { fullName: 'Dmitriy Zamulevich' })).toMatchObject({ externalId: '85396' });
  expect(await best('seco', { legalEntityName: 'LLC Delovaya Set' })).toBeUndefined();
});

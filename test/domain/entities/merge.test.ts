import { differences, mergeProperties } from '../../../domain/entities/merge.ts';
import { awkwardKeys } from '../support/property.ts';

const _ = undefined;
const record = (value, key = 'key') => (value === _ ? {} : { [key]: value });
const merge = (base, draft, verified, resolution) =>
  mergeProperties(
    { base: record(base), draft: record(draft), verified: record(verified) },
    record(resolution),
  );
const cleanly = (value) => ({ properties: record(value), conflicts: [] });

/** A data group from the city of each row. */
const cities = (byRow, dataGroupId = 'addresses') => ({
  dataGroupId,
  rows: Object.fromEntries(Object.entries(byRow).map(([id, city]) => [id, { city }])),
});
const two = cities({ a: 'Cork', b: 'Oslo' });

test.each([
  ['nobody changed it', 'A', 'A', 'A', 'A'],
  ['the draft changed it', 'A', 'B', 'A', 'B'],
  ['the record changed', 'A', 'A', 'C', 'C'],
  ['both made the same change', 'A', 'B', 'B', 'B'],
  ['the draft added it', _, 'B', _, 'B'],
  ['the record gained it', _, _, 'C', 'C'],
  ['the draft cleared it', 'A', _, 'A', _],
  ['the record lost it', 'A', 'A', _, _],
  ['both cleared it', 'A', _, _, _],
  ['each added a row', _, cities({ a: 'Cork' }), cities({ b: 'Oslo' }), two],
  [
    'each edited another row',
    two,
    cities({ a: 'Rome', b: 'Oslo' }),
    cities({ a: 'Cork', b: 'Lima' }),
    cities({ a: 'Rome', b: 'Lima' }),
  ],
  ['each removed another row', two, cities({ a: 'Cork' }), cities({ b: 'Oslo' }), _],
  ['one cleared the rows and the other added one', cities({ a: 'Cork' }), _, two, cities({ b: 'Oslo' })],
  ['only one names the data group', _, { rows: { a: { city: 'Cork' } } }, cities({ b: 'Oslo' }), two],
  ['rows only changed their order', two, cities({ b: 'Oslo', a: 'Cork' }), 'C', 'C'],
])('merges when %s', (_name, base, draft, verified, expected) => {
  expect(merge(base, draft, verified)).toEqual(cleanly(expected));
});

test.each([
  ['both changed it', 'A', 'B', 'C'],
  ['both added it', _, 'B', 'C'],
  ['the draft cleared what the record changed', 'A', _, 'C'],
  ['the draft changed what the record lost', 'A', 'B', _],
  ['both edited one row', cities({ a: 'Cork' }), cities({ a: 'Rome' }), cities({ a: 'Lima' })],
  ['one removed a row that the other edited', two, cities({ b: 'Oslo' }), cities({ a: 'Lima', b: 'Oslo' })],
  [
    'both edited one row, in different fields',
    { rows: { a: { x: '1' } } },
    { rows: { a: { x: '2' } } },
    { rows: { a: { x: '1', y: '3' } } },
  ],
  ['one wrote text and the other rows', _, 'B', two],
  ['one cleared text that the other turned into rows', 'A', _, two],
  ['the rows are of different data groups', _, cities({ a: 'Cork' }), cities({ b: 'Oslo' }, 'branches')],
  ['both changed a custom value', _, { properties: { x: '1' } }, { properties: { y: '2' } }],
])('is in conflict, and keeps the draft’s side, when %s', (_name, base, draft, verified) => {
  expect(merge(base, draft, verified)).toEqual({
    properties: record(draft),
    conflicts: [{ datakey: 'key', draft, verified }],
  });
});

describe('a resolution', () => {
  test.each([
    ['B', 'B'],
    ['C', 'C'],
    ['a third value', 'a third value'],
    ['', _],
  ])('of %j settles a conflict', (resolution, expected) => {
    expect(merge('A', 'B', 'C', resolution)).toEqual(cleanly(expected));
  });

  test('counts for nothing where there is no conflict', () => {
    expect(merge('A', 'B', 'A', 'X')).toEqual(cleanly('B'));
    expect(merge(_, _, _, 'X')).toEqual(cleanly(_));
    expect(merge(_, cities({ a: 'Cork' }), cities({ b: 'Oslo' }), cities({ a: 'X' }))).toEqual(cleanly(two));
  });

  const sides = [cities({ a: 'Cork' }), cities({ a: 'Rome', d: 'Doha' }), cities({ a: 'Lima', v: 'Vaduz' })];

  test.each([
    ['the draft', sides[1], { a: 'Rome' }],
    ['the record', sides[2], { a: 'Lima' }],
    ['other rows', cities({ a: 'Bern', d: 'X', x: 'X' }), { a: 'Bern' }],
    ['nothing', '', {}],
  ])('that chooses %s settles only the rows in conflict', (_name, resolution, chosen) => {
    expect(merge(...sides, resolution)).toEqual(cleanly(cities({ ...chosen, d: 'Doha', v: 'Vaduz' })));
  });

  test.each([['Rome'], [{ properties: { city: 'Rome' } }]])('of %j does not settle rows', (resolution) => {
    expect(merge(...sides, resolution)).toEqual(merge(...sides));
  });
});

test.each(awkwardKeys)('%s is a datakey like any other', (key) => {
  const [base, draft, verified] = ['A', 'B', 'C'].map((value) => record(value, key));
  expect(Object.entries(mergeProperties({ base: {}, draft, verified: {} }).properties)).toEqual([[key, 'B']]);
  expect(mergeProperties({ base, draft, verified }).conflicts).toEqual([
    { datakey: key, draft: 'B', verified: 'C' },
  ]);
  expect(Object.entries(differences({}, draft).before)).toEqual([[key, null]]);
});

test('differences hold the keys that changed, with null for an absent side', () => {
  expect(
    differences({ same: two, edited: '1', gone: 'x' }, { same: { ...two }, edited: '2', added: 'y' }),
  ).toEqual({
    before: { edited: '1', gone: 'x', added: null },
    after: { edited: '2', gone: null, added: 'y' },
  });
});

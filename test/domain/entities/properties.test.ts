import { applyChanges } from '../../../domain/entities/properties.ts';
import { awkwardKeys } from '../support/property.ts';

test.each([
  ['text replaces', 'new', 'new'],
  ['empty text clears', '', undefined],
  ['blank text clears', ' \t', undefined],
  [
    'blank fields and rows go',
    { rows: { a: { x: '1', y: '' }, b: { x: ' ' } } },
    { rows: { a: { x: '1' } } },
  ],
  ['a data group with no rows clears', { dataGroupId: 'g', rows: { a: {} } }, undefined],
  [
    'a custom value with nothing in it clears',
    { properties: { inner: { properties: { x: '' } } } },
    undefined,
  ],
])('%s, and other keys stay', (_name, change, expected) => {
  expect(Object.entries(applyChanges({ other: 'kept', key: 'old' }, { key: change }))).toEqual([
    ['other', 'kept'],
    ...(expected ? [['key', expected]] : []),
  ]);
});

test.each(awkwardKeys)('%s can be set and cleared', (key) => {
  const set = applyChanges({}, { [key]: 'x' });
  expect(Object.entries(set)).toEqual([[key, 'x']]);
  expect(Object.entries(applyChanges(set, { [key]: '' }))).toEqual([]);
});

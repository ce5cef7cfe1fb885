import { storageFaults } from '../../../domain/shapes/storable.ts';

const nested = (depth) => JSON.parse('['.repeat(depth) + ']'.repeat(depth));

test('accepts text of any script, and nesting up to the limit', () => {
  expect(storageFaults({ 名前: ['Ó Sé 🏦', '\\u0000', null, 1, true] })).toEqual([]);
  expect(storageFaults(nested(64))).toEqual([]);
});

test.each([
  ['NUL in a value', { a: [{ b: 'x\0' }] }, 'a[0].b', 'U+0000'],
  ['NUL in a key', { a: { 'k\0': 1 } }, 'a.k\\0', 'U+0000'],
  ['NUL as the whole body', '\0', 'body', 'U+0000'],
  ['NUL under __proto__', { ['__proto__']: '\0' }, '__proto__', 'U+0000'],
  ['half a character in a value', { a: '\ud83c' }, 'a', 'surrogate'],
  ['half a character in a key', { '\udfe6': 1 }, '\ufffd', 'surrogate'],
  ['one level too many', nested(65), '[0][0][0][0]', '64 levels'],
])('refuses %s, under a name that can be stored', (_name, document, field, cause) => {
  expect(storageFaults(document)).toMatchObject([{ field, message: expect.stringContaining(cause) }]);
});

test('copes with any depth and any number of faults', () => {
  expect(storageFaults(nested(100_000))).toMatchObject([{ code: 'TOO_DEEP' }]);
  expect(storageFaults(Array(1000).fill('\0'))).toHaveLength(20);
});

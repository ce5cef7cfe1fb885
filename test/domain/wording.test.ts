import { counted, didYouMean, listOf, quote } from '../../domain/wording.ts';

test('long text is cut, and never left with half a character', () => {
  expect(quote('x'.repeat(80))).toBe(`"${'x'.repeat(80)}"`);
  expect(quote('x'.repeat(81))).toBe(`"${'x'.repeat(80)}…"`);
  expect(quote(`${'x'.repeat(79)}🏦`).isWellFormed()).toBe(true);
});

test('lists and counts read as English', () => {
  expect(listOf(['a', 'b'])).toBe('"a", "b"');
  expect([0, 1, 2000].map((count) => counted(count, 'row'))).toEqual(['0 rows', '1 row', '2,000 rows']);
});

test.each([
  ['Galaway', 'Galway'],
  [' GALWAY ', 'Galway'],
  ['Westmeat', 'Westmeath'],
  ['Lodnonderry', 'Londonderry'],
  ['Paris', undefined],
  ['', undefined],
])('for %j suggests %j', (typed, meant) => {
  const candidates = ['Cork', 'Galway', 'Westmeaths', 'Westmeath', 'Londonderry', 'X'];
  expect(didYouMean(typed, candidates)).toBe(meant ? ` Did you mean "${meant}"?` : '');
});

import fc from 'fast-check';
import {
  canonicalJson,
  findCycle,
  groupBy,
  mapValues,
  memoize,
  own,
  repeated,
  sameData,
} from '../../domain/collections.ts';
import { awkwardKeys, check } from './support/property.ts';

test.each(awkwardKeys)('%s is an ordinary key', (key) => {
  expect(own({}, key)).toBeUndefined();
  expect(
    own(
      mapValues({ [key]: 1 }, (n) => n + 1),
      key,
    ),
  ).toBe(2);
  expect(sameData({ [key]: 'a' }, { [key]: 'b' })).toBe(false);
});

test('mapValues drops only what becomes undefined', () => {
  expect(mapValues({ a: 0, b: null, c: undefined }, (value) => value)).toStrictEqual({ a: 0, b: null });
});

test('grouping keeps the order of first appearance', () => {
  expect([...groupBy(['bb', 'a', 'cc'], ({ length }) => length)]).toEqual([
    [2, ['bb', 'cc']],
    [1, ['a']],
  ]);
  expect(repeated('abcbab')).toEqual(['a', 'b']);
});

test.each([
  [{ a: 1, b: { c: 2, d: 3 } }, { b: { d: 3, c: 2 }, a: 1 }, true],
  [{ a: undefined }, {}, true],
  [undefined, null, true],
  [[1, 2], [2, 1], false],
  ['1', 1, false],
  [{}, [], false],
  ['', undefined, false],
])('sameData(%j, %j) is %s', (a, b, expected) => {
  expect(sameData(a, b)).toBe(expected);
});

test('sameData agrees with comparing canonical JSON', () => {
  // Few keys and values, so that many pairs are equal or nearly so.
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(undefined, null, 0, '0', new Date(0), new Date(0).toISOString()),
      fc.array(tie('value'), { maxLength: 2 }),
      fc
        .array(fc.tuple(fc.constantFrom('a', '__proto__', 'toJSON'), tie('value')), { maxLength: 2 })
        .map((entries) => Object.fromEntries(entries)),
    ),
  }));
  check(
    fc.property(value, value, (a, b) => {
      expect(sameData(a, b)).toBe(canonicalJson(a) === canonicalJson(b));
      expect(sameData(a, JSON.parse(canonicalJson(a)))).toBe(true);
    }),
  );
});

test('memoize computes once for each object, even a result of undefined', () => {
  const compute = jest.fn();
  const key = {};
  [key, key, {}].forEach(memoize(compute));
  expect(compute).toHaveBeenCalledTimes(2);
});

describe('findCycle', () => {
  test('gives a true cycle exactly when the graph has one', () => {
    const nodes = [0, 1, 2, 3, 4];
    const node = fc.constantFrom(...nodes);
    check(
      fc.property(fc.array(fc.tuple(node, node), { maxLength: 6 }), (edges) => {
        const next = (from) => edges.filter(([a]) => a === from).map(([, b]) => b);
        const canWalk = (from, steps) => steps === 0 || next(from).some((to) => canWalk(to, steps - 1));
        const cycle = findCycle(nodes, next) ?? [];
        expect(cycle.length > 1).toBe(nodes.some((from) => canWalk(from, nodes.length)));
        expect(cycle.at(-1)).toBe(cycle[0]);
        expect(cycle.slice(1).every((to, index) => next(cycle[index]).includes(to))).toBe(true);
      }),
    );
  });

  test('follows a chain too long for recursion', () => {
    expect(findCycle([0], (n) => [n < 20_000 ? n + 1 : n - 1])).toEqual([19_999, 20_000, 19_999]);
  });
});

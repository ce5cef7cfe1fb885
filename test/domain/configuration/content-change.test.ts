import { contentChange } from '../../../domain/configuration/content-change.ts';

test('holds only the members that differ', () => {
  const before = { name: 'Old', gone: 'x', same: { a: 1, b: 2 } };
  expect(contentChange(before, { name: 'New', added: ['y'], same: { b: 2, a: 1 } })).toEqual({
    before: { name: 'Old', gone: 'x' },
    after: { name: 'New', added: ['y'] },
  });
});

test.each([
  ['an added item', ['a', 'c'], ['a', 'b', 'c'], [], ['b']],
  ['a removed item', ['a', 'b'], ['b'], ['a'], []],
  ['an edited item', [{ id: 1 }, { id: 2 }], [{ id: 1 }, { id: 2, x: 1 }], [{ id: 2 }], [{ id: 2, x: 1 }]],
  ['a new order in full', ['a', 'b'], ['b', 'a'], ['a', 'b'], ['b', 'a']],
  ['a new order beside a new item in full', ['a', 'b'], ['b', 'a', 'c'], ['a', 'b'], ['b', 'a', 'c']],
  ['a repeated item in full', ['a'], ['a', 'a'], ['a'], ['a', 'a']],
])('of a list, shows %s', (_name, old, fresh, before, after) => {
  expect(contentChange({ list: old }, { list: fresh })).toEqual({
    before: { list: before },
    after: { list: after },
  });
});

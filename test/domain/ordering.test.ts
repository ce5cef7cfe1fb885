import { alphanumeric, ascending, inOrder, trueFirst } from '../../domain/ordering.ts';

const itself = (item) => item;

test('text sorts as people read it', () => {
  expect(['Tier 10', 'Zambia', 'tier 2', 'Éire'].sort(alphanumeric(itself))).toEqual([
    'Éire',
    'tier 2',
    'Tier 10',
    'Zambia',
  ]);
});

test('items with no number come last', () => {
  const items = [{}, { n: 10 }, { n: 0 }, { n: -1 }];
  expect(items.toSorted(ascending(({ n }) => n))).toEqual(items.toReversed());
});

test('a later comparator only breaks ties', () => {
  const order = inOrder(
    trueFirst((word) => word.endsWith('!')),
    alphanumeric(itself),
  );
  expect(['b', 'z!', 'a', 'c!'].sort(order)).toEqual(['c!', 'z!', 'a', 'b']);
});

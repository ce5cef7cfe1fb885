import { isGuid } from '../../../domain/scalars.ts';
import {
  Anything,
  Dictionary,
  Id,
  Instant,
  List,
  Note,
  OneOf,
  PartId,
  Shape,
} from '../../../domain/shapes/schema.ts';
import { tidy } from '../../../domain/shapes/tidy.ts';

const Kind = OneOf(['OwnershipAndControl', 'In Progress']);
const Pair = Shape({}, { a: Note, b: Note });

test.each([
  ['an enumeration in any case, with spaces', Kind, 'ownership and Control', 'OwnershipAndControl'],
  ['an enumeration without its spaces', Kind, 'InProgress', 'In Progress'],
  ['an unknown choice, for the validator', Kind, 'Other', 'Other'],
  ['an empty choice', Kind, '', undefined],
  ['a GUID in capitals', Id, 'ABCDEF00-0000-4000-8000-000000000000', 'abcdef00-0000-4000-8000-000000000000'],
  ['an empty GUID', Id, '', undefined],
  ['an instant with an offset', Instant, '2030-01-01T01:00:00+02:00', '2029-12-31T23:00:00.000Z'],
  ['an empty instant', Instant, '', undefined],
  ['plain text', Note, ' As Typed ', ' As Typed '],
  ['null and unknown members', Pair, { a: '', b: null, c: 'x' }, { a: '' }],
  ['null in a dictionary', Dictionary(Note), { a: null, b: 'x' }, { b: 'x' }],
  ['null in a list, which keeps its place', List(Pair), [null, { c: 'x' }], [null, {}]],
  ['a value of the wrong type', Pair, [1], [1]],
  ['a value of no fixed shape', Anything, { a: null }, { a: null }],
])('tidies %s', (_name, schema, input, expected) => {
  expect(tidy(schema, input)).toStrictEqual(expected);
});

test('a part keeps its id, or is given a new one', () => {
  const given = ['mine', undefined, null, '', '00000000-0000-0000-0000-000000000000'].map((id) => ({ id }));
  const [kept, ...made] = tidy(List(Shape({ id: PartId })), given).map(({ id }) => id);
  expect(kept).toBe('mine');
  expect(new Set(made.filter((id) => isGuid(id) && id !== given[4].id)).size).toBe(4);
  expect(given[1].id).toBeUndefined();
});

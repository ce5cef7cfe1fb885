import fc from 'fast-check';
import { journeySchemaShape } from '../../../domain/journeys/schema.ts';
import { Refusal } from '../../../domain/refusal.ts';
import { read } from '../../../domain/shapes/read.ts';
import {
  Dictionary,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  OneOf,
  Shape,
  Text,
} from '../../../domain/shapes/schema.ts';
import { process, schemaOf, stageOf, task } from '../support/journeys.ts';
import { awkwardKeys, check } from '../support/property.ts';
import { messagesOf, refusalOf } from '../support/refusals.ts';
import { taskKinds } from '../support/task-kinds.ts';

const Sample = Shape(
  { name: Name },
  {
    id: Id,
    at: Instant,
    on: Flag,
    count: Integer(0, 9),
    kind: OneOf(['Data', 'Document']),
    parts: List(Shape({ code: Text(3) }), 2),
    labels: Dictionary(Text(3), 2),
  },
);
const reading = (input, more) => read(Sample, input, { root: 'data', ...more });
const faultsOf = (input, more) => refusalOf(() => reading(input, more)).faults;

test('gives the input tidied', () => {
  expect(reading({ name: 'A', kind: 'data', at: '2030-01-01', id: null, extra: 1 })).toStrictEqual({
    name: 'A',
    kind: 'Data',
    at: '2030-01-01T00:00:00.000Z',
  });
});

test.each([
  [{ name: null }, 'name: is required.'],
  [{ name: ' ' }, 'name: must not be blank.'],
  [{ name: 7 }, 'name: must be a string, not 7.'],
  [{ id: '123' }, 'id: must be a GUID, not the string "123".'],
  [{ at: '2030-02-30' }, 'at: must be an ISO 8601 date and time, not the string "2030-02-30".'],
  [{ on: 'true' }, 'on: must be true or false, not the string "true".'],
  [{ count: 1.5 }, 'count: must be a whole number, not 1.5.'],
  [{ count: 10 }, 'count: must be <= 9.'],
  [{ kind: 'Deed' }, 'kind: must be one of "Data", "Document", not the string "Deed".'],
  [{ parts: {} }, 'parts: must be an array, not an object.'],
  [{ parts: [null] }, 'parts[0]: must be an object, not null.'],
  [{ parts: [{ code: 'a' }, {}] }, 'parts[1].code: is required.'],
  [{ parts: Array(3).fill({ code: 'a' }) }, 'parts: has more entries than the limit of 2.'],
  [{ labels: { 'a/b~c': 'long' } }, 'labels.a/b~c: is longer than the limit of 3 characters.'],
])('refuses %j', (members, message) => {
  expect(messagesOf(faultsOf({ name: 'A', ...members }))).toEqual([message]);
});

test.each([[null], [undefined], [[]], ['text']])('names the whole input when it is %j', (input) => {
  expect(faultsOf(input)).toMatchObject([
    { field: 'data', message: expect.stringContaining('must be an object') },
  ]);
});

test('gives all faults at once, and repeats only small values', () => {
  expect(
    faultsOf({ count: -1, id: 'x'.repeat(301) }).map(({ field, code, value }) => [field, code, value]),
  ).toEqual([
    ['name', 'REQUIRED', undefined],
    ['id', 'INVALID_VALUE', undefined],
    ['count', 'INVALID_VALUE', -1],
  ]);
});

test('can take an unknown member for a typo', () => {
  expect(
    messagesOf(faultsOf({ name: 'A', parts: [{ code: 'a', cod: 'b' }] }, { refuseUnknown: true })),
  ).toEqual(['parts[0].cod: is not a known member. Did you mean "code"?']);
});

test.each(awkwardKeys)('%s is kept and checked in a dictionary, and dropped elsewhere', (key) => {
  const { labels, ...rest } = reading({ name: 'A', [key]: 'x', labels: { [key]: 'x' } });
  expect([Object.keys(rest), Object.entries(labels)]).toEqual([['name'], [[key, 'x']]]);
  expect(faultsOf({ name: 'A', labels: { [key]: 1 } })).toMatchObject([{ field: `labels.${key}` }]);
});

test('follows named schemas', () => {
  const schema = schemaOf(stageOf('S', [process('P', [task('a', { taskType: 'Chore' })])]));
  expect(refusalOf(() => read(journeySchemaShape(taskKinds), schema, { root: 'data' })).faults).toMatchObject(
    [{ field: 'stages[0].processes[0].tasks[0].taskType' }],
  );
});

test('any JSON is either refused, or read into something that reads the same again', () => {
  const member = fc.tuple(fc.constantFrom(...Object.keys(Sample.properties)), fc.jsonValue({ maxDepth: 2 }));
  check(
    fc.property(member, ([key, value]) => {
      let first;
      try {
        first = reading({ name: 'A', [key]: value });
      } catch (error) {
        return error instanceof Refusal;
      }
      expect(reading(first)).toEqual(first);
    }),
  );
});

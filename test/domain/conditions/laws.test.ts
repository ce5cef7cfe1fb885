import fc from 'fast-check';
import { checkConditions } from '../../../domain/conditions/check.ts';
import { compileMany } from '../../../domain/conditions/compile-many.ts';
import { compileConditions } from '../../../domain/conditions/compile.ts';
import { rowOperators, valueOperators } from '../../../domain/conditions/condition.ts';
import { and, group, is, ofRows, or } from '../support/conditions.ts';
import { check } from '../support/property.ts';

const word = fc.constantFrom('Niger', 'Nigeria', 'Chad', 'ger');
const number = fc.constantFrom('-1', '0', '2', '02', '2.0', '9', '10');
const date = fc.constantFrom('1999-12-31', '2024-02-29', '2024-10-01');
const some = (item, minLength = 1) => fc.array(item, { minLength, maxLength: 3 });

const scalars = { text: word, number, date, multiselect: some(word).map((words) => words.join('|')) };
const row = fc.record(scalars);
const complete = fc.record({ ...scalars, dataGroup: some(row).map((rows) => group(...rows)) });
const partial = fc.record(
  {
    ...scalars,
    dataGroup: some(fc.record(scalars, { requiredKeys: ['text'] })).map((rows) => group(...rows)),
  },
  { requiredKeys: [] },
);

// Each field is named after its type.
const testOf = (type, operations, values) =>
  fc
    .tuple(fc.constantFrom(...operations), values)
    .map(([operation, value]) => is(type, operation, value, { valueType: type }));
const rank = (text) => (text.length === 10 ? Date.parse(text) : Number(text));
const range = (bound) => fc.tuple(bound, bound).map((pair) => pair.sort((a, b) => rank(a) - rank(b)));

const opposites = Object.fromEntries(
  [
    ['equal', 'notEqual'],
    ['contains', 'notContains'],
    ['greaterThan', 'lessThanOrEqual'],
    ['lessThan', 'greaterThanOrEqual'],
    ['isDefined', 'isNotDefined'],
    ['any', 'none'],
  ].flatMap((pair) => [pair, pair.toReversed()]),
);
const common = ['equal', 'notEqual', 'isDefined', 'isNotDefined'];
const textual = [...common, 'contains', 'notContains'];
const ordered = [...common, 'greaterThan', 'greaterThanOrEqual', 'lessThan', 'lessThanOrEqual'];

const withOpposite = fc.oneof(
  testOf('text', textual, some(word)),
  testOf('multiselect', textual, some(word)),
  testOf('number', ordered, number),
  testOf('date', ordered, date),
);
const anyTest = fc.oneof(
  { arbitrary: withOpposite, weight: 4 },
  testOf('text', ['startsWith', 'endsWith'], some(word)),
  testOf('multiselect', ['startsWith', 'endsWith'], some(word)),
  testOf('number', ['between'], range(number)),
  testOf('date', ['between'], range(date)),
);

const joined = (operand) =>
  fc.tuple(fc.constantFrom(and, or), some(operand)).map(([join, all]) => join(...all));

function trees(leaf, quantifiers) {
  const rowsTest = fc
    .tuple(fc.constantFrom(...quantifiers), joined(leaf))
    .map(([operation, inner]) => ({ ...ofRows('dataGroup', operation), ...inner }));
  const operand = fc.oneof(leaf, leaf, rowsTest, testOf('dataGroup', ordered, number));
  return joined(fc.oneof(operand, joined(fc.oneof(operand, joined(operand)))));
}

/** The contract, read as plainly as possible. */
function naive({ fieldName, operation, value, logicalOperation, operands }, data) {
  const inner = (each) => operands[logicalOperation === 'OR' ? 'some' : 'every']((one) => naive(one, each));
  if (!fieldName) return inner(data);
  const fact = data[fieldName];
  if (fact === undefined) return operation === 'isNotDefined';

  const rows = Object.values(fact.rows ?? {});
  const byRank = !['text', 'multiselect'].includes(fieldName);
  const mine = byRank ? [fact.rows ? rows.length : rank(fact)] : fact.split('|');
  const theirs = byRank ? value?.map(rank) : value;
  const pair = (related) => mine.some((a) => theirs.some((b) => related(a, b)));
  const equal = () => pair((a, b) => a === b);
  const contains = () => (fieldName === 'text' ? pair((a, b) => a.includes(b)) : equal());
  return {
    isDefined: () => true,
    isNotDefined: () => false,
    equal,
    notEqual: () => !equal(),
    contains,
    notContains: () => !contains(),
    startsWith: () => pair((a, b) => a.startsWith(b)),
    endsWith: () => pair((a, b) => a.endsWith(b)),
    greaterThan: () => mine[0] > theirs[0],
    greaterThanOrEqual: () => mine[0] >= theirs[0],
    lessThan: () => mine[0] < theirs[0],
    lessThanOrEqual: () => mine[0] <= theirs[0],
    between: () => theirs[0] <= mine[0] && mine[0] <= theirs[1],
    any: () => rows.some(inner),
    all: () => rows.every(inner),
    none: () => !rows.some(inner),
  }[operation]();
}

const negate = (operand) =>
  operand.fieldName
    ? { ...operand, operation: opposites[operand.operation] }
    : (operand.logicalOperation === 'OR' ? and : or)(...operand.operands.map(negate));

/** Both compilers must give one answer. */
function holds(roots, properties) {
  const facts = { properties, sources: {} };
  const answer = compileConditions(roots)(facts);
  expect(compileMany([roots, undefined, roots])(facts)).toEqual(answer ? [0, 1, 2] : [1]);
  return answer;
}

test('sound conditions are accepted, and judged as a naive interpreter judges them', () => {
  const roots = some(trees(anyTest, rowOperators), 0);
  check(
    fc.property(roots, partial, (conditions, data) => {
      expect(checkConditions(conditions, 'conditions')).toEqual([]);
      expect(holds(conditions, data)).toBe(
        conditions.length === 0 || conditions.some((root) => naive(root, data)),
      );
    }),
  );
});

test('so is each test by itself, where no other can hide its answer', () => {
  check(
    fc.property(anyTest, partial, (operand, data) => holds([and(operand)], data) === naive(operand, data)),
    1000,
  );
});

test('a test that is accepted gives an answer for a fact of any type', () => {
  const text = fc.oneof(word, number, date);
  const accepted = fc
    .record({
      fieldName: fc.constant('field'),
      operation: fc.constantFrom(...valueOperators),
      valueType: fc.constantFrom(undefined, 'dataGroup', ...Object.keys(scalars)),
      value: some(text),
    })
    .filter((operand) => checkConditions([and(operand)], 'conditions').length === 0);
  const facts = ['2', '2|Chad', '2024-02-29', ['2', 'Chad'], group({ a: '2' }), { properties: { a: '2' } }];
  check(
    fc.property(accepted, (operand) =>
      facts.every((field) => typeof holds([and(operand)], { field }) === 'boolean'),
    ),
    500,
  );
});

test('De Morgan’s laws hold where no value is missing', () => {
  check(
    fc.property(trees(withOpposite, ['any', 'none']), complete, (root, data) => {
      expect(holds([negate(root)], data)).toBe(!holds([root], data));
    }),
  );
});

test('a condition and its opposite never both hold, whatever is missing', () => {
  check(
    fc.property(trees(withOpposite, ['any', 'none']), partial, (root, data) => {
      expect(holds([and(root, negate(root))], data)).toBe(false);
    }),
  );
});

test('all rows pass a test when none passes its opposite', () => {
  check(
    fc.property(joined(withOpposite), complete, (inner, data) => {
      expect(holds([and(ofRows('dataGroup', 'all', inner))], data)).toBe(
        holds([and(ofRows('dataGroup', 'none', negate(inner)))], data),
      );
    }),
  );
});

import { checkConditions } from '../../../domain/conditions/check.ts';
import { Conditions } from '../../../domain/conditions/condition.ts';
import { read } from '../../../domain/shapes/read.ts';
import { and, is, ofRows, or } from '../support/conditions.ts';
import { messagesOf, refusalOf } from '../support/refusals.ts';

const number = { valueType: 'number' };
const date = { valueType: 'date' };
const inCork = is('city', 'equal', 'Cork');

test.each([
  is('a', 'equal', ['x', 'y']),
  is('a', 'isDefined'),
  is('a', 'isNotDefined', [], { dataSource: 'ChangedFields' }),
  is('a', 'between', ['9', '10']),
  is('a', 'between', ['2024-01-01', '2024-01-01']),
  is('a', 'startsWith', '2024-', date),
  is('a', 'equal', 'x', { logicalOperation: 'AND', operands: [] }),
  ofRows('a', 'none', or(inCork, inCork)),
  { ...or(inCork), operation: 'equal' },
])('accepts %j', (operand) => {
  expect(checkConditions([and(operand)], 'conditions')).toEqual([]);
});

test.each([
  [{ operation: 'equal', value: ['x'] }, 'needs a fieldName.'],
  [{ value: ['x'] }, 'needs a fieldName.'],
  [{ operation: 'none', operands: [inCork] }, 'needs a fieldName.'],
  [{ fieldName: 'a', value: ['x'] }, 'needs an operation.'],
  [is('a', 'equal'), 'equal needs a value.'],
  [is('a', 'lessThan', ['1', '2']), 'lessThan takes one value.'],
  [is('a', 'between', '1'), 'between needs two values'],
  [is('a', 'between', ['10', '9']), 'between needs the lower value first.'],
  [is('a', 'between', ['5', '2024-01-01']), '"5" is not a date'],
  [is('a', 'greaterThan', 'High'), '"High" is not a number.'],
  [is('a', 'notEqual', ['1', '1,000'], number), '"1,000" is not a number.'],
  [is('a', 'equal', '2023-02-29', date), '"2023-02-29" is not a date'],
  [is('a', 'isDefined', [], { dataSource: 'constructor' }), 'the data source "constructor" is unknown.'],
  [is('a', 'equal', 'Cork', { valueType: 'dataGroup' }), '"Cork" is not a number.'],
  [ofRows('a', 'all'), 'all needs operands'],
  [is('a', 'equal', 'x', { operands: [inCork] }), 'equal takes no operands'],
  [is('a', 'isDefined', [], { operands: [inCork] }), 'isDefined takes no operands'],
])('refuses %j', (operand, cause) => {
  expect(checkConditions([and(operand)], 'conditions')).toMatchObject([
    {
      field: 'conditions[0].operands[0]',
      code: 'INVALID_CONDITION',
      message: expect.stringContaining(cause),
    },
  ]);
});

test('a root may be empty, and may carry a value of its own', () => {
  expect(checkConditions([{}, { value: 'High', priority: 1 }], 'conditionalValues')).toEqual([]);
});

test('names every fault by its path', () => {
  const roots = [and(inCork, or(is('a', 'equal'))), and(ofRows('a', 'any', or(ofRows('b', 'all', inCork))))];
  expect(messagesOf(checkConditions(roots, 'when'))).toEqual([
    'when[0].operands[1].operands[0]: equal needs a value.',
    expect.stringContaining(
      'when[1].operands[0].operands[0].operands[0]: all cannot stand inside a test of rows',
    ),
  ]);
});

test('an unknown operator is refused when conditions are read', () => {
  const { faults } = refusalOf(() =>
    read(Conditions, [and(or(is('a', 'like', 'x')))], { root: 'conditions' }),
  );
  expect(faults).toMatchObject([{ field: '[0].operands[0].operands[0].operation', value: 'like' }]);
});

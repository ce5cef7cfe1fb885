import { compileOperand } from '../../../domain/conditions/compile.ts';
import { rowOperators, valueOperators } from '../../../domain/conditions/condition.ts';
import { group, is, ofRows } from '../support/conditions.ts';

const holds = (operand, fact) => compileOperand(operand)({ properties: { field: fact }, sources: {} });

/** Each case is an operator, its values, the facts that satisfy it, and facts that do not. */
function cases(valueType, table) {
  test.each(table)('%s %j', (operation, value, passing, failing) => {
    const operand = is('field', operation, value, { valueType });
    expect([...passing, ...failing].filter((fact) => holds(operand, fact))).toEqual(passing);
  });
}

describe('text', () =>
  cases('text', [
    ['equal', 'Ireland', ['Ireland'], ['ireland', 'Ireland ', 'Northern Ireland', 'Ireland|Chad']],
    ['equal', ['Chad', 'Mali'], ['Chad', 'Mali'], ['Niger']],
    ['equal', '7', ['7'], ['007', '7.0']],
    ['notEqual', ['Chad', 'Mali'], ['Niger'], ['Chad', 'Mali']],
    ['contains', ['Bank', 'Trust'], ['A Bank Ltd', 'Trust'], ['bank', 'Ban']],
    ['contains', '.*', ['a.*b'], ['ab']],
    ['notContains', ['Bank', 'Trust'], ['Bakery'], ['A Bank Ltd', 'Trust']],
    ['startsWith', ['IE', 'GB'], ['IE29', 'GB'], ['XIE', 'I']],
    ['endsWith', ['Ltd', 'plc'], ['Acme Ltd', 'plc'], ['Ltd Acme']],
  ]));

describe('numbers', () =>
  cases('number', [
    ['equal', ['7', '0'], ['7', '007', '7.00', '+7', '-0', '.0'], ['7.01', '-7', 'seven', '0x7', '7e0']],
    ['contains', ['7', 'seven'], [['1', '7.0']], [['1', '77']]],
    ['notEqual', '7', ['8'], ['7.0']],
    ['greaterThan', '9', ['10', '9.01'], ['9', '9.0', '-10', 'many', 'Infinity']],
    ['greaterThanOrEqual', '25', ['25.0', '100'], ['24.999', '3']],
    ['lessThan', '-1', ['-2', '-1.5'], ['-1', '0', 'few']],
    ['lessThanOrEqual', '0.5', ['.5', '-3'], ['0.51']],
    ['between', ['9', '100'], ['9', '25', '100'], ['8.99', '100.01', '1000']],
    ['equal', '9007199254740993', ['9007199254740993.0'], ['9007199254740992']],
    ['greaterThan', '25', ['25.000000000000000000000001'], ['24.999999999999999999999999']],
  ]));

describe('dates', () =>
  cases('date', [
    ['equal', '2024-02-29', ['2024-02-29'], ['2024-03-01']],
    ['notEqual', '2024-02-29', ['2024-03-01'], ['2024-02-29']],
    ['greaterThan', '2023-12-31', ['2024-01-01'], ['2023-12-31', '2024-02-30', 'tomorrow']],
    ['greaterThanOrEqual', '2023-12-31', ['2023-12-31'], ['2023-12-30']],
    ['lessThan', '2000-01-01', ['1999-12-31', '0999-01-01'], ['2000-01-01', '1999']],
    ['lessThanOrEqual', '2000-01-01', ['2000-01-01'], ['2000-01-02']],
    ['between', ['2024-01-01', '2024-12-31'], ['2024-01-01', '2024-12-31'], ['2023-12-31', '2025-01-01']],
  ]));

describe('with no declared type', () =>
  cases(undefined, [
    ['equal', '7', ['7'], ['007']],
    ['greaterThan', '9', ['10'], ['8', '2024-01-01']],
    ['lessThan', '2024-01-01', ['2023-06-30'], ['2024-06-30', '5']],
  ]));

describe.each(['multiselect', 'multiSelect', 'multiselectLink'])('the choices of a %s', (valueType) =>
  cases(valueType, [
    ['equal', ['Chad', 'Mali'], ['Chad', 'Niger|Mali'], ['Niger|Togo']],
    ['notEqual', 'Chad', ['Niger|Mali'], ['Chad', 'Niger|Chad']],
    ['contains', 'Niger', ['Chad|Niger'], ['Nigeria|Chad']],
    ['notContains', 'Niger', ['Nigeria|Chad'], ['Chad|Niger']],
    ['startsWith', 'Ni', ['Chad|Niger'], ['Chad|Mali']],
    ['endsWith', 'ad', ['Chad|Niger'], ['Mali|Niger']],
  ]),
);

describe('lists', () =>
  cases(undefined, [
    ['equal', 'Review', [['Onboarding', 'Review']], [['Onboarding']]],
    ['notEqual', 'Review', [['Onboarding']], [['Onboarding', 'Review']]],
    ['contains', 'Review', [['Review']], [['Periodic Review']]],
    ['notContains', 'Review', [['Periodic Review']], [['Review']]],
    ['greaterThan', '25', [['10', '30']], [['10', '25']]],
  ]));

const rows = (count) => group(...Array(count).fill({ city: 'Cork' }));

describe('the number of rows in a data group', () =>
  cases('dataGroup', [
    ['equal', ['1', '3.0'], [rows(1), rows(3)], [rows(2)]],
    ['notEqual', '2', [rows(1)], [rows(2)]],
    ['greaterThan', '2', [rows(3), rows(10)], [rows(2)]],
    ['greaterThanOrEqual', '2', [rows(2)], [rows(1)]],
    ['lessThan', '2', [rows(1)], [rows(2), rows(10)]],
    ['lessThanOrEqual', '2', [rows(2)], [rows(3)]],
    ['between', ['2', '3'], [rows(2), rows(3)], [rows(1), rows(4)]],
    ['contains', '1', [], [rows(1)]],
    ['startsWith', '1', [], [rows(1), rows(10)]],
    ['endsWith', '1', [], [rows(1), rows(11)]],
  ]));

describe('the rows of a data group', () => {
  const [cork, oslo, blank] = [{ city: 'Cork' }, { city: 'Oslo' }, { street: 'Quay' }];

  test.each([
    [group(cork, cork), ['any', 'all']],
    [group(cork, oslo), ['any']],
    [group(cork, blank), ['any']],
    [group(oslo, blank), ['none']],
    ['Cork', []],
  ])('%j is in Cork for %j', (fact, passing) => {
    const inCork = (operation) => holds(ofRows('field', operation, is('city', 'equal', 'Cork')), fact);
    expect(rowOperators.filter(inCork)).toEqual(passing);
  });
});

describe('presence', () => {
  const everyTest = [
    ...valueOperators.map((operation) => is('field', operation, operation === 'between' ? ['0', '9'] : '1')),
    ...rowOperators.map((operation) => ofRows('field', operation, is('city', 'equal', 'Cork'))),
    is('field', 'isDefined'),
    is('field', 'isNotDefined'),
  ];

  test.each([[undefined], [''], ['  '], [[]], [group()], [{ properties: {} }]])(
    '%j is missing, and satisfies only isNotDefined',
    (fact) => {
      expect(everyTest.filter((operand) => holds(operand, fact))).toEqual([is('field', 'isNotDefined')]);
    },
  );

  test.each([['0'], ['false'], [['a']], [rows(1)], [{ properties: { a: 'b' } }]])('%j is defined', (fact) => {
    expect(holds(is('field', 'isDefined'), fact)).toBe(true);
    expect(holds(is('field', 'isNotDefined'), fact)).toBe(false);
  });
});

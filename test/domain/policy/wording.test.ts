import { describeCondition } from '../../../domain/conditions/describe.ts';
import { suggestDatakey } from '../../../domain/policy/field.ts';
import { tooltipParts } from '../../../domain/policy/tooltip.ts';

test.each([
  ['Country of Incorporation', 'countryOfIncorporation'],
  ['Is the Entity Regulated?', 'isTheEntityRegulated'],
  ['  Address Line 1 & more ', 'addressLineMore'],
  ['Numéro fiscal', 'numéroFiscal'],
])('%j suggests the datakey %s', (name, datakey) => {
  expect(suggestDatakey(name)).toBe(datakey);
});

test('in a tooltip only hyperlinks mean anything', () => {
  expect(
    tooltipParts('**See** [this](https://example.com/a_(b)), not ![that](https://example.com/i.png)'),
  ).toEqual([
    { text: '**See** ' },
    { text: 'this', url: 'https://example.com/a_(b)' },
    { text: ', not ![that](https://example.com/i.png)' },
  ]);
});

test('a condition reads as a sentence', () => {
  const rows = {
    fieldName: 'addresses',
    operation: 'any',
    operands: [{ fieldName: 'city', operation: 'isDefined' }],
  };
  const either = {
    logicalOperation: 'OR',
    operands: [{ fieldName: 'age', operation: 'between', value: ['1', '9'] }, rows],
  };
  expect(
    describeCondition({
      operands: [{ fieldName: 'country', operation: 'equal', value: ['Malta', 'Peru'] }, either],
    } as any),
  ).toBe(
    'country is any of "Malta", "Peru" and (age is between "1" and "9" or addresses has a row where city has a value)',
  );
});

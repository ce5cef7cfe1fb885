import fc from 'fast-check';

export const datakeys = ['a', 'b', 'c', 'd', 'constructor', '__proto__'];
export const value = fc.constantFrom('x', 'y', '007', 'true');
const some = (item, maxLength = 2) => fc.array(item, { maxLength });

function conditionOn(keys) {
  const test = fc.record({
    fieldName: fc.constantFrom(...keys),
    operation: fc.constantFrom('equal', 'notEqual', 'isDefined'),
    value: fc.array(value, { minLength: 1, maxLength: 2 }),
  });
  return fc.record(
    { name: fc.string(), logicalOperation: fc.constantFrom('AND', 'OR'), operands: some(test) },
    { requiredKeys: ['operands'] },
  );
}

/** Conditional values and triggers read only earlier datakeys, so there is no cycle. */
const requirement = fc.integer({ min: 1, max: datakeys.length - 1 }).chain((index) => {
  const when = conditionOn(datakeys.slice(0, index));
  const cases = some(fc.record({ when, message: fc.string({ unit: 'grapheme' }) }, { requiredKeys: [] }));
  return fc.record(
    {
      name: fc.constantFrom('One', 'Two: 2', '3'),
      datakey: fc.constant(datakeys[index]),
      type: fc.constant('Data'),
      entityType: fc.constantFrom('Company', 'All', 'Individual'),
      category: fc.constantFrom('P', 'Q'),
      order: fc.integer({ min: 0, max: 2 }),
      conditions: some(when),
      defaultValue: value,
      clearWhenHidden: fc.boolean(),
      conditionalValues: some(fc.record({ when, value, priority: fc.nat(2) }, { requiredKeys: ['when'] })),
      rules: fc.record({ mandatory: cases, readOnly: cases }, { requiredKeys: [] }),
    },
    { requiredKeys: ['name', 'datakey', 'type', 'entityType'] },
  );
});

export function policyIn(jurisdiction) {
  return fc
    .record({ conditions: some(conditionOn(['a']), 1), requirements: some(requirement, 8) })
    .map(({ conditions, requirements }) => ({
      name: 'Random',
      jurisdiction,
      conditions,
      requirements: requirements.map((each, index) => ({ ...each, id: `${jurisdiction}${index}` })),
    }));
}

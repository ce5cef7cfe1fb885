import { Ajv } from 'ajv';
import fc from 'fast-check';
import { compileParts } from '../../adapters/identification/compile.ts';
import { partsOf } from '../../domain/identification/check.ts';
import { check } from '../domain/support/property.ts';

const key = fc.constantFrom('a', 'b', 'entityType');
const scalar = fc.constantFrom(0, 1, 'a', 'b', true);

const { data, schema } = fc.letrec<any>((tie) => {
  const [inner, list] = [tie('schema'), fc.array(tie('schema'), { minLength: 1, maxLength: 3 })];
  const keywords = {
    type: fc.constantFrom('object', 'array', 'string'),
    const: tie('data'),
    enum: fc.uniqueArray(scalar, { minLength: 1 }),
    pattern: fc.constantFrom('^a', 'b$'),
    required: fc.uniqueArray(key),
    uniqueItems: fc.boolean(),
    $ref: fc.constant('#/definitions/shared'),
  };
  const applicators = {
    ...Object.fromEntries(
      ['not', 'items', 'additionalProperties', 'propertyNames'].map((name) => [name, inner]),
    ),
    ...Object.fromEntries(['oneOf', 'anyOf', 'allOf'].map((name) => [name, list])),
    properties: fc.dictionary(key, inner),
    dependencies: fc.dictionary(key, inner),
  };
  const each = (rules) =>
    fc.oneof(...Object.entries<any>(rules).map(([name, rule]) => fc.record({ [name]: rule })));
  const pair = fc.tuple(each(applicators), each(keywords)).map(([a, b]) => ({ ...a, ...b }));
  const conditional = fc.record({ if: inner, then: inner, else: inner });
  return {
    data: fc.oneof(
      { maxDepth: 2 },
      scalar,
      fc.array(tie('data'), { maxLength: 3 }),
      fc.dictionary(key, tie('data')),
    ),
    schema: fc.oneof({ maxDepth: 3 }, each(keywords), fc.boolean(), each(applicators), pair, conditional),
  };
});

test('with no exemption, the verdict is that of plain Ajv', () => {
  const definitions = { shared: { oneOf: [{ required: ['a'] }, { required: ['b'] }] } };
  const ajv = new Ajv({ strict: false, allErrors: true });
  check(
    fc.property(schema, fc.array(data, { minLength: 5 }), (rules, values) => {
      const text = JSON.stringify({ definitions, allOf: [rules] });
      const [ours, plain] = [compileParts(partsOf(text)), ajv.compile(JSON.parse(text))];
      for (const value of JSON.parse(JSON.stringify(values)))
        expect(ours(value, []).length === 0).toBe(plain(value));
    }),
    500,
  );
});

import fc from 'fast-check';
import { parseYaml, writeYaml } from '../../adapters/yaml.ts';
import { fromDocument, toDocument } from '../../domain/configuration/document.ts';
import { shapeOf, type Kind } from '../../domain/configuration/kinds.ts';
import { prune } from '../../domain/shapes/prune.ts';
import { read } from '../../domain/shapes/read.ts';

const taskKinds = { types: new Map(), services: new Map() };
const words = [
  ' \n',
  '',
  ' ',
  '~',
  'null',
  'true',
  'No',
  '007',
  '1e3',
  '---',
  '...',
  '<<',
  '__proto__',
  '- a',
  'a: b',
];
const text = fc.oneof(
  fc.constantFrom(...words),
  fc.string({
    unit: fc.constantFrom(...' \t\n\r-:#&*!|>\'"%@`[]{},?\\.a1é\u0085\u00a0\u2028\ufeff\u007f'),
    maxLength: 6,
  }),
  fc
    .array(fc.constantFrom(...words, 'a line that is long enough for a block of text'), { maxLength: 4 })
    .map((lines) => lines.join('\n')),
);
const texts = fc.array(text, { maxLength: 3 });
const pairs = <T>(value: fc.Arbitrary<T>) =>
  fc.array(fc.tuple(text, value), { maxLength: 3 }).map(Object.fromEntries);
const conditions = texts.map((value) => [{ operands: [{ fieldName: 'f', operation: 'notEqual', value }] }]);
const fixed = fc.constant;

const contents: [Kind, fc.Arbitrary<object>][] = [
  [
    'lookup',
    fc.record({
      name: fixed('L'),
      values: texts,
      columns: pairs(text).map((values) => [{ name: 'C', values }]),
    }),
  ],
  [
    'link',
    fc.record({
      name: fixed('L'),
      parentLookup: fixed('P'),
      childLookup: fixed('C'),
      children: pairs(texts),
    }),
  ],
  [
    'policy',
    fc.tuple(conditions, text, text).map(([when, description, message]) => ({
      name: 'P',
      jurisdiction: 'J',
      conditions: when,
      requirements: [
        {
          ...{ name: 'F', datakey: 'f', type: 'Data', entityType: 'Company', fieldType: 'text' },
          ...{ description, defaultValue: message, conditions: when, rules: { mandatory: [{ message }] } },
        },
      ],
    })),
  ],
];

test.each(contents)('any %s that can be stored reads back from its file as it was', (kind, arbitrary) => {
  const schema = shapeOf(kind, taskKinds);
  const stored = (content: unknown): any => prune(schema, read(schema, content, { root: kind }));
  fc.assert(
    fc.property(arbitrary, (given) => {
      const content = stored(given);
      const file = writeYaml(toDocument(kind, content, (_kind, name) => name, taskKinds));
      const documents = parseYaml(`${file}---\n${file}`, 'a.yaml');
      const contentsRead = documents.map((each) => stored(fromDocument(kind, each, taskKinds, content)));
      expect(contentsRead).toEqual([content, content]);
    }),
    { seed: 1, numRuns: 500 },
  );
});

import fc from 'fast-check';
import { compareVersions } from '../../domain/configuration/compare.ts';

const names = (_kind: string, id: string) => `The ${id}`;
const requirement = (id: string, more = {}): any => ({
  id,
  name: id,
  datakey: id,
  type: 'Data',
  entityType: 'All',
  ...more,
});
const policy = (...requirements: any[]) => ({ name: 'P', jurisdiction: 'J', requirements });
const inIreland = { operands: [{ fieldName: 'country', operation: 'equal', value: ['Ireland'] }] };

test('a change is placed by names, and conditions and references are in words', () => {
  const before = policy(requirement('a', { lookup: 'x', sensitive: true }), requirement('b'));
  const after = policy(
    requirement('a', {
      name: 'Renamed',
      lookup: 'y',
      rules: { mandatory: [{ when: inIreland }] },
      sensitive: undefined,
    }),
    requirement('c', { rules: { mandatory: [{}] } }),
  );
  expect(
    compareVersions('policy', before, after, names).map((each) => Object.values(each).flat().join('|')),
  ).toEqual([
    'Changed|Requirements|Renamed|Name|a|Renamed',
    'Changed|Requirements|Renamed|Lookup|The x|The y',
    'Removed|Requirements|Renamed|Sensitive|yes|',
    'Added|Requirements|Renamed|Rules||Mandatory: (When: country is "Ireland")',
    expect.stringMatching(/^Removed\|Requirements\|b\|Name: b\n/),
    expect.stringMatching(/^Added\|Requirements\|c\|\|Name: c\n.*Rules: \(Mandatory: yes\)$/s),
  ]);
});

test("a lookup's values are listed as they came, went or moved, whatever they are called", () => {
  const column = (id: string) => [{ name: 'Code', values: { id } }];
  const before = { name: 'L', values: ['a', 'b', 'id'], columns: column('1') };
  const after = { name: 'L', values: ['id', 'a', 'c'], columns: column('2') };
  expect(compareVersions('lookup', before, after, names)).toEqual([
    { action: 'Reordered', place: ['Values'], before: 'a, id', after: 'id, a' },
    { action: 'Removed', place: ['Values'], before: 'b' },
    { action: 'Added', place: ['Values'], after: 'c' },
    { action: 'Changed', place: ['Columns', 'Code', 'Values', 'id'], before: '1', after: '2' },
  ]);
});

test('two policies differ exactly when a difference is listed', () => {
  const details = fc.record(
    {
      order: fc.nat(2),
      conditions: fc.constant([inIreland]),
      rules: fc.constantFrom(
        { mandatory: [{}] },
        { mandatory: [{ message: 'm' }] },
        { regex: [{ regexValue: 'a' }, {}] },
      ),
    },
    { requiredKeys: [] },
  );
  const policies = fc
    .uniqueArray(fc.tuple(fc.constantFrom('a', 'b'), details), { selector: ([id]) => id })
    .map((all) => policy(...all.map(([id, more]) => requirement(id, more))));
  fc.assert(
    fc.property(policies, policies, (a, b) => {
      expect(compareVersions('policy', a, b, names).length === 0).toBe(
        JSON.stringify(a) === JSON.stringify(b),
      );
    }),
    { seed: 11, numRuns: 500 },
  );
});

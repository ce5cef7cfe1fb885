import fc from 'fast-check';
import { mergeProperties } from '../../../domain/entities/merge.ts';
import { check, someOf } from '../support/property.ts';

const text = fc.constantFrom('A', 'B', 'C');
const rows = someOf(
  ['first', 'second', '__proto__'],
  text.map((city) => ({ city })),
);
const record = fc
  .tuple(someOf(['name', 'country', '__proto__'], text), someOf(['addresses', 'constructor'], rows))
  .map(([texts, groups]) =>
    Object.fromEntries([
      ...Object.entries(texts),
      ...Object.entries(groups)
        .filter(([, each]) => Object.keys(each).length > 0)
        .map(([key, each]) => [key, { dataGroupId: key, rows: each }]),
    ]),
  );
const sides = fc.record({ base: record, draft: record, verified: record });

/** A record as its smallest facts: `datakey` or `datakey/row`, each with one text. */
const flat = (properties) =>
  new Map(
    Object.entries(properties).flatMap(([key, value]) =>
      value.rows
        ? Object.entries(value.rows).map(([id, { city }]) => [`${key}/${id}`, city])
        : [[key, value]],
    ),
  );

function factsIn({ base, draft, verified }, merged) {
  const all = [base, draft, verified, merged].map(flat);
  return [...new Set(all.flatMap((side) => [...side.keys()]))].map((path) => {
    const [base, draft, verified, merged] = all.map((side) => side.get(path));
    const clash = new Set([base, draft, verified]).size === 3;
    return { datakey: path.split('/')[0], base, draft, verified, merged, clash };
  });
}

const conflicting = ({ conflicts }) => new Set(conflicts.map(({ datakey }) => datakey));

test('no change is lost and none is made up', () => {
  check(
    fc.property(sides, (given) => {
      const { properties } = mergeProperties(given);
      const facts = factsIn(given, properties);
      expect(facts.map(({ merged }) => merged)).toEqual(
        facts.map(({ base, draft, verified }) => (draft === base ? verified : draft)),
      );
    }),
  );
});

test('a conflict stands exactly where both sides changed a key or a row to different values', () => {
  check(
    fc.property(sides, (given) => {
      const clashes = factsIn(given, {}).filter(({ clash }) => clash);
      expect(conflicting(mergeProperties(given))).toEqual(new Set(clashes.map(({ datakey }) => datakey)));
    }),
  );
});

test('swapping the sides gives the same conflicts, and the same record apart from them', () => {
  check(
    fc.property(sides, ({ base, draft, verified }) => {
      const one = mergeProperties({ base, draft, verified });
      const other = mergeProperties({ base, draft: verified, verified: draft });
      const settled = ({ properties }) =>
        new Map(Object.entries(properties).filter(([key]) => !conflicting(one).has(key)));
      expect(conflicting(other)).toEqual(conflicting(one));
      expect(settled(other)).toEqual(settled(one));
    }),
  );
});

test('choosing the record’s side settles every conflict and keeps the draft’s other changes', () => {
  check(
    fc.property(sides, (given) => {
      const choices = mergeProperties(given).conflicts.map(({ datakey, verified }) => [
        datakey,
        verified ?? '',
      ]);
      const { properties, conflicts } = mergeProperties(given, Object.fromEntries(choices));
      const facts = factsIn(given, properties);
      expect(conflicts).toEqual([]);
      expect(facts.map(({ merged }) => merged)).toEqual(
        facts.map(({ base, draft, verified }) => (verified === base ? draft : verified)),
      );
    }),
  );
});

import { groupBy } from '../../collections.ts';
import { referenceDataOf, type Catalog } from '../catalog.ts';
import { lookupIdOf } from '../../policy/check-choices.ts';
import { Field, typeOf } from '../../policy/field.ts';
import { fault, type Fault } from '../../refusal.ts';
import { quote } from '../../wording.ts';
import { asError, asWarning, type Finding, type Located } from './finding.ts';

interface Aspect {
  code: string;
  noun: string;
  grade: (each: Fault) => Finding;
  of: (field: Field, catalog: Catalog) => string | undefined;
}

/** What the fields that share a datakey must agree on, since they all hold the same value. */
const aspects: Aspect[] = [
  { code: 'DATAKEY_TYPES', noun: 'type', grade: asError, of: typeOf },
  {
    code: 'DATAKEY_DATA_GROUPS',
    noun: 'data group',
    grade: asError,
    of: ({ dataGroup }, catalog) =>
      dataGroup && (catalog.dataGroup.get(dataGroup)?.content.name ?? dataGroup),
  },
  {
    code: 'DATAKEY_LOOKUPS',
    noun: 'lookup',
    grade: asWarning,
    of: (field, catalog) =>
      catalog.lookup.get(lookupIdOf(field, referenceDataOf(catalog)) ?? '')?.content.name,
  },
];

const spelling: Aspect = {
  code: 'DATAKEY_CASES',
  noun: 'spelling',
  grade: asWarning,
  of: ({ datakey }) => datakey,
};

/** One finding for each value that stands against another, where one of the two is ours. */
function disagreements(
  fields: Located[],
  ours: ReadonlySet<Located>,
  aspect: Aspect,
  catalog: Catalog,
): Finding[] {
  const byValue = groupBy(fields, ({ field }) => aspect.of(field, catalog));
  const sides = [...byValue].flatMap(([value, same]) =>
    value === undefined ? [] : { value, at: same.find((each) => ours.has(each)) ?? same[0] },
  );
  const mine = sides.find(({ at }) => ours.has(at));
  if (!mine) return [];
  return sides
    .filter((other) => other !== mine)
    .map((other) => {
      const cause = `has the ${aspect.noun} ${quote(mine.value)} in ${mine.at.place}, but ${quote(other.value)} in ${other.at.place}.`;
      return aspect.grade(fault(mine.at.field.datakey, aspect.code, cause));
    });
}

export function caseClashes(all: Located[], ours: ReadonlySet<Located>, catalog: Catalog): Finding[] {
  const alike = groupBy(all, ({ field }) => field.datakey.toLowerCase());
  return [...alike.values()].flatMap((fields) => disagreements(fields, ours, spelling, catalog));
}

export function structureClashes(all: Located[], ours: ReadonlySet<Located>, catalog: Catalog): Finding[] {
  return [...groupBy(all, ({ field }) => field.datakey).values()]
    .filter((fields) => fields.length > 1)
    .flatMap((fields) => aspects.flatMap((aspect) => disagreements(fields, ours, aspect, catalog)));
}

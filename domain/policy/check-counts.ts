import { own } from '../collections.ts';
import type { Facts } from '../conditions/facts.ts';
import type { Row } from '../entities/properties.ts';
import { choicesOf } from '../scalars.ts';
import { counted, quote } from '../wording.ts';
import { codeOf, type Problem } from './check-rules.ts';
import type { DataGroup } from './data-group.ts';
import type { Field } from './field.ts';
import { firstCase } from './rules.ts';

/** How the rows break a rule on their number, overall or by the value of the group's primary field. */
export function countProblems(
  name: 'collectionMinimumCount' | 'collectionMaximumCount',
  subject: { field: Field; group: DataGroup; rows: Row[] },
  facts: Facts,
): Problem[] {
  const { field, group, rows } = subject;
  const rule = firstCase(field.rules?.[name], facts);
  if (!rule) return [];
  const minimum = name === 'collectionMinimumCount';
  const check = (count: number, bound: number | undefined, which: string): Problem[] => {
    if (bound === undefined || (minimum ? count >= bound : count <= bound)) return [];
    const cause = `has ${counted(count, 'row')}${which}, and must have ${minimum ? 'at least' : 'at most'} ${bound}.`;
    return [{ code: codeOf(name), cause, message: rule.message }];
  };
  const ofType = (type: string): number =>
    rows.filter((row) => choicesOf(own(row, group.primaryField ?? '') ?? '').includes(type)).length;
  return [
    ...check(rows.length, rule.overall, ''),
    ...Object.entries(rule.byType ?? {}).flatMap(([type, bound]) =>
      check(ofType(type), bound, ` of type ${quote(type)}`),
    ),
  ];
}

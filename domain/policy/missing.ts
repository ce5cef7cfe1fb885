import { own } from '../collections.ts';
import { rowsOf, type Properties } from '../entities/properties.ts';
import { fault, type Fault } from '../refusal.ts';
import { quote } from '../wording.ts';
import { strandedChoices } from './check-choices.ts';
import { countProblems } from './check-counts.ts';
import { toFault } from './check-values.ts';
import { evaluate } from './evaluate.ts';
import { rowForm, type Form, type ReferenceData } from './form.ts';
import { firstCase } from './rules.ts';

/** What keeps a form from being complete: mandatory values, in rows too, and too few rows. */
export function whatIsMissing(form: Form, values: Properties, data: ReferenceData): Fault[] {
  const facts = form.factsFor(values);
  return evaluate(form.entries, facts).flatMap(({ placed: { field, jurisdiction }, mandatory }) => {
    const path = form.prefix + field.datakey;
    const value = own(values, field.datakey);
    if (mandatory && value === undefined) {
      const where = jurisdiction ? ` in the ${jurisdiction} policy` : '';
      const cause = `${quote(field.name)} is mandatory${where} and has no value.`;
      return toFault(path, {
        code: 'MANDATORY',
        cause,
        message: firstCase(field.rules?.mandatory, facts)?.message,
      });
    }
    if (!field.dataGroup)
      return strandedChoices(field, { form, values, data }).map((each) => toFault(path, each));

    const group = data.dataGroup(field.dataGroup);
    if (!group)
      return fault(path, 'NO_ACTIVE_VERSION', 'cannot be checked: its data group has no active version.');
    const rows = rowsOf(value);
    const template = rowForm(group, facts, '');
    return [
      ...countProblems('collectionMinimumCount', { field, group, rows: Object.values(rows) }, facts).map(
        (each) => toFault(path, each),
      ),
      ...Object.entries(rows).flatMap(([rowId, row]) =>
        whatIsMissing({ ...template, prefix: `${path}.${rowId}.` }, row, data),
      ),
    ];
  });
}

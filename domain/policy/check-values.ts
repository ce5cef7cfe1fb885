import { own, sameData, type Dict } from '../collections.ts';
import type { Facts } from '../conditions/facts.ts';
import {
  compact,
  isCollection,
  rowsOf,
  type Collection,
  type Properties,
  type Value,
} from '../entities/properties.ts';
import { limits } from '../limits.ts';
import { fault, type Fault } from '../refusal.ts';
import { isDate, isNumber } from '../scalars.ts';
import { didYouMean, quote } from '../wording.ts';
import { wrongChoices } from './check-choices.ts';
import { countProblems } from './check-counts.ts';
import { brokenRules, type Problem, type RuleContext } from './check-rules.ts';
import { winnersBySlot, type Judged } from './deduplicate.ts';
import { judge } from './evaluate.ts';
import { typeOf, type Field } from './field.ts';
import { rowForm, type Form, type ReferenceData } from './form.ts';
import { slotOf } from './rulebook.ts';
import { firstCase } from './rules.ts';

/** What a data group search gave. */
export interface ProvidedRow {
  dataGroupId: string;
  cells: Dict<string>;
}

export interface CheckContext extends RuleContext {
  provided?: readonly ProvidedRow[];
  data: ReferenceData;
}

/** A change to the values of one form. */
export interface Edit {
  sent: Properties;
  before: Properties;
  after: Properties;
  /** Read-only values can be given only when the record is created. */
  creating: boolean;
  /** The read-only fields of a row that hold what a provider gave. */
  provided?: readonly string[];
}

export function toFault(path: string, { code, cause, message }: Problem, value?: unknown): Fault {
  return { ...fault(path, code, cause, value), ...(message ? { message } : {}) };
}

/** A value sent for a field that is hidden for now is still judged, by the field as it would appear. */
function governingFields(form: Form, sent: Properties, facts: Facts): Map<string, Judged> {
  const named = form.entries.filter(({ field }) => Object.hasOwn(sent, field.datakey));
  const judged = named.map((entry) => judge(entry, facts));
  return new Map([
    ...winnersBySlot(judged),
    ...winnersBySlot(judged.filter(({ placed }) => placed.triggered(facts))),
  ]);
}

function wrongType(field: Field, value: Value): string | undefined {
  const type = typeOf(field);
  if (type === 'dataGroup')
    return isCollection(value) ? undefined : 'is a data group, so it must be a Collection.';
  if (isCollection(value)) return `is a ${type} field, so it must be a Single value.`;
  if (typeof value !== 'string') {
    // An integrator's own structure has no field type; it stands where text could, and no rule could judge it.
    const rules = Object.keys(field.rules ?? {}).filter(
      (name) => name !== 'mandatory' && name !== 'readOnly',
    );
    const free = (type === 'text' || type === 'textArea') && rules.length === 0;
    return free ? undefined : `is a ${type} field, so it must be a Single value.`;
  }
  if (type === 'number' && !isNumber(value)) return `${quote(value)} is not a number. Write it like 1234.5.`;
  if (type === 'date' && !isDate(value)) return `${quote(value)} is not a date. Write it as YYYY-MM-DD.`;
  return undefined;
}

/** A form sends back what it shows, and that includes the read-only values that policy itself fills in. */
function setByPolicy(
  field: Field,
  value: Value | undefined,
  stored: Value | undefined,
  facts: Facts,
): boolean {
  const rule = firstCase(field.conditionalValues, facts);
  if (rule) return (value ?? '') === (rule.value ?? '');
  return stored === undefined && value === field.defaultValue;
}

function checkRows(
  field: Field,
  value: Collection,
  form: Form,
  edit: Edit,
  facts: Facts,
  world: CheckContext,
): Fault[] {
  const path = form.prefix + field.datakey;
  const group = world.data.dataGroup(field.dataGroup ?? '');
  if (!group)
    return [fault(path, 'NO_ACTIVE_VERSION', 'cannot be checked: its data group has no active version.')];
  if (value.dataGroupId !== undefined && value.dataGroupId !== field.dataGroup) {
    return [
      fault(
        path,
        'WRONG_TYPE',
        `holds rows of the data group ${quote(group.name)}, but was sent with another dataGroupId.`,
        value.dataGroupId,
      ),
    ];
  }
  const rows = Object.values(value.rows);
  const faults = countProblems('collectionMaximumCount', { field, group, rows }, facts).map((p) =>
    toFault(path, p),
  );
  if (group.single && rows.length > 1) {
    faults.push(
      fault(path, 'CARDINALITY', `the data group ${quote(group.name)} holds one row, not ${rows.length}.`),
    );
  }
  const template = rowForm(group, facts, '');
  for (const [rowId, row] of Object.entries(value.rows)) {
    const before = own(rowsOf(own(edit.before, field.datakey)), rowId) ?? {};
    const after = own(rowsOf(own(edit.after, field.datakey)), rowId) ?? row;
    if (sameData(row, before) || faults.length >= limits.faults) continue;
    // A row is sent whole, so a field that it leaves out is being cleared.
    const sent = { ...Object.fromEntries(Object.keys(before).map((key) => [key, ''])), ...row };
    const unknown = (datakey: string): string =>
      `is not a field of the data group ${quote(group.name)}.` +
      didYouMean(
        datakey,
        group.fields.map((each) => each.datakey),
      );
    const inner = { ...template, prefix: `${path}.${rowId}.` };
    // All of them from one answer, so that two answers cannot be mixed.
    const locked = ({ cells }: ProvidedRow): string[] =>
      group.fields.flatMap(({ datakey, rules }) =>
        rules?.readOnly && Object.hasOwn(cells, datakey) ? datakey : [],
      );
    const given = world.provided?.find(
      (each) =>
        each.dataGroupId === field.dataGroup &&
        locked(each).every((datakey) => (own(row, datakey) ?? '') === own(each.cells, datakey)),
    );
    faults.push(
      ...checkValues(
        inner,
        { sent, before, after, creating: edit.creating, provided: given && locked(given) },
        world,
        unknown,
      ),
    );
  }
  return faults;
}

/** What is wrong with the values that were sent. What is still missing is not asked. */
export function checkValues(
  form: Form,
  edit: Edit,
  world: CheckContext,
  whyUnknown: (datakey: string) => string,
): Fault[] {
  const facts = form.factsFor(edit.after);
  const fields = governingFields(form, edit.sent, facts);

  const checkOne = (datakey: string, sent: Value): Fault[] => {
    const path = form.prefix + datakey;
    const value = compact(sent);
    const stored = own(edit.before, datakey);
    const isNew = !sameData(value, stored);
    const judged = fields.get(slotOf('Data', datakey));
    const shown = typeof value === 'string' && value.length <= limits.name ? value : undefined;
    if (!judged) {
      // A row comes back whole, with the fields that its group has since dropped.
      return form.prefix !== '' && (!isNew || !value)
        ? []
        : [fault(path, 'NOT_IN_POLICY', whyUnknown(datakey), shown)];
    }
    const { field } = judged.placed;
    if (
      judged.readOnly &&
      isNew &&
      !edit.creating &&
      !edit.provided?.includes(datakey) &&
      !setByPolicy(field, value, stored, facts)
    ) {
      const { message } = firstCase(field.rules?.readOnly, facts) ?? {};
      return [
        toFault(
          path,
          {
            code: 'READ_ONLY',
            cause: 'is read-only, so it can be set only when the entity is created.',
            message,
          },
          shown,
        ),
      ];
    }
    if (value === undefined) return [];
    const cause = wrongType(field, value);
    if (cause !== undefined) return [fault(path, 'WRONG_TYPE', cause, shown)];
    if (isCollection(value)) return checkRows(field, value, form, edit, facts, world);
    if (typeof value !== 'string') return [];
    return [
      ...wrongChoices(field, value, stored, { form, values: edit.after, data: world.data }),
      ...brokenRules({ ...world, field, text: value, isNew }, facts),
    ].map((problem) => toFault(path, problem, shown));
  };

  const faults: Fault[] = [];
  for (const [datakey, value] of Object.entries(edit.sent)) {
    if (faults.length < limits.faults) faults.push(...checkOne(datakey, value));
  }
  return faults;
}

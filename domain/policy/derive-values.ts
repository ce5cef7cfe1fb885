import { mapValues, memoize, own, sameData } from '../collections.ts';
import type { Facts } from '../conditions/facts.ts';
import { applyChanges, isCollection, rowsOf, type Properties, type Row } from '../entities/properties.ts';
import { invalid } from '../refusal.ts';
import { listOf } from '../wording.ts';
import { evaluate } from './evaluate.ts';
import { rowForm, type Form, type ReferenceData } from './form.ts';
import type { Entry } from './rulebook.ts';
import { firstCase } from './rules.ts';

/** What is known of the values before a change. With none, the form is being filled for the first time. */
export interface PreviousForm {
  form: Form;
  values: Properties;
}

/** The entries that can set or clear a value, with the duplicates that may win over them. */
const selfFilling = memoize((entries: readonly Entry[]): Entry[] => {
  const slots = new Set(
    entries
      .filter(({ field }) => field.conditionalValues?.length || field.defaultValue || field.clearWhenHidden)
      .map(({ slot }) => slot),
  );
  return slots.size === 0 ? [] : entries.filter(({ slot }) => slots.has(slot));
});

/** The datakeys that were shown before, and the values that stood only because a condition held. */
function previousState(earlier: PreviousForm | undefined): {
  shown: Set<string>;
  assigned: Map<string, string>;
} {
  const shown = new Set<string>();
  const assigned = new Map<string, string>();
  if (!earlier) return { shown, assigned };
  const facts = earlier.form.factsFor(earlier.values);
  for (const { placed } of evaluate(selfFilling(earlier.form.entries), facts)) {
    shown.add(placed.field.datakey);
    const value = firstCase(placed.field.conditionalValues, facts)?.value;
    if (value) assigned.set(placed.field.datakey, value);
  }
  return { shown, assigned };
}

function deriveFieldValues(
  form: Form,
  given: Properties,
  earlier: PreviousForm | undefined,
  sent: Properties,
): Properties {
  const entries = selfFilling(form.entries);
  if (entries.length === 0) return given;
  const { shown, assigned } = previousState(earlier);
  const base = mapValues(given, (value, key) => (assigned.get(key) === value ? undefined : value));
  const clearable = entries.filter(({ field }) => field.clearWhenHidden).map(({ field }) => field.datakey);

  // Each round reads only the round before, so the order of the requirements cannot matter.
  const round = (facts: Facts): Properties => {
    const changes = new Map(clearable.map((datakey) => [datakey, '']));
    for (const { placed } of evaluate(entries, facts)) {
      const { datakey, conditionalValues, defaultValue } = placed.field;
      const rule = firstCase(conditionalValues, facts);
      const untouched =
        !shown.has(datakey) && own(base, datakey) === undefined && own(sent, datakey) === undefined;
      if (rule) changes.set(datakey, rule.value ?? '');
      else if (defaultValue && (untouched || (assigned.has(datakey) && own(base, datakey) === undefined))) {
        changes.set(datakey, defaultValue);
      } else changes.delete(datakey);
    }
    return applyChanges(base, Object.fromEntries(changes));
  };

  let values: Properties = base;
  for (let rounds = 0; ; rounds++) {
    const next = round(form.factsFor(values));
    const moving = entries.filter(
      ({ field }) => !sameData(own(values, field.datakey), own(next, field.datakey)),
    );
    if (moving.length === 0) return next;
    if (rounds > entries.length) {
      const datakeys = listOf(moving.map(({ field }) => field.datakey));
      throw invalid(
        'properties',
        'UNSETTLED',
        `the conditional values of ${datakeys} keep changing each other.`,
      );
    }
    values = next;
  }
}

function deriveRowValues(
  form: Form,
  values: Properties,
  earlier: PreviousForm | undefined,
  data: ReferenceData,
): Properties {
  const groups = form.entries.filter(({ field }) => field.dataGroup && own(values, field.datakey));
  if (groups.length === 0) return values;
  const facts = form.factsFor(values);
  const factsBefore = earlier?.form.factsFor(earlier.values);
  const settled = groups.flatMap(({ field }) => {
    const value = own(values, field.datakey);
    const group = data.dataGroup(field.dataGroup ?? '');
    if (!group || !isCollection(value)) return [];
    const now = rowForm(group, facts, '');
    const before = factsBefore && rowForm(group, factsBefore, '');
    const rows = mapValues(value.rows, (row, rowId) => {
      const rowBefore = own(rowsOf(own(earlier?.values, field.datakey)), rowId);
      return deriveFieldValues(
        now,
        row,
        before && rowBefore && { form: before, values: rowBefore },
        {},
      ) as Row;
    });
    return [[field.datakey, { dataGroupId: field.dataGroup, rows }] as const];
  });
  return applyChanges(values, Object.fromEntries(settled));
}

const MAX_PASSES = 10;

/**
 * The values as policy completes them: conditional values are set and withdrawn, defaults fill fields that
 * newly appear, and hidden fields that ask for it are cleared, until nothing changes any more.
 */
export function deriveValues(
  form: Form,
  given: Properties,
  options: { data: ReferenceData; earlier?: PreviousForm; sent?: Properties },
): Properties {
  const { data, earlier, sent = {} } = options;
  let values = deriveFieldValues(form, given, earlier, sent);
  // Rows may read the entity's fields, and those may test the rows.
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const withRows = deriveRowValues(form, values, earlier, data);
    if (sameData(withRows, values)) return values;
    const collections = mapValues(withRows, (value) => (isCollection(value) ? value : undefined));
    values = deriveFieldValues(form, { ...given, ...collections }, earlier, sent);
  }
  throw invalid(
    'properties',
    'UNSETTLED',
    'the conditional values of a data group keep changing each other.',
  );
}

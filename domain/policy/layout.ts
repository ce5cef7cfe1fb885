import { mapValues, own, sameData } from '../collections.ts';
import { compileOperand } from '../conditions/compile.ts';
import type { Operand } from '../conditions/condition.ts';
import { describeCondition, type Namer } from '../conditions/describe.ts';
import type { Facts } from '../conditions/facts.ts';
import { compact, rowsOf, type Properties } from '../entities/properties.ts';
import { childrenOf } from '../lookups/link.ts';
import type { Fault } from '../refusal.ts';
import { choicesOf } from '../scalars.ts';
import { formOf, missingData, type Subject } from './assess.ts';
import { lookupIdOf, parentOf } from './check-choices.ts';
import type { CheckContext } from './check-values.ts';
import type { DataGroup } from './data-group.ts';
import { evaluate } from './evaluate.ts';
import type { Field } from './field.ts';
import { rowForm, type Form, type ReferenceData } from './form.ts';
import { judgeSave, type Save } from './judge-save.ts';
import { leftoversOf, type Leftover } from './leftovers.ts';
import type { Entry, PolicyEntry } from './rulebook.ts';
import { firstCase } from './rules.ts';
import { isGlobal } from './scope.ts';

/** A field as it stands for the values of the moment. */
export interface LaidOut {
  field: Field;
  category?: string;
  mandatory: boolean;
  /** Nothing that is typed into it would be kept. */
  locked: boolean;
  lookupId?: string;
  /** Of a linked field: its parent, and the choices that go with the parent's value. */
  linked?: { parent: string; choices: string[] };
  /** Why it is asked for, in sentences. */
  reasons: string[];
  group?: DataGroup;
  rows: { id: string; fields: LaidOut[] }[];
  /** The fields of a row that has no values yet. */
  blankRow: LaidOut[];
}

export interface Layout {
  fields: LaidOut[];
  leftovers: Leftover[];
  /** The record as a save would leave it. */
  properties: Properties;
  faults: Fault[];
  missing: Fault[];
}

interface Setting {
  data: ReferenceData;
  creating: boolean;
  nameOf: Namer;
  /** Whether the reader may be told that this condition holds. */
  mayTell: (condition: Operand) => boolean;
}

function reasonText(conditions: readonly Operand[] | undefined, facts: Facts, setting: Setting): string {
  const holding = conditions?.find((each) => compileOperand(each)(facts));
  if (!holding) return '';
  return setting.mayTell(holding)
    ? describeCondition(holding, false, setting.nameOf)
    : 'of a field that you may not see';
}

function reasonsFor(entry: Entry | PolicyEntry, facts: Facts, setting: Setting): string[] {
  const { field } = entry;
  const told = (what: string, conditions: readonly Operand[] | undefined): string[] => {
    const cause = reasonText(conditions, facts, setting);
    return cause ? [`${what} because ${cause}.`] : [];
  };
  const when = (rule: { when?: Operand } | undefined): Operand[] => (rule?.when ? [rule.when] : []);
  const policy = 'policy' in entry ? entry.policy : undefined;
  return [
    ...(policy ? [`The ${entry.jurisdiction} policy asks for it, in version ${policy.number}.`] : []),
    ...(policy && !isGlobal(policy) ? told('That policy applies', policy.content.conditions) : []),
    ...told('It is shown', field.conditions),
    ...told('It is mandatory', when(firstCase(field.rules?.mandatory, facts))),
    ...told('Policy sets its value', when(firstCase(field.conditionalValues, facts))),
  ];
}

function linkedIn(form: Form, field: Field, values: Properties, data: ReferenceData): LaidOut['linked'] {
  const parent = parentOf(field, form);
  const link = parent && data.link(parent.linkId);
  if (!parent || !link) return undefined;
  const chosen = own(values, parent.datakey);
  const choices = childrenOf(link, typeof chosen === 'string' ? choicesOf(chosen) : []);
  return { parent: parent.datakey, choices: [...new Set(choices)] };
}

function layOutFields(form: Form, values: Properties, setting: Setting): LaidOut[] {
  const { data, creating } = setting;
  const facts = form.factsFor(values);
  return evaluate(form.entries, facts).map(({ placed, mandatory, readOnly }) => {
    const { field, category } = placed;
    const group = field.dataGroup === undefined ? undefined : data.dataGroup(field.dataGroup);
    const inner = (row: Properties): LaidOut[] =>
      group ? layOutFields(rowForm(group, facts, ''), row, setting) : [];
    return {
      ...{ field, mandatory, group },
      category: category || undefined,
      locked: (readOnly && !creating) || firstCase(field.conditionalValues, facts) !== undefined,
      lookupId: lookupIdOf(field, data),
      linked: linkedIn(form, field, values, data),
      reasons: reasonsFor(placed, facts, setting),
      rows: Object.entries(rowsOf(own(values, field.datakey))).map(([id, row]) => ({
        id,
        fields: inner(row),
      })),
      blankRow: inner({}),
    };
  });
}

/**
 * The form that someone sees after typing `save.sent`. What was typed into a field that has since gone away
 * is dropped, as it would otherwise keep showing the fields that depend on it.
 */
export function layOut(
  subject: Subject,
  save: Save,
  world: CheckContext,
  wording: Pick<Setting, 'nameOf' | 'mayTell'>,
): Layout {
  const { faults, ...assessment } = judgeSave(subject, save, world);
  const { properties, inScope } = assessment;
  const setting = { ...wording, data: subject.data, creating: save.before === undefined };
  const fields = layOutFields(formOf(subject, inScope, save.categories), properties, setting);
  const open = new Set(fields.filter(({ locked }) => !locked).map(({ field }) => field.datakey));
  const leftovers = leftoversOf(subject, save.before ?? {}, assessment);
  const clearable = new Set(leftovers.filter(({ locked }) => !locked).map(({ datakey }) => datakey));
  const sent = mapValues(save.sent, (value, datakey) =>
    open.has(datakey) || (clearable.has(datakey) && compact(value) === undefined) ? value : undefined,
  );
  if (!sameData(sent, save.sent)) return layOut(subject, { ...save, sent }, world, wording);
  return {
    fields,
    leftovers,
    properties,
    faults,
    missing: missingData(subject, assessment, save.categories),
  };
}

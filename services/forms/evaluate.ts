import { guardedPatterns } from '../../adapters/patterns.ts';
import { findProvidedRows, findRegistered, type Registered } from '../../db/providers.ts';
import { concealFaults, concealProperties } from '../../domain/access/conceal.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import { hidesAnything, nothingHidden, type HiddenFields } from '../../domain/access/hidden-fields.ts';
import type { Operand } from '../../domain/conditions/condition.ts';
import { rowsOf, type Properties } from '../../domain/entities/properties.ts';
import type { Subject } from '../../domain/policy/assess.ts';
import { layOut, type LaidOut, type Layout } from '../../domain/policy/layout.ts';
import { rulebookOf } from '../../domain/policy/rulebook.ts';
import { hiddenFields } from '../access/hidden-fields.ts';
import type { Context } from '../context.ts';
import { subjectOfForm, type FormRef } from './subject.ts';

export interface EvaluatedForm extends Layout {
  /** The draft as it is saved. */
  stored: Properties;
  version?: number;
  groupSearches: Registered<'policy'>[];
}

function readsNothingHidden(hidden: HiddenFields, { fieldName = '', operands = [] }: Operand): boolean {
  const secret = hidden.datakeys.has(fieldName) || [...hidden.cells.values()].some((c) => c.has(fieldName));
  return !secret && operands.every((each) => readsNothingHidden(hidden, each));
}

function namesIn({ policies, data }: Subject): Map<string, string> {
  const fields = rulebookOf(policies).flatMap(({ field }) => (field.type === 'Data' ? field : []));
  const cells = fields.flatMap(({ dataGroup = '' }) => data.dataGroup(dataGroup)?.fields ?? []);
  return new Map([...cells, ...fields].map(({ datakey, name }) => [datakey, name]));
}

function concealFields(hidden: HiddenFields, fields: LaidOut[], seen: Properties): LaidOut[] {
  if (!hidesAnything(hidden)) return fields;
  return fields
    .filter(({ field }) => !hidden.datakeys.has(field.datakey))
    .map((each) => {
      const { datakey } = each.field;
      const shown = (cells: LaidOut[]): LaidOut[] =>
        cells.filter(({ field }) => !hidden.cells.get(datakey)?.has(field.datakey));
      const rows = each.rows.filter(({ id }) => Object.hasOwn(rowsOf(seen[datakey]), id));
      return {
        ...each,
        blankRow: shown(each.blankRow),
        rows: rows.map(({ id, fields: cells }) => ({ id, fields: shown(cells) })),
      };
    });
}

/** What a save of these changes would give, and the fields to show for it. Nothing is stored or locked. */
export async function evaluateForm(
  ctx: Context,
  ref: FormRef,
  changes: Properties,
  categories?: string[],
): Promise<EvaluatedForm> {
  const { subject, draft, policyKind } = await subjectOfForm(ctx, ref, changes);
  // A policy that is being tried has no client's data in it.
  const hidden =
    ref.kind === 'entity' && ref.policy && !draft ? nothingHidden : await hiddenFields(ctx, policyKind);
  const sent = guardSave(hidden, changes, draft?.properties);
  const provided = await findProvidedRows(ctx.db, ctx.caller);
  const names = namesIn(subject);
  const layout = layOut(
    subject,
    { before: draft?.properties, sent, categories },
    { data: subject.data, now: new Date(), matches: guardedPatterns(), provided },
    {
      nameOf: (datakey) => names.get(datakey),
      mayTell: (condition) => readsNothingHidden(hidden, condition),
    },
  );
  const properties = concealProperties(hidden, layout.properties);
  const providers = layout.fields.some(({ group }) => group)
    ? await findRegistered(ctx.db, ctx.caller.tenantId, 'policy')
    : [];
  return {
    properties,
    fields: concealFields(hidden, layout.fields, properties),
    faults: concealFaults(hidden, layout.faults),
    missing: concealFaults(hidden, layout.missing),
    stored: concealProperties(hidden, draft?.properties ?? {}),
    version: draft?.version,
    groupSearches: providers.filter(({ content }) => content.type === 'DataGroupSearch'),
  };
}

import { guardedPatterns } from '../../adapters/patterns.ts';
import { findProvidedRows, findRegistered, type Registered } from '../../db/providers.ts';
import { concealFields, readsNothingHidden } from '../../domain/access/conceal-form.ts';
import { concealFaults, concealProperties } from '../../domain/access/conceal.ts';
import { guardSave } from '../../domain/access/guard-save.ts';
import { nothingHidden, seesAllOf } from '../../domain/access/hidden-fields.ts';
import type { Properties } from '../../domain/entities/properties.ts';
import type { Subject } from '../../domain/policy/assess.ts';
import { layOut, type Layout } from '../../domain/policy/layout.ts';
import { rulebookOf } from '../../domain/policy/rulebook.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { subjectOfForm, type FormRef } from './subject.ts';

export interface EvaluatedForm extends Layout {
  /** The draft as it is saved. */
  stored: Properties;
  version?: number;
  groupSearches: Registered<'policy'>[];
}

function namesIn({ policies, data }: Subject): Map<string, string> {
  const fields = rulebookOf(policies).flatMap(({ field }) => (field.type === 'Data' ? field : []));
  const cells = fields.flatMap(({ dataGroup = '' }) => data.dataGroup(dataGroup)?.fields ?? []);
  return new Map([...cells, ...fields].map(({ datakey, name }) => [datakey, name]));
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
    leftovers: layout.leftovers.filter(({ datakey }) => seesAllOf(hidden, datakey)),
    faults: concealFaults(hidden, layout.faults),
    missing: concealFaults(hidden, layout.missing),
    stored: concealProperties(hidden, draft?.properties ?? {}),
    version: draft?.version,
    groupSearches: providers.filter(({ content }) => content.type === 'DataGroupSearch'),
  };
}

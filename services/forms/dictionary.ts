import { nothingHidden } from '../../domain/access/hidden-fields.ts';
import { groupBy } from '../../domain/collections.ts';
import { activePolicies, catalogFor, referenceDataOf } from '../../domain/configuration/catalog.ts';
import { lookupIdOf } from '../../domain/policy/check-choices.ts';
import type { Field } from '../../domain/policy/field.ts';
import type { PolicyKind } from '../../domain/policy/policy.ts';
import { entriesOfGroup, rulebookOf } from '../../domain/policy/rulebook.ts';
import { notFound } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import { loadCatalog } from '../configuration/index.ts';
import type { Context } from '../context.ts';

export interface Defined {
  field: Field;
  category?: string;
  lookupId?: string;
  fields: Defined[];
}

/** What each datakey of the active policies is called, in the order of a form. */
export async function listFields(ctx: Context, kind: PolicyKind): Promise<Defined[]> {
  const catalog = catalogFor(await loadCatalog(ctx), kind);
  const data = referenceDataOf(catalog);
  const readsPolicy = ctx.caller.permissions.has('PolicyConfigurationAccess');
  const hidden = readsPolicy ? nothingHidden : await hiddenFields(ctx, kind);
  const defined = (field: Field): Defined => ({ field, lookupId: lookupIdOf(field, data), fields: [] });
  const shown = rulebookOf(activePolicies(catalog))
    .map(({ field }) => field)
    .filter(({ type, datakey }) => type === 'Data' && !hidden.datakeys.has(datakey));
  return [...groupBy(shown, ({ datakey }) => datakey).values()].map(([field]) => {
    const group = data.dataGroup(field.dataGroup ?? '');
    const cells = (group ? entriesOfGroup(group) : []).map((entry) => entry.field);
    return {
      ...defined(field),
      category: field.category,
      fields: cells.filter(({ datakey }) => !hidden.cells.get(field.datakey)?.has(datakey)).map(defined),
    };
  });
}

export async function activeValues(ctx: Context, lookupId: string): Promise<string[]> {
  const lookup = (await loadCatalog(ctx)).lookup.get(lookupId);
  if (!lookup) throw notFound(`An active version of the lookup ${lookupId}`);
  return lookup.content.values;
}

import * as store from '../../db/events.ts';
import { concealChange, concealMessage, concealProperties } from '../../domain/access/conceal.ts';
import { seesAllOf, type HiddenFields } from '../../domain/access/hidden-fields.ts';
import { isDict, type Dict } from '../../domain/collections.ts';
import type { Properties, Value } from '../../domain/entities/properties.ts';
import { productKinds, traitsOf } from '../../domain/products/product.ts';
import { forbidden } from '../../domain/refusal.ts';
import { quote } from '../../domain/wording.ts';
import { hiddenFields } from '../access/index.ts';
import type { Context } from '../context.ts';
import { documentScope } from '../documents/index.ts';
import { withoutHiddenDetails } from '../ownership/index.ts';

export type AuditEvent = store.StoredEvent;
export type EventFilters = store.EventFilters;

function concealError(hidden: HiddenFields, values: unknown): unknown {
  return isDict(values) && typeof values.error === 'string'
    ? { ...values, error: concealMessage(hidden, values.error) }
    : values;
}

function concealDocument(hidden: HiddenFields, values: unknown): unknown {
  return isDict(values) && isDict(values.properties)
    ? { ...values, properties: concealProperties(hidden, values.properties as Properties) }
    : values;
}

const BY_DATAKEY = ['Entity', 'EntityDraft', 'Association', 'Product', 'Deal', 'Materiality'];

/** A record's events hold values by datakey, and a task's may hold the cause of its error. */
function concealEvent(hidden: HiddenFields, event: AuditEvent): AuditEvent {
  const { resourceType, before, after } = event;
  if (resourceType === 'Document')
    return { ...event, before: concealDocument(hidden, before), after: concealDocument(hidden, after) };
  if (!BY_DATAKEY.includes(resourceType))
    return { ...event, before: concealError(hidden, before), after: concealError(hidden, after) };
  return { ...event, ...concealChange(hidden, before as Dict<Value> | null, after as Dict<Value> | null) };
}

export async function findEvents(
  ctx: Context,
  ids: string[],
  page: store.Page,
  filters: store.EventFilters = {},
): Promise<{ items: AuditEvent[]; total: number }> {
  const hidden = await hiddenFields(ctx);
  // Which events match would tell whether, and when, a hidden value changed.
  if (filters.datakey && !seesAllOf(hidden, filters.datakey))
    throw forbidden(`Filtering by ${quote(filters.datakey)} needs its access layers. Leave the datakey out.`);
  const { items, total } = await store.findEvents(ctx.db, await documentScope(ctx), ids, page, filters);
  const hiddenOfType = new Map<string, HiddenFields>();
  for (const { resourceType, policyKind } of productKinds.map(traitsOf))
    hiddenOfType.set(resourceType, await hiddenFields(ctx, policyKind));
  return {
    items: (await withoutHiddenDetails(ctx, items)).map((event) =>
      concealEvent(hiddenOfType.get(event.resourceType) ?? hidden, event),
    ),
    total,
  };
}

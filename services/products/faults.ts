import { findDrafts, saveProductDraft } from '../../db/products.ts';
import { concealFaults } from '../../domain/access/conceal.ts';
import { noLayers } from '../../domain/access/layers.ts';
import { sameData } from '../../domain/collections.ts';
import type { Draft } from '../../domain/entities/entity.ts';
import { mergeProperties } from '../../domain/entities/merge.ts';
import { collecting } from '../../domain/journeys/task-kinds.ts';
import { assess, missingData } from '../../domain/policy/assess.ts';
import { propertySides, traitsOf, type Drafted, type ProductKind } from '../../domain/products/product.ts';
import { fault, type Fault } from '../../domain/refusal.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change, Context, TaskKind } from '../context.ts';
import { productEvent } from './events.ts';
import { judgementOfProduct } from './judgement.ts';

/** A service task's error is stored for every reader, so it says no more than the least of them may see. */
function leastPrivilegedContext(ctx: Context): Context {
  if (ctx.caller.actor.kind !== 'system') return ctx;
  return { ...ctx, caller: { ...ctx.caller, layers: noLayers } };
}

/** The owner's data, or a policy that was published since the last save, may have changed what applies. */
async function reassess(change: Change, given: Drafted & { owner: Draft }): Promise<Drafted> {
  const { product, draft } = given;
  const { subject, pinsFor } = await judgementOfProduct(change, given);
  const { properties, inScope } = assess(subject, draft.properties, draft.properties);
  const current = { ...draft, properties, ...pinsFor(inScope) };
  if (sameData(current, draft)) return given;
  if (!sameData(properties, draft.properties)) {
    current.version += 1;
    change.record(productEvent('draftupdated', { product, draft: current }, [draft.properties, properties]));
  }
  await saveProductDraft(change.db, current);
  return { product, draft: current };
}

/** The conflicts of a locked draft, and the mandatory data that it lacks once merged with today's record. */
export async function draftFaults(
  change: Change,
  given: Drafted & { owner: Draft },
  categories?: readonly string[],
): Promise<Fault[]> {
  const current = { ...given, ...(await reassess(change, given)) };
  const { properties, conflicts } = mergeProperties(propertySides(current));
  const { subject } = await judgementOfProduct(change, current, properties);
  const cause =
    'was changed both in the draft and in the verified record. Resolve the conflict on the draft.';
  const faults = [
    ...conflicts.map(({ datakey }) => fault(datakey, 'CONFLICT', cause)),
    // Nothing more is asked of what is being given up.
    ...(current.draft.offboarded
      ? []
      : missingData(subject, assess(subject, properties, properties), categories)),
  ];
  if (faults.length === 0) return [];
  return concealFaults(
    await hiddenFields(leastPrivilegedContext(change), traitsOf(given.product.kind).policyKind),
    faults,
  );
}

/** Those of every open draft of one kind in a locked journey, whose client's draft is `owner`. */
export async function journeyFaults(
  change: Change,
  kind: ProductKind,
  owner: Draft,
  categories?: readonly string[],
): Promise<Fault[]> {
  const { journeyId } = owner;
  if (journeyId === null) throw new Error("A journey's draft has no journey.");
  const faults: Fault[] = [];
  for (const each of await findDrafts(change.db, change.caller, kind, { journeyId, status: 'InProgress' })) {
    const place = `${kind}s.${each.product.id}`;
    for (const { field, message, ...rest } of await draftFaults(change, { ...each, owner }, categories))
      faults.push({ ...rest, field: `${place}.${field}`, message: `${place}: ${message}` });
  }
  return faults;
}

/** The task in which a journey's products, or its deals, are filled in. */
export function productTask(kind: ProductKind, label: string): TaskKind {
  return {
    label,
    help: `The client's ${kind}s and their data.`,
    ...collecting,
    recheck: true,
    whatIsMissing: async (change, draft, task) => ({
      faults: await journeyFaults(change, kind, draft, task.businessCategory),
    }),
  };
}

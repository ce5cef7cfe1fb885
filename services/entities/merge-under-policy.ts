import { seesAllOf, type HiddenFields } from '../../domain/access/hidden-fields.ts';
import { mapValues, own, sameData } from '../../domain/collections.ts';
import { mergeProperties, type Conflict, type Sides } from '../../domain/entities/merge.ts';
import type { Pins } from '../../domain/entities/pins.ts';
import { compact, type Properties } from '../../domain/entities/properties.ts';
import type { PolicyKind } from '../../domain/policy/policy.ts';
import { forbidden, Refusal } from '../../domain/refusal.ts';
import { listOf, quote } from '../../domain/wording.ts';
import { hiddenFields } from '../access/index.ts';
import type { Change } from '../context.ts';
import { acceptSave, type Judgement } from './judgement.ts';

/** The merge of a draft of an entity, a product or a deal. */
interface Merging {
  kind: PolicyKind;
  sides: Sides<Properties>;
  /** Of the verified record. */
  version: number;
  resolutions: Properties;
  /** Those outside the properties. */
  otherConflicts?: Conflict[];
  judge: (merged: Properties) => Promise<Judgement>;
}

/** The `details` of a refusal for conflicts. */
export interface DataConflicts {
  kind: PolicyKind;
  /** Of the verified record. */
  version: number;
  conflicts: Conflict[];
}

function conflictRefusal({ kind, version }: Merging, all: Conflict[], hidden: HiddenFields): Refusal {
  const conflicts = all.filter(({ datakey }) => seesAllOf(hidden, datakey));
  const places = [
    listOf(conflicts.map(({ datakey }) => datakey)),
    conflicts.length < all.length && 'fields that are left to someone who holds their access layers',
  ];
  const message =
    `The verified record has changed since this draft was taken, and they conflict on ` +
    `${places.filter(Boolean).join(' and on ')}. Resolve the conflicts on the draft.`;
  const details: DataConflicts = { kind, version, conflicts };
  return new Refusal({ kind: 'conflict', message, details });
}

/** Choosing a side of a collection chooses its hidden cells too. */
function requireResolvable(hidden: HiddenFields, resolutions: Properties): void {
  const datakey = Object.keys(resolutions).find((each) => !seesAllOf(hidden, each));
  if (datakey === undefined) return;
  throw forbidden(`Only someone who may see all of ${quote(datakey)} resolves its conflicts. Leave it out.`);
}

export interface Resolving {
  resolutions?: Properties;
  /** The version of the verified record that the resolutions were chosen against. */
  recordVersion?: number;
  /** Take the verified record's changes into the draft, even where none conflicts. */
  rebase?: boolean;
}

/** A choice made against an older record says nothing about what has been verified since. */
export function resolutionsFor(
  version: number,
  { recordVersion = -1, resolutions = {} }: Resolving,
): Properties {
  return recordVersion === -1 || recordVersion === version ? resolutions : {};
}

/**
 * The draft's properties laid over today's verified record, or a refusal that lists the conflicts. It is
 * `edited` when a resolution is neither side.
 */
export async function mergeUnderPolicy(
  change: Change,
  merging: Merging,
): Promise<Pins & { properties: Properties; edited: boolean }> {
  const { kind, sides, resolutions, otherConflicts = [], judge } = merging;
  const hidden = await hiddenFields(change, kind);
  requireResolvable(hidden, resolutions);
  const { properties, conflicts } = mergeProperties(sides, resolutions);
  if (conflicts.length + otherConflicts.length > 0)
    throw conflictRefusal(merging, [...conflicts, ...otherConflicts], hidden);

  // Either side has been checked already. A third value is checked like any other that is sent.
  const either = mergeProperties(sides, sides.verified).properties;
  const unresolved = mergeProperties(sides).properties;
  const novel = mapValues(resolutions, (_value, datakey) => {
    const chosen = own(properties, datakey);
    return [either, unresolved, sides.verified].some((side) => sameData(own(side, datakey), chosen))
      ? undefined
      : (chosen ?? '');
  });
  const before = mapValues({ ...properties, ...novel }, (value, datakey) =>
    Object.hasOwn(novel, datakey) ? own(unresolved, datakey) : compact(value),
  );
  const accepted = await acceptSave(change, await judge(properties), { properties: novel }, before);
  return { ...accepted, edited: Object.keys(novel).length > 0 };
}

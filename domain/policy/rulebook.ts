import { LRUCache } from 'lru-cache';
import { memoize } from '../collections.ts';
import { compileConditions, type Predicate } from '../conditions/compile.ts';
import { alphanumeric, ascending, inOrder } from '../ordering.ts';
import type { DataGroup } from './data-group.ts';
import type { Placed } from './deduplicate.ts';
import {
  targetOf,
  type PolicyVersion,
  type Requirement,
  type RequirementType,
  type Target,
} from './policy.ts';

/** A field with its trigger conditions compiled. */
export interface Entry extends Placed {
  triggered: Predicate;
}

export interface PolicyEntry extends Entry {
  field: Requirement;
  policy: PolicyVersion;
}

/** Which requirements are asked about. What is left out means all, but the target is then the client. */
export interface Selection {
  types?: readonly RequirementType[];
  entityType?: string;
  target?: Target;
  categories?: readonly string[];
}

const formOrder = inOrder<Entry>(
  ascending(({ field }) => field.order),
  alphanumeric(({ field }) => field.name),
  alphanumeric(({ slot }) => slot),
  alphanumeric(({ field }) => field.id),
);

export function slotOf(type: RequirementType, datakey: string): string {
  return `${type}:${datakey}`;
}

let serials = 0;
const serialOf = memoize<PolicyVersion, number>(() => ++serials);
const rulebooks = new LRUCache<string, PolicyEntry[]>({
  maxSize: 500_000,
  sizeCalculation: (entries) => entries.length + 100,
});

/** The requirements of these policies together, in the order of a form. */
export function rulebookOf(policies: readonly PolicyVersion[]): PolicyEntry[] {
  const key = policies.map(serialOf).sort().join();
  let entries = rulebooks.get(key);
  if (!entries) {
    entries = policies
      .flatMap((policy) =>
        policy.content.requirements.map((field) => ({
          field,
          policy,
          slot: slotOf(field.type, field.datakey),
          jurisdiction: policy.content.jurisdiction,
          category: field.category ?? '',
          triggered: compileConditions(field.conditions),
        })),
      )
      .sort(
        inOrder<PolicyEntry>(
          formOrder,
          alphanumeric(({ policy }) => policy.content.name),
        ),
      );
    rulebooks.set(key, entries);
  }
  return entries;
}

export const entriesOfGroup = memoize((group: DataGroup): Entry[] =>
  group.fields
    .map((field) => ({
      field,
      slot: slotOf('Data', field.datakey),
      jurisdiction: '',
      category: '',
      triggered: compileConditions(field.conditions),
    }))
    .sort(formOrder),
);

/** Why a requirement is not among those selected, if it is not. */
export function mismatch(
  requirement: Requirement,
  { types, entityType, target = 'Client', categories }: Selection,
): 'type' | 'entityType' | 'target' | 'category' | undefined {
  if (types?.length && !types.includes(requirement.type)) return 'type';
  if (entityType !== undefined && requirement.entityType !== entityType && requirement.entityType !== 'All') {
    return 'entityType';
  }
  if (targetOf(requirement) !== target) return 'target';
  // A requirement with no category belongs to all of them, or no task would ever ask for it.
  if (categories?.length && requirement.category && !categories.includes(requirement.category))
    return 'category';
  return undefined;
}

export function select(policies: readonly PolicyVersion[], selection: Selection): PolicyEntry[] {
  return rulebookOf(policies).filter(({ field }) => mismatch(field, selection) === undefined);
}

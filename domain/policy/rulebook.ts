import { LRUCache } from 'lru-cache';
import { memoize } from '../collections.ts';
import { compileConditions, type Predicate } from '../conditions/compile.ts';
import { alphanumeric, ascending, inOrder } from '../ordering.ts';
import type { DataGroup } from './data-group.ts';
import type { FieldInPolicy } from './deduplicate.ts';
import {
  isRelationshipDetail,
  targetOf,
  type PolicyVersion,
  type Requirement,
  type RequirementType,
  type Target,
} from './policy.ts';

/** A field, with the test of its trigger conditions. */
export interface Entry extends FieldInPolicy {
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
  /** Only the details of a relationship, or only what is not. */
  ofRelationship?: boolean;
}

const formOrder = inOrder<Entry>(
  ascending(({ field }) => field.order),
  alphanumeric(({ field }) => field.name),
  alphanumeric(({ slot }) => slot),
);

const byId = alphanumeric<Entry>(({ field }) => field.id);

export function slotOf(type: RequirementType, datakey: string): string {
  return `${type}:${datakey}`;
}

let serials = 0;
const serialOf = memoize<PolicyVersion, number>(() => ++serials);
const lists = new LRUCache<string, PolicyEntry[]>({
  maxSize: 300_000,
  sizeCalculation: (entries, key) => entries.length + key.length,
});

function cachedEntries(
  policies: readonly PolicyVersion[],
  question: string,
  list: () => PolicyEntry[],
): PolicyEntry[] {
  const key = `${policies.map(serialOf).sort().join()}/${question}`;
  const entries = lists.get(key) ?? list();
  lists.set(key, entries);
  return entries;
}

const entriesOfPolicy = memoize((policy: PolicyVersion): PolicyEntry[] =>
  policy.content.requirements.map((field) => ({
    field,
    policy,
    slot: slotOf(field.type, field.datakey),
    jurisdiction: policy.content.jurisdiction,
    category: field.category ?? '',
    triggered: (facts) => compileConditions(field.conditions)(facts),
  })),
);

/** The requirements of these policies together, in the order of a form. */
export function rulebookOf(policies: readonly PolicyVersion[]): readonly PolicyEntry[] {
  const order = inOrder<PolicyEntry>(
    formOrder,
    alphanumeric(({ field }) => targetOf(field)),
    alphanumeric(({ field }) => field.entityType),
    alphanumeric(({ category }) => category),
    alphanumeric(({ policy }) => policy.content.name),
    // Last, since ids are random: the same files give the same order in every tenant.
    byId,
  );
  return cachedEntries(policies, '', () => policies.flatMap(entriesOfPolicy).sort(order));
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
    .sort(inOrder(formOrder, byId)),
);

/** Why a requirement is not among those selected, if it is not. */
export function mismatch(
  requirement: Requirement,
  { types, entityType, target = 'Client', categories, ofRelationship }: Selection,
): 'type' | 'entityType' | 'target' | 'category' | undefined {
  if (types?.length && !types.includes(requirement.type)) return 'type';
  if (entityType !== undefined && requirement.entityType !== entityType && requirement.entityType !== 'All') {
    return 'entityType';
  }
  if (targetOf(requirement) !== target) return 'target';
  if (ofRelationship !== undefined && ofRelationship !== isRelationshipDetail(requirement)) return 'category';
  // A requirement with no category belongs to all of them, or no task would ever ask for it.
  if (categories?.length && requirement.category && !categories.includes(requirement.category))
    return 'category';
  return undefined;
}

/** The same question gets the same list, so that what is compiled from the list is compiled once. */
export function select(policies: readonly PolicyVersion[], selection: Selection): readonly PolicyEntry[] {
  const { types, entityType, target, categories, ofRelationship } = selection;
  return cachedEntries(
    policies,
    JSON.stringify([types, entityType, target, categories, ofRelationship]),
    () => rulebookOf(policies).filter(({ field }) => mismatch(field, selection) === undefined),
  );
}

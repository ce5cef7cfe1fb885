import { ascending } from '../../domain/ordering.ts';
import type { FieldType } from '../../domain/policy/field.ts';
import type { Plain, RequestSchema } from '../api/types.ts';

/** A requirement of a policy, or a field of a data group, which is like one of the type `Data`. */
export type Requirement = Partial<Plain<RequestSchema<'RequirementInput'>>>;
export type RequirementType = NonNullable<Requirement['type']>;

export function fieldTypeOf({ dataField }: Requirement): FieldType {
  return dataField?.propertyType ?? 'text';
}

export function datakeyOf({ dataField, documentDataKey, ownershipDataKey }: Requirement): string {
  return dataField?.propertyName ?? documentDataKey ?? ownershipDataKey ?? '';
}

/** Each type keeps its datakey in another member. */
export function withDatakey({ type = 'Data', dataField }: Requirement, datakey: string): Requirement {
  if (type === 'Data') return { dataField: { ...dataField, propertyName: datakey } };
  return type === 'OwnershipAndControl' ? { ownershipDataKey: datakey } : { documentDataKey: datakey };
}

/** The first matching case wins, so cases are shown and numbered in order of priority. */
export function byPriority<T extends { priority?: number }>(cases: readonly T[] = []): T[] {
  return cases.toSorted(ascending(({ priority }) => priority));
}

export function numbered<T extends { priority?: number }>(cases: readonly T[] = []): T[] {
  return cases.map((each, index) => ({ ...each, priority: index + 1 }));
}

/**
 * The API returns validation in three formats. Only the edited one is sent, so the others cannot override
 * it.
 */
export function asSent(requirement: Requirement): Requirement {
  const { isMandatory: _flag, isReadOnly: _other, validationRule: _first, ...rest } = requirement;
  const { ownershipValidationRule: rule } = rest;
  if (!rule) return rest;
  const ownershipValidationData = { ...rule.ownershipValidationData, isMandatory: undefined };
  return { ...rest, ownershipValidationRule: { ownershipValidationData } };
}

import { memoize } from '../../collections.ts';
import { activePolicies, type Catalog } from '../catalog.ts';
import { titleOf } from '../kinds.ts';
import { DataGroup } from '../../policy/data-group.ts';
import { Field } from '../../policy/field.ts';
import { Policy, Requirement } from '../../policy/policy.ts';
import type { Fault } from '../../refusal.ts';
import { quote } from '../../wording.ts';

/** An error keeps a version from being submitted or approved; a warning goes back with the answer. */
export interface Finding extends Fault {
  severity: 'Error' | 'Warning';
}

export function asError(each: Fault): Finding {
  return { ...each, severity: 'Error' };
}

export function asWarning(each: Fault): Finding {
  return { ...each, severity: 'Warning' };
}

/** A field, and where it stands, in words. */
export interface Located<F extends Field = Field> {
  field: F;
  place: string;
}

export const requirementsOf = memoize((policy: Policy): Located<Requirement>[] =>
  policy.requirements.map((field) => ({
    field,
    place: `the requirement ${quote(field.name)} of the ${titleOf('policy', policy)}`,
  })),
);

export const groupFieldsOf = memoize((group: DataGroup): Located[] =>
  group.fields.map((field) => ({
    field,
    place: `the field ${quote(field.name)} of the ${titleOf('dataGroup', group)}`,
  })),
);

export const allRequirements = memoize((catalog: Catalog): Located<Requirement>[] =>
  activePolicies(catalog).flatMap(({ content }) => requirementsOf(content)),
);

export function isData({ field }: Located<Requirement>): boolean {
  return field.type === 'Data';
}

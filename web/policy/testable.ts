import { useGet } from '../api/hooks.ts';
import type { Testable } from '../conditions/testable.ts';
import { plain } from '../configuration/edits.ts';
import { datakeyOf, fieldTypeOf, type Requirement } from './requirement.ts';
import { fieldTypes } from '../../domain/policy/field.ts';

/** The fields of a draft, as conditions can test them. Only an active lookup or data group has values to offer. */
export function useTestable(requirements: readonly Requirement[] = []): Testable[] {
  const cached = { cached: true };
  const lookups = useGet('/lookupquery/api/lookup/lite', {}, cached).data ?? [];
  const links = useGet('/lookupquery/api/lookuplink/lite', {}, cached).data ?? [];
  const groups = useGet('/policyquery/api/v2/data-group/active', {}, cached).data ?? [];
  const activeIn = <V extends { isActive: boolean }>(
    all: { id: string; versions: V[] }[],
    id: unknown,
  ): V | undefined => all.find((each) => each.id === id)?.versions.find(({ isActive }) => isActive);

  const testable = (field: Requirement): Testable => {
    const [type, id] = [fieldTypeOf(field), field.dataField?.propertyTypeId];
    const { source } = fieldTypes[type];
    const lookupId = source === 'link' ? activeIn(links, id)?.childLookupId : id;
    const cells = source === 'dataGroup' ? plain(activeIn(groups, id)?.dataGroupFields) : undefined;
    return {
      ...{ type, datakey: datakeyOf(field), name: field.name ?? '' },
      lookupId: activeIn(lookups, lookupId) && lookupId,
      fields: cells?.map((cell) => testable(cell as Requirement)),
    };
  };
  return requirements.filter(({ type }) => type === 'Data').map(testable);
}

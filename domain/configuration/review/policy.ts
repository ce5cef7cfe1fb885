import { groupBy, unique } from '../../collections.ts';
import { activePolicies, type Catalog } from '../catalog.ts';
import { titleOf } from '../kinds.ts';
import { entityTypes } from '../../entities/properties.ts';
import { DataGroup } from '../../policy/data-group.ts';
import { Policy } from '../../policy/policy.ts';
import { mismatch } from '../../policy/rulebook.ts';
import { fault, type Fault } from '../../refusal.ts';
import { didYouMean } from '../../wording.ts';
import { caseClashes, structureClashes } from './clashes.ts';
import { valueCycle } from './cycles.ts';
import {
  allRequirements,
  asError,
  asWarning,
  groupFieldsOf,
  isData,
  requirementsOf,
  type Finding,
  type Located,
} from './finding.ts';
import { conditionFaults, fieldFaults } from './references.ts';

/** The conditions and links of a policy and of its data groups that lead nowhere. */
export function looseEndsOf(policy: Policy, catalog: Catalog): Fault[] {
  const groups = unique(
    policy.requirements.flatMap(({ dataGroup }) => catalog.dataGroup.get(dataGroup ?? '')?.content ?? []),
  );
  return [
    ...conditionFaults(policy.conditions, `the ${titleOf('policy', policy)}`, { catalog }),
    ...requirementsOf(policy).flatMap((each) => fieldFaults(each, { catalog })),
    ...groups.flatMap((group) =>
      groupFieldsOf(group).flatMap((each) => fieldFaults(each, { catalog, group })),
    ),
  ];
}

/** `future` is the catalog with this policy in it. */
export function reviewPolicy(policy: Policy, future: Catalog): Finding[] {
  const ours = new Set<Located>(requirementsOf(policy));
  const all = allRequirements(future);
  const data = all.filter(isData);
  const forms = entityTypes.flatMap((entityType) =>
    (['Client', 'Related Party'] as const).map((target) =>
      data.filter(({ field }) => !mismatch(field, { entityType, target })),
    ),
  );
  return [
    ...structureClashes(data, ours, future),
    ...[...groupBy(all, ({ field }) => field.type).values()].flatMap((same) =>
      caseClashes(same, ours, future),
    ),
    ...looseEndsOf(policy, future).map(asError),
    ...forms.flatMap((form) => valueCycle(form, ours)),
  ];
}

export function reviewDataGroup(group: DataGroup, future: Catalog): Finding[] {
  const fields = groupFieldsOf(group);
  const ours = new Set(fields);
  const { primaryField } = group;
  const datakeys = group.fields.map(({ datakey }) => datakey);
  // A group is published before the first policy that uses it, whose fields its conditions may read.
  const inUse = activePolicies(future).some(({ content }) =>
    content.requirements.some(({ dataGroup }) => future.dataGroup.get(dataGroup ?? '')?.content === group),
  );
  const mayComeLater = ({ code }: Fault): boolean => !inUse && code === 'UNKNOWN_FIELD';
  return [
    ...structureClashes(fields, ours, future),
    ...caseClashes(fields, ours, future),
    ...fields
      .flatMap((each) => fieldFaults(each, { catalog: future, group }))
      .map((each) => (mayComeLater(each) ? asWarning(each) : asError(each))),
    ...valueCycle(fields, ours, true),
    ...(primaryField === undefined || datakeys.includes(primaryField)
      ? []
      : [
          asError(
            fault(
              primaryField,
              'UNKNOWN_ROW_FIELD',
              `is the primary field of the ${titleOf('dataGroup', group)}, which does not have it.${didYouMean(primaryField, datakeys)}`,
            ),
          ),
        ]),
  ];
}

import { memoize, unique } from '../collections.ts';
import type { Catalog } from '../configuration/catalog.ts';
import type { PolicyVersion } from '../policy/policy.ts';
import { globalFirst } from '../policy/scope.ts';
import type { Draft, PolicyPin } from './entity.ts';

export type Pins = Pick<Draft, 'policies' | 'dataGroups'>;

const groupsOf = memoize((policy: PolicyVersion) =>
  unique(policy.content.requirements.flatMap(({ dataGroup }) => dataGroup ?? [])),
);

/** Pins what has judged a record: the policies in scope, those that did before, and their data groups. */
export function pin(
  inScope: readonly PolicyVersion[],
  others: readonly PolicyVersion[],
  groups: Catalog['dataGroup'],
): Pins {
  const pinned = unique([...inScope, ...others]).sort(globalFirst);
  const policies = pinned.map((policy): PolicyPin => ({
    policyId: policy.configurationId,
    versionId: policy.id,
    jurisdiction: policy.content.jurisdiction,
    inScope: inScope.includes(policy),
  }));
  const used = pinned.flatMap(groupsOf).flatMap((id) => groups.get(id) ?? []);
  return { policies, dataGroups: Object.fromEntries(used.map((group) => [group.configurationId, group.id])) };
}

export function inScopeOnly(policies: readonly PolicyPin[]): PolicyPin[] {
  return policies.filter(({ inScope }) => inScope);
}

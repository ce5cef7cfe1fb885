import { memoize } from '../collections.ts';
import type { ReferenceData } from '../policy/form.ts';
import type { PolicyVersion } from '../policy/policy.ts';
import { globalFirst } from '../policy/scope.ts';
import type { Contents, Kind } from './kinds.ts';
import type { Version } from './version.ts';

/** A tenant's active configuration at one moment: of each kind, the active version by configuration id. */
export type Catalog = { [K in Kind]: ReadonlyMap<string, Version<Contents[K]>> };

export function referenceDataOf(catalog: Catalog, dataGroups = catalog.dataGroup): ReferenceData {
  return {
    lookup: (id) => catalog.lookup.get(id)?.content,
    link: (id) => catalog.link.get(id)?.content,
    dataGroup: (id) => dataGroups.get(id)?.content,
  };
}

export const activePolicies = memoize((catalog: Catalog): PolicyVersion[] =>
  [...catalog.policy.values()].sort(globalFirst),
);

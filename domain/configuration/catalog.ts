import { groupBy, memoize } from '../collections.ts';
import type { ReferenceData } from '../policy/form.ts';
import type { PolicyKind, PolicyVersion } from '../policy/policy.ts';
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

const views = memoize((catalog: Catalog): Record<PolicyKind, Catalog> => ({
  policy: catalog,
  productPolicy: { ...catalog, policy: catalog.productPolicy },
  dealPolicy: { ...catalog, policy: catalog.dealPolicy },
}));

/** The catalog with the policies of one kind as its `policy`, so that one engine serves every kind. */
export function catalogFor(catalog: Catalog, kind: PolicyKind = 'policy'): Catalog {
  return views(catalog)[kind];
}

/** A version that is not active, with its kind. */
export type Candidate = { [K in Kind]: { kind: K; version: Version<Contents[K]> } }[Kind];

/** The catalog as it would be with these versions active. */
export function withCandidates(catalog: Catalog, candidates: readonly Candidate[]): Catalog {
  const replaced = [...groupBy(candidates, ({ kind }) => kind)].map(([kind, group]) => [
    kind,
    new Map<string, unknown>([
      ...catalog[kind],
      ...group.map(({ version }) => [version.configurationId, version] as const),
    ]),
  ]);
  return { ...catalog, ...(Object.fromEntries(replaced) as Partial<Catalog>) };
}

export function lookupNamed(catalog: Catalog, name: string): Contents['lookup'] | undefined {
  return [...catalog.lookup.values()].find(({ content }) => content.name === name)?.content;
}

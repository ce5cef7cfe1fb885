import { unique } from '../../domain/collections.ts';
import { activePolicies, catalogFor } from '../../domain/configuration/catalog.ts';
import type { PolicyKind, PolicyVersion } from '../../domain/policy/policy.ts';
import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { loadCatalog, publishedVersions } from '../configuration/index.ts';
import type { Context } from '../context.ts';

/** A policy by its own id or the id of a version; or, with no id, every policy of a jurisdiction. */
export interface JurisdictionRef {
  jurisdiction?: string;
  versionId?: string;
}

/** The policies that a request names. `available` holds one version of each policy that it can mean. */
export async function findJurisdictions(
  ctx: Context,
  available: readonly PolicyVersion[],
  refs: readonly JurisdictionRef[],
  kind: PolicyKind = 'policy',
): Promise<{ named: PolicyVersion[]; faults: Fault[] }> {
  const byId = (id: string): PolicyVersion | undefined =>
    available.find((policy) => policy.id === id || policy.configurationId === id);
  const otherIds = refs.flatMap(({ versionId }) => (versionId && !byId(versionId) ? versionId : []));
  const others = await publishedVersions(ctx, kind, otherIds);

  const faults: Fault[] = [];
  const named = refs.flatMap(({ jurisdiction = '', versionId }, index) => {
    const exact = versionId && (byId(versionId) ?? others.find(({ id }) => id === versionId));
    const found = versionId
      ? exact
        ? [exact]
        : []
      : available.filter(({ content }) => content.jurisdiction === jurisdiction);
    if (found.length > 0) return found;
    const names = available.map(({ content }) => content.jurisdiction);
    const cause = versionId
      ? `no published policy or policy version has the id ${versionId}.`
      : `no active policy has the jurisdiction ${quote(jurisdiction)}.${didYouMean(jurisdiction, names)}`;
    faults.push(fault(`jurisdictions[${index}]`, 'UNKNOWN_JURISDICTION', cause, versionId ?? jurisdiction));
    return [];
  });
  return { named: unique(named), faults };
}

export async function resolveJurisdictions(
  ctx: Context,
  available: readonly PolicyVersion[],
  refs: readonly JurisdictionRef[],
  kind?: PolicyKind,
): Promise<PolicyVersion[]> {
  const { named, faults } = await findJurisdictions(ctx, available, refs, kind);
  refuseFaults(faults);
  return named;
}

export async function activeJurisdictions(ctx: Context, kind?: PolicyKind): Promise<string[]> {
  return unique(
    activePolicies(catalogFor(await loadCatalog(ctx), kind)).map(({ content }) => content.jurisdiction),
  );
}

/** The policies that are named, by their active versions unless a version is named. */
export async function policiesNamed(
  ctx: Context,
  refs: readonly JurisdictionRef[],
): Promise<PolicyVersion[]> {
  return resolveJurisdictions(ctx, activePolicies(await loadCatalog(ctx)), refs);
}

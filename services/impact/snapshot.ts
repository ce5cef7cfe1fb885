import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { snapshotOf, type Analysis } from '../../db/impact.ts';
import { canonicalJson } from '../../domain/collections.ts';
import {
  activePolicies,
  referenceDataOf,
  withCandidates,
  type Catalog,
} from '../../domain/configuration/catalog.ts';
import type { ActiveVersions } from '../../domain/impact/versions.ts';
import type { Subject } from '../../domain/policy/assess.ts';
import type { Policy } from '../../domain/policy/policy.ts';
import { loadCatalog, publishedVersions } from '../configuration/index.ts';
import type { Context } from '../context.ts';

export function hashOf(policy: Policy): string {
  return createHash('sha256').update(canonicalJson(policy)).digest('base64url');
}

export async function activeVersions(ctx: Context): Promise<ActiveVersions> {
  const catalog = await loadCatalog(ctx);
  const ids = (kind: keyof ActiveVersions): string[] =>
    [...catalog[kind].values()].map(({ id }) => id).sort();
  return { policy: ids('policy'), dataGroup: ids('dataGroup'), lookup: ids('lookup'), link: ids('link') };
}

export type Sides = Record<'today' | 'drafted', Pick<Subject, 'policies' | 'data'>>;

/** Kept from page to page, so that the draft's conditions are compiled once. */
const recent = new LRUCache<string, Sides>({ max: 8 });

/** The configuration as it was when the analysis started, without the draft and with it. */
export async function sidesOf(ctx: Context, analysis: Analysis): Promise<Sides> {
  const known = recent.get(analysis.id);
  if (known) return known;
  const pinned = async <K extends keyof ActiveVersions>(kind: K): Promise<Catalog[K]> => {
    const versions = await publishedVersions(ctx, kind, analysis.activeVersions[kind]);
    return new Map(versions.map((version) => [version.configurationId, version])) as unknown as Catalog[K];
  };
  const today: Catalog = {
    ...(await loadCatalog(ctx)),
    policy: await pinned('policy'),
    dataGroup: await pinned('dataGroup'),
    lookup: await pinned('lookup'),
    link: await pinned('link'),
  };
  const drafted = withCandidates(today, [{ kind: 'policy', version: await snapshotOf(ctx.db, analysis) }]);
  const data = referenceDataOf(today);
  const sides = {
    today: { policies: activePolicies(today), data },
    drafted: { policies: activePolicies(drafted), data },
  };
  recent.set(analysis.id, sides);
  return sides;
}

import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { snapshotOf, type Analysis } from '../../db/impact.ts';
import { canonicalJson, sameData } from '../../domain/collections.ts';
import { withCandidates, type Candidate, type Catalog } from '../../domain/configuration/catalog.ts';
import type { Sides } from '../../domain/impact/judge.ts';
import type { ActiveVersions } from '../../domain/impact/versions.ts';
import { judgingKinds } from '../../domain/standing/file.ts';
import { loadCatalog, publishedVersions } from '../configuration/index.ts';
import type { Context } from '../context.ts';
import { loadRules } from '../standing/index.ts';

export function hashOf(content: unknown): string {
  return createHash('sha256').update(canonicalJson(content)).digest('base64url');
}

export async function activeVersions(ctx: Context): Promise<ActiveVersions> {
  const catalog = await loadCatalog(ctx);
  return Object.fromEntries(
    judgingKinds.map((kind) => [kind, [...catalog[kind].values()].map(({ id }) => id).sort()]),
  );
}

export async function hasConfigurationChanged(ctx: Context, analysis: Analysis): Promise<boolean> {
  const now = await activeVersions(ctx);
  return !sameData(now, { ...now, ...analysis.activeVersions });
}

/** Kept from page to page, so that the draft's conditions are compiled once. */
const recent = new LRUCache<string, Sides>({ max: 8 });

/** The configuration as it was when the analysis started, without the draft and with it. */
export async function sidesOf(ctx: Context, analysis: Analysis): Promise<Sides> {
  const known = recent.get(analysis.id);
  if (known) return known;
  const rules = await loadRules(ctx);
  let catalog: Catalog = rules.catalog;
  for (const kind of judgingKinds) {
    const ids = analysis.activeVersions[kind];
    const versions = ids && (await publishedVersions(ctx, kind, ids));
    if (versions)
      catalog = { ...catalog, [kind]: new Map(versions.map((each) => [each.configurationId, each])) };
  }
  const version = await snapshotOf(ctx.db, analysis);
  if (hashOf(version.content) !== analysis.snapshotHash)
    throw new Error("An analysis's copy of its draft is damaged.");
  const draft = { kind: analysis.kind, version } as Candidate;
  const sides = {
    today: { ...rules, catalog },
    drafted: { ...rules, catalog: withCandidates(catalog, [draft]) },
  };
  recent.set(analysis.id, sides);
  return sides;
}

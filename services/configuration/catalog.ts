import { LRUCache } from 'lru-cache';
import { findVersions, listHeads, type ListedHead } from '../../db/configuration.ts';
import type { Db } from '../../db/database.ts';
import { catalogStampOf } from '../../db/tenants.ts';
import { groupBy } from '../../domain/collections.ts';
import type { Catalog } from '../../domain/configuration/catalog.ts';
import { kindNames, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import { activeVersion, type Version } from '../../domain/configuration/version.ts';
import type { Context } from '../context.ts';

interface Cached {
  stamp: string;
  /** When the next version that is approved for a later date takes effect. */
  until: string | undefined;
  catalog: Catalog;
}

const catalogs = new LRUCache<string, Cached>({ max: 500 });
const versions = new LRUCache<string, Version<unknown>>({ max: 5_000 });
const publishing = new WeakMap<Db, Map<string, Version<unknown>>>();

/** What this transaction reads from now on may be rolled back, so nobody else may get it from a cache. */
export function usePrivateCache(transaction: Db): void {
  if (!publishing.has(transaction)) publishing.set(transaction, new Map());
}

/**
 * Versions that are or once were published, in the order asked for; an unknown id is left out. Content
 * never changes, so each is read once, and whatever is compiled from it stays compiled.
 */
export async function publishedVersions<K extends Kind>(
  { db, caller }: Context,
  kind: K,
  ids: readonly string[],
): Promise<Version<Contents[K]>[]> {
  const keyOf = (id: string): string => `${caller.tenantId}/${kind}/${id}`;
  const found = new Map(
    ids.map((id) => [
      id,
      (publishing.get(db)?.get(keyOf(id)) ?? versions.get(keyOf(id))) as Version<Contents[K]> | undefined,
    ]),
  );
  const unread = ids.filter((id) => !found.get(id));
  for (const version of unread.length > 0 ? await findVersions(db, caller.tenantId, kind, unread) : []) {
    if (version.publishedAt === null) continue;
    found.set(version.id, version);
    (publishing.get(db) ?? versions).set(keyOf(version.id), version);
  }
  return ids.flatMap((id) => found.get(id) ?? []);
}

async function readCatalog(ctx: Context, heads: ListedHead[], now: string): Promise<Catalog> {
  const byConfiguration = groupBy(heads, (head) => head.configurationId);
  const active = [...byConfiguration.values()].flatMap((each) => activeVersion(each, now) ?? []);
  const catalog: Partial<Record<Kind, unknown>> = {};
  for (const kind of kindNames) {
    const ids = active.filter((head) => head.kind === kind).map((head) => head.id);
    catalog[kind] = new Map(
      (await publishedVersions(ctx, kind, ids)).map((each) => [each.configurationId, each]),
    );
  }
  return catalog as Catalog;
}

/** The active configuration. One small query tells whether this process's copy still holds. */
export async function loadCatalog(ctx: Context): Promise<Catalog> {
  const { tenantId } = ctx.caller;
  const now = new Date().toISOString();
  const stamp = await catalogStampOf(ctx.db, tenantId);
  const cached = catalogs.get(tenantId);
  if (cached?.stamp === stamp && (cached.until === undefined || now < cached.until)) return cached.catalog;

  const heads = await listHeads(ctx.db, tenantId);
  const catalog = await readCatalog(ctx, heads, now);
  const [until] = heads
    .flatMap(({ effectiveFrom }) => (effectiveFrom && effectiveFrom > now ? effectiveFrom : []))
    .sort();
  if (!publishing.has(ctx.db)) catalogs.set(tenantId, { stamp, until, catalog });
  return catalog;
}

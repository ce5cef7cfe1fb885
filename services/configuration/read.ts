import { findVersions, listHeads, type ListedHead } from '../../db/configuration.ts';
import { groupBy } from '../../domain/collections.ts';
import { kinds, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import {
  activeVersion,
  effectiveUntil,
  type Version,
  type VersionHead,
} from '../../domain/configuration/version.ts';
import { notFound } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';

export interface VersionRef {
  id: string;
  number: number;
}

/** A version, with how it stands among the others of its configuration. */
export interface ListedVersion<K extends Kind> extends Version<Contents[K]> {
  isActive: boolean;
  effectiveUntil?: string;
}

export async function headsOf({ db, caller }: Context, kind: Kind, id: string): Promise<ListedHead[]> {
  const heads = await listHeads(db, caller.tenantId, { kind, configurationId: id });
  if (heads.length === 0) throw notFound(`The ${kinds[kind].noun} ${id}`);
  return heads;
}

export async function withContent<K extends Kind>(
  { db, caller }: Context,
  kind: K,
  head: VersionHead | undefined,
  ref: { id: string; number?: number },
): Promise<Version<Contents[K]>> {
  const [version] = head ? await findVersions(db, caller.tenantId, kind, [head.id]) : [];
  if (!version)
    throw notFound(
      `${ref.number === undefined ? 'A version' : `Version ${ref.number}`} of the ${kinds[kind].noun} ${ref.id}`,
    );
  return version;
}

/** The active version or, when none is active, the newest. */
export function currentHead<H extends VersionHead>(heads: readonly H[]): H | undefined {
  return (
    activeVersion(heads, new Date().toISOString()) ?? heads.findLast(({ status }) => status !== 'Deleted')
  );
}

function toListedVersion<K extends Kind>(
  version: Version<Contents[K]>,
  heads: readonly VersionHead[],
): ListedVersion<K> {
  const isActive = activeVersion(heads, new Date().toISOString())?.id === version.id;
  return { ...version, isActive, effectiveUntil: effectiveUntil(version, heads) };
}

/** With no number, the current version. */
export async function getVersion<K extends Kind>(
  ctx: Context,
  kind: K,
  ref: { id: string; number?: number },
): Promise<ListedVersion<K>> {
  const heads = await headsOf(ctx, kind, ref.id);
  const head =
    ref.number === undefined ? currentHead(heads) : heads.find(({ number }) => number === ref.number);
  return toListedVersion(await withContent(ctx, kind, head, ref), heads);
}

/** Every configuration of a kind, with all of its versions or with the current one alone. */
export async function listVersions<K extends Kind>(
  { db, caller }: Context,
  kind: K,
  which: 'all' | 'current',
): Promise<ListedVersion<K>[]> {
  const families = groupBy(await listHeads(db, caller.tenantId, { kind }), (head) => head.configurationId);
  const wanted = [...families.values()].flatMap((heads) =>
    which === 'all' ? heads.filter(({ status }) => status !== 'Deleted') : (currentHead(heads) ?? []),
  );
  const found = await findVersions(
    db,
    caller.tenantId,
    kind,
    wanted.map(({ id }) => id),
  );
  const byId = new Map(found.map((version) => [version.id, version]));
  return wanted.flatMap((head) => {
    const version = byId.get(head.id);
    return version ? toListedVersion(version, families.get(head.configurationId) ?? []) : [];
  });
}

/** The version that a route means when it names none: the open one, if there is one, is the newest. */
export async function newestNumber(ctx: Context, kind: Kind, id: string): Promise<number> {
  return (await headsOf(ctx, kind, id)).findLast(({ status }) => status !== 'Deleted')?.number ?? 1;
}

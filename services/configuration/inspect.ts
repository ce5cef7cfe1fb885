import type { Namer } from '../../domain/conditions/describe.ts';
import { withCandidates, type Candidate } from '../../domain/configuration/catalog.ts';
import { compareVersions, type Difference } from '../../domain/configuration/compare.ts';
import { kinds, type Kind, type Rename } from '../../domain/configuration/kinds.ts';
import { allRequirements, type Finding } from '../../domain/configuration/review/finding.ts';
import { review } from '../../domain/configuration/review/review.ts';
import type { Context } from '../context.ts';
import { loadCatalog } from './catalog.ts';
import { getVersion, type VersionRef } from './read.ts';

/** What submitting this version would find now. */
export async function findingsOf(ctx: Context, kind: Kind, ref: VersionRef): Promise<Finding[]> {
  const version = await getVersion(ctx, kind, ref);
  const active = await loadCatalog(ctx);
  const future = withCandidates(active, [{ kind, version } as Candidate]);
  return review(kind, version.content, active, future, ctx.plugIns.taskKinds);
}

export async function changesIn(
  ctx: Context,
  kind: Kind,
  ref: VersionRef,
  since: number | undefined,
): Promise<Difference[]> {
  const after = await getVersion(ctx, kind, ref);
  const before = since === undefined ? undefined : await getVersion(ctx, kind, { ...ref, number: since });
  const catalog = await loadCatalog(ctx);
  // The start of the id tells two apart, so that a change from one to the other still shows.
  const nameOf: Rename = (referred, id) =>
    catalog[referred].get(id)?.content.name ?? `an inactive ${kinds[referred].noun} (${id.slice(0, 8)})`;
  const fields = new Map(allRequirements(catalog).map(({ field }) => [field.datakey, field.name]));
  // The datakey stays, since two fields may share a name.
  const fieldName: Namer = (datakey) =>
    fields.has(datakey) ? `${fields.get(datakey) ?? ''} [${datakey}]` : undefined;
  return compareVersions(kind, before?.content, after.content, nameOf, fieldName);
}

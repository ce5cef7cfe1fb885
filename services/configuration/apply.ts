import { requirePermission } from '../../domain/access/caller.ts';
import { groupBy } from '../../domain/collections.ts';
import { withCandidates, type Candidate } from '../../domain/configuration/catalog.ts';
import type { ConfigurationFile } from '../../domain/configuration/document.ts';
import { kinds, titleOf, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import { isOpen, type Version, type VersionStatus } from '../../domain/configuration/version.ts';
import { fault, withRefusalLocation, type Fault } from '../../domain/refusal.ts';
import { compareText } from '../../domain/scalars.ts';
import type { Change, Context } from '../context.ts';
import { mayApprove, signVersion, submitVersion } from './approve.ts';
import { loadCatalog } from './catalog.ts';
import { createConfiguration, openDraft } from './draft.ts';
import { planVersions, type FilePlan, type Planned } from './plan.ts';
import { documentsIn } from './read-files.ts';
import { configure, withAuthor } from './store.ts';
import { getSettings } from './tenant-settings.ts';

export interface Applied<K = Kind> {
  kind: K;
  id: string;
  title: string;
  path: string;
  /** Whether this made a new version, or moved one on. */
  changed: boolean;
  versionNumber: number;
  status: VersionStatus;
}

export interface ApplyOptions {
  notes?: string;
  /** Leave new versions waiting for approval, even where the caller could give it. */
  submitOnly?: boolean;
}

type Staged = Planned & { version: Version<Contents[Kind]> };

/** The title, with the date if the version is for a later one. */
export function datedTitleOf({ kind, content, startsAt }: Planned): string {
  return titleOf(kind, content) + (startsAt ? ` from ${startsAt}` : '');
}

/** The version that holds what the file asks for: one that is there already, or a draft that follows `previous`. */
async function versionFor<K extends Kind>(
  change: Change,
  { kind, id, content, effectiveFrom, existing }: Planned<K>,
  previous: { number: number } | undefined,
  notes: string | undefined,
): Promise<Version<Contents[K]>> {
  if (existing && existing.status !== 'Draft') return existing;
  requirePermission(change.caller, kinds[kind].permissions.edit);
  if (existing) return existing;
  if (!previous) return createConfiguration(change, kind, content, { id, notes, effectiveFrom });
  return openDraft(change, kind, { id, number: previous.number }, () => content, { notes, effectiveFrom });
}

/** Submits the open versions, and approves them as a whole or not at all, since they are checked as a whole. */
async function publishTogether(change: Change, staged: Staged[], submitOnly: boolean): Promise<Fault[]> {
  const waiting = staged.filter(({ version }) => isOpen(version));
  const future = withCandidates(await loadCatalog(change), staged as Candidate[]);
  const warnings: Fault[] = [];
  for (const item of waiting.filter(({ version }) => version.status === 'Draft')) {
    const { kind, id, path, version } = item;
    const submitted = submitVersion(change, kind, { id, number: version.number }, future);
    warnings.push(...(await withRefusalLocation(path, submitted)));
    item.version = { ...version, status: 'Pending', authors: withAuthor(change, version.authors) };
  }

  const { caller } = change;
  const settings = await getSettings(change);
  const approvable = waiting.every(
    ({ kind, version }) =>
      caller.permissions.has(kinds[kind].permissions.approve) && mayApprove(caller, settings, kind, version),
  );
  for (const item of approvable && !submitOnly ? waiting : []) {
    const { kind, id, path, version } = item;
    const signed = signVersion(change, kind, { id, number: version.number }, { decision: 'Approve' }, future);
    item.version = { ...version, status: (await withRefusalLocation(path, signed)).status };
  }
  return warnings;
}

/**
 * Takes the steps that a person takes: draft, submit, approve. Today's versions go first, and then those of
 * each later date. It must run inside `configure`.
 */
export async function applyVersions(
  change: Change,
  plan: FilePlan,
  { notes, submitOnly = false }: ApplyOptions,
): Promise<{ items: Applied[]; warnings: Fault[] }> {
  const staged: Staged[] = [];
  const latest = new Map<string, Staged>();
  const warnings = [...plan.warnings];
  const rounds = [...groupBy(plan.items, ({ startsAt }) => startsAt ?? '')];
  for (const [, round] of rounds.sort(([a], [b]) => compareText(a, b))) {
    for (const item of round) {
      const before = latest.get(item.id)?.version;
      if (before && isOpen(before)) {
        const cause = `the ${datedTitleOf(item)} was not submitted. Apply the files again once version ${before.number} is approved.`;
        warnings.push(fault(item.path, 'NOT_APPLIED', cause));
        continue;
      }
      const drafted = versionFor(change, item, before ?? item.family?.current, notes);
      const next = { ...item, version: await withRefusalLocation(item.path, drafted) };
      staged.push(next);
      latest.set(item.id, next);
    }
    const unsettled = [...latest.values()].filter(({ version, startsAt }) => startsAt || isOpen(version));
    warnings.push(...(await publishTogether(change, unsettled, submitOnly)));
  }

  const items = staged.map((item) => ({
    kind: item.kind,
    id: item.id,
    path: item.path,
    changed: item.version !== item.existing,
    title: datedTitleOf(item),
    versionNumber: item.version.number,
    status: item.version.status,
  }));
  return { items, warnings: [...new Map(warnings.map((each) => [each.message, each])).values()] };
}

/** Publishes files that hold only versioned configuration, all or nothing. */
export async function publishFiles(
  ctx: Context,
  files: readonly ConfigurationFile[],
  notes: string,
): Promise<void> {
  await configure(ctx, async (change) =>
    applyVersions(change, await planVersions(change, documentsIn(files)), { notes }),
  );
}

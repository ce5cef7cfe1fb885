import { requirePermission } from '../../domain/access/caller.ts';
import { sameData } from '../../domain/collections.ts';
import { withCandidates, type Candidate } from '../../domain/configuration/catalog.ts';
import type { ConfigurationFile } from '../../domain/configuration/document.ts';
import { kinds, titleOf, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import type { Finding } from '../../domain/configuration/review/finding.ts';
import { isOpen, type Version, type VersionStatus } from '../../domain/configuration/version.ts';
import { locateRefusal } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { mayApprove, signVersion, submitVersion } from './approve.ts';
import { loadCatalog } from './catalog.ts';
import { createConfiguration, openDraft } from './draft.ts';
import { planFiles, type FilePlan, type Planned } from './plan.ts';
import { configure, withAuthor } from './store.ts';

export interface Applied {
  kind: Kind;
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

/** The version that holds what the file asks for: one that is there already, or a new draft. */
async function versionFor<K extends Kind>(
  change: Change,
  item: Planned<K>,
  { documentOf }: FilePlan,
  { notes }: ApplyOptions,
): Promise<Version<Contents[K]>> {
  const { kind, id, content } = item;
  const document = documentOf(kind, content);
  const same = [item.published, item.open].find(
    (each) => each && sameData(documentOf(kind, each.content), document),
  );
  if (same?.status === 'Published' || same?.status === 'Pending') return same;

  requirePermission(change.caller, kinds[kind].permissions.edit);
  if (same) return same;
  if (!item.exists) return createConfiguration(change, kind, content, { id, notes });
  return openDraft(change, kind, { id, number: item.published?.number }, () => content, { notes });
}

/**
 * Makes the tenant's configuration what the files say, all or nothing, by the steps that a person takes:
 * draft, submit, approve. What the files do not mention stays as it is.
 */
export async function applyFiles(
  ctx: Context,
  files: readonly ConfigurationFile[],
  options: ApplyOptions = {},
): Promise<{ items: Applied[]; warnings: Finding[] }> {
  return configure(ctx, async (change, settings) => {
    const plan = await planFiles(change, files);
    const each = async <T extends { path: string }>(
      items: T[],
      work: (item: T) => Promise<void>,
    ): Promise<void> => {
      for (const item of items) {
        await work(item).catch((error: unknown) => {
          throw locateRefusal(item.path, error);
        });
      }
    };

    const staged: (Planned & { version: Version<Contents[Kind]> })[] = [];
    await each(plan.items, async (item) => {
      const version = await versionFor(change, item, plan, options);
      staged.push({ ...item, version });
    });

    const waiting = staged.filter(({ version }) => isOpen(version));
    const future = withCandidates(await loadCatalog(change), waiting as Candidate[]);
    const warnings: Finding[] = [];
    await each(waiting, async (item) => {
      const { kind, id, version } = item;
      if (version.status !== 'Draft') return;
      warnings.push(...(await submitVersion(change, kind, { id, number: version.number }, future)));
      item.version = { ...version, status: 'Pending', authors: withAuthor(change, version.authors) };
    });

    // They were checked as a whole, so they are approved as a whole or not at all.
    const { caller } = change;
    const approvable = waiting.every(
      ({ kind, version }) =>
        caller.permissions.has(kinds[kind].permissions.approve) &&
        mayApprove(caller, settings, kind, version),
    );
    await each(approvable && !options.submitOnly ? waiting : [], async (item) => {
      const ref = { id: item.id, number: item.version.number };
      const { status } = await signVersion(change, item.kind, ref, { decision: 'Approve' }, future);
      item.version = { ...item.version, status };
    });

    const items = staged.map(({ kind, id, path, content, version, published, open }) => ({
      kind,
      id,
      path,
      changed: version !== published && version !== open,
      title: titleOf(kind, content),
      versionNumber: version.number,
      status: version.status,
    }));
    return { items, warnings: [...new Map(warnings.map((each) => [each.message, each])).values()] };
  });
}

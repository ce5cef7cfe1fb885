import type { Caller } from '../../domain/access/caller.ts';
import { withCandidates, type Candidate, type Catalog } from '../../domain/configuration/catalog.ts';
import { kinds, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import type { Finding } from '../../domain/configuration/review/finding.ts';
import { review } from '../../domain/configuration/review/review.ts';
import type { TenantSettings } from '../../domain/configuration/tenant-settings.ts';
import {
  requireNoOtherOpen,
  requireStatus,
  type Signature,
  type Version,
  type VersionHead,
} from '../../domain/configuration/version.ts';
import { forbidden, refuseFaults } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { loadCatalog } from './catalog.ts';
import { getVersionWithHeads } from './draft.ts';
import type { VersionRef } from './read.ts';
import { configure, requireUniqueIdentity, storeVersion, withAuthor } from './store.ts';

/** Refuses for any error, and gives the warnings. */
async function requireNoErrors<K extends Kind>(
  change: Change,
  kind: K,
  version: Version<Contents[K]>,
  future: Catalog | undefined,
): Promise<Finding[]> {
  await requireUniqueIdentity(change, kind, version.configurationId, version.content);
  const active = await loadCatalog(change);
  // Whoever wrote the version may have held more than whoever takes it further.
  for (const each of [version, active[kind].get(version.configurationId)])
    if (each) kinds[kind].guard?.(change.caller, each.content);
  const findings = review(
    kind,
    version.content,
    active,
    future ?? withCandidates(active, [{ kind, version } as Candidate]),
    change.plugIns.taskKinds,
  );
  refuseFaults(findings.filter(({ severity }) => severity === 'Error'));
  return findings;
}

export function mayApprove(
  caller: Caller,
  settings: TenantSettings,
  kind: Kind,
  version: VersionHead,
): boolean {
  if (kinds[kind].atOnce) return true;
  const { id } = caller.actor;
  return !settings.requireSecondApprover || (id !== null && !version.authors.includes(id));
}

/** Gives the warnings. Versions that go through together are checked against the `future` that they make. */
export async function submitVersion(
  ctx: Context,
  kind: Kind,
  ref: VersionRef,
  future?: Catalog,
): Promise<Finding[]> {
  return configure(ctx, async (change) => {
    const { version, heads } = await getVersionWithHeads(change, kind, ref);
    requireStatus(version, 'submitted');
    requireNoOtherOpen(heads, version.number);
    const warnings = await requireNoErrors(change, kind, version, future);
    const authors = withAuthor(change, version.authors);
    await storeVersion(
      change,
      kind,
      { ...version, status: 'Pending', revision: version.revision + 1, authors },
      'submitted',
    );
    return warnings;
  });
}

export async function signVersion(
  ctx: Context,
  kind: Kind,
  ref: VersionRef,
  { decision, comment }: Pick<Signature, 'decision' | 'comment'>,
  future?: Catalog,
): Promise<Pick<VersionHead, 'configurationId' | 'number' | 'status'>> {
  return configure(ctx, async (change, settings) => {
    const { version } = await getVersionWithHeads(change, kind, ref);
    requireStatus(version, 'signed');
    const subject = change.caller.actor.id;
    const approved = decision === 'Approve';
    if (approved && !mayApprove(change.caller, settings, kind, version)) {
      throw forbidden(
        'This tenant requires a second person to approve: you wrote, edited or submitted this version.',
      );
    }
    // Other versions may have been published since it was submitted.
    if (approved) await requireNoErrors(change, kind, version, future);
    const signed = {
      ...version,
      status: approved ? ('Published' as const) : ('Rejected' as const),
      revision: version.revision + 1,
      publishedAt: approved ? change.now : null,
      signatures: [...version.signatures, { subject, decision, comment, at: change.now }],
    };
    await storeVersion(change, kind, signed, approved ? 'published' : 'rejected', {
      after: { decision, comment },
    });
    return { configurationId: ref.id, number: ref.number, status: signed.status };
  });
}

import { markConfigurationDeleted } from '../../db/configuration.ts';
import type { Kind } from '../../domain/configuration/kinds.ts';
import { checkRetirement } from '../../domain/configuration/review/removal.ts';
import { requireStatus } from '../../domain/configuration/version.ts';
import { refuseFaults } from '../../domain/refusal.ts';
import type { Context } from '../context.ts';
import { loadCatalog } from './catalog.ts';
import { getVersionWithHeads } from './draft.ts';
import { headsOf, type VersionRef } from './read.ts';
import { configure, storeVersion } from './store.ts';

/** Drafts and journeys that pinned the version keep it. */
export async function archiveVersion(ctx: Context, kind: Kind, ref: VersionRef): Promise<void> {
  await configure(ctx, async (change) => {
    const { version } = await getVersionWithHeads(change, kind, ref);
    requireStatus(version, 'archived');
    const catalog = await loadCatalog(change);
    if (catalog[kind].get(ref.id)?.id === version.id) refuseFaults(checkRetirement(kind, ref.id, catalog));
    const archived = {
      ...version,
      status: 'Archived' as const,
      revision: version.revision + 1,
      archivedAt: change.now,
    };
    await storeVersion(change, kind, archived, 'archived');
  });
}

/** Only what was never published can be deleted. Its number is not used again. */
export async function deleteVersion(ctx: Context, kind: Kind, ref: VersionRef): Promise<void> {
  await configure(ctx, async (change) => {
    const { version } = await getVersionWithHeads(change, kind, ref);
    requireStatus(version, 'deleted');
    await storeVersion(
      change,
      kind,
      { ...version, status: 'Deleted', revision: version.revision + 1 },
      'deleted',
    );
  });
}

/** Archives what was published, deletes the rest, and frees the name. */
export async function deleteConfiguration(ctx: Context, kind: Kind, id: string): Promise<void> {
  await configure(ctx, async (change) => {
    for (const { number, status, publishedAt } of await headsOf(change, kind, id)) {
      if (status === 'Published') await archiveVersion(change, kind, { id, number });
      else if (publishedAt === null && status !== 'Deleted')
        await deleteVersion(change, kind, { id, number });
    }
    await markConfigurationDeleted(change.db, change.caller.tenantId, id, change.now);
  });
}

import { randomUUID } from 'node:crypto';
import { listHeads, saveVersion } from '../../db/configuration.ts';
import { lockTenant, updateTenant } from '../../db/tenants.ts';
import { groupBy } from '../../domain/collections.ts';
import { kinds, titleOf, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import type { TenantSettings } from '../../domain/configuration/tenant-settings.ts';
import type { Version } from '../../domain/configuration/version.ts';
import type { NewEvent } from '../../domain/events.ts';
import { invalid } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { runHooks } from '../plug-ins.ts';
import { transact } from '../transact.ts';
import { usePrivateCache } from './catalog.ts';
import { currentHead } from './read.ts';
import { lookupEcho } from '../../domain/lookups/events.ts';

/** Changes to one tenant's configuration run one at a time, so that what each has checked still holds. */
export async function configure<T>(
  ctx: Context,
  work: (change: Change, settings: TenantSettings) => Promise<T>,
): Promise<T> {
  return transact(ctx, async (change) =>
    work(change, (await lockTenant(change.db, change.caller.tenantId)).settings),
  );
}

/** Configuration files refer by name, so a name must lead to one configuration. */
export async function requireUniqueIdentity<K extends Kind>(
  { db, caller }: Change,
  kind: K,
  id: string,
  content: Contents[K],
): Promise<void> {
  const identity = kinds[kind].identity(content);
  const families = groupBy(await listHeads(db, caller.tenantId, { kind }), (head) => head.configurationId);
  for (const [otherId, heads] of families) {
    const inUse = [currentHead(heads), heads.findLast(({ status }) => status !== 'Deleted')];
    if (otherId !== id && inUse.some((head) => head?.identity === identity)) {
      throw invalid(
        'name',
        'NAME_TAKEN',
        `the ${titleOf(kind, content)} exists, with the id ${otherId}. Open a new version of it, or choose another name.`,
      );
    }
  }
}

/** Writes a version with its audit record. */
export async function storeVersion<K extends Kind>(
  change: Change,
  kind: K,
  version: Version<Contents[K]>,
  action: string,
  values: Pick<NewEvent, 'before' | 'after'> = {},
): Promise<Version<Contents[K]>> {
  const { db, caller } = change;
  await saveVersion(db, caller.tenantId, kind, kinds[kind].identity(version.content), version);
  if (version.publishedAt !== null) {
    usePrivateCache(db);
    await updateTenant(db, caller.tenantId, { catalogStamp: randomUUID() });
    await runHooks('onPublished', change);
  }
  const event = {
    type: `${kind.toLowerCase()}:${action}`,
    resourceType: kind.replace(/^./, (letter) => letter.toUpperCase()),
    resourceId: version.configurationId,
    details: { versionId: version.id, versionNumber: version.number, status: version.status },
    ...values,
  };
  change.record(event);
  // A new tenant's baseline is no news to anyone.
  if (kind === 'lookup' && caller.actor.kind !== 'system')
    change.record(lookupEcho(action, version.number, event));
  return version;
}

export function withAuthor({ caller }: Change, authors: string[]): string[] {
  const { id } = caller.actor;
  return id === null || authors.includes(id) ? authors : [...authors, id];
}

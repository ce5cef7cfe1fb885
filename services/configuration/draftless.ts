import { kinds, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import type { Version } from '../../domain/configuration/version.ts';
import { notFound, requireVersion } from '../../domain/refusal.ts';
import type { Change, Context } from '../context.ts';
import { signVersion, submitVersion } from './approve.ts';
import { loadCatalog } from './catalog.ts';
import { createConfiguration, openDraft, type Rewrite } from './draft.ts';
import { configure } from './store.ts';

// Teams and launch controls have no drafts on the wire: each change is a version that is published at once.

export async function getActive<K extends Kind>(
  ctx: Context,
  kind: K,
  id: string,
): Promise<Version<Contents[K]>> {
  const version = (await loadCatalog(ctx))[kind].get(id);
  if (!version) throw notFound(`The ${kinds[kind].noun} ${id}`);
  return version;
}

export async function listActive<K extends Kind>(ctx: Context, kind: K): Promise<Version<Contents[K]>[]> {
  return [...(await loadCatalog(ctx))[kind].values()];
}

async function publish<K extends Kind>(
  change: Change,
  kind: K,
  draft: Version<Contents[K]>,
): Promise<Version<Contents[K]>> {
  const ref = { id: draft.configurationId, number: draft.number };
  await submitVersion(change, kind, ref);
  await signVersion(change, kind, ref, { decision: 'Approve' });
  return draft;
}

export async function createAndPublish<K extends Kind>(
  ctx: Context,
  kind: K,
  content: Contents[K],
  id?: string,
): Promise<Version<Contents[K]>> {
  return configure(ctx, async (change) =>
    publish(change, kind, await createConfiguration(change, kind, content, { id })),
  );
}

export async function changeAndPublish<K extends Kind>(
  ctx: Context,
  kind: K,
  { id, version }: { id: string; version?: number },
  rewrite: Rewrite<K>,
): Promise<Version<Contents[K]>> {
  return configure(ctx, async (change) => {
    const { number } = await getActive(change, kind, id);
    requireVersion(`The ${kinds[kind].noun}`, number, version);
    return publish(change, kind, await openDraft(change, kind, { id, number }, rewrite));
  });
}

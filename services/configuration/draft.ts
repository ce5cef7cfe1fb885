import { randomUUID } from 'node:crypto';
import { insertConfiguration } from '../../db/configuration.ts';
import { sameData } from '../../domain/collections.ts';
import { contentChange } from '../../domain/configuration/content-change.ts';
import { kinds, shapeOf, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import { checkEdit } from '../../domain/configuration/review/removal.ts';
import {
  requireNoOtherOpen,
  requireStatus,
  type Version,
  type VersionHead,
} from '../../domain/configuration/version.ts';
import { invalid, refuseFaults, requireVersion } from '../../domain/refusal.ts';
import { prune } from '../../domain/shapes/prune.ts';
import { read } from '../../domain/shapes/read.ts';
import type { SchemaNode } from '../../domain/shapes/schema.ts';
import type { Change, Context } from '../context.ts';
import { loadCatalog } from './catalog.ts';
import { headsOf, withContent, type VersionRef } from './read.ts';
import { configure, requireUniqueIdentity, storeVersion, withAuthor } from './store.ts';

export interface DraftDetails {
  notes?: string;
  effectiveFrom?: string;
}

export type Rewrite<K extends Kind> = (content: Contents[K]) => Contents[K];

/** The content as it is stored, if nothing is wrong with it. */
async function validatedContent<K extends Kind>(
  change: Change,
  kind: K,
  id: string,
  given: Contents[K],
  previous?: Contents[K],
): Promise<Contents[K]> {
  const shape = shapeOf(kind, change.plugIns.taskKinds);
  const content = prune(shape as SchemaNode, given);
  // Each request is within its limits, but what several of them add up to may not be.
  read(shape, content, { root: kinds[kind].noun });
  refuseFaults(kinds[kind].check(content));
  if (!sameData(content, previous)) refuseFaults(kinds[kind].checkNew?.(content) ?? []);
  for (const each of previous ? [previous, content] : [content]) kinds[kind].guard?.(change.caller, each);
  if (previous) refuseFaults(checkEdit(kind, previous, content, await loadCatalog(change)));
  await requireUniqueIdentity(change, kind, id, content);
  return content;
}

async function addDraft<K extends Kind>(
  change: Change,
  kind: K,
  ref: VersionRef,
  content: Contents[K],
  details: DraftDetails,
): Promise<Version<Contents[K]>> {
  const version: Version<Contents[K]> = {
    id: randomUUID(),
    configurationId: ref.id,
    number: ref.number,
    status: 'Draft',
    revision: 0,
    content,
    notes: details.notes ?? null,
    effectiveFrom: details.effectiveFrom ?? null,
    createdAt: change.now,
    publishedAt: null,
    archivedAt: null,
    authors: withAuthor(change, []),
    signatures: [],
  };
  return storeVersion(change, kind, version, 'draftcreated', { after: content });
}

/** A new configuration, as draft version 1. Its author may choose its id. */
export async function createConfiguration<K extends Kind>(
  ctx: Context,
  kind: K,
  content: Contents[K],
  { id = randomUUID(), ...details }: DraftDetails & { id?: string } = {},
): Promise<Version<Contents[K]>> {
  return configure(ctx, async (change) => {
    const sound = await validatedContent(change, kind, id, content);
    if (!(await insertConfiguration(change.db, change.caller.tenantId, kind, id, change.now))) {
      throw invalid('id', 'ID_TAKEN', `${id} is in use. Leave it out to get a new one.`, id);
    }
    return addDraft(change, kind, { id, number: 1 }, sound, details);
  });
}

/** The next draft, starting from the numbered version or from the newest. */
export async function openDraft<K extends Kind>(
  ctx: Context,
  kind: K,
  from: { id: string; number?: number },
  rewrite: Rewrite<K> = (content) => content,
  details: DraftDetails = {},
): Promise<Version<Contents[K]>> {
  return configure(ctx, async (change) => {
    const heads = await headsOf(change, kind, from.id);
    const newest = heads.findLast(({ status }) => status !== 'Deleted') ?? heads.at(-1);
    const head = from.number === undefined ? newest : heads.find(({ number }) => number === from.number);
    const source = await withContent(change, kind, head, from);
    const number = heads.length + 1;
    requireNoOtherOpen(heads, number);
    const content = await validatedContent(change, kind, from.id, rewrite(source.content), source.content);
    return addDraft(change, kind, { id: from.id, number }, content, details);
  });
}

/** A copy of a version, as the first draft of a new configuration. */
export async function cloneVersion<K extends Kind>(
  ctx: Context,
  kind: K,
  ref: VersionRef,
  rewrite: Rewrite<K>,
): Promise<Version<Contents[K]>> {
  return configure(ctx, async (change) => {
    const { version } = await getVersionWithHeads(change, kind, ref);
    return createConfiguration(change, kind, rewrite(version.content));
  });
}

export async function getVersionWithHeads<K extends Kind>(
  change: Change,
  kind: K,
  ref: VersionRef,
): Promise<{ version: Version<Contents[K]>; heads: VersionHead[] }> {
  const heads = await headsOf(change, kind, ref.id);
  const head = heads.find(({ number }) => number === ref.number);
  return { heads, version: await withContent(change, kind, head, ref) };
}

/** Changes a draft. A rejected version becomes a draft again. */
export async function editDraft<K extends Kind>(
  ctx: Context,
  kind: K,
  ref: VersionRef,
  rewrite: Rewrite<K>,
  details: DraftDetails & { version?: number } = {},
): Promise<Version<Contents[K]>> {
  return configure(ctx, async (change) => {
    const { version, heads } = await getVersionWithHeads(change, kind, ref);
    requireStatus(version, 'edited');
    requireNoOtherOpen(heads, version.number);
    requireVersion('The draft', version.revision, details.version);
    const content = await validatedContent(change, kind, ref.id, rewrite(version.content), version.content);
    const edited: Version<Contents[K]> = {
      ...version,
      content,
      status: 'Draft',
      revision: version.revision + 1,
      notes: details.notes ?? version.notes,
      effectiveFrom: details.effectiveFrom ?? version.effectiveFrom,
      authors: withAuthor(change, version.authors),
    };
    return storeVersion(change, kind, edited, 'draftupdated', contentChange(version.content, content));
  });
}

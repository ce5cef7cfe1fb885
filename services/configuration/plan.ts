import { randomUUID } from 'node:crypto';
import { parseYaml } from '../../adapters/yaml.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import { groupBy, type Dict } from '../../domain/collections.ts';
import {
  fromDocument,
  kindOf,
  toDocument,
  type ConfigurationFile,
} from '../../domain/configuration/document.ts';
import {
  kindNames,
  kinds,
  titleOf,
  type Contents,
  type Kind,
  type Rename,
} from '../../domain/configuration/kinds.ts';
import { isOpen, type Version } from '../../domain/configuration/version.ts';
import { ascending } from '../../domain/ordering.ts';
import { locateRefusal, invalid, isRefusal, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import type { Context } from '../context.ts';
import { listVersions } from './read.ts';

/** A configuration that a file asks for, beside what the tenant has. */
export interface Planned<K extends Kind = Kind> {
  kind: K;
  id: string;
  path: string;
  content: Contents[K];
  /** The version to compare with: the newest that was approved and is not archived. */
  published?: Version<Contents[K]>;
  /** A draft, or a version that waits for approval. */
  open?: Version<Contents[K]>;
  exists: boolean;
}

export interface FilePlan {
  items: Planned[];
  documentOf: <K extends Kind>(kind: K, content: Contents[K]) => Dict<unknown>;
}

interface Family<K extends Kind = Kind> extends Pick<Planned<K>, 'kind' | 'id' | 'published' | 'open'> {
  current: Version<Contents[K]>;
}

export async function readFamilies(ctx: Context): Promise<Family[]> {
  const families: Family[] = [];
  for (const kind of kindNames) {
    for (const [id, versions] of groupBy(
      await listVersions(ctx, kind, 'all'),
      (each) => each.configurationId,
    )) {
      const approved = versions.findLast(({ publishedAt }) => publishedAt !== null);
      const published =
        approved?.status === 'Published' ? approved : versions.find(({ isActive }) => isActive);
      const current = published ?? versions.at(-1) ?? versions[0];
      families.push({ kind, id, published, open: versions.find(isOpen), current });
    }
  }
  return families;
}

export function namerOf(known: readonly { kind: Kind; id: string; content: { name: string } }[]): Rename {
  const names = new Map(known.map(({ id, content }) => [id, content.name]));
  return (_kind, id) => names.get(id) ?? id;
}

function readItem(ctx: Context, path: string, document: unknown, families: Map<string, Family>): Planned {
  const kind = kindOf(document);
  requirePermission(ctx.caller, kinds[kind].permissions.read);
  const { taskKinds } = ctx.plugIns;
  const content = fromDocument(kind, document, taskKinds);
  const family = families.get(titleOf(kind, content));
  if (!family) return { kind, id: randomUUID(), path, content, exists: false };
  return {
    ...family,
    path,
    content: fromDocument(kind, document, taskKinds, family.current.content),
    exists: true,
  };
}

function eachInFile<T extends { path: string }, U>(items: readonly T[], work: (item: T) => U): U[] {
  const faults: Fault[] = [];
  const results = items.flatMap((item) => {
    try {
      return [work(item)];
    } catch (error) {
      const refusal = locateRefusal(item.path, error);
      if (!isRefusal(refusal, 'invalid')) throw error;
      faults.push(...(refusal.data.faults ?? []));
      return [];
    }
  });
  refuseFaults(faults);
  return results;
}

/** Reads the files, and finds for each configuration in them the one that it stands for. */
export async function planFiles(ctx: Context, files: readonly ConfigurationFile[]): Promise<FilePlan> {
  const documents = files.flatMap(({ path, text }) =>
    parseYaml(text, path).map((document) => ({ path, document })),
  );
  if (documents.length === 0) throw invalid('files', 'REQUIRED', 'the files contain no configuration.');

  const families = await readFamilies(ctx);
  const byTitle = new Map(families.map((family) => [titleOf(family.kind, family.current.content), family]));
  const wanted = eachInFile(documents, ({ path, document }) => readItem(ctx, path, document, byTitle));
  for (const [title, [first, second]] of groupBy(wanted, ({ kind, content }) => titleOf(kind, content))) {
    if (second) throw invalid(second.path, 'DUPLICATE', `the ${title} is in ${first.path} too.`);
  }

  const known = [...families.map((family) => ({ ...family, content: family.current.content })), ...wanted];
  const ids = new Map(known.map(({ kind, id, content }) => [`${kind}/${content.name}`, id]));
  const idOf: Rename = (kind, name) => {
    const id = ids.get(`${kind}/${name}`);
    if (id !== undefined) return id;
    const names = known.filter((each) => each.kind === kind).map(({ content }) => content.name);
    throw invalid(
      kind,
      'UNKNOWN_REFERENCE',
      `no ${kinds[kind].noun} is named ${quote(name)}.${didYouMean(name, names)}`,
      name,
    );
  };
  const resolve = <K extends Kind>(item: Planned<K>): Planned<K> => ({
    ...item,
    content: kinds[item.kind].mapReferences(item.content, idOf),
  });
  const nameOf = namerOf(known);
  return {
    items: eachInFile(wanted, resolve).sort(ascending(({ kind }) => kindNames.indexOf(kind))),
    documentOf: (kind, content) => toDocument(kind, content, nameOf, ctx.plugIns.taskKinds),
  };
}

import { randomUUID } from 'node:crypto';
import { requirePermission } from '../../domain/access/caller.ts';
import { groupBy, sameData, type Dict } from '../../domain/collections.ts';
import {
  fromDocument,
  headOf,
  toDocument,
  type DocumentHead,
  type FileDocument,
} from '../../domain/configuration/document.ts';
import {
  kindNames,
  kinds,
  titleOf,
  type Contents,
  type Kind,
  type Rename,
} from '../../domain/configuration/kinds.ts';
import { laterDate, type Version } from '../../domain/configuration/version.ts';
import { ascending } from '../../domain/ordering.ts';
import { fault, invalid, type Fault } from '../../domain/refusal.ts';
import { compareText } from '../../domain/scalars.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import type { Change } from '../context.ts';
import { namerOf, readFamilies, type Family } from './families.ts';
import { eachInFile } from './read-files.ts';

/** A version that a file asks for. */
interface Wanted<K extends Kind = Kind> {
  kind: K;
  id: string;
  path: string;
  content: Contents[K];
  effectiveFrom?: string;
  /** Absent if the configuration is new. */
  family?: Family<K>;
}

/** A version that a file asks for, beside what the tenant has. */
export interface Planned<K extends Kind = Kind> extends Wanted<K> {
  /** Its date, unless it is for today. */
  startsAt?: string;
  /** What the tenant has approved for the same date. */
  published?: Version<Contents[K]>;
  /** The version, published or open, that already says what the file says. */
  existing?: Version<Contents[K]>;
}

export interface FilePlan {
  /** By kind, and the versions of one configuration by date. */
  items: Planned[];
  warnings: Fault[];
  documentOf: <K extends Kind>(kind: K, content: Contents[K]) => Dict<unknown>;
}

type Headed = FileDocument & DocumentHead & { title: string };

function readHead(change: Change, source: FileDocument): Headed {
  const head = headOf(source.document);
  requirePermission(change.caller, kinds[head.kind].permissions.read);
  const content = fromDocument(head.kind, source.document, change.plugIns.taskKinds);
  return { ...source, ...head, title: titleOf(head.kind, content) };
}

/** The versions of one configuration, by date. Each keeps the ids of its parts from the one before. */
function readVersions(change: Change, documents: Headed[], families: Map<string, Family>): Wanted[] {
  const dated = documents.toSorted((a, b) => compareText(a.effectiveFrom ?? '', b.effectiveFrom ?? ''));
  for (const [first, second] of groupBy(dated, ({ effectiveFrom }) => effectiveFrom).values()) {
    if (second) throw invalid(second.path, 'DUPLICATE', `the ${second.title} is in ${first.path} too.`);
  }
  const family = dated
    .flatMap(({ kind, versionOf, title }) => [versionOf ?? title, title].map((each) => `${kind}/${each}`))
    .map((key) => families.get(key))
    .find(Boolean);
  const id = family?.id ?? randomUUID();
  let previous = family?.current.content;
  return dated.map(({ kind, path, document, effectiveFrom }) => {
    previous = fromDocument(kind, document, change.plugIns.taskKinds, previous);
    return { kind, id, path, content: previous, effectiveFrom, family };
  });
}

function idFinder(known: readonly Pick<Wanted, 'kind' | 'id' | 'content'>[]): Rename {
  const ids = new Map(known.map(({ kind, id, content }) => [`${kind}/${content.name}`, id]));
  return (kind, name) => {
    const id = ids.get(`${kind}/${name}`);
    if (id !== undefined) return id;
    const names = known.filter((each) => each.kind === kind).map(({ content }) => content.name);
    const cause = `no ${kinds[kind].noun} is named ${quote(name)}.${didYouMean(name, names)}`;
    throw invalid(kind, 'UNKNOWN_REFERENCE', cause, name);
  };
}

function withIds<K extends Kind>(item: Wanted<K>, idOf: Rename): Wanted<K> {
  return { ...item, content: kinds[item.kind].mapReferences(item.content, idOf) };
}

/** Sets the versions that the files give for one configuration beside those that the tenant has. */
function planFamily(
  versions: [Wanted, ...Wanted[]],
  now: string,
  documentOf: FilePlan['documentOf'],
): Pick<FilePlan, 'items' | 'warnings'> {
  const [first] = versions;
  const { kind, path, family } = first;
  const { active, open, scheduled = [] } = family ?? {};
  const warnings: Fault[] = [];
  const warn = (code: string, cause: string): number =>
    warnings.push(fault(path, code, `the ${titleOf(kind, first.content)} ${cause}`));
  const says = ({ content }: Wanted, version?: Version<Contents[Kind]>): boolean =>
    version !== undefined && sameData(documentOf(kind, version.content), documentOf(kind, content));

  const begun = versions.findLastIndex(({ effectiveFrom }) => !laterDate(effectiveFrom, now));
  let wanted = versions.slice(Math.max(begun, 0));
  if (begun > 0) warn('REPLACED', 'has a version whose date has passed, so the ones before it are ignored.');

  // Release 0.1.0 exported a scheduled version without its date. Such a file must not bring it forward.
  if (versions.length === 1 && !first.effectiveFrom && !says(first, active)) {
    const effectiveFrom = laterDate(
      [...scheduled, open].find((each) => says(first, each))?.effectiveFrom,
      now,
    );
    if (effectiveFrom) {
      wanted = [{ ...first, effectiveFrom }];
      warn('KEEPS_DATE', `keeps its date, ${effectiveFrom}. To bring it forward, give it an effectiveFrom.`);
    }
  }

  // A new version replaces the older ones from its date on, so every version after it has to be new too.
  const items: Planned[] = [];
  for (const item of wanted) {
    const startsAt = laterDate(item.effectiveFrom, now);
    const published = startsAt ? scheduled.find((each) => each.effectiveFrom === startsAt) : active;
    const candidates = [published, laterDate(open?.effectiveFrom, now) === startsAt ? open : undefined];
    const followsNew = items.some(({ existing }) => existing?.status !== 'Published');
    const existing = followsNew ? undefined : candidates.find((each) => says(item, each));
    items.push({ ...item, startsAt, published, existing });
  }

  const firstNew = items.find(({ existing }) => existing?.status !== 'Published');
  for (const version of scheduled.filter((each) => !items.some(({ published }) => published === each))) {
    const date = version.effectiveFrom ?? '';
    const fate =
      firstNew && (firstNew.startsAt ?? '') < date
        ? 'Once the new version is approved, that one will never take effect.'
        : 'It will still take effect, unless you archive it.';
    warn('SCHEDULED', `has version ${version.number} from ${date}, which the files lack. ${fate}`);
  }
  return { items, warnings };
}

/** Reads the documents, and finds for each the configuration and the version that it stands for. */
export async function planVersions(change: Change, documents: readonly FileDocument[]): Promise<FilePlan> {
  const headed = eachInFile(documents, (source) => readHead(change, source));
  const families = await readFamilies(change, change.now);
  const byTitle = new Map(
    families.map((family) => [`${family.kind}/${titleOf(family.kind, family.current.content)}`, family]),
  );
  const named = [...groupBy(headed, ({ kind, versionOf, title }) => `${kind}/${versionOf ?? title}`).values()]
    .flatMap((group) => readVersions(change, group, byTitle))
    .sort(ascending(({ kind }) => kindNames.indexOf(kind)));

  const known = [...families.map((family) => ({ ...family, content: family.current.content })), ...named];
  const idOf = idFinder(known);
  const nameOf = namerOf(known.toReversed());
  const documentOf: FilePlan['documentOf'] = (kind, content) =>
    toDocument(kind, content, nameOf, change.plugIns.taskKinds);
  const wanted = eachInFile(named, (item) => withIds(item, idOf));
  const plans = [...groupBy(wanted, ({ id }) => id).values()].map((versions) =>
    planFamily(versions, change.now, documentOf),
  );
  return {
    items: plans.flatMap(({ items }) => items),
    warnings: plans.flatMap(({ warnings }) => warnings),
    documentOf,
  };
}

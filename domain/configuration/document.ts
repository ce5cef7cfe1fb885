import type { Dict } from '../collections.ts';
import type { JourneySchema } from '../journeys/schema.ts';
import { referById, referByName } from '../journeys/step-references.ts';
import type { TaskKinds } from '../journeys/task-kinds.ts';
import { trueFirst } from '../ordering.ts';
import { invalid, refuseFaults } from '../refusal.ts';
import { prune } from '../shapes/prune.ts';
import { read } from '../shapes/read.ts';
import { Instant, OneOf, Shape, Text, type SchemaNode, type Static } from '../shapes/schema.ts';
import { storageFaults } from '../shapes/storable.ts';
import { kindNames, kinds, shapeOf, type Contents, type Kind, type Rename } from './kinds.ts';
import { abbreviate, expand } from './shorthand.ts';

export interface ConfigurationFile {
  path: string;
  text: string;
}

/** One of the YAML documents in a file. */
export interface FileDocument {
  path: string;
  document: unknown;
}

/** One configuration as a file holds it: its kind, and its content with references by name and no ids. */
export function toDocument<K extends Kind>(
  kind: K,
  content: Contents[K],
  nameOf: Rename,
  taskKinds: TaskKinds,
): Dict<unknown> {
  const schema = shapeOf(kind, taskKinds) as SchemaNode;
  const named = kinds[kind].mapReferences(content, nameOf);
  const steps = kind === 'journeySchema' ? referByName(named as JourneySchema) : undefined;
  const short = abbreviate(
    schema,
    prune<unknown>(schema, steps?.schema ?? named),
    steps?.keptIds ?? new Set(),
  ) as Dict<unknown>;
  // What is short to read comes before the long lists.
  const isLong = ([key, value]: [string, unknown]): boolean =>
    typeof value === 'object' && !/conditions$/i.test(key);
  return { kind, ...Object.fromEntries(Object.entries(short).sort(trueFirst((entry) => !isLong(entry)))) };
}

const Head = Shape({ kind: OneOf(kindNames) }, { effectiveFrom: Instant, versionOf: Text() });

/** What a document says beside its content. `versionOf` is today's title, in a later version that changes it. */
export type DocumentHead = Static<typeof Head>;

export function headOf(document: unknown): DocumentHead {
  refuseFaults(storageFaults(document));
  const head = read(Head, document, { root: 'the document' });
  const { atOnce, noun } = kinds[head.kind];
  if (atOnce && head.effectiveFrom)
    throw invalid(
      'effectiveFrom',
      'NOT_APPLICABLE',
      `cannot be set, because each ${noun} takes effect at once.`,
    );
  return head;
}

/** The content of a document. Its references to other configuration are still names. */
export function fromDocument<K extends Kind>(
  kind: K,
  document: unknown,
  taskKinds: TaskKinds,
  previous?: Contents[K],
): Contents[K] {
  const schema = shapeOf(kind, taskKinds);
  const { kind: _kind, effectiveFrom: _date, versionOf: _title, ...members } = document as Dict<unknown>;
  const long = expand(schema, members, previous);
  const content = read(schema, long, { root: 'the document', refuseUnknown: true, fromText: true });
  return (kind === 'journeySchema' ? referById(content as JourneySchema) : content) as Contents[K];
}

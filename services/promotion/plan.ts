import { lockProviders } from '../../db/screening/providers.ts';
import { requirePermission } from '../../domain/access/caller.ts';
import { groupBy, sameData, unique, type Dict } from '../../domain/collections.ts';
import type { ConfigurationFile, FileDocument } from '../../domain/configuration/document.ts';
import { kindNames } from '../../domain/configuration/kinds.ts';
import { expand } from '../../domain/configuration/shorthand.ts';
import { limits } from '../../domain/limits.ts';
import { alphanumeric } from '../../domain/ordering.ts';
import { withSetIds } from '../../domain/promotion/references.ts';
import { setIdsOf, type ProviderFile } from '../../domain/promotion/screening-provider.ts';
import { checkSecretNames, reveal, type WithSecrets } from '../../domain/promotion/secrets.ts';
import { invalid, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { read } from '../../domain/shapes/read.ts';
import { Dictionary, OneOf, Shape, Text } from '../../domain/shapes/schema.ts';
import { storageFaults } from '../../domain/shapes/storable.ts';
import { quote } from '../../domain/wording.ts';
import { documentsIn, eachInFile, planVersions, type FilePlan } from '../configuration/index.ts';
import { resourceKindNames, resourceKinds, type ResourceKindName } from './resource-kinds.ts';
import type { LiveChange, Stored } from './resource.ts';

export const fileKinds = [...kindNames, ...resourceKindNames];
export type FileKind = (typeof fileKinds)[number];

export interface FileRequest {
  files: readonly ConfigurationFile[];
  /** By the names that the files give them. */
  secrets?: Dict<string>;
  notes?: string;
  submitOnly?: boolean;
}

/** A resource that a file asks for, beside what the tenant has. */
export interface PlannedResource {
  kind: ResourceKindName;
  title: string;
  path: string;
  /** What the file says, with the names of its secrets. */
  file: WithSecrets;
  wanted: WithSecrets;
  stored?: Stored;
  differs: boolean;
  /** They stop the resource from being applied, but not from being left for later. */
  secretFaults: Fault[];
}

export interface Plan {
  versions: FilePlan;
  /** In the order in which they are applied. */
  resources: PlannedResource[];
}

const Head = Shape({ kind: OneOf(fileKinds) });
const SecretNames = Shape({}, { secrets: Dictionary(Text(), limits.list) });

function kindOf(document: unknown): FileKind {
  refuseFaults(storageFaults(document));
  return read(Head, document, { root: 'the document' }).kind;
}

function readResource(kind: ResourceKindName, document: unknown): WithSecrets {
  const traits = resourceKinds[kind];
  const { kind: _kind, ...members } = document as Dict<unknown>;
  const { secrets: names, ...others } = members;
  if (typeof names === 'string')
    throw invalid('secrets', 'INVALID_VALUE', 'must give the name of a secret for each member.');
  const options = { root: 'the document', refuseUnknown: true, fromText: true };
  const { secrets = {} } = read(SecretNames, { secrets: names }, options);
  const content = read(traits.schema, expand(traits.schema, traits.secrets ? others : members), options);
  refuseFaults(checkSecretNames(traits, secrets));
  return { content: content as Dict<unknown>, secrets };
}

export function sameResource(a: WithSecrets, b: WithSecrets | undefined): boolean {
  return sameData([a.content, a.secrets], [b?.content, b?.secrets]);
}

async function planKind(
  change: LiveChange,
  kind: ResourceKindName,
  documents: readonly FileDocument[],
  given: Dict<string>,
): Promise<PlannedResource[]> {
  const traits = resourceKinds[kind];
  requirePermission(change.caller, traits.permissions.read);
  // Whoever may only read must not learn whether a guess at a secret is right.
  const mayCompareSecrets = change.caller.permissions.has(traits.permissions.edit);
  const all = await traits.list(change);
  const planned = eachInFile(documents, ({ path, document }): PlannedResource => {
    const file = readResource(kind, document);
    const key = traits.key(file.content);
    const stored = all.find(({ content }) => traits.key(content) === key);
    const { content, secrets, faults } = reveal(traits, file, given, stored);
    const wanted = {
      content: traits.complete(content, stored?.content),
      secrets: mayCompareSecrets ? secrets : { ...secrets, ...stored?.secrets },
    };
    const title = key ? `${traits.noun} ${quote(key)}` : traits.noun;
    const differs = faults.length > 0 || !sameResource(wanted, stored);
    return { kind, title, path, file, wanted, stored, differs, secretFaults: faults };
  });
  const keyOf = ({ file }: PlannedResource): string => traits.key(file.content);
  for (const [first, second] of groupBy(planned, keyOf).values()) {
    if (second) throw invalid(second.path, 'DUPLICATE', `the ${second.title} is in ${first.path} too.`);
  }
  return planned.sort(alphanumeric(keyOf));
}

/** Reads the files, and sets what they ask for beside what the tenant has. */
export async function planFiles(change: LiveChange, { files, secrets = {} }: FileRequest): Promise<Plan> {
  const documents = eachInFile(documentsIn(files), (each) => ({ ...each, kind: kindOf(each.document) }));
  const present = unique(documents.map(({ kind }) => kind));
  // A provider is saved whole, so nobody may change it between here and then.
  if (present.some((kind) => kind.endsWith('Provider')))
    await lockProviders(change.db, change.caller.tenantId);

  const resources: PlannedResource[] = [];
  for (const kind of resourceKindNames.filter((each) => present.includes(each))) {
    const ofKind = documents.filter((each) => each.kind === kind);
    resources.push(...(await planKind(change, kind, ofKind, secrets)));
  }

  const setIds = new Map(
    resources
      .filter(({ kind }) => kind === 'screeningProvider')
      .flatMap(({ file, stored }) => setIdsOf(file.content as ProviderFile, stored?.content as ProviderFile)),
  );
  const versioned = documents
    .filter(({ kind }) => !Object.hasOwn(resourceKinds, kind))
    .map(({ kind, path, document }) => ({
      path,
      document: kind === 'journeySchema' ? withSetIds(document, setIds) : document,
    }));
  return { versions: await planVersions(change, versioned), resources };
}

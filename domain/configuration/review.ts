import { checkFinishable } from '../journeys/check-schema.ts';
import { lostSystemFields } from '../policy/system-fields.ts';
import { fault, type Fault } from '../refusal.ts';
import { quote } from '../wording.ts';
import type { Catalog } from './catalog.ts';
import { kindNames, kinds, referencesOf, titleOf, type Contents, type Kind } from './kinds.ts';
import type { Version } from './version.ts';

/** An error keeps a version from being submitted or approved; a warning goes back with the answer. */
export interface Finding extends Fault {
  severity: 'Error' | 'Warning';
}

export function asError(each: Fault): Finding {
  return { ...each, severity: 'Error' };
}

type Review<K extends Kind> = (version: Version<Contents[K]>, catalog: Catalog) => Finding[];

const reviews: { [K in Kind]?: Review<K> } = {
  journeySchema: ({ content }) => checkFinishable(content).map(asError),
};

/** How a version fits the configuration that is active. */
export function review<K extends Kind>(kind: K, version: Version<Contents[K]>, catalog: Catalog): Finding[] {
  const dangling = referencesOf(kind, version.content)
    .filter((reference) => !catalog[reference.kind].has(reference.id))
    .map(({ kind: referred, id }) => {
      const cause = `no ${kinds[referred].noun} with the id ${quote(id)} has an active version. Publish it first.`;
      return asError(fault(titleOf(kind, version.content), 'UNKNOWN_REFERENCE', cause, id));
    });
  return [...dangling, ...(reviews[kind]?.(version, catalog) ?? [])];
}

function usersAmong<K extends Kind>(kind: K, catalog: Catalog, id: string): string[] {
  return [...catalog[kind].values()]
    .filter(({ content }) => referencesOf(kind, content).some((reference) => reference.id === id))
    .map(({ content }) => titleOf(kind, content));
}

/** What stands against leaving a configuration with no active version. */
export function checkRetirement(kind: Kind, id: string, catalog: Catalog): Fault[] {
  const users = kindNames.flatMap((each) => usersAmong(each, catalog, id));
  const policy = kind === 'policy' ? catalog.policy.get(id) : undefined;
  const others = [...catalog.policy.values()].filter((each) => each !== policy);
  return [
    ...users.map((user) =>
      fault('versionNumber', 'IN_USE', `the ${user} uses it. Publish that without it first.`),
    ),
    ...(policy
      ? lostSystemFields(
          policy.content,
          others.flatMap(({ content }) => content.requirements),
          catalog,
        )
      : []),
  ];
}

const editChecks: { [K in Kind]?: (before: Contents[K], after: Contents[K], catalog: Catalog) => Fault[] } = {
  policy: (before, after, catalog) => lostSystemFields(before, after.requirements, catalog),
};

/** What an edit may not take away. */
export function checkEdit<K extends Kind>(
  kind: K,
  before: Contents[K],
  after: Contents[K],
  catalog: Catalog,
): Fault[] {
  return editChecks[kind]?.(before, after, catalog) ?? [];
}

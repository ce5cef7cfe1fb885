import type { Catalog } from '../catalog.ts';
import { kindNames, referencesOf, titleOf, type Contents, type Kind } from '../kinds.ts';
import { lostSystemFields } from '../../policy/system-fields.ts';
import { fault, type Fault } from '../../refusal.ts';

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
      fault(
        'versionNumber',
        'IN_USE',
        `the ${user} uses it. First publish a version of that which does not use it.`,
      ),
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

import { distance } from 'fastest-levenshtein';
import type { Dialect } from '../../domain/access/client.ts';
import type { Permission } from '../../domain/access/permissions.ts';
import { permissionNames } from '../../domain/access/team.ts';
import { unique } from '../../domain/collections.ts';
import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';
import { fenxPermissionNames } from './fenx-permission-names.ts';

const namesOf = (permission: Permission): string[] => [
  permission,
  ...(fenxPermissionNames[permission] ?? []),
];
const knownNames = unique(permissionNames.flatMap(namesOf));
const spelling = (name: string): string => name.toLowerCase().replace(/[ -]/g, '');

/** What each known name grants, by its spelling. */
const grants = new Map(
  knownNames.map((name) => [spelling(name), permissionNames.filter((each) => namesOf(each).includes(name))]),
);

const MAX_TYPO_EDITS = 2;

function isTypo(name: string): boolean {
  return [...grants.keys()].some((known) => distance(known, spelling(name)) <= MAX_TYPO_EDITS);
}

/**
 * The permissions that Anteroom's and Fenergo's names stand for. Fenergo publishes no whole list, so a name that is
 * unknown is taken to be of an area that is not served, unless it is a known one misspelt.
 */
export function readPermissions(names: readonly string[]): { permissions: Permission[]; warnings: Fault[] } {
  const unknown = unique(names).filter((name) => !grants.has(spelling(name)));
  refuseFaults(
    unknown
      .filter(isTypo)
      .map((name) =>
        fault(
          `scopes[${names.indexOf(name)}]`,
          'INVALID_VALUE',
          `${quote(name)} is not a permission.${didYouMean(name, knownNames)}`,
          name,
        ),
      ),
  );
  return {
    permissions: unique(names.flatMap((name) => grants.get(spelling(name)) ?? [])),
    warnings: unknown.map((name) =>
      fault(
        'scopes',
        'NOT_SERVED',
        `${quote(name)} is not a permission that Anteroom has, and grants nothing.`,
      ),
    ),
  };
}

/** The `fenx` dialect also gets each of Fenergo's names that grants no more than these permissions. */
export function presentPermissions(permissions: readonly Permission[], dialect: Dialect): string[] {
  if (dialect !== 'fenx') return [...permissions];
  const isHeld = (name: string): boolean =>
    (grants.get(spelling(name)) ?? []).every((each) => permissions.includes(each));
  return unique(permissions.flatMap(namesOf)).filter(isHeld);
}

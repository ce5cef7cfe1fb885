import { distance } from 'fastest-levenshtein';
import type { Dialect } from '../../domain/access/client.ts';
import {
  fenxNamesWithoutGrant,
  listedNames,
  permissionsByName,
} from '../../domain/access/fenx-permission-names.ts';
import type { Permission } from '../../domain/access/permissions.ts';
import { unique } from '../../domain/collections.ts';
import { fault, refuseFaults, type Fault } from '../../domain/refusal.ts';
import { didYouMean, quote } from '../../domain/wording.ts';

const spelling = (name: string): string => name.toLowerCase().replace(/[ -]/g, '');

const grants = new Map([...permissionsByName].map(([name, permissions]) => [spelling(name), permissions]));

const withoutGrant = new Map(
  fenxNamesWithoutGrant.flatMap((entry) => entry.names.map((name) => [spelling(name), entry] as const)),
);

const MAX_TYPO_EDITS = 2;

/** Only a slip in a name that grants something can cost a team a permission, so only those names are compared. */
function isTypo(name: string): boolean {
  if (withoutGrant.has(spelling(name))) return false;
  return [...grants.keys()].some((known) => distance(known, spelling(name)) <= MAX_TYPO_EDITS);
}

/** There is no warning if the team can do what the name stands for through another of its permissions. */
function warningsFor(name: string, granted: readonly Permission[]): Fault[] {
  const warning = (cause: string): Fault[] => [fault('scopes', 'NOT_SERVED', `${quote(name)} ${cause}`)];
  const known = withoutGrant.get(spelling(name));
  if (!known) return warning('is not a permission that Anteroom has, and grants nothing.');
  const { action, needs } = known;
  if (!needs) return warning(`grants nothing, because Anteroom does not support ${action}.`);
  if (granted.includes(needs)) return [];
  return warning(`grants nothing by itself. In Anteroom, ${action} needs ${needs}.`);
}

/**
 * The permissions that Anteroom's and Fenergo's names stand for. Fenergo publishes no whole list, so a name that is
 * unknown is taken to be of an area that is not served, unless it is a known one misspelt.
 */
export function readPermissions(names: readonly string[]): { permissions: Permission[]; warnings: Fault[] } {
  const grantingNothing = unique(names).filter((name) => !grants.has(spelling(name)));
  refuseFaults(
    grantingNothing
      .filter(isTypo)
      .map((name) =>
        fault(
          `scopes[${names.indexOf(name)}]`,
          'INVALID_VALUE',
          `${quote(name)} is not a permission.${didYouMean(name, permissionsByName.keys())}`,
          name,
        ),
      ),
  );
  const permissions = unique(names.flatMap((name) => grants.get(spelling(name)) ?? []));
  return { permissions, warnings: grantingNothing.flatMap((name) => warningsFor(name, permissions)) };
}

/**
 * The `fenx` dialect also gets each of Fenergo's names that these permissions cover. Saving the list again grants the
 * same permissions, with no warning.
 */
export function presentPermissions(permissions: readonly Permission[], dialect: Dialect): string[] {
  if (dialect !== 'fenx') return [...permissions];
  return listedNames.flatMap(([name, needs]) =>
    needs.every((each) => permissions.includes(each)) ? name : [],
  );
}

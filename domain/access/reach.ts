import { forbidden } from '../refusal.ts';
import { listOf } from '../wording.ts';
import type { Caller } from './caller.ts';
import { layersLacking, type AccessLayers } from './layers.ts';
import { holdsScope, permissionsOfScopes, type Permission } from './permissions.ts';

// Nobody gives, takes away or takes over what they could not use themselves, security administrators aside.

export function isSecurityAdministrator({ permissions }: Caller): boolean {
  return permissions.has('SecurityAdministrator');
}

function refuseLacking(noun: string, lacking: readonly string[]): void {
  if (lacking.length === 0) return;
  throw forbidden(
    `This needs the ${noun} ${listOf(lacking)}, which you do not hold yourself. Ask a security administrator.`,
  );
}

export function requirePermissionsInReach(caller: Caller, permissions: Iterable<Permission> = []): void {
  if (isSecurityAdministrator(caller)) return;
  refuseLacking(
    'permission',
    [...permissions].filter((permission) => !caller.permissions.has(permission)),
  );
}

/** Null stands for every layer. */
export function requireLayersInReach(caller: Caller, layers: AccessLayers | null): void {
  if (isSecurityAdministrator(caller) || caller.layers === null) return;
  if (layers === null) throw forbidden('This needs every access layer. Ask a security administrator.');
  refuseLacking('access layer', layersLacking(caller.layers, layers));
}

export function requireScopesInReach(caller: Caller, scopes: readonly string[]): void {
  if (isSecurityAdministrator(caller)) return;
  if (caller.actor.kind !== 'user') {
    refuseLacking(
      'scope',
      scopes.filter((scope) => !holdsScope(caller.scopes, scope)),
    );
    return;
  }
  // A scope that gives no permission would pass the check below without anything being held.
  const beyond = scopes.filter(
    (scope) => !scope.endsWith('.read') || permissionsOfScopes([scope]).length === 0,
  );
  if (beyond.length > 0) {
    throw forbidden(
      `A client with the scope ${listOf(beyond)} needs a security administrator, ` +
        'since an API client is bound by neither teams nor four eyes.',
    );
  }
  requirePermissionsInReach(caller, permissionsOfScopes(scopes));
}

/** Whoever sets a person's password can act as them, in their teams too. */
export function requirePersonInReach(caller: Caller, person: Caller): void {
  requirePermissionsInReach(caller, person.permissions);
  requireLayersInReach(caller, person.layers);
  const { teams } = caller;
  if (isSecurityAdministrator(caller) || !teams || person.teams?.every((id) => teams.includes(id))) return;
  throw forbidden('This user is in a team that you are not in. Ask a security administrator.');
}

/**
 * The layers within which a caller sees to webhooks and incoming events. Every person has layers, so without
 * the exception nobody could look into those of an API client that has none.
 */
export function layersOverseen(caller: Caller): AccessLayers | null {
  return caller.actor.kind === 'user' && isSecurityAdministrator(caller) ? null : caller.layers;
}

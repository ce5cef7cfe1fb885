import { forbidden } from '../refusal.ts';
import { listOf } from '../wording.ts';
import { layersLacking, type AccessLayers } from './layers.ts';
import { permissionScopes, type Permission } from './permissions.ts';

/** Who acts, by id alone, so that it can stand in a workflow's history. */
export interface Actor {
  kind: 'client' | 'user' | 'system';
  id: string | null;
}

/** What a reader may see: one tenant, and in it the records of these layers (null is all). */
export interface AccessScope {
  tenantId: string;
  layers: AccessLayers | null;
}

export interface Caller extends AccessScope {
  actor: Actor;
  /** The scopes of an API client. A person has none. */
  scopes: readonly string[];
  /** The teams of a person. Null for an API client, which acts by scope alone. */
  teams: readonly string[] | null;
  permissions: ReadonlySet<Permission>;
}

/** The platform itself, as in a service task or a command-line operation. */
export function systemCaller(tenantId: string, actor: Actor = { kind: 'system', id: null }): Caller {
  const permissions = new Set(Object.keys(permissionScopes) as Permission[]);
  return { tenantId, actor, layers: null, teams: null, scopes: ['fenx.all'], permissions };
}

export function requirePermission(caller: Caller, permission: Permission): void {
  if (caller.permissions.has(permission)) return;
  const source = caller.actor.kind === 'user' ? 'through a team' : `scope ${permissionScopes[permission]}`;
  throw forbidden(`This needs the permission ${permission} (${source}).`);
}

/** What a caller may do, as plain data, for crossing a workflow. */
export type Grants = Omit<Caller, 'tenantId' | 'actor' | 'permissions'> & { permissions: Permission[] };

export function grantsOf({ tenantId: _tenantId, actor: _actor, permissions, ...rest }: Caller): Grants {
  return { ...rest, permissions: [...permissions] };
}

export function callerWith(tenantId: string, actor: Actor, grants: Grants): Caller {
  return { ...grants, tenantId, actor, permissions: new Set(grants.permissions) };
}

/** Nobody puts a record in a layer that they do not hold. */
export function requireLayers(caller: Caller, layers: AccessLayers): void {
  const lacking = layersLacking(caller.layers, layers);
  if (lacking.length > 0)
    throw forbidden(
      `This needs the access layer ${listOf(lacking)}. Name layers that you hold in accessLayers.`,
    );
}

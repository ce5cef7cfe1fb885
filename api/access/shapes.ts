import { LayerDataType, LayerType, type AccessLayer } from '../../domain/access/access-layer.ts';
import type { Team } from '../../domain/access/team.ts';
import type { Version } from '../../domain/configuration/version.ts';
import {
  described,
  Flag,
  Id,
  Instant,
  Integer,
  List,
  Name,
  named,
  Note,
  Shape,
  Text,
  type Static,
} from '../../domain/shapes/schema.ts';
import type { Account, Profile } from '../../services/access/index.ts';
import { AccessLayers } from '../entities/shapes.ts';
import type { Presentable } from '../http/present.ts';
import type { Dialect } from '../../domain/access/client.ts';
import { presentPermissions } from './team-permissions.ts';

/** Lists of people are not paged. */
export const EVERYONE = 100_000;
export const UserIds = List(Id, EVERYONE);

export const UserShown = named(
  'User',
  Shape({
    id: Id,
    username: Name,
    email: Name,
    firstName: Text(),
    lastName: Text(),
    isEnabled: Flag,
    hasPassword: Flag,
    created: Instant,
    version: Integer(),
  }),
);

export function presentUser(user: Account): Static<typeof UserShown> {
  return { ...user, username: user.email, isEnabled: user.enabled, created: user.createdAt };
}

const team = { id: Id, name: Name, scopes: described(List(Text()), 'The permissions of its members.') };
export const TeamShown = named(
  'Team',
  Shape({ ...team, users: UserIds, version: Integer() }, { description: Note }),
);

export function presentTeam(
  version: Version<Team> & { users?: string[] },
  dialect: Dialect,
): Static<typeof TeamShown> {
  const { configurationId: id, number, content, users = [] } = version;
  return {
    ...content,
    id,
    scopes: presentPermissions(content.permissions ?? [], dialect),
    users,
    version: number,
  };
}

const layer = { id: Id, dataKey: Name, label: Name, type: LayerType, dataType: LayerDataType };
export const LayerReference = named('AccessLayerReference', Shape(layer));
export const LayerShown = named(
  'AccessLayer',
  Shape({ ...layer, name: Name, users: UserIds, version: Integer() }, { description: Note }),
);

export function presentLayer(
  version: Version<AccessLayer> & { users?: string[] },
): Static<typeof LayerShown> {
  const { configurationId: id, number, content, users = [] } = version;
  const { name, label = name, dataType = 'Entity' } = content;
  return { ...content, id, dataKey: name, label, dataType, users, version: number };
}

export const ProfileShown = named(
  'AuthorizationProfile',
  Shape(
    { teams: List(Shape(team)), accessLayers: List(LayerReference), permissions: List(Text()) },
    { id: Id, heldLayers: described(AccessLayers, 'Null for an API client that sees every layer.') },
  ),
);

export function presentProfile(profile: Profile, dialect: Dialect): Presentable<Static<typeof ProfileShown>> {
  const { actor, permissions, layers } = profile.caller;
  return {
    id: actor.id,
    teams: profile.team.map((each) => presentTeam(each, dialect)),
    accessLayers: profile.accessLayer.map(presentLayer),
    permissions: presentPermissions([...permissions], dialect).sort(),
    heldLayers: layers,
  };
}

import { List, Name, Note, OneOf, Shape, type Static } from '../shapes/schema.ts';
import { permissionScopes, type Permission } from './permissions.ts';

export const permissionNames = Object.keys(permissionScopes) as Permission[];

/** Its members hold its permissions, and may act on its tasks. */
export const Team = Shape({ name: Name }, { description: Note, permissions: List(OneOf(permissionNames)) });
export type Team = Static<typeof Team>;

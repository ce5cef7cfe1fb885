import type { Permission } from '../../domain/access/permissions.ts';
import type { Dict } from '../../domain/collections.ts';
import type { SecretMembers, WithSecrets } from '../../domain/promotion/secrets.ts';
import type { Fault } from '../../domain/refusal.ts';
import type { Static, TSchema } from '../../domain/shapes/schema.ts';
import type { Change, LiveContext } from '../context.ts';

/** A change that can also seal secrets and check addresses. */
export type LiveChange = Change & LiveContext;

/** What the tenant has, in the shape of its file. */
export interface Stored<Content = Dict<unknown>> extends WithSecrets<Content> {
  /** What its own operations know it by. */
  id: string;
}

/** A kind of configuration that has no versions, such as webhooks. One of them is a resource. */
export interface ResourceKind<Content = Dict<unknown>> extends SecretMembers {
  noun: string;
  /** Where an export puts its files. */
  folder: string;
  /** The members of its document, beside `kind` and `secrets`. */
  schema: TSchema;
  permissions: { read: Permission; edit: Permission };
  /** What tells it from others of its kind, in every tenant. Empty if a tenant has just one. */
  key: (content: Content) => string;
  list: (ctx: LiveContext) => Promise<Stored<Content>[]>;
  /** What `list` would give once the file is applied: with the defaults, and with what stays as it is. */
  complete: (file: Content, stored: Content | undefined) => Content;
  /** Uses the operations of its routes. It returns a notice for each part that waits for a second person. */
  save: (change: LiveChange, wanted: WithSecrets<Content>, stored?: Stored<Content>) => Promise<Fault[]>;
}

/** Types a kind's functions by its schema. They only ever get what that schema has read, or `list` has given. */
export function resourceKind<S extends TSchema>(kind: ResourceKind<Static<S>> & { schema: S }): ResourceKind {
  return kind as unknown as ResourceKind;
}

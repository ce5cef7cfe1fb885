import type { Permission } from '../../domain/access/permissions.ts';
import type { Fault } from '../../domain/refusal.ts';
import type { Static, TSchema } from '../../domain/shapes/schema.ts';
import type { LiveContext } from '../../services/context.ts';
import type { Presentable } from './present.ts';

type Input<S> = S extends TSchema ? Static<S> : undefined;
type MaybeSchema = TSchema | undefined;

export interface Request<P = unknown, Q = unknown, B = unknown> {
  params: P;
  query: Q;
  /** The `data` of the request's envelope. */
  body: B;
  /** Adds warnings to the `messages` of a successful answer. */
  warn: (warnings: readonly Fault[]) => void;
}

interface Contract<P, Q, B, R> {
  method: 'get' | 'post' | 'put' | 'delete';
  /** A Fen-X path is served under every version: `/api/…`, `/api/v2/…` and `/api/v3/…`. */
  path: string;
  summary: string;
  permission: Permission;
  params?: P;
  query?: Q;
  body?: B;
  /** The request may hold a whole configuration, so it gets more room and more time. */
  large?: true;
  status: 200 | 202;
  /** The `data` of the answer's envelope. */
  response?: R;
}

export interface Route extends Contract<TSchema, TSchema, TSchema, TSchema> {
  handle: (ctx: LiveContext, request: Request) => Promise<unknown>;
}

/** One row of the route table. Its schemas validate the request, type the handler and shape the answer. */
export function route<
  P extends MaybeSchema = undefined,
  Q extends MaybeSchema = undefined,
  B extends MaybeSchema = undefined,
  R extends MaybeSchema = undefined,
>(
  definition: Contract<P, Q, B, R> & {
    handle: (
      ctx: LiveContext,
      request: Request<Input<P>, Input<Q>, Input<B>>,
    ) => Promise<R extends TSchema ? Presentable<Static<R>> : unknown>;
  },
): Route {
  return definition as Route;
}

export function withoutVersion(path: string): string {
  return path.replace(/^(\/[a-z]+\/api)\/v[123](?=\/)/i, '$1');
}

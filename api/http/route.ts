import type { Permission } from '../../domain/access/permissions.ts';
import type { Download, StreamedDownload, StreamedUpload } from '../../domain/download.ts';
import type { Fault } from '../../domain/refusal.ts';
import type { Static, TSchema } from '../../domain/shapes/schema.ts';
import type { Session } from '../../services/access/index.ts';
import type { LiveContext, Platform } from '../../services/context.ts';
import type { Delivery } from '../../services/providers/index.ts';
import type { Presentable } from './present.ts';
import type { Dialect } from '../../domain/access/client.ts';

type Input<S> = S extends TSchema ? Static<S> : undefined;
type MaybeSchema = TSchema | undefined;

export interface Request<P = unknown, Q = unknown, B = unknown> {
  params: P;
  query: Q;
  /** The `data` of the request's envelope. */
  body: B;
  /** Of the API client. A person in the console, and a request with no token, have the default. */
  dialect: Dialect;
  /** The file of an `upload`. */
  file: Buffer;
  /** The file of an `upload` that is `streamed`. */
  stream: StreamedUpload;
  /** Of a `callback`. */
  delivery: Delivery;
  /** Where callers reach the service, for links. */
  baseUrl: string;
  /** Whether its Content-Type says so. Any body is read as JSON. */
  sentAsJson: boolean;
  /** Whether the caller has hung up or the server is stopping, so that a route which `waits` should answer now. */
  isCutShort: () => boolean;
  /** Null removes the cookie. */
  setSessionCookie: (token: string | null) => void;
  /** Adds warnings to the `messages` of a successful answer. */
  warn: (warnings: readonly Fault[]) => void;
}

interface Contract<P, Q, B, R, D> {
  method: 'get' | 'post' | 'put' | 'patch' | 'delete';
  /** A Fen-X path is served under every version: `/api/…`, `/api/v2/…` and `/api/v3/…`. */
  path: string;
  /** Clients of this dialect get this row, in place of the row of the same method and path that names none. */
  dialect?: 'fenx';
  /** It serves only the version in its path, in place of the row of the same method and path that serves all. */
  oneVersion?: true;
  /** Of a `oneVersion` row: whether a request's `data` has this row's shape. If not, the other row serves it. */
  claims?: (data: unknown) => boolean;
  summary: string;
  /** Made from the summary by default. Generated clients name a method after it, so a released one must stay. */
  operationId?: string;
  params?: P;
  query?: Q;
  body?: B;
  /** The request is a file, and has no envelope. */
  upload?: true;
  /** Its upload or download passes through in pieces, with no limit here on its size or its time. */
  streamed?: true;
  /** Its streamed upload may also be a form, which the handler takes apart. */
  form?: true;
  /** The request may hold a whole configuration, so it gets more room and more time. */
  large?: true;
  /** It may have to wait for something to be built, so it gets more time. */
  patient?: true;
  /** It may idle until something happens. It gets as much time as a `patient` one, and a wide lane of its own. */
  waits?: true;
  status: 200 | 201 | 202;
  /** The request is an adapter's, and has no envelope. */
  callback?: true;
  /** Fen-X has no envelope around the request, or around the answer either. */
  bare?: 'request' | 'both';
  /** It may answer 204, by giving `NO_CONTENT`. */
  mayBeEmpty?: true;
  /** Whether it is a command, where Fen-X's status says otherwise. */
  command?: boolean;
  /** The `data` of the answer's envelope. */
  response?: R;
  /** The answer is a file of one of these media types. */
  download?: D;
}

export const NO_CONTENT = Symbol('no content');

type MediaTypes = readonly string[];
type Output<R, D> = D extends MediaTypes
  ? Download | StreamedDownload
  : R extends TSchema
    ? Presentable<Static<R>> | typeof NO_CONTENT
    : unknown;

type Definition<C, P, Q, B, R, D> = Contract<P, Q, B, R, D> & {
  handle: (ctx: C, request: Request<Input<P>, Input<Q>, Input<B>>) => Promise<Output<R, D>>;
};

/** `SignedIn` admits every person and API client of the tenant. */
type Needed = Permission | 'SignedIn';
type PersonalContext = LiveContext & { session: Session };

export type Route = Contract<TSchema, TSchema, TSchema, TSchema, MediaTypes> &
  (
    | { permission: 'Person'; handle: (ctx: PersonalContext, request: Request) => Promise<unknown> }
    | { permission: Needed; handle: (ctx: LiveContext, request: Request) => Promise<unknown> }
    | { permission?: undefined; handle: (platform: Platform, request: Request) => Promise<unknown> }
  );

/** One row of the route table. Its schemas validate the request, type the handler and shape the answer. */
export function route<
  P extends MaybeSchema = undefined,
  Q extends MaybeSchema = undefined,
  B extends MaybeSchema = undefined,
  R extends MaybeSchema = undefined,
  D extends MediaTypes | undefined = undefined,
>(definition: Definition<LiveContext, P, Q, B, R, D> & { permission: Needed }): Route {
  return definition as Route;
}

/** A route about a person's own session, which no API client has. */
export function personalRoute<B extends MaybeSchema = undefined, R extends MaybeSchema = undefined>(
  definition: Definition<PersonalContext, undefined, undefined, B, R, undefined>,
): Route {
  return { ...definition, permission: 'Person' } as Route;
}

export function isCommand({ status, command }: Route): boolean {
  return command ?? status !== 200;
}

/** A route without a token, whose request carries its own proof, as a signed link does. */
export function openRoute<
  P extends MaybeSchema = undefined,
  Q extends MaybeSchema = undefined,
  B extends MaybeSchema = undefined,
  R extends MaybeSchema = undefined,
  D extends MediaTypes | undefined = undefined,
>(definition: Definition<Platform, P, Q, B, R, D>): Route {
  return definition as Route;
}

/** Only the screening queries of version 4 have the model of the versions before it. */
const VERSIONED = /^(\/screeningquery\/api)\/v4(?=\/)|^(\/[a-z]+\/api)\/v[123](?=\/)/i;

export function withoutVersion(path: string): string {
  return path.replace(VERSIONED, '$1$2');
}

/** A Fen-X path with no version is version 1. */
export function versionOf(path: string): number {
  return Number(/^\/[a-z]+\/api\/v(\d)\//i.exec(path)?.[1] ?? 1);
}

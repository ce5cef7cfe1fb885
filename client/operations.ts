import type { components, paths } from './generated.d.ts';

export type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

export type PathOf<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends object ? P : never;
}[keyof paths];

type PresentValue<T> =
  NonNullable<T> extends readonly unknown[] | boolean ? NonNullable<T> : Exclude<T, undefined>;

/** An answer has every member: null, [] or false where there is no value. */
export type WithAllMembers<T> = T extends readonly (infer Item)[]
  ? WithAllMembers<Item>[]
  : T extends object
    ? string extends keyof T
      ? T
      : { [K in keyof T]-?: WithAllMembers<PresentValue<T[K]>> }
    : T;

/** A named schema as a request may send it. */
export type RequestSchema<Name extends keyof components['schemas']> = components['schemas'][Name];

/** A named schema as an answer has it. */
export type ResponseSchema<Name extends keyof components['schemas']> = WithAllMembers<RequestSchema<Name>>;

type Json<T> = T extends { content: { 'application/json': infer Body } } ? Body : undefined;
type Unwrapped<Body> = Body extends { data?: infer Data }
  ? 'messages' extends keyof Body
    ? Data
    : Body
  : Body;

export type Answer<M extends Method, P extends keyof paths> = paths[P][M] extends { responses: infer R }
  ? WithAllMembers<Unwrapped<Json<R[keyof R & (200 | 201 | 202)]>>>
  : never;

type Members<T> = [NonNullable<T>] extends [never] ? unknown : NonNullable<T>;
type Content<Body> = [Body] extends [never]
  ? unknown
  : Body extends { content: { 'application/json': infer Request } }
    ? 'data' extends keyof Request
      ? { [K in keyof Request as K & 'data']: NonNullable<Request['data']> }
      : { bare: Request }
    : { file: Blob | FormData };

/** The path's and the query's parameters, beside `data` for an envelope, `bare` for none, or a `file`. */
export type Input<M extends Method, P extends keyof paths> = paths[P][M] extends {
  parameters: { path?: infer InPath; query?: infer InQuery };
  requestBody?: infer Body;
}
  ? object & Members<InPath> & Members<InQuery> & Content<NonNullable<Body>>
  : never;

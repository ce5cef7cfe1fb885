import { randomUUID } from 'node:crypto';
import { kinds, type Contents } from '../../domain/configuration/kinds.ts';
import type { Version } from '../../domain/configuration/version.ts';
import type { Field } from '../../domain/policy/field.ts';
import type { PolicyKind } from '../../domain/policy/policy.ts';
import { invalid, notFound } from '../../domain/refusal.ts';
import { Shape, type Static, type TSchema } from '../../domain/shapes/schema.ts';
import { quote } from '../../domain/wording.ts';
import { editDraft, getVersion, type VersionRef } from '../../services/configuration/index.ts';
import type { Context } from '../../services/context.ts';
import { versionParams, versionRef } from '../configuration/version.ts';
import type { Wire } from '../configuration/wire.ts';
import { route, type Route } from '../http/route.ts';
import { idOf, Short, type FieldSent } from './field.ts';

interface FieldWire<K extends PolicyKind | 'dataGroup', F extends Field, S extends TSchema> {
  noun: string;
  /** The path, and not the body, says which one to replace. */
  replacedByPath?: boolean;
  Sent: S;
  Shown: TSchema;
  fieldsOf: (content: Contents[K]) => F[];
  withFields: (content: Contents[K], fields: F[]) => Contents[K];
  read: (sent: Static<S>) => F;
  present: (field: F, version: Version<Contents[K]>) => object;
}

/** The routes that work on one requirement of a policy, or one field of a data group. */
export function fieldRoutes<K extends PolicyKind | 'dataGroup', F extends Field, S extends TSchema>(
  { kind, commandPath, queryPath }: Wire<K>,
  { noun, replacedByPath, Sent, Shown, fieldsOf, withFields, read, present }: FieldWire<K, F, S>,
): Route[] {
  const { permissions } = kinds[kind];
  const path = `${commandPath}/:id/version/:versionNumber/field`;
  const params = Shape(versionParams);
  const fieldParams = Shape({ ...versionParams, fieldId: Short });
  const editing = { permission: permissions.edit, status: 202 } as const;

  const find = (fields: F[], id: string): F => {
    const field = fields.find((each) => each.id === id);
    if (!field) throw notFound(`The ${noun} ${quote(id)}`);
    return field;
  };
  const edit = (
    ctx: Context,
    ref: VersionRef,
    change: (fields: F[]) => F[],
    version?: number,
  ): Promise<Version<Contents[K]>> =>
    editDraft(ctx, kind, ref, (content) => withFields(content, change(fieldsOf(content))), { version });
  // Taken from the result, since a repeated request gets the first one's result and so its id.
  const presentLast = (version: Version<Contents[K]>): object =>
    present(fieldsOf(version.content).at(-1) as F, version);

  return [
    route({
      ...editing,
      method: 'post',
      path,
      summary: `Add a ${noun}`,
      params,
      body: Sent,
      response: Shown,
      handle: async (ctx, { params, body }) =>
        presentLast(await edit(ctx, versionRef(params), (fields) => [...fields, read(body)])),
    }),
    route({
      ...editing,
      method: 'put',
      path: replacedByPath ? `${path}/:fieldId` : path,
      summary: `Replace a ${noun}`,
      params: (replacedByPath ? fieldParams : params) as typeof params,
      body: Sent,
      response: Shown,
      async handle(ctx, { params, body }) {
        const sent = body as FieldSent & { version?: number };
        const id = (params as { fieldId?: string }).fieldId ?? idOf(sent);
        if (id === undefined) throw invalid('identifier', 'REQUIRED', `says which ${noun} to replace.`);
        const replace = (fields: F[]): F[] =>
          fields.with(fields.indexOf(find(fields, id)), { ...read(body), id });
        const version = await edit(ctx, versionRef(params), replace, sent.version);
        return present(find(fieldsOf(version.content), id), version);
      },
    }),
    route({
      ...editing,
      method: 'post',
      path: `${path}/:fieldId/clone`,
      summary: `Clone a ${noun}`,
      params: fieldParams,
      response: Shown,
      handle: async (ctx, { params }) =>
        presentLast(
          await edit(ctx, versionRef(params), (fields) => [
            ...fields,
            { ...find(fields, params.fieldId), id: randomUUID() },
          ]),
        ),
    }),
    route({
      ...editing,
      method: 'delete',
      path: `${path}/:fieldId`,
      summary: `Delete a ${noun}`,
      params: fieldParams,
      handle: (ctx, { params }) =>
        edit(ctx, versionRef(params), (fields) =>
          fields.toSpliced(fields.indexOf(find(fields, params.fieldId)), 1),
        ),
    }),
    route({
      method: 'get',
      path: `${queryPath}/:id/version/:versionNumber/field/:fieldId`,
      summary: `Get a ${noun}`,
      permission: permissions.read,
      params: fieldParams,
      status: 200,
      response: Shown,
      async handle(ctx, { params }) {
        const version = await getVersion(ctx, kind, versionRef(params));
        return present(find(fieldsOf(version.content), params.fieldId), version);
      },
    }),
  ];
}

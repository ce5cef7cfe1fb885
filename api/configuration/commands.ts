import { own, type Dict } from '../../domain/collections.ts';
import { kinds, type Contents, type Kind } from '../../domain/configuration/kinds.ts';
import { defined } from '../../domain/shapes/prune.ts';
import { Id, Instant, Integer, Note, setId, Shape } from '../../domain/shapes/schema.ts';
import {
  archiveVersion,
  cloneVersion,
  createConfiguration,
  deleteConfiguration,
  deleteVersion,
  editDraft,
  newestNumber,
  openDraft,
  signVersion,
  submitVersion,
} from '../../services/configuration/index.ts';
import { route, type Route } from '../http/route.ts';
import { Decision, Status, versionParams, versionRef } from './version.ts';
import { presentIn, withArticle, type Wire } from './wire.ts';

const details = { notes: Note, effectiveFrom: Instant };
const params = Shape(versionParams);

function draftingRoutes<K extends Kind>(wire: Wire<K>): Route[] {
  const { kind, commandPath: path, idName, required, wrapper } = wire;
  const optional = wrapper
    ? { ...wire.optional, [wrapper]: Shape({}, { ...wire.optional, ...details }) }
    : wire.optional;
  const unwrapped = <B extends object>(body: B): B => ({
    ...body,
    ...(wrapper && own(body as Dict<object>, wrapper)),
  });
  const { noun, permissions } = kinds[kind];
  const versionPath = `${path}/:id/version/:versionNumber`;
  const common = { permission: permissions.edit, status: 202, large: true, response: wire.Shown } as const;
  const Changes = Shape({}, { ...required, ...optional, ...details, version: Integer(-1) });
  const overlay =
    (sent: object) =>
    (content: Contents[K]): Contents[K] => ({
      ...(wire.clear?.(content, sent) ?? content),
      ...defined(wire.read(unwrapped(sent))),
    });

  const editNewest = route({
    ...common,
    method: 'put',
    path: `${path}/:id`,
    summary: `Change the open draft of ${withArticle(noun)}`,
    params: Shape({ id: Id }),
    body: Changes,
    async handle(ctx, { params: { id }, body, dialect }) {
      const ref = { id, number: await newestNumber(ctx, kind, id) };
      return presentIn(dialect, wire, await editDraft(ctx, kind, ref, overlay(body), unwrapped(body)));
    },
  });

  return [
    route({
      ...common,
      method: 'post',
      path,
      summary: `Create ${withArticle(noun)}`,
      body: Shape(required, { [idName]: Id, ...optional, ...details }),
      async handle(ctx, { body, dialect }) {
        const { [idName]: id, notes, effectiveFrom } = unwrapped(body) as Record<string, string | undefined>;
        const chosen = { id: setId(id), notes, effectiveFrom };
        return presentIn(
          dialect,
          wire,
          await createConfiguration(ctx, kind, overlay(body)(wire.blank), chosen),
        );
      },
    }),
    route({
      ...common,
      method: 'post',
      path: `${path}/:id`,
      summary: `Open the next draft of ${withArticle(noun)}`,
      params: Shape({ id: Id }),
      body: Changes,
      handle: async (ctx, { params, body, dialect }) =>
        presentIn(dialect, wire, await openDraft(ctx, kind, params, overlay(body), unwrapped(body))),
    }),
    route({
      ...common,
      method: 'post',
      path: `${versionPath}/draft`,
      summary: `Open a draft from ${withArticle(noun)} version`,
      params,
      handle: async (ctx, { params, dialect }) =>
        presentIn(dialect, wire, await openDraft(ctx, kind, versionRef(params))),
    }),
    route({
      ...common,
      method: 'put',
      path: versionPath,
      summary: `Change a draft ${noun}`,
      params,
      body: Changes,
      handle: async (ctx, { params, body, dialect }) =>
        presentIn(
          dialect,
          wire,
          await editDraft(ctx, kind, versionRef(params), overlay(body), unwrapped(body)),
        ),
    }),
    route({
      ...common,
      method: 'post',
      path: `${versionPath}/clone`,
      summary: `Copy ${withArticle(noun)} version under a new name`,
      params,
      body: Changes,
      handle: async (ctx, { params, body, dialect }) =>
        presentIn(dialect, wire, await cloneVersion(ctx, kind, versionRef(params), overlay(body))),
    }),
    ...(wrapper ? [editNewest] : []),
  ];
}

function lifeCycleRoutes<K extends Kind>({ kind, commandPath, idName, submitPath }: Wire<K>): Route[] {
  const { noun, permissions } = kinds[kind];
  const path = `${commandPath}/:id/version/:versionNumber`;
  return [
    route({
      method: 'put',
      path: `${path}/${submitPath ?? 'submit-for-approval'}`,
      summary: `Submit ${withArticle(noun)} version for approval`,
      permission: permissions.edit,
      params,
      status: 202,
      async handle(ctx, { params, warn }) {
        warn(await submitVersion(ctx, kind, versionRef(params)));
      },
    }),
    route({
      method: 'put',
      path: `${path}/sign`,
      summary: `Approve or reject ${withArticle(noun)} version`,
      permission: permissions.approve,
      params,
      body: Shape({ decision: Decision }, { comment: Note }),
      status: 202,
      response: Shape({ id: Id, versionNumber: Integer(), status: Status }, { [idName]: Id }),
      async handle(ctx, { params, body }) {
        const { status } = await signVersion(ctx, kind, versionRef(params), body);
        return { ...params, [idName]: params.id, status } as never;
      },
    }),
    route({
      method: 'put',
      path: `${path}/archive`,
      summary: `Archive ${withArticle(noun)} version`,
      permission: permissions.approve,
      params,
      status: 202,
      handle: (ctx, { params }) => archiveVersion(ctx, kind, versionRef(params)),
    }),
    route({
      method: 'delete',
      path,
      summary: `Delete an unpublished ${noun} version`,
      permission: permissions.edit,
      params,
      status: 202,
      handle: (ctx, { params }) => deleteVersion(ctx, kind, versionRef(params)),
    }),
    route({
      method: 'delete',
      path: `${commandPath}/:id`,
      summary: `Delete ${withArticle(noun)}`,
      permission: permissions.approve,
      params: Shape({ id: Id }),
      status: 202,
      handle: (ctx, { params }) => deleteConfiguration(ctx, kind, params.id),
    }),
  ];
}

export function configurationCommands<K extends Kind>(wire: Wire<K>): Route[] {
  return [...draftingRoutes(wire), ...lifeCycleRoutes(wire)];
}

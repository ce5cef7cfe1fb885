import { groupBy } from '../../domain/collections.ts';
import { kinds, type Kind } from '../../domain/configuration/kinds.ts';
import type { Version } from '../../domain/configuration/version.ts';
import { limits } from '../../domain/limits.ts';
import {
  Flag,
  Id,
  Integer,
  List,
  Name,
  named,
  OneOf,
  Shape,
  Text,
  type TSchema,
} from '../../domain/shapes/schema.ts';
import {
  changesIn,
  currentHead,
  findingsOf,
  getVersion,
  listVersions,
  type ListedVersion,
} from '../../services/configuration/index.ts';
import { route, type Route } from '../http/route.ts';
import { Status, versionParams, versionRef } from './version.ts';
import { presentIn, withArticle, type Wire } from './wire.ts';

const Finding = named(
  'Finding',
  Shape({ severity: OneOf(['Error', 'Warning']), field: Text(), code: Text(), message: Text() }),
);

const Difference = named(
  'Difference',
  Shape(
    { action: OneOf(['Added', 'Removed', 'Changed', 'Reordered']), place: List(Text()) },
    { before: Text(), after: Text() },
  ),
);

export function configurationQueries<K extends Kind>(wire: Wire<K>): Route[] {
  const { kind, queryPath: path } = wire;
  const { noun, permissions } = kinds[kind];
  const common = { method: 'get', permission: permissions.read, status: 200 } as const;

  const listOptions = Object.fromEntries((wire.listOptions ?? []).map((name) => [name, Flag]));

  const families = (suffix: string, summary: string, Shown: TSchema, onlyActive = false): Route =>
    route({
      ...common,
      path: path + suffix,
      summary,
      response: List(
        Shape(
          { id: Id, name: Name, status: Status, version: Integer(), versions: List(Shown) },
          { jurisdiction: Name },
        ),
      ),
      query: Shape({}, onlyActive ? {} : listOptions),
      async handle(ctx, { query, dialect }) {
        const all = await listVersions(ctx, kind, onlyActive ? 'current' : 'all');
        const wanted = all
          .filter(({ isActive }) => isActive || !onlyActive)
          .filter(({ publishedAt }) => publishedAt !== null || !query.onlyPublishedAndArchived);
        const without = dialect === 'fenx' && query.includeRequirements === false && { requirements: [] };
        const present = (version: ListedVersion<K>): object => ({
          ...presentIn(dialect, wire, version),
          ...without,
        });
        return [...groupBy(wanted, (each) => each.configurationId)].map(([id, versions]) => {
          const { content, status, number }: Version<{ name: string }> = currentHead(versions) ?? versions[0];
          return { ...content, id, status, version: number, versions: versions.map(present) };
        });
      },
    });

  return [
    families('', `List every ${noun} with its versions`, wire.Shown),
    families('/lite', `List every ${noun} without its content`, wire.Lite),
    families('/active', `List every active ${noun}`, wire.Shown, true),
    route({
      ...common,
      path: `${path}/:id`,
      summary: `Get the active or else newest version of ${withArticle(noun)}`,
      params: Shape({ id: Id }),
      response: wire.Shown,
      handle: async (ctx, { params, dialect }) =>
        presentIn(dialect, wire, await getVersion(ctx, kind, params)),
    }),
    route({
      ...common,
      path: `${path}/:id/version/:versionNumber`,
      summary: `Get ${withArticle(noun)} version`,
      params: Shape(versionParams),
      response: wire.Shown,
      handle: async (ctx, { params, dialect }) =>
        presentIn(dialect, wire, await getVersion(ctx, kind, versionRef(params))),
    }),
    route({
      ...common,
      path: `${path}/:id/version/:versionNumber/findings`,
      summary: `Check ${withArticle(noun)} version`,
      params: Shape(versionParams),
      response: List(Finding),
      handle: async (ctx, { params }) =>
        (await findingsOf(ctx, kind, versionRef(params))).slice(0, limits.faults),
    }),
    route({
      ...common,
      path: `${path}/:id/version/:versionNumber/changes`,
      summary: `Compare ${withArticle(noun)} version with another`,
      params: Shape(versionParams),
      query: Shape({}, { since: Integer(1) }),
      response: Shape({ items: List(Difference, limits.page), totalItems: Integer() }),
      async handle(ctx, { params, query }) {
        const all = await changesIn(ctx, kind, versionRef(params), query.since);
        return { items: all.slice(0, limits.page), totalItems: all.length };
      },
    }),
  ];
}

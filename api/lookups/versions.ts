import { kinds } from '../../domain/configuration/kinds.ts';
import { limits } from '../../domain/limits.ts';
import { described, Dictionary, Flag, Integer, List, Shape } from '../../domain/shapes/schema.ts';
import { numberedVersions } from '../../services/configuration/index.ts';
import type { Wire } from '../configuration/wire.ts';
import { route, type Route } from '../http/route.ts';

/** `member` is what the request calls its map of ids to version numbers. */
export function versionsRoute<K extends 'lookup' | 'link'>(wire: Wire<K>, member: string): Route {
  return route({
    method: 'post',
    path: `${wire.queryPath}/versions`,
    summary: `Get ${kinds[wire.kind].noun}s by their ids and versions`,
    permission: 'LookupAccess',
    query: Shape({}, { getActiveVersionIfNotFound: Flag }),
    body: Shape({ [member]: described(Dictionary(Integer(), limits.list), 'A version number for each id.') }),
    status: 200,
    response: List(wire.Shown),
    async handle(ctx, { query, body }) {
      const orActive = query.getActiveVersionIfNotFound ?? false;
      return (await numberedVersions(ctx, wire.kind, body[member] ?? {}, orActive)).map(wire.present);
    },
  });
}

import { limits } from '../../domain/limits.ts';
import { Id, Instant, Integer, List, OneOf, Shape } from '../../domain/shapes/schema.ts';
import { getVersions, versionAsOf } from '../../services/audit/index.ts';
import { showEntityVersion } from '../../services/entities/index.ts';
import { EntityShown, presentEntity } from '../entities/shapes.ts';
import { readPager } from '../http/pager.ts';
import { route } from '../http/route.ts';
import { Moment } from './filters.ts';

const VersionShown = Shape(
  { version: Integer(), date: Instant },
  { userId: Id, clientId: Id, journeyId: Id, draftId: Id, eventId: Id },
);

export const entityHistoryRoutes = [
  route({
    method: 'get',
    path: '/api/v1/entities/:entityId/as-of',
    summary: 'Get the verified record as it stood on a date',
    permission: 'EntityDataAccessAndSearch',
    params: Shape({ entityId: Id }),
    query: Shape({ date: Moment }),
    status: 200,
    response: EntityShown,
    async handle(ctx, { params: { entityId }, query }) {
      return presentEntity(
        await showEntityVersion(ctx, entityId, await versionAsOf(ctx, entityId, query.date)),
      );
    },
  }),
  route({
    method: 'get',
    path: '/api/v1/entities/:entityId/versions',
    summary: 'List the versions of the verified record',
    permission: 'EntityDataAccessAndSearch',
    params: Shape({ entityId: Id }),
    query: Shape(
      {},
      { size: Integer(0, limits.page), from: Integer(0), sortOrder: OneOf(['Ascending', 'Descending']) },
    ),
    status: 200,
    response: Shape({ items: List(VersionShown, limits.page), totalItems: Integer() }),
    async handle(ctx, { params, query }) {
      const { items, total } = await getVersions(ctx, params.entityId, readPager(query));
      return {
        totalItems: total,
        items: items.map((entry) => ({
          ...entry,
          date: entry.verifiedAt,
          userId: entry.actorKind === 'user' ? entry.actorId : null,
          clientId: entry.actorKind === 'client' ? entry.actorId : null,
        })),
      };
    },
  }),
];

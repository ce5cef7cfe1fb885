import { limits } from '../../domain/limits.ts';
import { Anything, Id, Instant, Integer, List, Shape, Text } from '../../domain/shapes/schema.ts';
import { findEvents } from '../../services/audit/index.ts';
import { Pager, readPager } from '../http/pager.ts';
import { route } from '../http/route.ts';
import { Filters, readFilters } from './filters.ts';

const AuditEvent = Shape(
  { eventId: Id, resourceId: Id, resourceType: Text(), eventType: Text(), date: Instant },
  {
    entityReferenceId: Id,
    journeyReferenceId: Id,
    beforeValue: Anything,
    afterValue: Anything,
    details: Anything,
    userId: Id,
    clientId: Id,
    correlationId: Text(),
  },
);

export const auditRoutes = [
  route({
    method: 'post',
    path: '/auditquery/api/v3/auditevent/resources',
    summary: 'Find the audit events of resources',
    permission: 'AuditAccess',
    body: Shape({ ids: List(Id) }, { pager: Pager, filters: Filters }),
    status: 200,
    response: Shape({ items: List(AuditEvent, limits.page), totalItems: Integer() }),
    async handle(ctx, { body: { ids, pager, filters } }) {
      const { items, total } = await findEvents(ctx, ids, readPager(pager), readFilters(filters));
      return {
        totalItems: total,
        items: items.map((event) => ({
          ...event,
          eventId: event.id,
          eventType: event.type,
          date: event.occurredAt,
          entityReferenceId: event.entityId,
          journeyReferenceId: event.journeyId,
          beforeValue: event.before,
          afterValue: event.after,
          userId: event.actorKind === 'user' ? event.actorId : null,
          clientId: event.actorKind === 'client' ? event.actorId : null,
        })),
      };
    },
  }),
];

import { boundOf } from '../../domain/audit/period.ts';
import { limits } from '../../domain/limits.ts';
import { described, Id, List, NIL_GUID, Shape, Text, type Static } from '../../domain/shapes/schema.ts';
import type { EventFilters } from '../../services/audit/index.ts';

export const Moment = described(
  Text(limits.name),
  'An ISO 8601 date and time, or a date, which stands for all of that day in UTC.',
);

export const Filters = Shape(
  {},
  {
    eventType: Text(limits.name),
    eventTypes: List(Text(limits.name)),
    from: Moment,
    to: Moment,
    userId: Id,
    clientId: Id,
    datakey: Text(limits.datakey),
  },
);

export function readFilters(filters: Static<typeof Filters> = {}): EventFilters {
  const { eventType, eventTypes = [], from, to, userId, clientId, datakey } = filters;
  return {
    types: eventTypes.concat(eventType || []),
    from: from && boundOf('filters.from', from, 'start'),
    to: to && boundOf('filters.to', to, 'end'),
    actorIds: [userId ?? [], clientId ?? []].flat().filter((id) => id !== NIL_GUID),
    datakey,
  };
}

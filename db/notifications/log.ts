import type { Announced } from '../../domain/notifications/notification.ts';
import { sql, type Db } from '../database.ts';
import type { DocumentScope } from '../documents.ts';
import { visibleEvents } from '../events.ts';

export async function headPosition(db: Db, tenantId: string): Promise<number> {
  const [row] = await sql<{ head: number }>(
    db,
    'select coalesce(max(position), 0) as head from audit_links where tenant_id = :tenantId',
    { tenantId },
  );
  return row?.head ?? 0;
}

export interface LogRange {
  after: number;
  upTo: number;
  types: readonly string[];
  /** What is older has expired. */
  since: string;
}

export async function findAnnounced(
  db: Db,
  scope: DocumentScope,
  { after, upTo, types, since }: LogRange,
  limit: number,
): Promise<(Announced & { position: number })[]> {
  const query = db('auditLinks as l')
    .join('events as v', 'v.id', 'l.eventId')
    .where('l.tenantId', scope.tenantId)
    .whereBetween('l.position', [after + 1, upTo])
    .whereIn('v.type', types)
    .where('v.occurredAt', '>=', since);
  if (scope.layers !== null) void query.where(visibleEvents(db, scope));
  return query.orderBy('l.position').limit(limit).select('v.*', 'l.position');
}

export async function positionOf(db: Db, tenantId: string, eventId: string): Promise<number | undefined> {
  return (await db('auditLinks').where({ tenantId, eventId }).first('position'))?.position;
}

/** The position before the first event of that instant or later. */
export async function positionBefore(db: Db, tenantId: string, instant: string): Promise<number> {
  const [row] = await sql<{ position: number | null }>(
    db,
    `select min(l.position) - 1 as position from audit_links l join events v on v.id = l.event_id
     where l.tenant_id = :tenantId and l.chained_at >= :instant and v.occurred_at >= :instant`,
    { tenantId, instant },
  );
  return row?.position ?? headPosition(db, tenantId);
}

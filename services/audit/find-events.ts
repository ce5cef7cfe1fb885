import * as store from '../../db/events.ts';
import type { Context } from '../context.ts';

export type AuditEvent = store.StoredEvent;
export type EventFilters = store.EventFilters;

export async function findEvents(
  { db, caller }: Context,
  ids: string[],
  page: store.Page,
  filters: store.EventFilters = {},
): Promise<{ items: AuditEvent[]; total: number }> {
  return store.findEvents(db, caller, ids, page, filters);
}

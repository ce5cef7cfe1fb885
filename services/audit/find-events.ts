import * as store from '../../db/events.ts';
import type { Context } from '../context.ts';

export type AuditEvent = store.StoredEvent;

export async function findEvents(
  { db, caller }: Context,
  ids: string[],
  page: store.Page,
): Promise<{ items: AuditEvent[]; total: number }> {
  return store.findEvents(db, caller, ids, page);
}

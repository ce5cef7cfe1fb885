import { setImmediate } from 'node:timers/promises';
import type { Db } from '../../db/database.ts';
import { findInForce } from '../../db/lists.ts';
import { memoize } from '../../domain/collections.ts';

type Snapshot = ReturnType<typeof findInForce>;

/** For each pool or transaction, and each tenant, the query that is about to be sent. */
const waitingOn = memoize<Db, Map<string, Snapshot>>(() => new Map());

/**
 * The versions in force. Requests that arrive together share one query, but never one that was sent before they
 * asked: a search that follows an import must see it, in every process.
 */
export function versionsInForce(db: Db, tenantId: string): Snapshot {
  const waiting = waitingOn(db);
  let snapshot = waiting.get(tenantId);
  if (!snapshot) {
    snapshot = setImmediate().then(() => {
      waiting.delete(tenantId);
      return findInForce(db, tenantId);
    });
    waiting.set(tenantId, snapshot);
  }
  return snapshot;
}

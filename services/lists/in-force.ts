import type { Db } from '../../db/database.ts';
import { findInForce } from '../../db/lists.ts';
import { batchReads } from '../../db/batch-reads.ts';

const shared = batchReads<Awaited<ReturnType<typeof findInForce>>>();

export function versionsInForce(db: Db, tenantId: string): ReturnType<typeof findInForce> {
  return shared(db, tenantId, undefined, () => findInForce(db, tenantId));
}

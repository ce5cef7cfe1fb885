import type { Db } from '../../db/database.ts';
import { findInForce } from '../../db/lists.ts';
import { together } from '../../db/together.ts';

const shared = together<Awaited<ReturnType<typeof findInForce>>>();

export function versionsInForce(db: Db, tenantId: string): ReturnType<typeof findInForce> {
  return shared(db, tenantId, undefined, () => findInForce(db, tenantId));
}

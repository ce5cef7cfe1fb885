import {
  appendLinks,
  findChainEnds,
  takeUnchained,
  tryLockChains,
  type NewLink,
} from '../../db/audit-chain.ts';
import { unique } from '../../domain/collections.ts';
import { emptyHead, extend, type Head } from '../../domain/audit/chain.ts';
import type { Platform } from '../context.ts';

const BATCH = 500;

/** Gives a batch of committed events their positions and links. True when more may be waiting. */
export async function extendChains({ db: pool, vault }: Pick<Platform, 'db' | 'vault'>): Promise<boolean> {
  return pool.transaction(async (db) => {
    if (!(await tryLockChains(db))) return false;
    const events = await takeUnchained(db, BATCH);
    if (events.length === 0) return false;

    const heads = new Map<string, Head>();
    for (const { tenantId, head, lastPosition } of await findChainEnds(
      db,
      unique(events.map((each) => each.tenantId)),
    )) {
      // A head that was tampered with is neither mended, which would hide it, nor allowed to stop the relay.
      const { position, seal } = head ?? emptyHead;
      heads.set(tenantId, { position: Math.max(position, lastPosition), seal });
    }
    const now = new Date();
    const links = events.map((event): NewLink => {
      const { tenantId } = event;
      const { link, head } = extend(
        vault.digest,
        heads.get(tenantId) ?? emptyHead,
        event,
        `${now.getTime()}000`,
      );
      heads.set(tenantId, head);
      return { ...link, tenantId, eventId: event.id };
    });
    await appendLinks(db, now, links, heads);
    return events.length === BATCH;
  });
}

import { appendLinks, findChainEnds, lockChains, takeUnchained, type NewLink } from '../../db/audit-chain.ts';
import type { Db } from '../../db/database.ts';
import { findSubscriptions } from '../../db/notifications/webhooks.ts';
import { putWakeup } from '../../db/wakeups.ts';
import { emptyHead, extend, type Head } from '../../domain/audit/chain.ts';
import { unique } from '../../domain/collections.ts';
import type { NewWakeup, Wakeup } from '../../domain/jobs/wakeup.ts';
import { webhookDeliveryJob } from '../../domain/jobs/webhook-delivery.ts';
import { typesOfSubscription } from '../../domain/notifications/subscription.ts';
import type { Platform } from '../context.ts';
import { jobWakeup } from '../jobs.ts';
import { deliverNow } from '../outbox.ts';

const BATCH = 500;

/** Gives a batch of committed events their positions and links. True when more may be waiting. */
export async function extendChains(platform: Platform, { wait = false } = {}): Promise<boolean> {
  const { vault } = platform;
  const wakeups: Wakeup[] = [];
  const more = await platform.db.transaction(async (db) => {
    if (!(await lockChains(db, wait))) return false;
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
    for (const wakeup of await webhooksToWake(db, events)) wakeups.push(await putWakeup(db, wakeup));
    return events.length === BATCH;
  });
  // Not awaited: events are chained while Temporal is down, and the outbox keeps what is not delivered.
  void deliverNow(platform, wakeups);
  return more;
}

/** For a reader of notifications that has to see what was committed before it asked. A long backlog is left to the relay. */
export async function chainCommittedEvents(platform: Platform): Promise<void> {
  for (let round = 0; round < 4 && (await extendChains(platform, { wait: true })); round++);
}

async function webhooksToWake(
  db: Db,
  events: readonly { tenantId: string; type: string }[],
): Promise<NewWakeup[]> {
  const happened = new Set(events.map(({ tenantId, type }) => tenantId + type));
  return (await findSubscriptions(db, unique(events.map(({ tenantId }) => tenantId))))
    .filter(({ tenantId, eventTypes }) =>
      typesOfSubscription(eventTypes).some((type) => happened.has(tenantId + type)),
    )
    .map(({ tenantId, id }) => jobWakeup(tenantId, webhookDeliveryJob, id, 'Deliver notifications'));
}

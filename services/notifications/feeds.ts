import { randomUUID } from 'node:crypto';
import { lockFeed, saveFeed, type FeedKey } from '../../db/notifications/feeds.ts';
import { headPosition } from '../../db/notifications/log.ts';
import { typesOfFeed, type Presented } from '../../domain/notifications/notification.ts';
import { chainCommittedEvents } from '../audit/index.ts';
import type { Context, LiveContext } from '../context.ts';
import { transact } from '../transact.ts';
import { readNotifications } from './read.ts';

const BATCH = 100;

/** A caller with access layers reads apart, or completing a batch would skip what only others may see. */
function keyOf({ caller }: Context, feed: string): FeedKey {
  return { tenantId: caller.tenantId, feed, reader: caller.layers === null ? '' : (caller.actor.id ?? '') };
}

/** The same batch comes until it is completed. */
export async function nextBatch(
  ctx: LiveContext,
  feedId: string,
): Promise<{ batchId: string; notifications: Presented[]; moreAvailable: boolean } | undefined> {
  await chainCommittedEvents(ctx);
  return transact(ctx, async (change) => {
    const key = keyOf(ctx, feedId);
    const feed = await lockFeed(change.db, key);
    const head = await headPosition(change.db, key.tenantId);
    const waiting = await readNotifications(
      change,
      { after: feed.position, upTo: head, types: typesOfFeed(feedId) },
      BATCH + 1,
    );
    const handedOut = waiting.slice(0, BATCH).filter(({ position }) => position <= (feed.batchEnd ?? -1));
    const notifications = handedOut.length > 0 ? handedOut : waiting.slice(0, BATCH);
    const last = notifications.at(-1);
    const batchId = (handedOut.length > 0 && feed.batchId) || randomUUID();
    await saveFeed(
      change.db,
      key,
      last
        ? { position: feed.position, batchId, batchEnd: last.position }
        : { position: head, batchId: null, batchEnd: null },
    );
    return last && { batchId, notifications, moreAvailable: waiting.length > notifications.length };
  });
}

/** Completing any other batch than the open one does nothing, so a repeat is safe. */
export async function completeFeedBatch(ctx: Context, feedId: string, batchId: string): Promise<void> {
  await transact(ctx, async ({ db }) => {
    const feed = await lockFeed(db, keyOf(ctx, feedId));
    if (feed.batchId === batchId)
      await saveFeed(db, keyOf(ctx, feedId), {
        position: feed.batchEnd ?? feed.position,
        batchId: null,
        batchEnd: null,
      });
  });
}

export async function discardFeed(ctx: LiveContext, feedId: string): Promise<void> {
  await chainCommittedEvents(ctx);
  await transact(ctx, async ({ db, caller, record }) => {
    await lockFeed(db, keyOf(ctx, feedId));
    await saveFeed(db, keyOf(ctx, feedId), {
      position: await headPosition(db, caller.tenantId),
      batchId: null,
      batchEnd: null,
    });
    record({
      type: 'notifications:feeddiscarded',
      resourceType: 'Tenant',
      resourceId: caller.tenantId,
      details: { feedId },
    });
  });
}

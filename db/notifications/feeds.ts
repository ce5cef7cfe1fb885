import { requireRow, type Db } from '../database.ts';
import type { Row } from '../types/rows.ts';

export type FeedKey = Row<'feeds', 'tenantId' | 'feed' | 'reader'>;

/** `batchId` is the batch that was handed out and not completed, and `batchEnd` is where it ends. */
export type Feed = Row<'feeds', 'position' | 'batchId' | 'batchEnd'>;

export async function lockFeed(db: Db, key: FeedKey): Promise<Feed> {
  const [feed] = await db('feeds')
    .insert(key)
    .onConflict(['tenantId', 'feed', 'reader'])
    .merge(['reader'])
    .returning(['position', 'batchId', 'batchEnd']);
  return requireRow(feed);
}

export async function saveFeed(db: Db, key: FeedKey, feed: Feed): Promise<void> {
  await db('feeds').where(key).update(feed);
}

import type { Db } from '../database.ts';

export interface FeedKey {
  tenantId: string;
  feed: string;
  reader: string;
}

export interface Feed {
  position: number;
  /** The batch that was handed out and not completed, and where it ends. */
  batchId: string | null;
  batchEnd: number | null;
}

export async function lockFeed(db: Db, key: FeedKey): Promise<Feed> {
  const [feed] = await db('feeds')
    .insert(key)
    .onConflict(['tenantId', 'feed', 'reader'])
    .merge(['reader'])
    .returning<Feed[]>(['position', 'batchId', 'batchEnd']);
  return feed as Feed;
}

export async function saveFeed(db: Db, key: FeedKey, feed: Feed): Promise<void> {
  await db('feeds').where(key).update(feed);
}

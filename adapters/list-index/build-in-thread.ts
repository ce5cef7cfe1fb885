import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { ListIndex } from '../../domain/matching/list-index.ts';
import { oneAtATime } from '../one-at-a-time.ts';

const MEGABYTES = 3_072;
/** Up to this many pages take a second or two, so they need not wait for a large list. */
const FEW_PAGES = 50;

async function build(pages: readonly Uint8Array[]): Promise<ListIndex> {
  const thread = new Worker(new URL('thread.js', import.meta.url), {
    resourceLimits: { maxOldGenerationSizeMb: MEGABYTES },
  });
  const send = async (): Promise<void> => {
    for (const page of pages) {
      thread.postMessage(new Uint8Array(page));
      await setImmediate();
    }
    thread.postMessage(null);
  };
  try {
    const [answer] = await Promise.all([once(thread, 'message'), send()]);
    return answer[0] as ListIndex;
  } finally {
    await thread.terminate();
  }
}

const [smallInTurn, largeInTurn] = [oneAtATime(), oneAtATime()];

/** The index of a list's pages. In a thread, so that requests are answered meanwhile; in turn, to bound the memory. */
export function buildIndexInThread(pages: readonly Uint8Array[]): Promise<ListIndex> {
  return (pages.length <= FEW_PAGES ? smallInTurn : largeInTurn)(() => build(pages));
}

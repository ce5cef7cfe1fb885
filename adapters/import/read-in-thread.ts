import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Refusal, type RefusalData } from '../../domain/refusal.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import type { Book, BookOptions } from './read-book.ts';

const MINUTES = 3;
const MEGABYTES = 1_024;

export interface ToThread {
  bytes: ArrayBuffer;
  options: BookOptions;
}
export type FromThread = { book: Book } | { refusal: RefusalData };

async function read(chunks: Buffer[], options: BookOptions): Promise<Book> {
  const whole = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  let at = whole.length;
  for (let chunk = chunks.pop(); chunk; chunk = chunks.pop()) whole.set(chunk, (at -= chunk.length));
  const thread = new Worker(new URL('thread.js', import.meta.url), {
    workerData: { bytes: whole.buffer, options } satisfies ToThread,
    transferList: [whole.buffer],
    resourceLimits: { maxOldGenerationSizeMb: MEGABYTES, maxYoungGenerationSizeMb: 6 },
  });
  try {
    const signal = AbortSignal.timeout(MINUTES * 60_000);
    const [answer] = (await once(thread, 'message', { signal })) as [FromThread];
    if ('refusal' in answer) throw new Refusal(answer.refusal);
    return answer.book;
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!['ABORT_ERR', 'ERR_WORKER_OUT_OF_MEMORY'].includes(code)) throw error;
    const message = `The file needs more than ${MINUTES} minutes or ${MEGABYTES} MB to read. Split it, or save it as CSV.`;
    throw new Refusal({ kind: 'tooLarge', message });
  } finally {
    await thread.terminate();
  }
}

const inTurn = oneAtATime();

/** In a thread, so that requests are answered meanwhile; and one at a time, to bound the memory. It empties `chunks`. */
export function readBookInThread(chunks: Buffer[], options: BookOptions): Promise<Book> {
  return inTurn(() => read(chunks, options));
}

import { on } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Extent, ListFile, ListFormat } from '../../domain/lists/list.ts';
import type { Preview } from '../../domain/lists/preview.ts';
import { Refusal, type Fault, type RefusalData } from '../../domain/refusal.ts';
import { oneAtATime } from '../one-at-a-time.ts';
import type { FileHints } from '../tables/read.ts';
import type { ReadPage } from './pages.ts';

const MINUTES = 20;
const MEGABYTES = 8_192;
const PIECE_BYTES = 1024 * 1024;

/** A file in the chunks that it came in: joining them would hold up other requests. Reading empties it. */
export interface SentFile {
  name: string;
  chunks: Buffer[];
}

export interface ReadOptions {
  hints?: FileHints;
  /** Of the entries for which the file names none. */
  category: string | null;
}

interface Summary extends Extent {
  format: ListFormat;
  files: ListFile[];
  warnings: Fault[];
  preview: Preview;
}
export type PagedList = Summary & Pick<ReadOptions, 'category'> & { pages: ReadPage[] };

export type ToThread = { name: string; size: number } | { piece: Uint8Array } | { options: ReadOptions };
export type FromThread = { page: ReadPage } | { summary: Summary } | { refusal: RefusalData };

async function send(thread: Worker, { name, chunks }: SentFile): Promise<void> {
  thread.postMessage({ name, size: chunks.reduce((sum, { length }) => sum + length, 0) } satisfies ToThread);
  chunks.reverse();
  for (let chunk = chunks.pop(); chunk; chunk = chunks.pop()) {
    for (let start = 0; start < chunk.length; start += PIECE_BYTES) {
      const piece = new Uint8Array(chunk.subarray(start, start + PIECE_BYTES));
      thread.postMessage({ piece } satisfies ToThread, [piece.buffer]);
      await setImmediate();
    }
  }
}

async function read(files: SentFile[], options: ReadOptions): Promise<PagedList> {
  const thread = new Worker(new URL('thread.js', import.meta.url), {
    resourceLimits: { maxOldGenerationSizeMb: MEGABYTES },
  });
  try {
    const messages = on(thread, 'message', { signal: AbortSignal.timeout(MINUTES * 60_000) });
    for (const file of files) await send(thread, file);
    thread.postMessage({ options } satisfies ToThread);
    const pages: ReadPage[] = [];
    for await (const [message] of messages as AsyncIterable<[FromThread]>) {
      if ('refusal' in message) throw new Refusal(message.refusal);
      if ('summary' in message) return { ...message.summary, category: options.category, pages };
      pages.push(message.page);
    }
    throw new Error('The thread that reads lists ended without an answer.');
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    if (!['ABORT_ERR', 'ERR_WORKER_OUT_OF_MEMORY', 'ERR_STRING_TOO_LONG'].includes(code)) throw error;
    const message = `The list needs more than ${MINUTES} minutes or ${MEGABYTES} MB to read. Split it into several lists.`;
    throw new Refusal({ kind: 'tooLarge', message });
  } finally {
    await thread.terminate();
  }
}

const inTurn = oneAtATime();

/** In a thread, so that requests are answered meanwhile; and one at a time, to bound the memory. */
export function readInThread(files: SentFile[], options: ReadOptions): Promise<PagedList> {
  return inTurn(() => read(files, options));
}

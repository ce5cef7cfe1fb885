// The program of a worker thread: it reads one client book, and posts it back.
import { parentPort, workerData } from 'node:worker_threads';
import { Refusal } from '../../domain/refusal.ts';
import { peekAtBook } from './peek.ts';
import { readBook } from './read-book.ts';
import type { FromThread, ToThread } from './read-in-thread.ts';

const { bytes, options } = workerData as ToThread;
try {
  const read = options.peek ? peekAtBook : readBook;
  parentPort?.postMessage({ book: await read(Buffer.from(bytes), options) } satisfies FromThread);
} catch (error) {
  if (!(error instanceof Refusal)) throw error;
  parentPort?.postMessage({ refusal: error.data } satisfies FromThread);
}

// The program of a worker thread: it is sent the files of one list in pieces, and posts back its pages.
import { createHash } from 'node:crypto';
import { parentPort } from 'node:worker_threads';
import { previewOf } from '../../domain/lists/preview.ts';
import { Refusal } from '../../domain/refusal.ts';
import { pagesOf } from './pages.ts';
import type { FromThread, ReadOptions, ToThread } from './read-in-thread.ts';
import { readList } from './read.ts';
import type { NamedFile } from './reading.ts';

const files: NamedFile[] = [];
let filled = 0;

function post(message: FromThread): void {
  parentPort?.postMessage(message);
}

async function answer({ hints, category }: ReadOptions): Promise<void> {
  try {
    const { format, entries, warnings, columns } = await readList(files, hints);
    for (const page of pagesOf(entries, category)) post({ page });
    const described = files.map(({ name, bytes }) => ({
      name,
      size: bytes.length,
      sha256: createHash('sha256').update(bytes).digest('hex'),
    }));
    const names = entries.reduce((sum, entry) => sum + entry.names.length, 0);
    const preview = previewOf(entries, columns);
    post({ summary: { format, files: described, entries: entries.length, names, warnings, preview } });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    post({ refusal: error.data });
  }
}

parentPort?.on('message', (message: ToThread) => {
  if ('options' in message) void answer(message.options);
  else if ('piece' in message) {
    files.at(-1)?.bytes.set(message.piece, filled);
    filled += message.piece.length;
  } else {
    files.push({ name: message.name, bytes: Buffer.alloc(message.size) });
    filled = 0;
  }
});

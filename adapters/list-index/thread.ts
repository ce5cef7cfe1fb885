// The program of a worker thread: it is sent the pages of a list and then `null`, and posts back their index.
import { parentPort } from 'node:worker_threads';
import type { ListEntry } from '../../domain/lists/entry.ts';
import { buildIndex } from '../../domain/matching/list-index.ts';
import { unpackEntries } from '../lists/pages.ts';
import { takeApart } from './parts.ts';

const pages: Uint8Array[] = [];

function* entries(): Generator<ListEntry> {
  for (const page of pages) yield* unpackEntries(page);
}

parentPort?.on('message', (page: Uint8Array | null) => {
  if (page) pages.push(page);
  else {
    const index = buildIndex(entries());
    parentPort?.postMessage(
      index,
      takeApart(index).arrays.map(({ buffer }) => buffer as ArrayBuffer),
    );
  }
});

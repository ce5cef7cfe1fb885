import { createReadStream } from 'node:fs';
import { open, rename, stat, type FileHandle } from 'node:fs/promises';
import { text } from 'node:stream/consumers';

const ROTATE_AT_BYTES = 10 * 1024 * 1024;
const TAIL_LINES = 15;

export interface ServerLog {
  handle: FileHandle;
  /** What was written since the log was opened: earlier runs say "ready" too. */
  read: () => Promise<string>;
}

/** Sets a large log aside. Gives the size of what is left. */
export async function rotateLog(file: string): Promise<number> {
  const size = (await stat(file).catch(() => undefined))?.size ?? 0;
  if (size <= ROTATE_AT_BYTES) return size;
  await rename(file, `${file}.1`);
  return 0;
}

export async function openLog(file: string): Promise<ServerLog> {
  const start = await rotateLog(file);
  return {
    handle: await open(file, 'a', 0o600),
    read: () => text(createReadStream(file, { start })),
  };
}

export function describeTail(file: string, log: string): string {
  if (log.trim() === '') return `It wrote nothing to ${file}.`;
  // Go's stack traces would push the cause out of the tail.
  const lines = log
    .replace(/^goroutine \d+ .*/ms, '')
    .trim()
    .split('\n')
    .slice(-TAIL_LINES);
  return [`The end of ${file}:`, ...lines.map((line) => `  ${line.slice(0, 500)}`)].join('\n');
}

// The files of a backup, which docs/reference/backup.md describes. Backups outlive every release: never change format 1.
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { appendFile, open } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import type { Bytes } from '../documents/bytes.ts';

export const FORMAT = 1;
export const MANIFEST = 'manifest.json';
export const DOCUMENTS = 'documents/';
const SUMS = 'SHA256SUMS';

export interface Manifest {
  format: number;
  /** Of the program that made it. */
  version: string;
  takenAt: string;
  migrations: string[];
  tables: { name: string; columns: string[]; rows: number }[];
  sequences: { name: string; lastValue: string }[];
  /** Null when they were left out. */
  documents: number | null;
}

export interface Listed {
  path: string;
  sha256: string;
}

export function fileOfTable(name: string): string {
  return `tables/${Buffer.from(name)
    .toString('latin1')
    .replace(/\W/g, (byte) => `-${byte.charCodeAt(0)}-`)}.gz`;
}

// A failure destroys the last stream, and so reaches whoever reads it.
const ignore = (): void => undefined;

export function packed(bytes: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  return pipeline(bytes, createGzip(), ignore);
}

export function unpacked(file: string): AsyncIterable<Buffer> {
  return pipeline(createReadStream(file), createGunzip(), ignore);
}

export async function sha256Of(bytes: Bytes): Promise<string> {
  const hash = createHash('sha256');
  for await (const piece of bytes) hash.update(piece);
  return hash.digest('hex');
}

/** Adds a file to the list of checksums, as it reads back. */
export async function list(folder: string, path: string): Promise<void> {
  const sha256 = await sha256Of(createReadStream(join(folder, path)));
  await appendFile(join(folder, SUMS), `${sha256}  ${path}\n`, { mode: 0o600, flush: path === MANIFEST });
}

export function damaged(folder: string, cause: string): Error {
  return new Error(`The backup ${folder} is damaged: ${cause}. Nothing was restored.`);
}

export async function* listed(folder: string): AsyncGenerator<Listed> {
  const sums = await open(join(folder, SUMS)).catch((cause: unknown) => {
    throw new Error(`${folder} is not a backup: its ${SUMS} cannot be read.`, { cause });
  });
  try {
    for await (const line of sums.readLines()) {
      // No part of a path begins with a dot, so none leads out of the folder.
      const [, sha256, path] = /^([\da-f]{64}) {2}((?:[\w-]+\/)*[\w-][\w.-]*)$/.exec(line) ?? [];
      if (!sha256 || !path) throw damaged(folder, `${SUMS} has a line that cannot be read`);
      yield { path, sha256 };
    }
  } finally {
    await sums.close();
  }
}

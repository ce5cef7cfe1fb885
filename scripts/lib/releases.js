import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib';
import { root } from './script.js';

export const RELEASES = join(root, 'test', 'releases');

export function releases() {
  return existsSync(RELEASES) ? readdirSync(RELEASES).filter((name) => !name.startsWith('.')) : [];
}

export function readPacked(release, name) {
  return JSON.parse(brotliDecompressSync(readFileSync(join(RELEASES, release, `${name}.json.br`))));
}

export function writePacked(folder, name, value) {
  writeFileSync(join(folder, `${name}.json.br`), brotliCompressSync(JSON.stringify(value)));
}

import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** The path of a dependency's data file. A release has a copy, if `scripts/lib/package-files.js` lists it. */
export function packageFile(path: string): string {
  const copy = new URL(`../vendor/${path}`, import.meta.url);
  return existsSync(copy) ? fileURLToPath(copy) : createRequire(import.meta.url).resolve(path);
}

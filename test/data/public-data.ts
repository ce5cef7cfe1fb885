import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { root } from '../support/anteroom.ts';

/** A public file, which is not part of this repository. */
export function publicFile(name: string) {
  const path = resolve(root, process.env.PUBLIC_DATA ?? '../shared/data', name);
  if (!existsSync(path))
    throw new Error(`${path} is missing. Set PUBLIC_DATA; see docs/reference/public-data.md.`);
  return path;
}

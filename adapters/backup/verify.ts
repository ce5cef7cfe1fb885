import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import {
  damaged,
  DOCUMENTS,
  fileOfTable,
  FORMAT,
  listed,
  MANIFEST,
  sha256Of,
  type Manifest,
} from './folder.ts';

/** Reads every file of a backup. Gives its manifest if nothing is altered or missing. */
export async function verifyBackup(folder: string): Promise<Manifest> {
  const others = new Set<string>();
  let documents = 0;
  for await (const { path, sha256 } of listed(folder)) {
    const found = await sha256Of(createReadStream(join(folder, path))).catch((error: unknown) => {
      throw (error as NodeJS.ErrnoException).code === 'ENOENT'
        ? damaged(folder, `${path} is missing`)
        : error;
    });
    if (found !== sha256) throw damaged(folder, `${path} does not match its checksum`);
    if (path.startsWith(DOCUMENTS)) documents += 1;
    else others.add(path);
  }
  if (!others.has(MANIFEST)) throw damaged(folder, 'its list of checksums is cut short');
  const manifest = JSON.parse(await readFile(join(folder, MANIFEST), 'utf8')) as Manifest;
  if (manifest.format !== FORMAT)
    throw new Error(
      `The backup is in the format of a later version of Anteroom (${manifest.version}). Upgrade.`,
    );
  const unlisted = manifest.tables.some(({ name, rows }) => rows > 0 && !others.has(fileOfTable(name)));
  if (unlisted || documents !== (manifest.documents ?? 0))
    throw damaged(folder, 'its list of checksums lacks a file');
  return manifest;
}

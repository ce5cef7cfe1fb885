import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { dist, filesBelow, readJsonIfThere, root } from './script.js';

const stampFile = join(dist, '.stamp.json');

export function serverFolders() {
  // tsconfig.json may hold comments, which JSON.parse refuses.
  const [, include] = /"include":\s*(\[[^\]]*\])/.exec(readFileSync(join(root, 'tsconfig.json'), 'utf8'));
  return JSON.parse(include).map((folder) => join(root, folder));
}

/** Content, not times: a checkout or a copy changes the times of files that are the same. */
export function hashSources() {
  const files = [
    ...['package.json', 'package-lock.json', 'tsconfig.json'].map((name) => join(root, name)),
    ...[...serverFolders(), join(root, 'scripts'), join(root, 'web')].flatMap(filesBelow),
  ].filter((file) => !file.endsWith('generated.d.ts'));
  const hash = createHash('sha256');
  for (const file of files) hash.update(`\0${relative(root, file)}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

export function isBuilt() {
  const stamp = readJsonIfThere(stampFile);
  if (!stamp || stamp.sources !== hashSources()) return false;
  return stamp.outputs.every((file) => existsSync(join(root, file)));
}

export function clearStamp() {
  rmSync(stampFile, { force: true });
}

export function writeStamp(sources, outputs) {
  writeFileSync(stampFile, JSON.stringify({ sources, outputs: outputs.map((file) => relative(root, file)) }));
}

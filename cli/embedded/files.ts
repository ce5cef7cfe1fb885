import { open, readFile, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { hasCode } from './errors.ts';

export async function readIfThere(file: string): Promise<string | undefined> {
  try {
    return await readFile(file, 'utf8');
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return undefined;
    throw error;
  }
}

/** A file that is missing or damaged has no fields. */
export async function readFields(file: string): Promise<Record<string, unknown>> {
  const text = await readIfThere(file);
  try {
    return { ...(JSON.parse(text ?? '{}') as Record<string, unknown>) };
  } catch {
    return {};
  }
}

async function flush(path: string): Promise<void> {
  const handle = await open(path, 'r');
  await handle.sync().finally(() => handle.close());
}

/** After any crash, `to` is either what it was or all of `from`. */
export async function moveIntoPlace(from: string, to: string): Promise<void> {
  await flush(from);
  await rename(from, to);
  await flush(dirname(to));
}

export async function writePrivate(file: string, text: string): Promise<void> {
  const handle = await open(`${file}.new`, 'w', 0o600);
  await handle.writeFile(text).finally(() => handle.close());
  await moveIntoPlace(`${file}.new`, file);
}

/** The same under every path that leads to the folder, and different for a copy of it. */
export async function folderId(folder: string): Promise<string> {
  const { dev, ino } = await stat(folder, { bigint: true });
  return `${dev.toString(36)}-${ino.toString(36)}`;
}

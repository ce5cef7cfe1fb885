import { readdir, readFile, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import type { ConfigurationFile } from '../domain/configuration/document.ts';
import { limits } from '../domain/limits.ts';
import { invalid } from '../domain/refusal.ts';
import { decodeUnicode } from './text.ts';

/** Hidden files and folders are left out: they belong to editors and to version control. */
export async function yamlFilesBelow(root: string, folder = ''): Promise<string[]> {
  const found: string[] = [];
  for (const entry of await readdir(join(root, folder), { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    if (entry.isDirectory()) found.push(...(await yamlFilesBelow(root, path)));
    else if (/\.ya?ml$/i.test(entry.name)) found.push(path);
  }
  return found.sort();
}

/** One YAML file, or all that are below a folder. */
export async function readConfigurationFiles(place: string): Promise<ConfigurationFile[]> {
  const isFolder = (await stat(place)).isDirectory();
  const files: ConfigurationFile[] = [];
  let room: number = limits.configurationFileBytes;
  for (const path of isFolder ? await yamlFilesBelow(place) : [basename(place)]) {
    const file = isFolder ? join(place, path) : place;
    room -= (await stat(file)).size;
    if (room < 0)
      throw invalid(
        path,
        'TOO_LARGE',
        `takes the files past their limit of ${limits.configurationFileBytes} bytes.`,
      );
    const text = decodeUnicode(await readFile(file));
    if (text === undefined) throw invalid(path, 'ENCODING', 'is not Unicode text. Save it as UTF-8.');
    files.push({ path, text });
  }
  return files;
}

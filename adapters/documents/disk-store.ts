import { mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { StoreOutage, type FileStore } from './store.ts';

export async function flushFolder(path: string): Promise<void> {
  const folder = await open(path);
  await folder.sync().finally(() => folder.close());
}

export function diskStore(folder: string): FileStore {
  const remove = async (name: string): Promise<void> => {
    await rm(join(folder, `${name}.part`), { force: true });
    await rm(join(folder, name), { force: true });
  };
  return {
    remove,
    get: async (name) => (await open(join(folder, name))).createReadStream(),
    async put(name, bytes) {
      const path = join(folder, name);
      try {
        await mkdir(dirname(path), { recursive: true, mode: 0o700 });
        await writeFile(`${path}.part`, bytes, { mode: 0o600, flush: true });
        await rename(`${path}.part`, path);
        // Until its folder is flushed, a power cut can undo the rename.
        await flushFolder(dirname(path));
      } catch (cause) {
        await remove(name);
        if ((cause as NodeJS.ErrnoException).code !== 'ENOSPC') throw cause;
        throw new StoreOutage(`The disk of ${folder} is full. Make room on it.`, { cause });
      }
    },
  };
}

import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { counted } from '../domain/wording.ts';

interface Manifest {
  version: string;
  dependencies?: Record<string, string>;
}

const root = fileURLToPath(new URL('../..', import.meta.url));

function readJson<T>(file: string): T {
  return JSON.parse(readFileSync(file, 'utf8')) as T;
}

/** The folder that Node loads `name` from, when code in `from` asks for it. */
function findPackage(name: string, from: string): string | undefined {
  const folder = join(from, 'node_modules', name);
  if (existsSync(folder)) return realpathSync.native(folder);
  return dirname(from) === from ? undefined : findPackage(name, dirname(from));
}

/** Every package that Anteroom loads, directly or through another, as `name@version`. */
function installedPackages(): Set<string> {
  const packages = new Set<string>();
  const visited = new Set<string>();
  const visit = (from: string, { dependencies = {} }: Manifest): void => {
    for (const name of Object.keys(dependencies)) {
      const folder = findPackage(name, from);
      if (!folder || visited.has(folder)) continue;
      visited.add(folder);
      const manifest = readJson<Manifest>(join(folder, 'package.json'));
      packages.add(`${name}@${manifest.version}`);
      visit(folder, manifest);
    }
  };
  visit(root, readJson(join(root, 'package.json')));
  return packages;
}

/** A release carries its dependencies, but Yarn 2 and later discard them and fetch others. */
export function untestedPackages(): string[] {
  const tested = new Set(readJson<string[]>(join(root, 'dist', 'tested-packages.json')));
  const untested = [...installedPackages()].filter((each) => !tested.has(each));
  if (untested.length === 0) return [];
  return [
    `This release was not tested with ${counted(untested.length, 'installed package')}, ` +
      `such as ${untested.slice(0, 3).join(', ')}. Install Anteroom again with npm or pnpm.`,
  ];
}

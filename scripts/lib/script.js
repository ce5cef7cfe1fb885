import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
/** What a release ships. */
export const dist = join(root, 'dist');
/** The server's modules one by one, for scripts and benchmarks to import. */
export const build = join(root, 'build');

/** Standard output belongs to the command that follows the set-up. */
export function say(message) {
  process.stderr.write(`${message}\n`);
}

export function readJsonIfThere(file) {
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch (error) {
    if (error.code === 'ENOENT' || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Every file below `folder`, in a fixed order, without hidden ones and installed packages. */
export function filesBelow(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith('.') && entry.name !== 'node_modules')
    .flatMap((entry) =>
      entry.isDirectory() ? filesBelow(join(folder, entry.name)) : join(folder, entry.name),
    )
    .sort();
}

function requireSupportedNode() {
  const floor = readJsonIfThere(join(root, 'package.json')).engines.node.replace('>=', '');
  if (process.versions.node.localeCompare(floor, 'en', { numeric: true }) < 0) {
    throw new Error(
      `Anteroom needs Node.js ${floor} or later, and this is ${process.version}. Install a newer one.`,
    );
  }
}

export function runScript(main) {
  Promise.resolve()
    .then(requireSupportedNode)
    .then(main)
    .catch((error) => {
      say(error.message);
      if (['EACCES', 'EPERM', 'EROFS'].includes(error.code)) {
        say(`Run \`npm run setup\` once as a user who can write to ${root}`);
      }
      process.exitCode = 1;
    });
}

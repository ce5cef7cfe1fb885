// Joins the server and its dependencies into a few files, so that a release runs the code that was tested.
import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { rolldown } from 'rolldown';
import { parseSync } from 'rolldown/utils';
import { packageOf } from './dependencies.js';
import { neverLoaded, packageFiles, packageThreads } from './package-files.js';
import { dist, root } from './script.js';

const LOCATION = /\bimport\.meta\.url\b|\b__dirname\b|\b__filename\b|\brequire\.resolve\(/g;
const DIST_URL = '__DIST_URL__';

/** Where a module would be in dist/, if it were a file of its own. */
function placeOf(id) {
  const owner = packageOf(id);
  return owner
    ? join('vendor', owner.name, relative(owner.folder, id))
    : relative(root, id).replace(/\.ts$/, '.js');
}

/** Tells each module that it is at its place, so that it finds threads and data files by their relative paths. */
function keepLocations() {
  const transform = (code, id) => {
    const { comments } = parseSync(id, code);
    const isCode = (index) => !comments.some(({ start, end }) => start <= index && index < end);
    if (![...code.matchAll(LOCATION)].some(({ index }) => isCode(index))) return null;
    const owner = packageOf(id);
    if (owner && !Object.hasOwn(packageFiles, owner.name)) {
      throw new Error(
        `${owner.name} looks for files beside its code. List it in scripts/lib/package-files.js.`,
      );
    }
    const urlOf = (place) => `new URL(${JSON.stringify(place)}, ${DIST_URL})`;
    const pathOf = (place) => `require('node:url').fileURLToPath(${urlOf(place)})`;
    const place = placeOf(id);
    const replacements = {
      'import.meta.url': `${urlOf(place)}.href`,
      __filename: pathOf(place),
      __dirname: pathOf(dirname(place)),
      'require.resolve(': `require('node:module').createRequire(${urlOf(place)}).resolve(`,
    };
    return {
      code: code.replace(LOCATION, (found, index) => (isCode(index) ? replacements[found] : found)),
      map: null,
    };
  };
  const renderChunk = (code, { fileName }) => {
    const url = `new URL('${relative(dirname(fileName), '.')}/', import.meta.url)`;
    return { code: code.replaceAll(DIST_URL, url), map: null };
  };
  const filter = { code: new RegExp(LOCATION.source), id: { exclude: /^\0/ } };
  return { name: 'keep-locations', transform: { filter, handler: transform }, renderChunk };
}

/** A native library is loaded from its package, which package.json pins. */
function keepNativeLibraries() {
  const handler = (source, importer) => {
    const file = join(dirname(importer), source);
    const { name, folder } = packageOf(file);
    return { id: join(name, relative(folder, file)), external: true };
  };
  return { name: 'keep-native-libraries', resolveId: { filter: { id: /\.node$/ }, handler } };
}

/** Gives the files by their paths in dist/, and the ids of the modules that they hold. */
export async function bundleServer(sources) {
  const entries = [
    join(root, 'cli', 'main.ts'),
    ...sources.filter((file) => basename(file) === 'thread.ts'),
    ...packageThreads.map((file) => join(root, 'node_modules', file)),
  ];
  const bundle = await rolldown({
    cwd: root,
    platform: 'node',
    input: Object.fromEntries(entries.map((file) => [placeOf(file).replace(/\.js$/, ''), file])),
    external: neverLoaded,
    plugins: [keepLocations(), keepNativeLibraries()],
    onLog(_level, { code, message }) {
      if (code === 'UNRESOLVED_IMPORT') throw new Error(message);
    },
  });
  const { output } = await bundle.generate({
    format: 'esm',
    chunkFileNames: 'shared/[name]-[hash].js',
    keepNames: true,
    comments: false,
    sourcemap: true,
    sourcemapExcludeSources: true,
  });
  await bundle.close();

  const files = new Map(output.map(({ fileName, code, source }) => [join(dist, fileName), code ?? source]));
  const modules = output.flatMap(({ moduleIds = [] }) => moduleIds);
  const folders = new Map(
    modules
      .map(packageOf)
      .filter(Boolean)
      .map(({ name, folder }) => [name, folder]),
  );
  for (const [name, paths] of Object.entries(packageFiles)) {
    for (const path of paths)
      files.set(join(dist, 'vendor', name, path), readFileSync(join(folders.get(name), path)));
  }
  return { files, modules };
}

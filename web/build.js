import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { dist, root } from '../scripts/lib/script.js';

/** Gives the files by their paths in dist/, with gzipped copies, and the ids of the modules that they hold. */
export async function buildConsole() {
  const { output } = await build({
    root: join(root, 'web'),
    configFile: false,
    logLevel: 'error',
    html: { cspNonce: 'CSP_NONCE' },
    build: { write: false, assetsInlineLimit: 0, reportCompressedSize: false },
  });
  const files = new Map();
  for (const { fileName, code, source } of output) {
    const [file, content] = [join(dist, 'web', fileName), code ?? source];
    files.set(file, content);
    if (/\.(js|css)$/.test(file)) files.set(`${file}.gz`, gzipSync(content, { level: 9 }));
  }
  return { files, modules: output.flatMap(({ moduleIds = [] }) => moduleIds) };
}

import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { transformFile } from '@swc/core';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';
import { buildConsole } from '../../web/build.js';
import { clearStamp, hashSources, serverFolders, writeStamp } from './build-stamp.js';
import { bundleClient } from './bundle-client.js';
import { bundleServer } from './bundle-server.js';
import { thirdPartyNotices } from './notices.js';
import { build, dist, filesBelow, root, say } from './script.js';

/** Strips the types of one file. Checking them is left to `npm run typecheck`. */
async function compile(source) {
  const output = join(build, relative(root, source)).replace(/\.ts$/, '.js');
  const { code, map } = await transformFile(source, {
    swcrc: false,
    jsc: {
      target: 'es2023',
      transform: { verbatimModuleSyntax: true },
      rewriteRelativeImportExtensions: true,
      experimental: { keepImportAttributes: true },
    },
    sourceMaps: true,
    sourceFileName: relative(dirname(output), source),
    inlineSourcesContent: false,
  });
  return [
    [output, `${code}\n//# sourceMappingURL=${basename(output)}.map\n`],
    [`${output}.map`, map],
  ];
}

/** Every file directly in workflows/ is registered, so there is no list to keep. */
function writeWorkflowEntry() {
  const [folder, cache] = [join(root, 'workflows'), join(root, 'node_modules', '.cache', 'anteroom')];
  const files = readdirSync(folder).filter((name) => name.endsWith('.ts'));
  const lines = files
    .sort()
    .map((name) => `export * from ${JSON.stringify(relative(cache, join(folder, name)))};\n`);
  mkdirSync(cache, { recursive: true });
  writeFileSync(join(cache, 'workflows.js'), lines.join(''));
  return join(cache, 'workflows.js');
}

async function bundleWorkflows() {
  const { code } = await bundleWorkflowCode({
    workflowsPath: writeWorkflowEntry(),
    logger: new DefaultLogger('ERROR', ({ message }) => say(message)),
  });
  return code;
}

/** File by file, by rename: a server that runs from dist/ never finds it empty or half written. */
function replaceOutputs(outputs) {
  for (const [file, content] of outputs) {
    if (existsSync(file) && readFileSync(file).equals(Buffer.from(content))) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.new`, content);
    renameSync(`${file}.new`, file);
  }
  for (const file of [dist, build].flatMap(filesBelow)) if (!outputs.has(file)) rmSync(file);
}

export async function buildDist() {
  // Hashed first, so that a file saved during the build leads to another build.
  const hash = hashSources();
  const sources = serverFolders()
    .flatMap(filesBelow)
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'));
  const [server, client, web, workflows, ...modules] = await Promise.all([
    bundleServer(sources),
    bundleClient(),
    buildConsole(),
    bundleWorkflows(),
    ...sources.map(compile),
  ]);
  const outputs = new Map([...server.files, ...client, ...web.files, ...modules.flat()]);
  outputs.set(join(dist, 'workflow-bundle.js'), workflows);
  outputs.set(join(dist, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices([...server.modules, ...web.modules]));
  clearStamp();
  replaceOutputs(outputs);
  writeStamp(hash, [...outputs.keys()]);
}

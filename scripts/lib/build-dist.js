import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';
import ts from 'typescript';
import { buildConsole } from './build-console.js';
import { clearStamp, hashSources, writeStamp } from './build-stamp.js';
import { dist, filesBelow, root, say } from './script.js';

function refuse(diagnostics) {
  if (diagnostics.length === 0) return;
  const host = {
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => root,
    getNewLine: () => '\n',
  };
  throw new Error(`The build failed.\n${ts.formatDiagnostics(diagnostics, host)}`);
}

/** Checking types takes most of the compiler's time, and is left to `npm run typecheck`. */
function compile() {
  const { options, fileNames, errors } = ts.getParsedCommandLineOfConfigFile(
    join(root, 'tsconfig.json'),
    { noCheck: true, noLib: true, types: [], lib: undefined },
    { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (diagnostic) => refuse([diagnostic]) },
  );
  refuse(errors);
  const program = ts.createProgram(fileNames, options);
  refuse(program.getSyntacticDiagnostics());
  const outputs = new Map();
  refuse(program.emit(undefined, (file, text) => outputs.set(file, text)).diagnostics);
  return outputs;
}

async function bundleWorkflows() {
  const { code } = await bundleWorkflowCode({
    workflowsPath: join(root, 'workflows', 'index.ts'),
    logger: new DefaultLogger('ERROR', ({ message }) => say(message)),
  });
  return code;
}

/** File by file, by rename: a server that runs from dist/ never finds it empty or half written. */
function replaceDist(outputs) {
  for (const [file, content] of outputs) {
    if (existsSync(file) && readFileSync(file).equals(Buffer.from(content))) continue;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.new`, content);
    renameSync(`${file}.new`, file);
  }
  for (const file of filesBelow(dist)) if (!outputs.has(file)) rmSync(file);
}

export async function buildDist() {
  // Hashed first, so that a file saved during the build leads to another build.
  const sources = hashSources();
  const outputs = new Map([...compile(), ...(await buildConsole())]);
  outputs.set(join(dist, 'workflow-bundle.js'), await bundleWorkflows());
  clearStamp();
  replaceDist(outputs);
  writeStamp(sources, [...outputs.keys()]);
}

// Usage: npm run check [-- --since COMMIT] [--list]
// Checks the files that differ from the upstream branch, or from COMMIT. With --list, it only names the tests.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { parseArgs } from 'node:util';
import { filesBelow, root, runScript } from './lib/script.js';
import { testsThatExercise } from './lib/touched-tests.js';

function linesOf(program, ...args) {
  const printed = execFileSync(program, args, { cwd: root, encoding: 'utf8', stdio: 'pipe' });
  return printed.split(/[\n\0]/).filter(Boolean);
}

function baseCommit(since) {
  try {
    return linesOf('git', 'merge-base', 'HEAD', since ?? '@{upstream}')[0];
  } catch {
    if (since) throw new Error(`--since: "${since}" is not a commit or a branch of this repository.`);
    return 'HEAD';
  }
}

function changedFiles(base) {
  const tracked = linesOf('git', 'diff', '-z', '--name-only', '--no-renames', base);
  return [...tracked, ...linesOf('git', 'ls-files', '-z', '--others', '--exclude-standard')];
}

function testsFor(changed, code) {
  const all = filesBelow(join(root, 'test'))
    .map((file) => relative(root, file))
    .filter((file) => file.endsWith('.test.ts'));
  const find = ['jest', '--no-watchman', '--listTests', '--findRelatedTests', ...code];
  const importing = code.length > 0 ? linesOf('npx', ...find).map((file) => relative(root, file)) : [];
  const chosen = new Set([...importing, ...changed.flatMap((file) => testsThatExercise(file, all))]);
  // These need the public files, which most machines lack.
  return all.filter((test) => chosen.has(test) && (!test.startsWith('test/data/') || changed.includes(test)));
}

/** Gives the names of the steps that failed. A quiet step prints its output only if it fails. */
async function runSteps(steps, { quiet }) {
  const failed = [];
  for (const [name, program, ...args] of steps.filter(Boolean)) {
    const [started, output] = [performance.now(), []];
    const child = spawn(program, args, { cwd: root, stdio: quiet ? 'pipe' : 'inherit' });
    for (const stream of [child.stdout, child.stderr]) stream?.on('data', (bytes) => output.push(bytes));
    const [code] = await once(child, 'close');
    if (code !== 0) {
      process.stdout.write(Buffer.concat(output));
      failed.push(name);
    }
    const seconds = Math.round((performance.now() - started) / 1_000);
    console.log(`${name}: ${code === 0 ? 'passed' : 'FAILED'} in ${seconds} s`);
  }
  return failed;
}

runScript(async () => {
  const { values } = parseArgs({ options: { since: { type: 'string' }, list: { type: 'boolean' } } });
  const changed = changedFiles(baseCommit(values.since));
  if (changed.length === 0) return console.log('Nothing has changed. Name an earlier commit with --since.');
  const present = changed.filter((file) => existsSync(join(root, file)));
  const isCode = (file) => /\.(js|tsx?|json)$/.test(file);
  const affectsRowTypes = (file) => /^db\/|row-types|raw-queries|^package-lock/.test(file);
  const code = present.filter((file) => /\.(js|tsx?)$/.test(file));
  const tests = testsFor(changed, code);
  if (values.list) return console.log(tests.join('\n'));

  const sourceSteps = [
    present.length > 0 && ['format', 'npx', 'prettier', '--check', '--ignore-unknown', ...present],
    changed.some(isCode) && ['types', 'npm', 'run', 'typecheck'],
    code.length > 0 && ['lint', 'node', 'scripts/lint.js'],
    ['unused code', 'npx', 'knip', '--no-progress', '--no-config-hints'],
    ['dependencies', 'node', 'scripts/check-dependencies.js'],
    ['contract', 'node', 'scripts/contract.js'],
    changed.some(affectsRowTypes) && ['row types', 'node', 'scripts/row-types.js', '--check'],
  ];
  const testStep = tests.length > 0 && [
    'tests',
    'npx',
    'jest',
    '--no-watchman',
    '--runTestsByPath',
    ...tests,
  ];
  const lanes = [runSteps(sourceSteps, { quiet: true }), runSteps([testStep], { quiet: false })];
  const failed = (await Promise.all(lanes)).flat();
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(', ')}.`);
  console.log(
    `Changed files: ${changed.length}. Test files run: ${tests.length}. .ci/run runs all the others.`,
  );
});

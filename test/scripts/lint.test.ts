import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { root } from '../support/anteroom.ts';

/** Lints [file, code] pairs in a project that has only those files, and gives the rules that each one breaks. */
function rulesBrokenBy(cases: string[][], others: Record<string, string> = {}): string[][] {
  const cwd = mkdtempSync(join(tmpdir(), 'anteroom-lint-'));
  try {
    for (const name of ['node_modules', 'scripts']) symlinkSync(join(root, name), join(cwd, name));
    for (const name of ['.oxlintrc.jsonc', 'tsconfig.json']) cpSync(join(root, name), join(cwd, name));
    const files = cases.map(([path], index) => path.replace(/\.\w+$/, `${index}$&`));
    for (const [file, code] of [
      ...cases.map(([, code], index) => [files[index], code]),
      ...Object.entries(others),
    ]) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), code);
    }
    const args = ['--type-aware', '--format', 'json', ...files];
    const { stdout } = spawnSync(join(root, 'node_modules/.bin/oxlint'), args, { cwd, encoding: 'utf8' });
    const errors = JSON.parse(stdout).diagnostics.filter(({ severity }: any) => severity === 'error');
    return files.map((file) =>
      errors.filter(({ filename }: any) => filename === file).map(({ code }: any) => code),
    );
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

const composition = `
  import { highArea } from './high/index.ts';
  import { lowArea } from './low/index.ts';
  export const plugIns = compose([lowArea, highArea]);`;

const refused = [
  ['services/low/a.ts', `import { a } from '../high/index.ts';`],
  ['services/low/a.ts', `import type { A } from '../high/index.ts';`],
  ['services/low/deep/a.ts', `type A = import('../../high/index.ts').A;`],
  ['services/high/a.ts', `import { a } from '../low/a.ts';`],
  ['services/high/a.ts', `import { a } from '../low/deep/index.ts';`],
  ['services/unlisted/a.ts', `import { a } from '../low/index.ts';`],
  ['services/high/a.ts', `import { plugIns } from '../areas.ts';`],
  ['services/a.ts', `import type { A } from './low/index.ts';`],
  ['api/a.ts', `import { a } from '../services/low/a.ts';`],
  ['api/a.ts', `import { a } from '../db/a.ts';`],
  ['api/a.ts', `import type { A } from '../worker/a.ts';`],
  ['worker/a.ts', `import { a } from '../api/a.ts';`],
  ['db/a.ts', `export { a } from '../adapters/a.ts';`],
  ['adapters/a.ts', `await import('../db/a.ts');`],
  ['services/area/a.ts', `import { a } from '../../activities/a.ts';`],
  ['services/area/a.ts', `import { a } from '@temporalio/client';`],
  ['adapters/a.ts', `import { type A } from '../workflows/a.ts';`],
  ['cli/a.ts', `import { a } from '../workflows/a.ts';`],
  ['cli/a.ts', `import { a } from '../test/a.ts';`],
  ['domain/a.ts', `type A = import('../workflows/a.ts').A;`],
  ['domain/a.ts', `import { a } from 'node:fs/promises';`],
  ['domain/a.ts', `import { a } from 'http';`],
  ['domain/a.ts', `import type { A } from 'knex';`],
  ['workflows/a.ts', `import { a } from '../activities/a.ts';`],
  ['workflows/a.ts', `import type { A } from '../services/a.ts';`],
  ['workflows/a.ts', `import { a } from '@temporalio/client';`],
];

const allowed = [
  ['cli/a.ts', `import { a } from '../db/a.ts';`],
  ['api/a.ts', `import { a } from '../services/a.ts';`],
  ['services/high/a.ts', `import { a } from './api/a.ts';`],
  ['services/high/a.ts', `import { a } from '../low/index.ts';`],
  ['api/a.ts', `import { a } from '../services/high/index.ts';`],
  ['cli/a.ts', `import { plugIns } from '../services/areas.ts';`],
  ['adapters/a.ts', `import { a } from '@temporalio/client';`],
  ['adapters/a.ts', `import type { A } from '../workflows/a.ts';`],
  ['domain/a.ts', `import { a } from 'decimal.js';`],
  ['workflows/a.ts', `import type { A } from '../activities/a.ts';`],
  ['workflows/a.ts', `import { a } from '@temporalio/workflow';`],
];

test('the linter refuses the imports that run the wrong way, and no others', () => {
  const cases = [...refused, ...allowed];
  const broken = rulesBrokenBy(cases, { 'services/areas.ts': composition });
  expect(cases.filter((_case, index) => broken[index].includes('anteroom(import-directions)'))).toEqual(
    refused,
  );
});

test('the linter refuses a circle of files, even one of types', () => {
  const [broken] = rulesBrokenBy([['domain/a.ts', `import type { B } from './b.ts'; export type A = B[];`]], {
    'domain/b.ts': `import type { A } from './a0.ts'; export interface B { a: A }`,
  });
  expect(broken).toEqual(['import(no-cycle)']);
});

test('each group of rules applies to its files', () => {
  const cases = [
    ['services/a.ts', 'export function a(): void { Promise.resolve(); }', 'no-floating-promises'],
    ['services/a.ts', `export const a: string = JSON.parse('');`, 'no-unsafe-assignment'],
    ['domain/a.ts', 'export function a() { return 1; }', 'explicit-function-return-type'],
    ['web/a.tsx', 'export const a = <p dangerouslySetInnerHTML={{ __html: "" }} />;', 'no-danger'],
    ['web/a.tsx', 'export function A({ b }) { if (b) useState(); }', 'rules-of-hooks'],
    ['bench/a.js', 'export const a = misspelt;', 'no-undef'],
    ['test/a.ts', 'const unused = 1;', 'no-unused-vars'],
  ];
  expect(rulesBrokenBy(cases).map(String)).toEqual(cases.map(([, , rule]) => expect.stringContaining(rule)));
});

import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const refused = [
  ['api/a.ts', `import { a } from '../db/a.ts';`],
  ['api/a.ts', `import type { A } from '../worker/a.ts';`],
  ['worker/a.ts', `import { a } from '../api/a.ts';`],
  ['db/a.ts', `export { a } from '../adapters/a.ts';`],
  ['adapters/a.ts', `await import('../db/a.ts');`],
  ['services/area/a.ts', `import { a } from '../../activities/a.ts';`],
  ['services/area/a.ts', `import { a } from '@temporalio/client';`],
  ['services/temporal/a.ts', `import { type A } from '../../workflows/a.ts';`],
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
  ['services/area/a.ts', `import { a } from '../api/a.ts';`],
  ['services/temporal/a.ts', `import { a } from '@temporalio/client';`],
  ['services/temporal/a.ts', `import type { A } from '../../workflows/a.ts';`],
  ['domain/a.ts', `import { a } from 'decimal.js';`],
  ['workflows/a.ts', `import type { A } from '../activities/a.ts';`],
  ['workflows/a.ts', `import { a } from '@temporalio/workflow';`],
];

test('the linter refuses the imports that run the wrong way, and no others', () => {
  const cases = [...refused, ...allowed];
  const output = execFileSync(process.execPath, [join(__dirname, 'fixtures/lint-imports.js')], {
    cwd: join(__dirname, '../..'),
    input: JSON.stringify(cases),
  });
  const verdicts: boolean[] = JSON.parse(output.toString());
  expect(cases.filter((_case, index) => verdicts[index])).toEqual(refused);
});

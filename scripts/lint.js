// Lints all code. Only the source has types, so only it gets the rules that need them.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { layers } from './lib/import-directions.js';
import { root } from './lib/script.js';
import { sharedTableProblems } from './lib/table-writers.js';

const oxlint = (...args) =>
  spawnSync(join(root, 'node_modules', '.bin', 'oxlint'), args, { cwd: root, stdio: 'inherit' }).status;

const statuses = [
  oxlint('--type-aware', ...layers),
  oxlint(...layers.map((layer) => `--ignore-pattern=/${layer}/`), '.'),
];
const problems = sharedTableProblems(root);
for (const problem of problems) console.error(problem);
process.exitCode = problems.length === 0 && statuses.every((status) => status === 0) ? 0 : 1;

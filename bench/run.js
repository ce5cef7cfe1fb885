// Runs each benchmark, or those that are named, in a process of its own.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const all = [
  'onboarding',
  'applications',
  'throughput',
  'reads',
  'scale',
  'soak',
  'fairness',
  'policy',
  'impact',
  'search',
  'lists',
  'journey',
  'ownership',
  'documents',
  'import',
  'screening',
  'monitoring',
  'rescreen',
  'standing',
  'matching',
  'matching-examiner',
  'matching-size',
  'report',
];
const names = process.argv.length > 2 ? process.argv.slice(2) : all;

for (const name of names) {
  if (!all.includes(name))
    throw new Error(`There is no benchmark "${name}". Choose from: ${all.join(', ')}.`);
  console.log(`\n${name}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.js`, import.meta.url))], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}

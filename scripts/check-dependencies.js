// Fails if an installed release could run on other packages than the tested ones, or if an install would warn.
import { join } from 'node:path';
import { lockedPackages } from './lib/dependencies.js';
import { dependencyProblems } from './lib/dependency-rules.js';
import { readJsonIfThere, root, runScript } from './lib/script.js';

runScript(() => {
  const problems = dependencyProblems(readJsonIfThere(join(root, 'package.json')), lockedPackages());
  if (problems.length > 0) throw new Error(problems.join('\n'));
  console.log('Every dependency is pinned.');
});

// Builds and searches the large list in a process that holds nothing else, and prints what that took as JSON.
import { buildingIndex } from '../build/domain/matching/list-index.js';
import { searchIndex } from '../build/domain/matching/search.js';
import { clients, listAt } from './matching-data.js';
import { enlarged } from './matching-generated.js';
import { seeded } from './support.js';

const building = buildingIndex(enlarged(await listAt('ofac/2021-07'), 10, seeded(5)));
const steps = [];
let step;
do {
  const started = performance.now();
  step = building.next();
  steps.push(performance.now() - started);
} while (!step.done);
for (const criteria of clients()) searchIndex(step.value, { criteria, aliases: [] });

console.log(
  JSON.stringify({
    megabytes: process.resourceUsage().maxRSS / 1024,
    buildMs: steps.reduce((sum, each) => sum + each),
    longestStepMs: Math.max(...steps),
  }),
);

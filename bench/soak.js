// Memory over ten minutes of load.
import { setTimeout as pause } from 'node:timers/promises';
import { withCluster } from '../scripts/lib/cluster.js';
import { publishJourney, wholeJourney } from './short-journey.js';
import { check, median, residentMb } from './support.js';

const MINUTES = 10;
const INBOX = '/api/v1/tasks?view=all&size=25';

async function watchMemory({ api, temporal, parts }) {
  const until = Date.now() + MINUTES * 60_000;
  const samples = { api: [], worker: [] };
  let [journeys, reads] = [0, 0];
  const repeat = async (work) => {
    while (Date.now() < until) await work();
  };
  const sample = async () => {
    for (const [kind, taken] of Object.entries(samples)) taken.push(await residentMb(parts[kind][0].pid()));
    await pause(2_000);
  };
  const read = () =>
    api('GET', reads++ % 2 ? INBOX : `/api/v1/entities?name=Anvils+${journeys}`).then(() => pause(50));
  await Promise.all(
    [sample, read, ...Array(4).fill(() => wholeJourney({ api, temporal }, journeys++))].map(repeat),
  );
  console.log(`       ${journeys} journeys and ${reads} reads`);
  for (const [kind, taken] of Object.entries(samples)) {
    const fifth = (n) => median(taken.slice((taken.length * n) / 5, (taken.length * (n + 1)) / 5));
    const [early, late] = [fifth(1), fifth(4)];
    check(
      late / early <= 1.15,
      `the ${kind} holds ${early.toFixed(0)} MB in minutes 3 and 4, and ${late.toFixed(0)} MB in the last two: ${(late / early).toFixed(2)} times (at most 1.15)`,
    );
  }
}

await withCluster({}, async (cluster) => {
  await publishJourney(cluster.api);
  await watchMemory(cluster);
});

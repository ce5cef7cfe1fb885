// Memory over ten minutes of load, and what one tenant's flood does to another.
import { setTimeout as pause } from 'node:timers/promises';
import { connectApi } from '../dist/cli/api-client.js';
import { withCluster } from '../scripts/lib/cluster.js';
import { flood, rawRequestsFor } from './rates.js';
import { launchCompany, publishJourney, wholeJourney } from './short-journey.js';
import { check, median, residentMb, timed } from './support.js';

const MINUTES = 10;
const INBOX = '/api/v1/tasks?view=all&size=25';

async function watchMemory({ api, parts }) {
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
  await Promise.all([sample, read, ...Array(4).fill(() => wholeJourney(api, journeys++))].map(repeat));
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

async function watchFlood({ access, newTenant }) {
  const other = await connectApi({ ...(await newTenant('Other Bank')), baseUrl: access.baseUrl });
  await publishJourney(other);
  await launchCompany(other, 1);
  const requests = [(await rawRequestsFor(access))('GET', '/api/v1/entities?name=Example')];
  const answers = {};
  const count = (head) => {
    const status = head.slice(9, 12);
    const key = status === '200' || /retry-after: \d/i.test(head) ? status : `${status} without Retry-After`;
    answers[key] = (answers[key] ?? 0) + 1;
  };
  const waits = [];
  let flooding = true;
  const bystander = async () => {
    while (flooding) waits.push(await timed(() => other('GET', INBOX)));
  };
  const port = Number(new URL(access.baseUrl).port);
  await Promise.all([
    flood({ port, requests, connections: 800, ms: 15_000 }, count).then(() => (flooding = false)),
    bystander(),
  ]);
  const orderly = Object.keys(answers).every((key) => ['200', '429', '503'].includes(key));
  check(orderly && answers[429] > 0, `800 connections of one tenant get ${JSON.stringify(answers)}`);
  const longest = Math.max(...waits);
  check(
    longest <= 4_000,
    `another tenant's ${waits.length} requests all succeed, in ${median(waits).toFixed(0)} ms and at most ${longest.toFixed(0)} (at most 4,000)`,
  );
}

await withCluster({}, async (cluster) => {
  await publishJourney(cluster.api);
  await watchMemory(cluster);
  await watchFlood(cluster);
});

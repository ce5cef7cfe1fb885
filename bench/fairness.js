// What one tenant's overload does to another: a flood of requests, and a backlog of workflows.
import { connectApi } from '../build/cli/api-client.js';
import { withCluster } from '../scripts/lib/cluster.js';
import { flood, rawRequestsFor } from './rates.js';
import { launchCompany, publishJourney, TYPE, waitForWorkflows, wholeJourney } from './short-journey.js';
import { check, inParallel, median, timed } from './support.js';

const BACKLOG = 1_000;
const INBOX = '/api/v1/tasks?view=all&size=25';

async function watchFlood({ access }, other) {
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

async function watchBacklog(cluster, other) {
  const { api, temporal, parts } = cluster;
  const worker = parts.worker[0].pid();
  const entities = await Promise.all(Array.from({ length: 16 }, (_, n) => launchCompany(api, n)));
  process.kill(worker, 'SIGSTOP');
  try {
    await inParallel(BACKLOG, 8, (n) =>
      api('POST', '/journeycommand/api/journey-instance/launch-journey', {
        entityId: entities[n % entities.length].entityId,
        journeyType: TYPE,
      }),
    );
  } finally {
    process.kill(worker, 'SIGCONT');
  }
  const [backlog, bystander] = await Promise.all([
    timed(() => waitForWorkflows(cluster, 300_000)),
    timed(() => wholeJourney({ api: other, temporal }, 2)),
  ]);
  check(
    bystander / backlog <= 0.5,
    `behind ${BACKLOG} launches of one tenant, which take ${(backlog / 1_000).toFixed(1)} s, another's whole journey takes ${(bystander / 1_000).toFixed(1)} s: ${(bystander / backlog).toFixed(2)} of that (at most 0.5)`,
  );
}

await withCluster({}, async (cluster) => {
  const { api, access, temporal, newTenant } = cluster;
  const other = await connectApi({ ...(await newTenant('Other Bank')), baseUrl: access.baseUrl });
  await Promise.all([api, other].map(publishJourney));
  await wholeJourney({ api: other, temporal }, 1);
  await watchFlood(cluster, other);
  await watchBacklog(cluster, other);
});

// Journeys through the HTTP API beside bare Temporal, on one server.
import { fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { withCluster } from '../scripts/lib/cluster.js';
import { ACTIVITIES, launchCompany, publishJourney, UPDATES, wholeJourney } from './short-journey.js';
import { check, inParallel, median, timed } from './support.js';

const AT_ONCE = 16;
const IN_A_ROUND = 96;
const ROUNDS = 5;
/** V8 goes on optimising for some hundreds of journeys. */
const WARMING_ROUNDS = 5;

const startBare = (temporal) =>
  temporal.workflow.start('bare', {
    taskQueue: 'bare',
    workflowId: randomUUID(),
    args: [UPDATES, ACTIVITIES],
  });

async function wholeBare(temporal) {
  const workflow = await startBare(temporal);
  for (let at = 0; at < UPDATES; at++) await workflow.executeUpdate('command');
  await workflow.result();
}

async function compareRates({ api, temporal }) {
  const rateOf = async (work) =>
    (IN_A_ROUND / (await timed(() => inParallel(IN_A_ROUND, AT_ONCE, work)))) * 1_000;
  const rounds = [];
  for (let round = -WARMING_ROUNDS; round < ROUNDS; round++) {
    const [ours, bare] = [
      await rateOf((n) => wholeJourney({ api, temporal }, n)),
      await rateOf(() => wholeBare(temporal)),
    ];
    if (round >= 0) rounds.push({ ours, bare, share: ours / bare });
  }
  const { ours, bare, share } = rounds.sort((a, b) => a.share - b.share)[ROUNDS >> 1];
  check(
    share >= 0.6,
    `${ours.toFixed(1)} journeys a second, ${share.toFixed(2)} of bare Temporal's ${bare.toFixed(1)} (at least 0.6)`,
  );
}

async function compareUpdates({ api, temporal }) {
  const times = { task: [], update: [], noActivity: [] };
  for (let n = 0; n < 60; n++) {
    const [journey, workflow] = [await launchCompany(api, n), await startBare(temporal)];
    await Promise.all([journey.complete(0), workflow.executeUpdate('command')]);
    for (let at = 1; at < UPDATES - 1; at++) {
      times.task.push(await timed(() => journey.complete(at)));
      times.update.push(await timed(() => workflow.executeUpdate('command')));
      times.noActivity.push(await timed(() => workflow.executeUpdate('noActivity')));
    }
  }
  const [task, update, noActivity] = Object.values(times).map(median);
  check(
    task / update <= 1.6,
    `completing a task takes ${task.toFixed(1)} ms, ${(task / update).toFixed(2)} times an empty update's ${update.toFixed(1)} (at most 1.6)`,
  );
  console.log(`       an update without its local activity takes ${noActivity.toFixed(1)} ms`);
}

/** What the sizing of a deployment rests on. */
async function measureStorage({ db }) {
  const { rows } = await db.query(
    `select count(*)::int as journeys, (select count(*)::int from events where entity_id is not null) as events,
            (select sum(pg_total_relation_size(relid))::float from pg_stat_user_tables) as bytes from journeys`,
  );
  return rows[0];
}

await withCluster({}, async (cluster) => {
  const worker = fork(new URL('bare-worker.js', import.meta.url), [cluster.temporalAddress]);
  try {
    await Promise.all([once(worker, 'message'), publishJourney(cluster.api)]);
    const before = await measureStorage(cluster);
    await compareRates(cluster);
    const { journeys, events, bytes } = await measureStorage(cluster);
    console.log(
      `       a journey and its client leave ${(events / journeys).toFixed(0)} events and ${((bytes - before.bytes) / journeys / 1e3).toFixed(0)} kB in PostgreSQL`,
    );
    await compareUpdates(cluster);
  } finally {
    worker.kill('SIGKILL');
  }
});

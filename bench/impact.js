// An impact analysis and a PDF export, end to end, on a throw-away `anteroom dev`.
import { launchOnboarding } from '../scripts/lib/history-cases.js';
import {
  addClients,
  draftPolicy,
  mandatoryText,
  publishPolicy,
  startJob,
} from '../scripts/lib/report-cases.js';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { check } from './support.js';

const CLIENTS = 10_000;
const REQUIREMENTS = 2_000;

const secondsOf = ({ startedAt, endedAt }) =>
  ((Date.parse(endedAt) - Date.parse(startedAt)) / 1_000).toFixed(1);

async function analysis(dev) {
  await addClients(dev, CLIENTS);
  const setId = await draftPolicy(dev, [mandatoryText('permit')]);
  const { path, workflow } = await startJob(dev, 'impactAnalysis', setId);
  await workflow.result();
  const { data } = await dev.api('GET', path);
  check(
    data.summary.affected === CLIENTS,
    `${data.summary.affected} of ${CLIENTS} clients found affected in ${secondsOf(data)} s`,
  );
}

async function pdf(dev) {
  const requirements = Array.from({ length: REQUIREMENTS }, (_, n) =>
    mandatoryText(`field${n}`, {
      category: `Category ${n % 20}`,
      description: 'What the officer is to find out, and where it may be found. '.repeat(1 + (n % 3)),
      conditions: [{ operands: [{ fieldName: 'country', operation: 'equal', value: ['Ireland'] }] }],
    }),
  );
  const { path, workflow } = await startJob(dev, 'policyExport', await publishPolicy(dev, requirements));
  const times = [];
  let job;
  do {
    const journey = await launchOnboarding(dev.api);
    const started = performance.now();
    await journey.complete('Basic Details');
    times.push(Math.round(performance.now() - started));
    job = (await dev.api('GET', path)).data;
  } while (job.status === 'InProgress');

  const { events } = await workflow.fetchHistory();
  const retried = events.some((each) => each.activityTaskStartedEventAttributes?.attempt > 1);
  check(
    job.status === 'Completed' && !retried,
    `${REQUIREMENTS} requirements printed in ${secondsOf(job)} s, at the first attempt`,
  );
  times.sort((a, b) => a - b);
  console.log(
    `       ${times.length} tasks completed meanwhile: median ${times[times.length >> 1]} ms, slowest ${times.at(-1)} ms`,
  );
}

await withThrowawayDev(async (dev) => {
  await analysis(dev);
  await pdf(dev);
});

// One journey through 5,000 commands, on a throw-away `anteroom dev`.
import { launchOnboarding } from '../scripts/lib/history-cases.js';
import { withThrowawayDev } from '../scripts/lib/throwaway-dev.js';
import { check, median } from './support.js';

const COMMANDS = 5_000;

await withThrowawayDev(async ({ api, temporal }) => {
  const journey = await launchOnboarding(api);
  const times = [];
  for (let n = 0; n < COMMANDS; n++) {
    const started = performance.now();
    await (n % 2 === 0 ? journey.command('pause', { reason: 'Benchmark' }) : journey.command('unpause'));
    times.push(performance.now() - started);
  }
  await journey.complete('Basic Details');

  const { version } = (await api('GET', `/journeyquery/api/journey-instance/${journey.journeyId}`)).data;
  const { count: runs } = await temporal.workflow.count(`WorkflowId='journey/${journey.journeyId}'`);
  const [first, last] = [median(times.slice(0, 1_000)), median(times.slice(-1_000))];
  check(
    version === COMMANDS + 1 && runs > 1,
    `${version} commands took effect, over ${runs} runs of the workflow`,
  );
  check(
    last / first <= 2,
    `the last 1,000 take ${(last / first).toFixed(2)} times as long as the first (${last.toFixed(0)} ms each; at most 2)`,
  );
});

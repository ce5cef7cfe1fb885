import { field, publish } from '../support/cases.ts';
import { withList } from '../support/screening.ts';
import { journeysOf, livePerson, publishQuickOnboarding, restrictionsPath } from '../support/standing.ts';
import { startClockedDev, type ClockedDev } from './fixtures/clocked-dev.ts';
import { cleanUp } from './fixtures/embedded.ts';
import { modelOf } from './fixtures/standing-model.ts';

const SEED = Number(process.env.MODEL_SEED ?? 1);
const RUNS = Number(process.env.MODEL_RUNS ?? 1);
const STEPS = Number(process.env.MODEL_STEPS ?? 25);

let dev: ClockedDev;
beforeAll(async () => {
  dev = await startClockedDev();
});
afterAll(async () => {
  await dev.stop();
  await cleanUp();
});

test('a policy, a licence, a document and a review each take effect on their day', async () => {
  const api = await withList(await dev.newTenant());
  await publishQuickOnboarding(api);
  const rule = { name: 'Yearly', journeyType: 'Periodic Review', launchJourneyIn: 12, advanceLaunchBy: 30 };
  await publish(api, 'reviewRule', rule);
  const id = await livePerson(api, 'Horace Timely', { expirationDate: dev.inDays(99.5) });
  const requirements = [field('hatSize', 'text', { entityType: 'Individual', isMandatory: true })];
  await publish(api, 'policy', {
    name: 'Hats',
    jurisdiction: 'Hats',
    effectiveFrom: dev.inDays(9.5),
    requirements,
  });
  const { id: restrictionId } = await api.post(restrictionsPath(id), { reason: 'A court order' });
  await api.post(`${restrictionsPath(id)}/${restrictionId}/lift`, {
    reason: 'Licensed',
    until: dev.inDays(199.5),
  });
  const [{ launchDate, calculatedDate }] = await api.get(`/reviewquery/api/review/${id}/pending-reviews`);
  const dayOf = (instant: string) =>
    Math.round((Date.parse(instant) - Date.parse(dev.inDays(0))) / 86_400_000);

  // The list shows what the job has stored.
  const seen = async () => {
    await dev.settle(api);
    const [{ standing, gapKinds }] = (await api.get('/api/v1/entities')).items;
    const reviews = await journeysOf(api, id, 'Periodic Review');
    return [standing, ...gapKinds, ...reviews.map(() => 'a review')].join(', ');
  };
  const days: [number, string][] = [
    [10, 'NeedsAttention, MissingData'],
    [40, 'NeedsAttention, MissingData, ExpiringDocument'],
    [100, 'NeedsAttention, MissingData, ExpiredDocument'],
    [200, 'Restricted, Sanctioned, MissingData, ExpiredDocument'],
    [dayOf(launchDate), 'Restricted, Sanctioned, MissingData, ExpiredDocument, a review'],
    [dayOf(calculatedDate), 'Restricted, Sanctioned, ReviewOverdue, MissingData, ExpiredDocument, a review'],
  ];
  let [today, before] = [0, 'InOrder'];
  for (const [day, expected] of days) {
    await dev.passDays(day - 1 - today);
    expect([day - 1, await seen()]).toEqual([day - 1, before]);
    await dev.passDays(1);
    expect([day, await seen()]).toEqual([day, expected]);
    [today, before] = [day, expected];
  }
});

describe('the model', () => {
  test.each(Array.from({ length: RUNS }, (_, run) => SEED + run))(
    'stored gaps equal a fresh assessment after any changes and days, with MODEL_SEED=%i',
    async (seed) => {
      const model = await modelOf(dev, seed);
      const [steps, kinds] = [[] as string[], new Set<string>()];
      await dev.settle(model.api);
      for (let step = 0; step < STEPS; step++) {
        const days = model.daysToPass();
        if (days > 0) await dev.passDays(days);
        steps.push(
          [`${days} days`, await model.change(), await model.change(), await model.change()].join(', '),
        );
        await dev.settle(model.api);
        const { stored, fresh } = await model.storedAndFresh();
        // The steps are on both sides so that a failure shows them.
        expect({ steps, gaps: stored }).toEqual({ steps, gaps: fresh });
        for (const lines of Object.values(fresh))
          for (const line of lines.slice(1)) kinds.add(line.split(' ')[0]!);
      }
      expect(kinds.size).toBeGreaterThanOrEqual(7);
    },
  );

  test('finds a change that the database did not note', async () => {
    const { api, storedAndFresh, passport } = await modelOf(dev, SEED);
    await dev.settle(api);
    await dev.db.query('alter table documents disable trigger user');
    await passport();
    await dev.settle(api);
    const { stored, fresh } = await storedAndFresh();
    expect(stored).not.toEqual(fresh);
  });
});

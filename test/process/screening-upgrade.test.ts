import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually, root, stopAll } from '../support/anteroom.ts';
import type { Client } from '../support/client.ts';
import { LISTS } from '../support/lists.ts';
import {
  addSet,
  COVERAGE,
  findingsOf,
  PROVIDERS,
  reviewsOf,
  runOngoing,
  RUNS,
} from '../support/screening.ts';
import { BOOK } from '../support/standing.ts';
import { cleanUp } from './fixtures/embedded.ts';
import { newInstallation, startServers, type TestInstallation } from './fixtures/installation.ts';

// Release 0.1.0 wrote this backup. Its tenant has a client for each way in which that release missed a listed
// party, and an adapter, "paid", whose ongoing screening is on.
const FIXTURE = join(root, 'test/process/fixtures/missed-by-0.1.0');
const saved = JSON.parse(readFileSync(join(FIXTURE, 'saved.json'), 'utf8'));

/** For each client, its Ongoing Screening journeys before the upgrade and after it. */
const reviews = {
  neverScreened: [0, 1],
  tiedLater: [0, 1],
  switchedOnLate: [0, 1],
  criteriaReplaced: [0, 1],
  flagRemoved: [1, 2],
  removedTheFlag: [1, 1],
  alreadyAlerted: [1, 1],
  cleared: [0, 0],
  openInBatch: [0, 0],
  stopped: [0, 0],
};

let place: TestInstallation;
let api: Client;
let metricsAddress: string;

async function expectReviews(when: 0 | 1) {
  const found = {};
  for (const [name, id] of Object.entries<string>(saved.clients))
    found[name] = (await reviewsOf(api, id)).length;
  expect(found).toEqual(
    Object.fromEntries(Object.entries(reviews).map(([name, counts]) => [name, counts[when]])),
  );
}

const diagnosis = async () =>
  JSON.parse((await place.run('doctor', '--json')).stdout).findings.filter(
    ({ check }) => check === 'screening',
  );

beforeAll(async () => {
  place = await newInstallation(await startServers(), saved);
  await place.succeed('restore', join(FIXTURE, 'backup'));
  api = await place.startApi();
});
afterAll(async () => {
  await stopAll();
  await cleanUp();
});

test('the upgrade raises what release 0.1.0 missed, once, and pays for no search', async () => {
  await expectReviews(0);
  expect(await api.get(COVERAGE)).toMatchObject({ required: 13, covered: 0 });
  const worker = await place.startWorker({ ANTEROOM_MONITOR_ADDRESS: '127.0.0.1:0' });
  [, metricsAddress] = await worker.prints(/Metrics are at (\S+)/);
  await eventually(async () =>
    (await api.get(RUNS)).some(({ batches, endedAt }) => batches === 5 && endedAt),
  );
  await expectReviews(1);
  expect(await findingsOf(api, saved.clients.tiedLater)).toContain('Owned by Sanctioned');

  expect((await runOngoing(api)).status).toBe('Completed');
  await expectReviews(1);
  const { unconfirmedSearches, uncovered } = await api.get(COVERAGE);
  expect(unconfirmedSearches).toEqual([{ providerId: 'paid', searches: 13 }]);
  expect(new Set(uncovered.map(({ reason, providerId }) => `${reason} ${providerId}`))).toEqual(
    new Set(['Waiting paid']),
  );
  expect((await api.get(`${LISTS}/peps`)).category).toBe('PEP');
});

test('the upgrade assesses every client, and restricts the one that a sanctioned party owns', async () => {
  await eventually(async () => (await api.get(BOOK)).standings.some(({ count }) => count > 0));
  const { items } = await api.get('/api/v1/entities?standing=Restricted');
  expect(items.map(({ id }) => id)).toContain(saved.clients.tiedLater);
  expect(items.map(({ id }) => id)).not.toContain(saved.clients.cleared);
});

test('on the built-in lists, every party is covered whose monitoring was not stopped', async () => {
  await api.delete(`${PROVIDERS}/paid`);
  await runOngoing(api);
  expect(await api.get(COVERAGE)).toMatchObject({
    covered: 12,
    uncovered: [{ entityId: saved.clients.stopped, reason: 'Monitoring Off' }],
  });
  const history = await api.get(`/api/v1/entities/${saved.clients.cleared}/screening/history`);
  expect(history.items.map(({ kind, matches }) => [kind, matches])).toEqual([
    ['Monitoring', 1],
    ['Batch', 1],
  ]);
});

test('the doctor and the metrics show uncovered parties and failed runs', async () => {
  await addSet(api, 'Both', { lists: 'fictional|peps' }, true);
  await api.delete(`${LISTS}/peps`);
  expect((await runOngoing(api)).status).toBe('Failed');
  expect(await diagnosis()).toMatchObject([
    {
      status: 'warning',
      message: expect.stringMatching(/13 of 13 parties.*provider failed: 12.*not loaded: peps/),
    },
    { status: 'warning', message: expect.stringMatching(/runs? failed in the last hour/) },
  ]);
  const metrics = await eventually(async () => {
    const text = await (await fetch(metricsAddress)).text();
    return text.includes('anteroom_screening_parties_uncovered{reason="Provider Failed"} 12\n') && text;
  });
  expect(metrics).toMatch(/\nanteroom_screening_runs_failed [1-9]/);
  expect(metrics).toContain('\nanteroom_screening_sweep_missed 0\n');
});

import { createHash } from 'node:crypto';
import { eventually } from '../support/anteroom.ts';
import { importBook } from '../support/imports.ts';
import { loadList } from '../support/lists.ts';
import { addSet, allCovered, COVERAGE, RUNS } from '../support/screening.ts';
import { sql } from './fixtures/embedded.ts';
import { startStack, type Stack } from './fixtures/stack.ts';

/** Five pages, of which the last is short. */
const PARTIES = 4_100;

let stack: Stack;
/** In the order of the pass. */
let parties: { id: string; entity_id: string; name: string }[];
const listed = ['Zorblat Munitions'];

const letters = (seed: string) =>
  [...createHash('sha256').update(seed).digest().subarray(0, 9)]
    .map((byte) => String.fromCharCode(97 + (byte % 26)))
    .join('');
const query = (text: string) => sql(stack.postgres.address, text);
const pagesLeft = async () =>
  (await query('select number from screening_pass_pages order by 1')).map(({ number }) => number);
const workflow = () => stack.client.workflow.getHandle(`ongoingScreening/${stack.api.connection.tenantId}`);

/** The worker of each page that is running. */
async function workersOfPages() {
  const { pendingActivities } = (await workflow().describe()).raw;
  return pendingActivities!.flatMap(({ activityType, lastStartedTime, lastWorkerIdentity }) =>
    activityType!.name === 'rescreenPage' && lastStartedTime ? lastWorkerIdentity! : [],
  );
}

/** Lists the parties at these places, and holds their rows, which stops their pages just before they commit. */
async function listAndHold(...places: number[]) {
  const chosen = places.map((place) => parties[place]);
  const holds = await Promise.all(chosen.map(({ id }) => stack.hold('screening_entities', id)));
  listed.push(...chosen.map(({ name }) => name));
  await loadList(stack.api, 'fictional', ['id,name', ...listed.map((name) => `${name},${name}`)].join('\n'));
  return { holds, release: () => Promise.all(holds.map((hold) => hold.release())) };
}

/** Waits for the run, checks that each listed party has one alert and no other has any, and gives the run. */
async function expectOneAlertEach() {
  await allCovered(stack.api);
  const run = await eventually(async () => {
    const [latest] = await stack.api.get(RUNS);
    return latest.endedAt && latest;
  });
  const alerted = await query('select client_id from screening_batches order by 1');
  const expected = parties.flatMap(({ entity_id, name }) => (listed.includes(name) ? entity_id : []));
  expect(alerted.map(({ client_id }) => client_id)).toEqual(expected.sort());
  expect(await pagesLeft()).toEqual([]);
  return run;
}

beforeAll(async () => {
  stack = await startStack();
  await loadList(stack.api, 'fictional', `id,name\n${listed[0]},${listed[0]}`);
  const rows = Array.from({ length: PARTIES }, (_, n) => `${letters(`a${n}`)} ${letters(`b${n}`)},Ireland`);
  await importBook(stack.api, ['legalEntityName,country', ...rows].join('\n'));
  expect((await allCovered(stack.api)).required).toBe(PARTIES);
  await eventually(async () => (await stack.api.get(RUNS)).every(({ endedAt }) => endedAt));
  parties = await query(
    `select s.id, s.entity_id, s.criteria ->> 'legalEntityName' as name
     from screening_monitors m join screening_entities s on s.id = m.screening_entity_id order by m.id`,
  );
});
afterAll(() => stack.stop());

test('workers share the pages of a pass, and the pages of one that is killed go to another', async () => {
  // The first and the last party of the book, and those on both sides of two borders between pages.
  const { release } = await listAndHold(0, 999, 1_000, 2_999, 3_000, PARTIES - 1);
  await eventually(async () => (await pagesLeft()).length === 5 && (await workersOfPages()).length === 2);
  const second = stack.newWorker();
  await second.startWith(['--queues', 'rescreen']);
  await eventually(async () => (await workersOfPages()).length === 4);
  expect(new Set(await workersOfPages()).size).toBe(2);
  expect(await stack.api.get(COVERAGE)).toMatchObject({
    covered: 0,
    reasons: [{ reason: 'Waiting', count: PARTIES }],
  });

  await second.kill();
  await release();
  expect(await expectOneAlertEach()).toMatchObject({ status: 'Completed', screened: PARTIES });
});

test('a pass whose workflow and worker are both lost goes on with the pages that are left', async () => {
  const { holds, release } = await listAndHold(2_500);
  await holds[0].awaited();
  await eventually(async () => (await pagesLeft()).join() === '3');
  await stack.worker.kill();
  await workflow().terminate();
  await release();
  expect(await pagesLeft()).toEqual([3]);

  await stack.worker.start();
  await stack.api.post(RUNS);
  expect(await expectOneAlertEach()).toMatchObject({ status: 'Completed', screened: PARTIES });
});

test('new settings during a pass start another, and what the first one found is alerted once', async () => {
  const { holds, release } = await listAndHold(1_500);
  await holds[0].awaited();
  await eventually(async () => (await pagesLeft()).join() === '2');
  await addSet(stack.api, 'Strict', { threshold: '95' }, true);
  await release();
  await expectOneAlertEach();
  const [latest] = await query('select settings from screening_passes order by id desc');
  expect(latest.settings).toEqual({ threshold: '95' });
});

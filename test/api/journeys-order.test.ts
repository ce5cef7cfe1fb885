import { createEntity, launch, manual, publishJourney, service, stage, when } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const start = async (stages: object[]) =>
  launch(api, await createEntity(api), await publishJourney(api, stages));
const [A, B, C] = [manual('A'), manual('B'), manual('C')];
const anyOrder = { tasksCompletionOrder: 'AnyOrder' };
const processes = [A, B].map((task) => ({ name: `Of ${task.name}`, id: `Of ${task.name}`, tasks: [task] }));
const inFrance = { conditions: [when('country', 'equal', 'France')] };

// Each step is the tasks in progress; the last of them is completed next.
test.each([
  ['tasks in sequence', [stage('S', [A, B, C])], ['A', 'B', 'C']],
  [
    'tasks by their order',
    [
      stage('S', [
        { ...A, order: 2 },
        { ...B, order: 1 },
      ]),
    ],
    ['B', 'A'],
  ],
  ['tasks in any order', [stage('S', [A, B], {}, anyOrder), stage('T', [C])], ['AB', 'A', 'C']],
  ['completeAfter', [stage('S', [A, B, { ...C, completeAfter: ['B'] }], {}, anyOrder)], ['AB', 'AC', 'A']],
  ['processes in sequence', [stage('S', [], { processes })], ['A', 'B']],
  [
    'processes in any order',
    [stage('S', [], { processes, processesCompletionOrder: 'AnyOrder' })],
    ['AB', 'A'],
  ],
  ['stages in sequence', [stage('S', [A]), stage('T', [B])], ['A', 'B']],
  [
    'stages in parallel',
    [stage('S', [A]), stage('T', [B], { inParallelWithStages: ['S'] }), stage('U', [C])],
    ['AB', 'A', 'C'],
  ],
])('%s', async (_name, stages, steps) => {
  const journey = await start(stages);
  for (const step of steps) {
    const open = Object.entries(await journey.statuses()).filter(([, status]) => status === 'In Progress');
    expect(open.map(([name]) => name).join('')).toBe(step);
    expect((await journey.complete(step.at(-1)!)).status).toBe(202);
  }
  expect(await journey.read()).toMatchObject({
    status: 'Done',
    stats: { progress: 100 },
    stages: stages.map(() => ({ status: 'Done' })),
  });
});

describe.each([
  ['task', [stage('S', [A, { ...B, ...inFrance }, C])]],
  ['process', [stage('S', [A]), stage('T', [B], {}, inFrance), stage('U', [C])]],
  ['stage', [stage('S', [A]), stage('T', [B], inFrance), stage('U', [C])]],
])('a conditional %s', (_level, stages) => {
  test('is skipped when its condition fails', async () => {
    const journey = await start(stages);
    await journey.complete('A');
    expect(await journey.statuses()).toEqual({ A: 'Done', B: 'Skipped', C: 'In Progress' });
    expect(faultsOf(await journey.complete('B'))).toEqual(['taskId: NOT_IN_PROGRESS']);
  });

  test('is judged on the draft', async () => {
    const journey = await start(stages);
    await journey.draft.save({ country: 'France' });
    await journey.complete('A');
    expect(await journey.statuses()).toEqual({ A: 'Done', B: 'In Progress', C: 'Not Started' });
  });

  test('comes back when the data changes before the end', async () => {
    const journey = await start(stages);
    await journey.complete('A');
    await journey.draft.save({ country: 'France' });
    await journey.complete('C');
    expect(await journey.statuses()).toEqual({ A: 'Done', B: 'In Progress', C: 'Done' });
    await journey.complete('B');
    expect((await journey.read()).status).toBe('Done');
  });
});

test('a started task is descoped when its condition stops holding', async () => {
  const journey = await start([
    stage('S', [A, { ...B, conditions: [when('country', 'equal', 'Ireland')] }], {}, anyOrder),
  ]);
  await journey.draft.save({ country: 'France' });
  await journey.complete('A');
  expect([await journey.statuses(), (await journey.read()).status]).toEqual([
    { A: 'Done', B: 'Descoped' },
    'Done',
  ]);
});

test('a journey with nothing to do is done at launch', async () => {
  expect((await (await start([stage('S', [A], inFrance)])).read()).status).toBe('Done');
});

test('simultaneous completions of different tasks all count', async () => {
  const journey = await start([stage('S', [A, B, C], {}, anyOrder)]);
  await Promise.all(['A', 'B', 'C'].map((name) => journey.complete(name)));
  expect((await journey.read()).status).toBe('Done');
});

test("service tasks that wait for each other's lock all count", async () => {
  const services = [...'123456'].map((n) => service('calculateRisk', { id: n, name: n }));
  const journey = await start([stage('S', services, {}, anyOrder), stage('T', [A])]);
  await journey.taskReaches('A', 'In Progress');
  expect(Object.values(await journey.statuses()).filter((status) => status === 'Done')).toHaveLength(6);
});

test('a condition on another source than the draft is judged too', async () => {
  const operands = [{ dataSource: 'changedFields', fieldName: 'country', operation: 'isDefined' }];
  const journey = await start([stage('S', [A, { ...B, conditions: [{ operands }] }, C])]);
  await journey.draft.save({ country: 'France' });
  await journey.complete('A');
  expect(await journey.statuses()).toMatchObject({ B: 'In Progress' });
});

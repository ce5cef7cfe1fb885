import { changeStep } from '../../../domain/journeys/commands.ts';
import { launch, minute, process, schemaOf, stage, stageOf, task, when } from '../support/journeys.ts';

const [a, b, c] = ['a', 'b', 'c'].map((id) => task(id));
const anyTask = { tasksCompletionOrder: 'AnyOrder' };
const anyProcess = { processesCompletionOrder: 'AnyOrder' };
const beside = (...inParallelWithStages) => ({ inParallelWithStages });

/** The open tasks at launch, and again each time the first of them is completed. */
function walk(run) {
  const seen = [];
  for (let open = run.open(); open.length > 0; open = run.complete(open[0]).open()) seen.push(open.join(''));
  return seen;
}

test.each([
  ['tasks in sequence', [stage('S', [a, b, c])], ['a', 'b', 'c']],
  [
    'tasks in any order',
    [stageOf('S', [process('P', [a, b], anyTask), process('Q', [c])])],
    ['ab', 'b', 'c'],
  ],
  [
    'processes in any order',
    [stageOf('S', [process('P', [a, b]), process('Q', [c])], anyProcess)],
    ['ac', 'bc', 'c'],
  ],
  ['stages in sequence', [stage('S', [a]), stage('T', [b])], ['a', 'b']],
  [
    'by order, with the unnumbered last',
    [stage('S', [a, task('b', { order: 10 }), task('c', { order: 9 })])],
    ['c', 'b', 'a'],
  ],
  [
    'a stage beside an earlier one',
    [stage('S', [a]), stage('T', [b], beside('S')), stage('U', [c])],
    ['ab', 'b', 'c'],
  ],
  [
    'a stage beside a later one',
    [stage('S', [a]), stage('T', [b], beside('U')), stage('U', [c])],
    ['a', 'bc', 'c'],
  ],
  [
    'a stage beside two in sequence',
    [stage('S', [a]), stage('T', [b]), stage('U', [c], beside('S', 'T'))],
    ['ac', 'bc', 'c'],
  ],
  [
    'completeAfter a later task',
    [stageOf('S', [process('P', [task('a', { completeAfter: ['c'] }), b, c], anyTask)])],
    ['bc', 'c', 'a'],
  ],
  [
    'completeAfter a stage',
    [stage('S', [a, b]), stage('T', [task('c', { completeAfter: ['S'] })], beside('S'))],
    ['a', 'b', 'c'],
  ],
  ['past empty steps', [stageOf('S', []), stage('T', []), stage('U', [a]), stageOf('V', [])], ['a']],
])('runs %s', (_name, stages, expected) => {
  const run = launch(schemaOf(...stages));
  expect(walk(run)).toEqual(expected);
  expect(new Set([run.journey.status, ...Object.values(run.statuses())])).toEqual(new Set(['Done']));
});

test('records when each step started and ended, and who completed a task', () => {
  const run = launch(schemaOf(stage('S', [a, b]))).complete('a');
  expect(run.step('S')).toMatchObject({ status: 'In Progress', startedAt: minute(0), endedAt: null });
  expect(run.step('a')).toMatchObject({ startedAt: minute(0), endedAt: minute(1), completedBy: 'analyst' });
  expect(run.step('b')).toMatchObject({ startedAt: minute(1), endedAt: null });
  run.complete('b');
  expect(run.step('S')).toMatchObject({ startedAt: minute(0), endedAt: minute(2), completedBy: null });
  expect(run.journey).toMatchObject({ status: 'Done', endedAt: minute(2) });
});

test.each(['Error', 'Paused'])('a task that is in %s stays so, and holds up the next', (status) => {
  const run = launch(schemaOf(stage('S', [a, b]))).move((journey) =>
    changeStep(journey, 'a', { status, pause: status === 'Paused' ? { reason: 'Waiting' } : null }),
  );
  expect(run.statuses()).toMatchObject({ S: 'In Progress', a: status, b: 'Not Started' });
});

test('follows a chain of waits as long as a schema may be', () => {
  const link = (n) => task(`t${n}`, { completeAfter: n < 989 ? [`t${n + 1}`] : [] });
  const tasks = (p) => Array.from({ length: 198 }, (_, t) => link(p * 198 + t));
  const processes = [0, 1, 2, 3, 4].map((p) => process(`p${p}`, tasks(p), anyTask));
  expect(launch(schemaOf(stageOf('S', processes, anyProcess))).open()).toEqual(['t989']);
});

describe('conditions', () => {
  const schema = schemaOf(stage('S', [a, task('b', when('risky')), c]));

  test('a task is skipped only when its turn comes', () => {
    const run = launch(schema);
    expect(run.step('b').status).toBe('Not Started');
    expect(run.complete('a').step('b')).toMatchObject({
      status: 'Skipped',
      startedAt: null,
      endedAt: minute(1),
    });
    expect(run.open()).toEqual(['c']);
  });

  test('data collected before its turn counts', () => {
    expect(launch(schema).setFlags('risky').complete('a').open()).toEqual(['b']);
  });

  test('a task that has started is descoped, and can come back', () => {
    const run = launch(schema, ['risky']).complete('a');
    expect(run.setFlags().statuses()).toMatchObject({ b: 'Descoped', c: 'In Progress' });
    expect(run.setFlags('risky').step('b')).toMatchObject({
      status: 'In Progress',
      startedAt: minute(1),
      endedAt: null,
    });
  });

  test('a skipped task comes back, and what follows it waits again', () => {
    const run = launch(schema).complete('a').setFlags('risky');
    expect(run.open()).toEqual(['b']);
    expect(run.step('c')).toMatchObject({ status: 'Not Started', startedAt: null });
  });

  test('a task that is done stays done', () => {
    expect(launch(schema, ['risky']).complete('a', 'b').setFlags().step('b').status).toBe('Done');
  });

  test('nothing comes back once the journey is done', () => {
    const run = launch(schema).complete('a', 'c').setFlags('risky');
    expect(run.journey).toEqual(run.before);
  });

  test('a journey in which nothing applies is done at once', () => {
    expect(launch(schemaOf(stage('S', [a], when('risky')))).journey.status).toBe('Done');
  });

  test('a descoped stage keeps what was done, and leaves out the rest', () => {
    const run = launch(schemaOf(stage('S', [a, b, c], when('risky')), stage('T', [task('d')])), ['risky']);
    expect(run.complete('a').setFlags().statuses()).toMatchObject({
      S: 'Descoped',
      a: 'Done',
      b: 'Descoped',
      c: 'Skipped',
      d: 'In Progress',
    });
  });

  test('a skipped stage takes with it a task that waits for something elsewhere', () => {
    const skipped = stage('T', [task('b', { completeAfter: ['a'] })], { ...when('risky'), ...beside('S') });
    expect(launch(schemaOf(stage('S', [a]), skipped)).statuses()).toMatchObject({
      T: 'Skipped',
      b: 'Skipped',
    });
  });

  describe('when a task comes back in a stage that was done', () => {
    const twoStages = schemaOf(stage('S', [task('a', when('risky'))]), stage('T', [b, c]));

    test('that stage opens again, and the next one waits', () => {
      const run = launch(twoStages).setFlags('risky');
      expect(run.step('S')).toMatchObject({ status: 'In Progress', endedAt: null });
      expect(run.statuses()).toMatchObject({ a: 'In Progress', T: 'Not Started', b: 'Not Started' });
    });

    test('a later stage with work done in it still counts as started', () => {
      const run = launch(twoStages).complete('b').setFlags('risky');
      expect(run.step('T')).toMatchObject({ status: 'In Progress', startedAt: minute(0) });
      expect(run.statuses()).toMatchObject({ a: 'In Progress', b: 'Done', c: 'Not Started' });
      expect(run.complete('a').open()).toEqual(['c']);
    });
  });
});

test('a verification waits for work that came back behind a completed task', () => {
  const verify = task('verify', {
    taskType: 'ServiceTask',
    serviceName: 'verifyEntity',
    completeAfter: ['b'],
  });
  const tasks = [task('a', when('listed')), task('b', { completeAfter: ['a'] }), verify];
  const run = launch(schemaOf(stageOf('S', [process('P', tasks, { tasksCompletionOrder: 'AnyOrder' })])));
  expect(run.complete('b').setFlags('listed').open()).toEqual(['a']);
});

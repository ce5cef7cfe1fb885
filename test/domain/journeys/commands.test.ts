import { cancel, findTask, requireOpen, requireTaskStatus } from '../../../domain/journeys/commands.ts';
import { launch, minute, schemaOf, stage, task, when } from '../support/journeys.ts';
import { refusalOf } from '../support/refusals.ts';

const schema = schemaOf(stage('S', [task('a'), task('b', when('risky')), task('c'), task('d')]));
const { plan, journey } = launch(schema).complete('a');

test.each(['nothing', 'S', 'S.process'])('%s is not found as a task', (id) => {
  expect(refusalOf(() => findTask(plan, journey, id)).kind).toBe('notFound');
});

describe('a command on a task', () => {
  const command = (id, status) => () => requireTaskStatus(findTask(plan, journey, id), status, 'moved');

  test('passes in the status that it needs', () => {
    expect(command('c', 'In Progress')).not.toThrow();
  });

  test.each([
    ['a', 'In Progress', 'NOT_IN_PROGRESS', 'Done'],
    ['b', 'In Progress', 'NOT_IN_PROGRESS', 'Skipped'],
    ['d', 'In Progress', 'NOT_IN_PROGRESS', 'Not Started'],
    ['c', 'Error', 'WRONG_STATUS', 'In Progress'],
  ])('%s that needs %s is refused with %s: it is %s', (id, needed, code, status) => {
    expect(refusalOf(command(id, needed)).faults).toMatchObject([
      { field: 'taskId', code, message: expect.stringContaining(`it is ${status}.`) },
    ]);
  });
});

test('cancelling ends what was open or waiting, and keeps what was over', () => {
  const cancellation = { by: 'analyst', reason: 'Withdrawn' };
  const run = launch(schema)
    .complete('a')
    .move((current, now) => cancel(current, cancellation, now));
  expect(run.journey).toMatchObject({ status: 'Cancelled', endedAt: minute(2), cancellation });
  expect(run.statuses()).toMatchObject({
    S: 'Cancelled',
    a: 'Done',
    b: 'Skipped',
    c: 'Cancelled',
    d: 'Cancelled',
  });
  expect(run.step('a').endedAt).toBe(minute(1));
});

test.each(['Done', 'Cancelled'])('a journey that is %s is not open', (status) => {
  expect(() => requireOpen(journey)).not.toThrow();
  expect(refusalOf(() => requireOpen({ ...journey, status })).faults).toMatchObject([
    { code: 'NOT_IN_PROGRESS' },
  ]);
});

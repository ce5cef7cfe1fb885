import { changeStep } from '../../../domain/journeys/commands.ts';
import { whatIsDue } from '../../../domain/journeys/due.ts';
import { progressOf } from '../../../domain/journeys/journey.ts';
import { launch, schemaOf, stage, task } from '../support/journeys.ts';

test.each([
  [['In Progress', 'Not Started'], 0, 2, 0],
  [['Done', 'Done', 'Error'], 2, 3, 66],
  [['Done', 'Skipped', 'Descoped'], 1, 1, 100],
  [['Done', 'Cancelled'], 1, 2, 50],
  [['Skipped'], 0, 0, 100],
])('%j is %i of %i, or %i percent', (statuses, completed, total, progress) => {
  expect(progressOf(statuses.map((status) => ({ status })))).toEqual({ completed, total, progress });
});

describe('what is due', () => {
  const schema = schemaOf(
    stage('S', [task('a'), task('v', { taskType: 'ServiceTask', serviceName: 'verifyEntity' })]),
  );
  const due = ({ plan, journey }) => whatIsDue(plan, journey);
  const fail = (journey) => changeStep(journey, 'v', { status: 'Error' });

  test('a service runs only while its task is in progress', () => {
    const run = launch(schema);
    expect(due(run).services).toEqual([]);
    expect(due(run.complete('a')).services).toEqual([{ taskId: 'v', task: 'v', service: 'verifyEntity' }]);
    expect(due(run.move(fail)).services).toEqual([]);
  });

  test('the summary says where the case stands', () => {
    const run = launch(schema).complete('a');
    expect(due(run)).toMatchObject({
      ended: false,
      summary: 'In Progress: 1 of 2 tasks done\n- S › S.process › v: In Progress',
    });
    expect(due(run.complete('v'))).toMatchObject({ ended: true, summary: 'Done: 2 of 2 tasks done' });
  });
});

import { cancel, changeStep } from '../../../domain/journeys/commands.ts';
import { eventsBetween } from '../../../domain/journeys/events.ts';
import { launch, schemaOf, stage, task, when } from '../support/journeys.ts';

const schema = schemaOf(stage('S', [task('a'), task('b', when('risky')), task('c')]));
const eventsOf = ({ plan, before, journey }) => eventsBetween(plan, before, journey);
const fail = (journey) => changeStep(journey, 'a', { status: 'Error', error: 'No answer.' });
const withdraw = (journey, now) => cancel(journey, { by: 'analyst', comment: 'Private' }, now);

test.each([
  ['a launch', (run) => run, ['taskstarted a']],
  ['no change', (run) => run.move(), []],
  ['a completion', (run) => run.complete('a'), ['taskcompleted a', 'taskskipped b', 'taskstarted c']],
  ['a return', (run) => run.complete('a').setFlags('risky'), ['taskwaiting c', 'taskstarted b']],
  [
    'a descoping',
    (run) => run.setFlags('risky').complete('a').setFlags(),
    ['taskdescoped b', 'taskstarted c'],
  ],
  ['a failure', (run) => run.move(fail), ['taskerror a']],
  ['the last task', (run) => run.complete('a', 'c'), ['taskcompleted c', 'instancecompleted journey']],
  ['a cancellation', (run) => run.move(withdraw), ['instancecancelled journey']],
])('%s gives its events, cause before effect', (_name, play, expected) => {
  const events = eventsOf(play(launch(schema))).map(({ type, resourceId }) => `${type} ${resourceId}`);
  expect(events).toEqual(expected.map((event) => `journey:${event}`));
});

test('free text goes only where it can be erased', () => {
  expect(eventsOf(launch(schema).move(fail))).toEqual([
    {
      type: 'journey:taskerror',
      resourceType: 'Task',
      resourceId: 'a',
      entityId: 'entity',
      journeyId: 'journey',
      details: { taskId: 'a', task: 'a' },
      before: { status: 'In Progress' },
      after: { status: 'Error', error: 'No answer.' },
    },
  ]);
  const [{ after, ...permanent }] = eventsOf(launch(schema).move(withdraw));
  expect(after).toEqual({ status: 'Cancelled', by: 'analyst', comment: 'Private' });
  expect(JSON.stringify(permanent)).not.toContain('Private');
});

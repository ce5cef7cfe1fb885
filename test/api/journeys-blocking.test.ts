import { whenResult } from '../support/calls.ts';
import {
  company,
  createEntity,
  field,
  launch,
  manual,
  properties,
  publish,
  publishJourney,
  service,
  stage,
  valuesOf,
  verifyChange,
  when,
} from '../support/cases.ts';
import { newTenant, type Client } from '../support/client.ts';
import { ingest } from '../support/integration.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
  await publish(api, 'policy', {
    name: 'Identity',
    jurisdiction: 'Identity',
    requirements: [field('idvResult')],
  });
});

const wait = (settings = {}) => ({ name: 'Wait', taskType: 'BlockingTask', properties: settings });
const ifFailed = { conditions: [when('idvResult', 'equal', 'Fail')] };
const run = async (tasks: object[], values = {}) =>
  launch(
    api,
    await createEntity(api, { ...company, ...values }),
    await publishJourney(api, [stage('Only', tasks)]),
  );

function release({ entityId }: { entityId: string }, values?: Record<string, string>, blockingTask = {}) {
  const entities = values ? [{ id: entityId, properties: properties(values) }] : [];
  return ingest(api, { eventType: 'dataimport', entityId, payload: { entities, blockingTask } });
}

async function complete(journey: any, name: string, result: object) {
  return api.call('PUT', `${journey.path}/task/complete?taskId=${(await journey.task(name)).id}`, result);
}

test('the steps after a blocking task are judged on what the completing event wrote', async () => {
  const journey = await run([wait(), service('cancelJourney', ifFailed), service('verifyEntity')]);
  await release(journey, { idvResult: 'Fail' });
  await journey.reaches('Cancelled');
});

test('that holds after verification, and for as long as the journey is open', async () => {
  const journey = await run([service('verifyEntity'), wait(), manual('Note'), manual('Exception', ifFailed)]);
  await journey.taskReaches('Wait', 'In Progress');
  await release(journey, { idvResult: 'Fail' });
  await journey.complete('Note');
  expect(await journey.statuses()).toMatchObject({ Exception: 'In Progress' });
});

test('it holds for a value that was written earlier, and for one that the draft contradicts', async () => {
  const tasks = [wait(), manual('Exception', ifFailed)];
  const earlier = await run(tasks);
  await verifyChange(api, earlier.entityId, { idvResult: 'Fail' });
  await earlier.complete('Wait');
  expect(await earlier.statuses()).toMatchObject({ Exception: 'In Progress' });

  const contradicted = await run(tasks, { idvResult: 'Fail' });
  await contradicted.draft.save({ idvResult: 'Pass' });
  await release(contradicted, { idvResult: 'Fail' });
  expect(await contradicted.statuses()).toMatchObject({ Exception: 'In Progress' });
});

test('a blocking task takes a result, by command or by event, and refuses one that the schema does not expect', async () => {
  const tasks = [
    wait({ outcomes: 'Pass|Fail', save: 'idvResult' }),
    manual('Exception', whenResult('Wait.outcome', 'equal', 'Fail')),
  ];
  const [byCommand, byEvent] = [await run(tasks), await run(tasks)];
  for (const result of [{}, { outcome: 'Unsure' }])
    expect((await complete(byCommand, 'Wait', result)).data).toMatchObject([
      { errorCode: 'UNEXPECTED_OUTCOME' },
    ]);
  expect(
    (await complete(byCommand, 'Wait', { outcome: 'Fail', values: { idvResult: 'Blurred' } })).status,
  ).toBe(202);
  expect(valuesOf(await byCommand.draft.read()).idvResult).toBe('Blurred');
  expect((await complete(byCommand, 'Exception', { outcome: 'Fail' })).data).toMatchObject([
    { errorCode: 'TAKES_NO_RESULT' },
  ]);

  expect((await release(byEvent)).status.statusDetails).toContain('outcome: is required');
  await release(byEvent, undefined, { outcome: 'Fail' });
  expect(await byEvent.statuses()).toEqual({ Wait: 'Done', Exception: 'In Progress' });
  await byEvent.on('Wait', 'reopen', { comment: 'Again' });
  await release(byEvent, undefined, { outcome: 'Pass' });
  await byEvent.reaches('Done');
});

test.each(['null', '""', '{}', '{"data": null}'])('a task is completed with the body %s', async (body) => {
  const journey = await run([manual('Only task')]);
  const path = `${journey.path}/task/complete?taskId=${(await journey.task('Only task')).id}`;
  expect((await api.send('PUT', path, body)).status).toBe(202);
});

import { eventually } from '../support/anteroom.ts';
import { createEntity, eventsOf, launch, manual, publishJourney, stage } from '../support/cases.ts';
import { sql } from './fixtures/embedded.ts';
import { startStack, type Stack } from './fixtures/stack.ts';
import { withList } from '../support/screening.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack({ settings: { ANTEROOM_HISTORY_LIMIT: '40' } });
});
afterAll(() => stack.stop());

const start = async (tasks: object[], process = {}) =>
  launch(
    stack.api,
    await createEntity(stack.api),
    await publishJourney(stack.api, [stage('S', tasks, {}, process)]),
  );

test('fifty simultaneous commands each get a correct or a retryable answer, across continue-as-new', async () => {
  const { api } = stack;
  const names = Array.from({ length: 25 }, (_, n) => `Task ${n}`);
  const journey = await start([...names.map((name) => manual(name)), manual('Last')], {
    tasksCompletionOrder: 'AnyOrder',
  });
  const firstRun = (await stack.workflowOf(journey).describe()).runId;

  const tasks = (await journey.read()).stages[0].processes[0].tasks.slice(0, -1);
  const send = (id: string, key: string) =>
    eventually(async () => {
      const { status } = await api.call('PUT', `${journey.path}/task/complete?taskId=${id}`, undefined, {
        'Idempotency-Key': key,
      });
      return status !== 503 && status;
    });
  const pairs = await Promise.all(
    tasks.map(({ id }: any) => Promise.all([send(id, `${id} a`), send(id, `${id} b`)])),
  );
  expect(pairs.map((pair) => pair.sort())).toEqual(names.map(() => [202, 400]));
  expect((await stack.workflowOf(journey).describe()).runId).not.toBe(firstRun);

  await journey.finish();
  expect(
    (await eventsOf(api, journey.id)).filter(({ eventType }) => eventType === 'journey:taskcompleted'),
  ).toHaveLength(26);
  await stack.workflowReaches(journey, 'COMPLETED');
});

test('a deadline and a review that fall due while no worker runs are made up for, once', async () => {
  const { api } = stack;
  await withList(api);
  const client = await launch(api, await createEntity(api), 'Client Onboarding');
  await client.finish();
  const reviewJourneys = async () =>
    (await api.get(`/journeyquery/api/journey-instance/search?entityId=${client.entityId}`)).filter(
      ({ type }: any) => type === 'Periodic Review',
    );

  await stack.worker.kill();
  const hurried = await start([manual('Hurry', { serviceLevelAgreement: { committedHours: 0.0001 } })]);
  // Five years pass.
  await sql(
    stack.postgres.address,
    `update reviews set launch_at = now() - interval '3 days' where entity_id = $1`,
    [client.entityId],
  );
  await stack.worker.start();

  await eventually(async () => (await hurried.task('Hurry')).serviceLevelAgreement.status === 'Overdue');
  await eventually(async () => (await reviewJourneys()).length > 0);
  await api.post('/reviewcommand/api/review/trigger');
  const triggered = stack.client.workflow.getHandle(`reviews/${api.connection.tenantId}`);
  expect(await eventually(() => triggered.result().catch(() => undefined))).toBe('0 launched, 0 failed');
  expect(await reviewJourneys()).toHaveLength(1);
  expect(stack.worker.errors()).toEqual([]);
});

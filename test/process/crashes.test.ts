import { eventually } from '../support/anteroom.ts';
import { pauseSchedules } from '../support/schedules.ts';
import { sql } from './fixtures/embedded.ts';
import { expectFinishedOnce, onboarding, startStack, type Journey, type Stack } from './fixtures/stack.ts';

let stack: Stack;

beforeAll(async () => {
  stack = await startStack({ own: ['temporal'] });
  // All of this must recover without the reconciler.
  await pauseSchedules(stack.installation);
});
afterAll(() => stack.stop());

const outboxEmpties = () =>
  eventually(async () => (await sql(stack.postgres.address, 'select from wakeups')).length === 0);

describe('kill -9 of the API and the worker', () => {
  const key = (name: string) => ({ 'Idempotency-Key': name });
  let idle: Journey, inCommand: Journey, inService: Journey, unheard: Journey, unstarted: Journey;

  // One kill meets five journeys, each held at another point.
  beforeAll(async () => {
    const { api, temporal, server, worker, hold } = stack;
    [idle, inCommand, inService, unheard] = await Promise.all([
      onboarding(api, 'Basic Details'),
      onboarding(api),
      onboarding(api, 'Basic Details', 'Business Details'),
      onboarding(api, 'Basic Details', 'Business Details'),
    ]);
    const locks = await Promise.all([
      hold('journeys', inCommand.id),
      hold('entities', inService.entityId),
      hold('journeys', unheard.id),
    ]);
    const cutOff = Promise.allSettled([
      inCommand.complete('Basic Details', key('in command')),
      inService.complete('Compliance Review'),
      unheard.complete('Compliance Review', key('unheard')),
    ]);
    await Promise.all(locks.map((lock) => lock.awaited()));

    temporal.freeze();
    await locks[2].release();
    await unheard.taskReaches('Compliance Review', 'Done');
    unstarted = await onboarding(api);
    await Promise.all([server.kill(), worker.kill(), cutOff]);
    // Killed too, or it would find the requests of the dead in its sockets.
    await temporal.kill();
    await Promise.all(locks.map((lock) => lock.release()));
    await temporal.start();
    await Promise.all([server.start(), worker.start()]);
  });

  test('between two tasks', () => expectFinishedOnce(stack.api, idle));

  test("inside a command's transaction", async () => {
    expect((await inCommand.complete('Basic Details', key('in command'))).status).toBe(202);
    await expectFinishedOnce(stack.api, inCommand);
  });

  test("inside a service task's transaction", async () => {
    await inService.reaches('Done');
    await expectFinishedOnce(stack.api, inService);
  });

  test('after a commit that the workflow never heard of', async () => {
    await unheard.reaches('Done');
    expect((await unheard.complete('Compliance Review', key('unheard'))).status).toBe(202);
    await expectFinishedOnce(stack.api, unheard);
  });

  test('after a launch whose workflow never started', async () => {
    await stack.workflowReaches(unstarted, 'RUNNING');
    await expectFinishedOnce(stack.api, unstarted);
  });

  test('every workflow ends, and the outbox empties', async () => {
    for (const journey of [idle, inCommand, inService, unheard, unstarted]) {
      await stack.workflowReaches(journey, 'COMPLETED');
    }
    await outboxEmpties();
  });
});

describe('a workflow that is lost', () => {
  test.each(['terminate', 'cancel'] as const)('to "%s" is started again by the next command', async (how) => {
    const journey = await onboarding(stack.api, 'Basic Details');
    await stack.workflowOf(journey)[how]();
    await stack.workflowReaches(journey, how === 'cancel' ? 'CANCELLED' : 'TERMINATED');
    await expectFinishedOnce(stack.api, journey);
  });

  test('while a service task is due is started again by completing that task', async () => {
    const { api, hold, worker } = stack;
    const journey = await onboarding(api, 'Basic Details', 'Business Details');
    const lock = await hold('entities', journey.entityId);
    await journey.complete('Compliance Review');
    await lock.awaited();
    await outboxEmpties();
    await worker.kill();
    await stack.workflowOf(journey).terminate();
    await lock.release();
    await worker.start();

    expect((await journey.complete('Verify Entity')).status).toBe(400);
    await expectFinishedOnce(api, journey);
  });

  test("with all of Temporal's data is started again by the next command", async () => {
    const journey = await onboarding(stack.api, 'Basic Details');
    await stack.temporal.kill();
    stack.temporal.wipe();
    await stack.temporal.start();
    await expectFinishedOnce(stack.api, journey);
  });
});

test('a fault of the program in a command is a 500, which no one is told to repeat', async () => {
  const journey = await onboarding(stack.api);
  const { id } = await journey.task('Basic Details');
  const alter = (change: string) => sql(stack.postgres.address, `alter table journeys ${change}`);
  await alter('add constraint broken check (false) not valid');
  const outcome = await stack.api
    .call('PUT', `${journey.path}/task/complete?taskId=${id}`)
    .then(({ status }) => String(status), String)
    .finally(() => alter('drop constraint broken'));
  expect(outcome).toMatch(/\b500\b/);
  await expectFinishedOnce(stack.api, journey);
});

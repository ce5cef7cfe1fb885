import { eventually } from '../support/anteroom.ts';
import { company, properties, valuesOf } from '../support/cases.ts';
import {
  expectFinishedOnce,
  expectUnavailable,
  onboarding,
  startStack,
  type Journey,
  type Stack,
} from './fixtures/stack.ts';

let stack: Stack;

beforeAll(async () => {
  // These tests wait for requests to time out, so they keep the default limit.
  const settings = { ANTEROOM_REQUEST_TIMEOUT_SECONDS: '' };
  stack = await startStack({ own: ['postgres', 'temporal'], settings });
});
afterAll(() => stack.stop());

/** Sends the same completion each time, with no read before it. */
async function completion(journey: Journey, headers = {}) {
  const path = `${journey.path}/task/complete?taskId=${(await journey.task('Basic Details')).id}`;
  return () => stack.api.call('PUT', path, undefined, headers);
}

async function afterOutage(send: () => Promise<{ status: number }>) {
  return eventually(async () => {
    const { status } = await send();
    return status !== 503 && status;
  });
}

test.each<[string, () => unknown, () => unknown]>([
  ['Temporal killed', () => stack.temporal.kill(), () => stack.temporal.start()],
  ['Temporal frozen', () => stack.temporal.freeze(), () => stack.temporal.thaw()],
  ['no worker', () => stack.worker.kill(), () => stack.worker.start()],
])('%s: only commands wait, and they can be sent again', async (name, begin, end) => {
  const { api } = stack;
  const [keyed, plain] = await Promise.all([onboarding(api), onboarding(api)]);
  const withKey = await completion(keyed, { 'Idempotency-Key': name });
  const withoutKey = await completion(plain);

  await begin();
  const [launched] = await Promise.all([
    onboarding(api),
    plain.draft.save({ legalEntityName: 'Example Outage Ltd' }),
    ...[withKey, withKey, withoutKey].map((send) => expectUnavailable(send, 'Temporal')),
  ]);
  expect(valuesOf(await plain.draft.read()).legalEntityName).toBe('Example Outage Ltd');
  expect((await plain.task('Basic Details')).status).toBe('In Progress');
  await end();

  expect(await afterOutage(withKey)).toBe(202);
  expect((await withKey()).status).toBe(202);
  // The first attempt may have been applied after all.
  expect([202, 400]).toContain(await afterOutage(withoutKey));
  await stack.workflowReaches(launched, 'RUNNING');
  await Promise.all([keyed, plain, launched].map((journey) => expectFinishedOnce(api, journey)));
});

test.each<[string, () => unknown, () => unknown]>([
  ['PostgreSQL killed', () => stack.postgres.kill(), () => stack.postgres.start()],
  ['PostgreSQL frozen', () => stack.postgres.freeze(), () => stack.postgres.thaw()],
])('%s: every request gets a 503, and all recovers', async (name, begin, end) => {
  const { api, server, worker } = stack;
  const [waiting, inCommand, inService] = await Promise.all([
    onboarding(api),
    onboarding(api),
    onboarding(api, 'Basic Details', 'Business Details'),
  ]);
  const complete = await completion(waiting, { 'Idempotency-Key': name });
  const interrupted = await completion(inCommand, { 'Idempotency-Key': `${name} midway` });
  const locks = [
    await stack.hold('journeys', inCommand.id),
    await stack.hold('entities', inService.entityId),
  ];
  await inService.complete('Compliance Review');
  const underWay = expectUnavailable(interrupted, 'is not answering');
  await Promise.all(locks.map((lock) => lock.awaited()));
  const errorsBefore = [...server.errors(), ...worker.errors()];

  await begin();
  const { clientId, clientSecret } = api.connection;
  const form = `grant_type=client_credentials&client_id=${clientId}&client_secret=${clientSecret}`;
  const entity = { type: 'Company', properties: properties(company) };
  const requests = [
    complete,
    () => api.send('POST', '/connect/token', form),
    () => api.call('POST', '/entitydatacommand/api/v2/entity', entity),
    () => waiting.draft.save({ legalEntityName: 'Example Outage Ltd' }),
    // More than the pool has connections.
    ...Array(30).fill(() => api.call('GET', `/journeyquery/api/journey-instance/${waiting.id}`)),
  ];
  await Promise.all([underWay, ...requests.map((send) => expectUnavailable(send, 'PostgreSQL'))]);
  await end();
  await Promise.all(locks.map((lock) => lock.release()));

  expect([await afterOutage(complete), await afterOutage(interrupted)]).toEqual([202, 202]);
  await Promise.all([waiting, inCommand, inService].map((journey) => expectFinishedOnce(api, journey)));
  expect(valuesOf(await waiting.draft.read()).legalEntityName).toBe(company.legalEntityName);
  expect([...server.errors(), ...worker.errors()]).toEqual(errorsBefore);
});

test('the API and the worker stop when asked, though neither server answers', async () => {
  const { api, postgres, temporal, server, worker } = stack;
  const journey = await onboarding(api);
  postgres.freeze();
  temporal.freeze();
  const cutOff = journey.read().catch(() => undefined);
  const ended = await Promise.all([server.run.stop('SIGTERM'), worker.run.stop('SIGTERM')]);
  expect(ended.map(({ code }) => code)).toEqual([0, 0]);
  await cutOff;
});

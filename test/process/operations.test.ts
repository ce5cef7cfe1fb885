import { anteroom, eventually } from '../support/anteroom.ts';
import { createEntity, eventsOf, openDraft } from '../support/cases.ts';
import { signIn } from '../support/client.ts';
import { ingest } from '../support/integration.ts';
import { loadList } from '../support/lists.ts';
import { named, startBatch } from '../support/screening.ts';
import { sql } from './fixtures/embedded.ts';
import { onboarding, startStack, type Stack } from './fixtures/stack.ts';

let stack: Stack;
beforeAll(async () => {
  stack = await startStack({
    own: ['postgres', 'temporal'],
    settings: { ANTEROOM_MONITOR_ADDRESS: '0', ANTEROOM_TENANT_CONCURRENCY: '1' },
  });
});
afterAll(() => stack.stop());

async function monitorOf(part: Stack['server'], path: string) {
  const [, address] = await part.run.prints(/Metrics are at (\S+)\/metrics/);
  const answer = await fetch(address + path);
  return { status: answer.status, text: await answer.text() };
}

async function reconcile() {
  const all = await stack.client.schedule.list({ pageSize: 100 });
  for await (const { scheduleId } of all)
    if (scheduleId.endsWith('/reconciler'))
      await stack.client.schedule.getHandle(scheduleId).trigger('BUFFER_ONE');
}

test("a request's correlation id is in its answer, its log line and its events, and its data in no log", async () => {
  const { api, server } = stack;
  const properties = { legalEntityName: { value: 'Quillfeather' } };
  const made = await api.call('POST', '/entitydatacommand/api/v2/entity', { type: 'Company', properties });
  const correlationId = made.headers.get('X-CORRELATION-ID')!;
  expect((await eventsOf(api, made.data.id))[0].correlationId).toBe(correlationId);
  const mine = '0123456789abcdef';
  const found = await api.call('GET', '/api/v1/entities?name=Quillfeather', undefined, {
    'X-CORRELATION-ID': mine,
  });
  expect(found.headers.get('X-CORRELATION-ID')).toBe(mine);

  await eventually(() => server.run.output.stderr.includes(mine));
  const line = server.run.output.stderr.split('\n').find((each) => each.includes(correlationId))!;
  expect(JSON.parse(line)).toMatchObject({ status: 202, tenantId: api.connection.tenantId });
  for (const secret of ['Quillfeather', api.connection.clientSecret, 'Bearer'])
    expect(server.run.output.stderr).not.toContain(secret);
});

test('metrics count requests, activities and the backlog, on a port of their own', async () => {
  await onboarding(stack.api, 'Basic Details');
  const [api, worker] = [
    await monitorOf(stack.server, '/metrics'),
    await monitorOf(stack.worker, '/metrics'),
  ];
  expect(api.text).toMatch(
    /_seconds_count{method="PUT",route="[^"]*:journeyId\/task\/complete",status="202"} 1\n/,
  );
  expect(api.text).toContain('\nanteroom_journeys_open 1\n');
  expect(worker.text).toContain(
    'anteroom_activity_duration_seconds_count{activity="completeTask",outcome="done"} 1',
  );
  expect((await fetch(`${stack.api.connection.baseUrl}/metrics`)).status).toBe(404);
});

test('failed incoming events are counted', async () => {
  const count = async () =>
    /\nanteroom_ingress_events_failed (\d+)\n/.exec((await monitorOf(stack.server, '/metrics')).text)?.[1];
  expect(await count()).toBe('0');
  await ingest(stack.api, {
    eventType: 'externaldata',
    eventSubtype: 'updateentity',
    entityId: crypto.randomUUID(),
    payload: {},
  });
  expect(await count()).toBe('1');
});

test('a tenant past its limit gets 429, and neither another tenant nor its own journeys wait for it', async () => {
  const { api } = stack;
  const created = await anteroom(['tenant', 'create', 'Other', '--json'], {
    DATABASE_URL: stack.postgres.address,
  }).ended;
  const other = await signIn({ ...JSON.parse(created.stdout), baseUrl: api.connection.baseUrl });
  const journey = await onboarding(api);
  const draft = await openDraft(api, await createEntity(api));
  const lock = await stack.hold('entity_drafts', draft.id);
  const saves = Array.from({ length: 20 }, (_, n) => draft.save({ registrationNumber: `${n}` }));

  const refused = await Promise.race(saves);
  expect([refused.status, refused.headers.get('Retry-After')]).toEqual([429, '1']);
  await createEntity(other);
  await api.put(`${journey.path}/pause`, { reason: 'Meanwhile' });
  await lock.release();
  const accepted = (await Promise.all(saves)).filter(({ status }) => status === 202).length;
  expect(accepted).toBeGreaterThanOrEqual(17);
  expect((await draft.read()).version).toBe(accepted);
});

test('a request may take longer than the usual 8 s where the timeout is raised', async () => {
  const draft = await openDraft(stack.api, await createEntity(stack.api));
  const lock = await stack.hold('entity_drafts', draft.id);
  const save = draft.save({ registrationNumber: '1' });
  const waitedLong = `select from pg_locks where not granted and waitstart < now() - interval '9 s'`;
  await eventually(async () => (await sql(stack.postgres.address, waitedLong)).length > 0);
  await lock.release();
  expect((await save).status).toBe(202);
});

test('the reconciler wakes a workflow that is behind its journey, and ends one whose journey has', async () => {
  const [stalled, ended] = [
    await onboarding(stack.api, 'Basic Details', 'Business Details'),
    await onboarding(stack.api),
  ];
  await stack.workflowReaches(ended, 'RUNNING');
  const [review, verify] = [await stalled.task('Compliance Review'), await stalled.task('Verify Entity')];
  // As a restored database may have them.
  await sql(
    stack.postgres.address,
    `update journey_steps set status = 'Done', ended_at = now() where id = '${review.id}';
     update journey_steps set status = 'In Progress', started_at = now() - interval '1 hour' where id = '${verify.id}';
     update journeys set status = 'Done', ended_at = now() where id = '${ended.id}'`,
  );
  await reconcile();
  await stalled.reaches('Done');
  await stack.workflowReaches(ended, 'COMPLETED');
});

test('with Temporal lost, the API stays ready and the worker does not, and a new Temporal takes up all open work', async () => {
  const { api, temporal, worker } = stack;
  await loadList(api, 'fictional', 'name\nZorblat Munitions');
  const waiting = await onboarding(api, 'Basic Details');
  await temporal.kill();
  expect(await monitorOf(worker, '/readyz')).toEqual({
    status: 503,
    text: '{"ok":false,"postgres":true,"temporal":false}',
  });
  expect((await monitorOf(worker, '/healthz')).status).toBe(200);
  expect((await fetch(`${api.connection.baseUrl}/readyz`)).status).toBe(200);

  await worker.kill();
  const batch = await startBatch(api, [named('Zorblat Munitions')]);
  await sql(stack.postgres.address, 'delete from wakeups');
  temporal.wipe();
  await temporal.start();
  await worker.start();
  await stack.workflowReaches(waiting, 'RUNNING');
  await batch.settled();
  expect(await batch.matches()).toHaveLength(1);

  await stack.postgres.kill();
  expect((await fetch(`${api.connection.baseUrl}/readyz`)).status).toBe(503);
  expect((await monitorOf(stack.server, '/metrics')).text).toMatch(/\nanteroom_journeys_open Nan\n/i);
});

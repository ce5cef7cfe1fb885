import pg from 'pg';
import { eventually } from '../support/anteroom.ts';
import { company, createEntity, launch, manual, publishJourney, service, stage } from '../support/cases.ts';
import { companies, IMPORTS, upload } from '../support/imports.ts';
import { loadList } from '../support/lists.ts';
import { endOf, REPORTS } from '../support/reporting.ts';
import {
  batchOfJourney,
  named,
  ongoingBatches,
  PROVIDERS,
  RUNS,
  runOngoing,
  screen,
  startBatch,
} from '../support/screening.ts';
import { triggerSchedule } from '../support/schedules.ts';
import { standIn, type Answer } from '../support/stand-in.ts';
import { sql } from './fixtures/embedded.ts';
import { onboarding, startStack, type Stack } from './fixtures/stack.ts';

const ENDLESS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n';

let stack: Stack;
let adapter: Awaited<ReturnType<typeof standIn>>;
let answer: () => Answer | Promise<Answer>;
const requests: any[] = [];

beforeAll(async () => {
  stack = await startStack({ settings: { ANTEROOM_ALLOWED_HOSTS: 'loopback' } });
  adapter = await standIn((_req, body) => {
    requests.push(JSON.parse(body));
    return answer();
  });
  await loadList(stack.api, 'fictional', 'name\nZorblat Munitions');
  await stack.api.post(PROVIDERS, {
    id: 'acme',
    adapterConfiguration: { url: adapter.url, timeoutSeconds: 600 },
  });
});
afterAll(async () => {
  adapter.stop();
  await stack.stop();
});

const workflow = (id: string) => stack.client.workflow.getHandle(id);
const describe = (id: string) =>
  workflow(id)
    .describe()
    .catch(() => undefined);
const reaches = (id: string, status: string) =>
  eventually(async () => (await describe(id))?.status.name === status);
const detailsOf = async (id: string) =>
  ((await workflow(id).query('__temporal_workflow_metadata')) as any).currentDetails;

/** The activities and timers of the latest run, as the Temporal UI labels them. */
async function stepsOf(id: string) {
  const { events } = await workflow(id).fetchHistory();
  return events!.flatMap((event) => {
    const label =
      event.userMetadata?.summary && JSON.parse(Buffer.from(event.userMetadata.summary.data!).toString());
    const activity = event.activityTaskScheduledEventAttributes;
    if (activity) return `${activity.activityType!.name}: ${label}`;
    if (event.activityTaskFailedEventAttributes)
      return `failed: ${event.activityTaskFailedEventAttributes.failure!.message}`;
    return event.timerStartedEventAttributes ? `timer: ${label}` : [];
  });
}

async function journeysInError(code: string) {
  const query = `TenantId = '${stack.api.connection.tenantId}' AND JourneyError = '${code}'`;
  const found: string[] = [];
  for await (const { workflowId } of stack.client.workflow.list({ query })) found.push(workflowId);
  return found;
}

async function screeningJourney(providers: string) {
  const screening = service('initiateScreening', { properties: { providers } });
  const type = await publishJourney(stack.api, [stage('Only', [screening, manual('Look')])]);
  const journey = await launch(stack.api, await createEntity(stack.api), type);
  const batch = await eventually(() => batchOfJourney(stack.api, journey.id).catch(() => undefined));
  return { journey, batch, id: `screeningBatch/${batch.id}` };
}

test("a batch shows each provider's search, the wait for a callback and the report to its journey", async () => {
  answer = () => ({});
  const { journey, batch, id } = await screeningJourney('builtin|acme');
  await eventually(async () =>
    (await stepsOf(id).catch((): string[] => [])).includes('timer: Waiting for the callback of acme'),
  );
  expect((await detailsOf(id)).split('\n').sort()).toEqual([
    '- acme: Searching, 0 of 1 entities answered. Waiting for the callback of acme.',
    '- builtin: Search Completed, 1 of 1 entities answered.',
  ]);

  const { tenantId } = stack.api.connection;
  const [{ EntityId: entityId }] = requests.find(({ Id }) => Id === batch.id).Data.Entities;
  const response = { entities: [{ entityId, matchesData: [] }] };
  const callback = {
    id: batch.id,
    tenant: tenantId,
    providerId: 'acme',
    type: 'Screen',
    status: 'Success',
    response,
  };
  await stack.api.send('POST', '/screeningreceptor/api/receptor', JSON.stringify(callback), {
    'X-PROVIDER-ID': 'acme',
  });
  await reaches(id, 'COMPLETED');
  expect(await stepsOf(id)).toEqual([
    'searchPage: acme, from entity 1 of 1',
    'searchPage: builtin, from entity 1 of 1',
    'timer: Waiting for the callback of acme',
    'reportToJourney: acme: Search Completed, builtin: Search Completed',
  ]);
  expect((await journey.task('initiateScreening')).status).toBe('Done');
});

test('a failed screening fails its workflow, and a search finds its journey until it is put right', async () => {
  answer = () => ({ status: 403 });
  const { journey, batch, id } = await screeningJourney('acme');
  await reaches(id, 'FAILED');
  await expect(workflow(id).result()).rejects.toMatchObject({
    cause: { message: 'acme: Search Failed (HTTP_403)' },
  });
  expect(await stepsOf(id)).toContain('failed: The provider acme failed (HTTP_403)');
  await eventually(async () => (await journeysInError('SEARCH_FAILED')).includes(`journey/${journey.id}`));
  expect(await detailsOf(`journey/${journey.id}`)).toContain('initiateScreening: Error (SEARCH_FAILED)');
  expect(JSON.stringify(await stepsOf(id))).not.toContain(company.legalEntityName);

  answer = () => ({});
  await batch.retry();
  await reaches(id, 'RUNNING');
  await stack.api.put(`${journey.path}/abort`, { cancellationReason: 'Withdrawn' });
  await eventually(async () => !(await journeysInError('SEARCH_FAILED')).includes(`journey/${journey.id}`));
});

test("a journey whose service task is refused is found by the refusal's code", async () => {
  const screening = service('initiateScreening', { properties: { providers: 'builtin' } });
  const tasks = [screening, manual('Rename'), service('verifyEntity')];
  const journey = await launch(
    stack.api,
    await createEntity(stack.api),
    await publishJourney(stack.api, [stage('Only', tasks)]),
  );
  await eventually(async () => (await journey.task('Rename')).status === 'In Progress');
  await journey.draft.save({ legalEntityName: 'Example Bellows Ltd' });
  await journey.complete('Rename');
  await eventually(async () => (await journeysInError('NOT_SCREENED')).includes(`journey/${journey.id}`));
});

test('an ongoing run shows its pages and how many alerts it raised', async () => {
  const { api } = stack;
  const legalEntityId = await createEntity(api, { ...company, legalEntityName: 'Quillfeather Trading' });
  await screen(api, [named('Quillfeather Trading', { legalEntityId })]);
  await runOngoing(api);
  const id = `ongoingScreening/${api.connection.tenantId}`;
  await reaches(id, 'COMPLETED');
  await loadList(api, 'fictional', 'name\nZorblat Munitions\nQuillfeather Trading');
  await eventually(async () => (await ongoingBatches(api, legalEntityId)).length === 1);
  expect(await workflow(id).result()).toMatch(/^\d+ screened, 1 alerts raised, 0 errors$/);
  expect(await stepsOf(id)).toEqual([
    'passPage: New lists or settings, from party 1',
    'raiseAlerts: From alert 1',
    'applyChanges: Changed parties',
    expect.stringMatching(/^finishRun: \d+ screened, 1 alerts raised/),
  ]);
});

test('a report whose query fails is a failed workflow, without the text of the query', async () => {
  const { id } = await endOf(
    stack.api,
    await stack.api.post(REPORTS, { sqlQuery: `SELECT 'Quillfeather'::int` }),
  );
  await reaches(`report/${id}`, 'FAILED');
  const steps = await stepsOf(`report/${id}`);
  expect(steps).toEqual([
    'runQuery: Run the query and write its file',
    expect.stringMatching(/^failed: The query has failed/),
  ]);
  expect(steps.join()).not.toContain('Quillfeather');
});

test('the reconciler restarts a batch that has its answers, but was lost before it told its journey', async () => {
  answer = () => ({});
  const { journey, batch, id } = await screeningJourney('acme');
  await eventually(async () =>
    (await stepsOf(id).catch((): string[] => [])).some((step) => step.startsWith('timer')),
  );
  await workflow(id).terminate();
  const answered = `update screening_searches set status = 'Search Completed', due_at = null where batch_id = $1`;
  await sql(stack.postgres.address, answered, [batch.id]);
  // Temporal's search may still list the workflow as running, so one round may not be enough.
  await eventually(async () => {
    await triggerSchedule(stack.installation, 'reconciler');
    return (await journey.task('initiateScreening')).status === 'Done';
  });
});

test('cancelling a batch in Temporal abandons its call, and fails its search and its task', async () => {
  answer = () => new Promise(() => {});
  const { journey, batch, id } = await screeningJourney('acme');
  await eventually(() => requests.some(({ Id }) => Id === batch.id));
  await workflow(id).cancel();
  await reaches(id, 'CANCELLED');
  expect(await batch.settled()).toMatchObject({
    status: 'Search Failed',
    errorDetails: { errorCode: 'CANCELLED' },
  });
  expect((await journey.task('initiateScreening')).status).toBe('Error');
  expect(requests.filter(({ Id }) => Id === batch.id)).toHaveLength(1);
});

test('cancelling a report in Temporal stops its query', async () => {
  const running = `select from pg_stat_activity where datname = current_database() and usename like 'anteroom_reports%' and state = 'active'`;
  const id = await stack.api.post(REPORTS, { sqlQuery: ENDLESS });
  await eventually(async () => (await sql(stack.postgres.address, running)).length > 0);
  await workflow(`report/${id}`).cancel();
  expect((await endOf(stack.api, id)).queryErrorMessages).toEqual([expect.stringContaining('cancelled')]);
  await eventually(async () => (await sql(stack.postgres.address, running)).length === 0);
});

test('an import heartbeats its rows, and cancelling it in Temporal ends it where it is', async () => {
  const { id } = (await upload(stack.api, companies(100_000, 'Larch'))).data;
  const workflowId = `clientImport/${id}`;
  const heartbeat = await eventually(
    async () =>
      (await describe(workflowId))?.raw.pendingActivities?.[0]?.heartbeatDetails?.payloads?.[0].data,
  );
  expect(JSON.parse(Buffer.from(heartbeat).toString())).toEqual({ done: expect.any(Number), rows: 100_000 });
  expect(await detailsOf(workflowId)).toMatch(/^InProgress: \d+ of 100000 rows/);
  await workflow(workflowId).cancel();
  await reaches(workflowId, 'CANCELLED');
  const { status, done } = await stack.api.get(`${IMPORTS}/${id}`);
  const [{ count }] = await sql(
    stack.postgres.address,
    `select count(*)::int from entities where properties ->> 'legalEntityName' like 'Larch %'`,
  );
  expect([status, done < 100_000, count]).toEqual(['Cancelled', true, done]);
});

test('jobs that release 0.1.0 started continue as the new workflows, and do their work once', async () => {
  const { api, worker, postgres } = stack;
  await worker.kill();
  // No worker has seen these workflows yet, so each can be replaced by one of its old type.
  const batch = await startBatch(api, [named('Zorblat Munitions')]);
  const report = await api.post(REPORTS, { sqlQuery: 'SELECT 1' });
  const book = (await upload(api, companies(3, 'Rowan'))).data.id;
  const run = (await api.post(RUNS)).id;
  const { tenantId } = api.connection;
  const jobs = { screeningBatch: batch.id, report, clientImport: book, ongoingScreening: tenantId };
  await sql(postgres.address, 'delete from wakeups');
  const firstRuns = new Map<string, string>();
  for (const [type, id] of Object.entries(jobs)) {
    const workflowId = `${type}/${id}`;
    const { taskQueue } = (await eventually(() => describe(workflowId)))!;
    const options = {
      workflowId,
      taskQueue,
      args: [{ tenantId, id }],
      workflowIdConflictPolicy: 'TERMINATE_EXISTING',
    };
    firstRuns.set(workflowId, (await stack.client.workflow.start(type, options as any)).firstExecutionRunId);
  }
  await worker.start();

  for (const [workflowId, runId] of firstRuns) {
    await reaches(workflowId, 'COMPLETED');
    expect((await stack.client.workflow.getHandle(workflowId, runId).describe()).status.name).toBe(
      'CONTINUED_AS_NEW',
    );
  }
  expect(await batch.matches()).toHaveLength(1);
  expect((await endOf(api, report)).status).toBe('Completed');
  expect((await api.get(`${IMPORTS}/${book}`)).counts).toMatchObject({ created: 3, unchanged: 0 });
  expect((await api.get(RUNS)).find(({ id }: any) => id === run).endedAt).toBeTruthy();
});

test('a worker takes only its queues, within its pool, and updates the schedules that it finds', async () => {
  const { api, worker, postgres } = stack;
  await worker.kill();
  const [{ id }] = await sql(postgres.address, 'select id from installation');
  const schedule = stack.client.schedule.getHandle(`anteroom-${id.slice(0, 8)}/documents`);
  await schedule.update((old) => ({ ...old, action: { ...old.action, workflowType: 'older', memo: {} } }));
  // Temporal may apply a pause before an update that was sent first, which would undo it.
  await eventually(async () => (await schedule.describe()).action.workflowType === 'older');
  await schedule.pause();
  await eventually(async () => (await schedule.describe()).state.paused);
  const DATABASE_URL = `${stack.env.DATABASE_URL}?application_name=small`;
  await worker.startWith(['--queues', 'interactive,screening'], {
    DATABASE_URL,
    ANTEROOM_DATABASE_POOL_SIZE: '4',
  });
  await eventually(async () => (await schedule.describe()).action.workflowType === 'documentUpkeep');
  expect((await schedule.describe()).state.paused).toBe(true);

  const report = await api.post(REPORTS, { sqlQuery: 'SELECT 1' });
  await (await onboarding(api)).finish();
  expect(await (await screen(api, [named('Zorblat Munitions')])).matches()).toHaveLength(1);
  const [waiting] = await eventually(async () => {
    const pending = (await describe(`report/${report}`))?.raw.pendingActivities;
    return pending?.length ? pending : undefined;
  });
  expect([waiting.activityType!.name, waiting.lastStartedTime]).toEqual(['runQuery', null]);

  // More work at once than the worker has connections for. None of it can end until the lock is released.
  const blocker = new pg.Client(postgres.address);
  await blocker.connect();
  await blocker.query('begin; lock table screening_matches in exclusive mode');
  const batches = await Promise.all(
    Array.from({ length: 12 }, () => startBatch(api, [named('Zorblat Munitions')])),
  );
  const connections = () =>
    sql(
      postgres.address,
      `select from pg_stat_activity where datname = current_database() and application_name = 'small'`,
    );
  await eventually(async () => (await connections()).length >= 4).finally(() => blocker.end());
  await Promise.all(batches.map((batch) => batch.settled()));
  expect((await connections()).length).toBeLessThanOrEqual(4);

  await worker.kill();
  await worker.startWith(['--queues', 'bulk']);
  expect((await endOf(api, report)).status).toBe('Completed');
});

test('a queue that does not exist is refused', async () => {
  const { code, stderr } = await stack.command('worker', '--queues', 'bulk,fast');
  expect([code, stderr]).toEqual([1, expect.stringContaining('interactive, screening, bulk')]);
});

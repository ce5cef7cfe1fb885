import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { eventually, root } from '../support/anteroom.ts';
import {
  callsOf,
  callTask,
  firmService,
  postAnswer,
  SECRET,
  SERVICES,
  whenResult,
} from '../support/calls.ts';
import {
  company,
  createEntity,
  entityOf,
  eventsOf,
  field,
  journeyOf,
  launch,
  manual,
  publish,
  publishJourney,
  service,
  stage,
  valuesOf,
} from '../support/cases.ts';
import { newClient, newTenant, type Client } from '../support/client.ts';
import { previewRows } from '../support/reporting.ts';
import { historyText } from '../support/temporal.ts';

let api: Client;
const running: { stop: () => unknown }[] = [];
beforeAll(async () => {
  api = await newTenant();
  const requirements = [
    field('accountNumber', 'number'),
    field('creditScore', 'text', { isSensitiveData: true, fieldAccessLayers: { geographic: ['Vault'] } }),
  ];
  await publish(api, 'policy', { name: 'Ledger', jurisdiction: 'Ledger', requirements });
});
afterAll(() => running.forEach((each) => each.stop()));

const answering = async (reply: Parameters<typeof firmService>[1]) => {
  const made = await firmService(api, reply);
  running.push(made);
  return made;
};
const later = () => answering(() => ({ status: 202, body: 'Accepted' }));
const run = async (tasks: object[]) =>
  launch(api, await createEntity(api), await publishJourney(api, [stage('Only', tasks)]));
const review = { name: 'Approve', taskType: 'ReviewAndApprovalTask' };
const approve = async (journey: any) =>
  api.call('PUT', `/api/v1/journeys/${journey.id}/tasks/${(await journey.task('Approve')).id}/decide`, {
    outcome: 'Approve',
  });

test('a call sends the named fields, is repeated under one key, and steers the journey on both sides of verification', async () => {
  const ledger = await answering((_call, attempt) =>
    attempt === 1
      ? { status: 503 }
      : { body: { outcome: 'Opened', values: { accountNumber: 4711, country: 'France', tier: 'Gold' } } },
  );
  const journey = await run([
    callTask('Ledger', {
      service: ledger.name,
      fields: 'legalEntityName',
      outcomes: 'Opened, Refused',
      save: 'accountNumber',
    }),
    service('cancelJourney', whenResult('Ledger.outcome', 'equal', 'Refused')),
    service('verifyEntity'),
    manual('Welcome', whenResult('Ledger.values.tier', 'equal', 'Gold')),
  ]);
  await journey.taskReaches('Welcome', 'In Progress');

  const [first, second] = ledger.received;
  expect(ledger.received).toHaveLength(2);
  expect(second).toEqual(first);
  expect(first).toMatchObject({ key: first.id, type: 'call', task: 'Ledger', entityId: journey.entityId });
  expect(first.fields).toEqual({ legalEntityName: company.legalEntityName });
  expect(valuesOf(await entityOf(api, journey.entityId))).toMatchObject({
    accountNumber: '4711',
    country: 'Ireland',
  });
  expect((await journey.task('Ledger')).result).toMatchObject({
    outcome: 'Opened',
    values: { tier: 'Gold' },
  });
  expect(await callsOf(api, journey)).toMatchObject([
    { id: first.key, status: 'Answered', attempts: [{ code: 'HTTP_503' }, { code: 'ANSWERED' }] },
  ]);
  expect((await eventsOf(api, first.id)).map(({ eventType }) => eventType).sort()).toEqual([
    'call:answered',
    'call:started',
  ]);
  const joined = `select c.attempts, r.outcome from service_calls c join task_results r using (taskid) where c.id = '${first.id}'`;
  expect(await previewRows(api, joined)).toEqual([{ attempts: '2', outcome: 'Opened' }]);

  const history = await eventually(async () => {
    const text = await historyText(api.connection, `serviceCall/${first.id}`);
    return text.includes('Answered Opened, after 2 attempts') && text;
  });
  expect(history).toContain('HTTP_503');
  expect(history).not.toMatch(/Anvils|Gold|callbacks/);
});

test('a late answer is taken once, only through its own link, and even while the journey is paused', async () => {
  const slow = await later();
  const journey = await run([callTask('Slow', { service: slow.name }), manual('Next')]);
  const { callbackUrl } = await slow.call();
  await eventually(async () => (await callsOf(api, journey))[0].status === 'Waiting');
  expect((await journey.complete('Slow')).status).toBe(400);
  expect((await postAnswer(`${callbackUrl}x`, { outcome: 'Yes' })).status).toBe(404);
  expect(await postAnswer(callbackUrl, { values: {} })).toMatchObject({
    status: 400,
    text: expect.stringContaining('outcome'),
  });

  await api.put(`${journey.path}/pause`, { reason: 'Holiday' });
  const answers = await Promise.all(['Yes', 'No'].map((outcome) => postAnswer(callbackUrl, { outcome })));
  expect(answers.map(({ status }) => status).sort()).toEqual([202, 409]);
  const outcome = answers[0]!.status === 202 ? 'Yes' : 'No';
  expect((await postAnswer(callbackUrl, { outcome })).status).toBe(202);
  expect((await journey.task('Slow')).status).toBe('Paused');

  await api.put(`${journey.path}/unpause`);
  await journey.taskReaches('Next', 'In Progress');
  expect((await journey.task('Slow')).result.outcome).toBe(outcome);
  expect(slow.received).toHaveLength(1);
});

test('no answer in time is TimedOut, which goes on only where the schema leads it, and is sent again under its key', async () => {
  const silent = await later();
  const task = callTask('Silent', { service: silent.name, timeoutSeconds: '1' });
  const [handled, unhandled] = await Promise.all([
    run([task, manual('Chase', whenResult('Silent.outcome', 'notEqual', 'Fine'))]),
    run([task, manual('Decline', whenResult('Silent.outcome', 'equal', 'Bad'))]),
  ]);
  await handled.taskReaches('Chase', 'In Progress');
  expect((await handled.task('Silent')).result.outcome).toBe('TimedOut');
  await unhandled.taskReaches('Silent', 'Error');
  expect((await unhandled.task('Silent')).errorMessage).toContain('"TimedOut" leads nowhere');

  const [{ id }] = await callsOf(api, unhandled);
  await unhandled.on('Silent', 'reset', {});
  await unhandled.taskReaches('Silent', 'Error');
  expect(await callsOf(api, unhandled)).toMatchObject([{ id, status: 'TimedOut' }]);
  expect((await eventsOf(api, id)).filter(({ eventType }) => eventType === 'call:started')).toHaveLength(2);
});

test.each([
  [
    'an outcome that the task does not list',
    { body: { outcome: 'Maybe' } },
    '"Maybe" is not among the outcomes',
    false,
  ],
  [
    'a value that policy refuses',
    { body: { outcome: 'Opened', values: { accountNumber: 'many' } } },
    'accountNumber',
    false,
  ],
  [
    'a refusal',
    { status: 422, body: { message: `Closed today ${SECRET}` } },
    'It said: Closed today [secret]',
    true,
  ],
  ['an answer with no outcome', { body: { result: 'Opened' } }, 'outcome: is required', true],
  ['an answer that is no JSON', { body: '<html>' }, 'not valid JSON', true],
])('%s stops the task, until a retry goes better', async (_name, reply, message, keepsKey) => {
  const replies = [reply, { body: { outcome: 'Opened' } }];
  const ledger = await answering(() => replies.shift()!);
  const journey = await run([
    callTask('Ledger', { service: ledger.name, outcomes: 'Opened', save: 'accountNumber' }),
  ]);
  await journey.taskReaches('Ledger', 'Error');
  expect((await journey.task('Ledger')).errorMessage).toContain(message);
  await journey.on('Ledger', 'reset', {});
  await journey.reaches('Done');
  expect(ledger.received[1].key === ledger.received[0].key).toBe(keepsKey);
});

test('an unknown service stops the task, and a cancelled journey refuses a late answer but records it', async () => {
  const lost = await run([callTask('Lost', { service: 'sandbx' })]);
  await lost.taskReaches('Lost', 'Error');
  expect((await lost.task('Lost')).errorMessage).toContain('Did you mean "sandbox"');

  const slow = await later();
  const journey = await run([callTask('Slow', { service: slow.name })]);
  const { id, callbackUrl } = await slow.call();
  await api.put(`${journey.path}/abort`, { cancellationReason: 'Withdrawn' });
  expect((await postAnswer(callbackUrl, { outcome: 'Opened' })).status).toBe(409);
  expect(await eventsOf(api, id)).toContainEqual(
    expect.objectContaining({ eventType: 'call:answerrefused', afterValue: { outcome: 'Opened' } }),
  );
});

test('an answer holds only for the data that was sent', async () => {
  const fraud = await answering(() => ({ body: { outcome: 'Clear' } }));
  const journey = await run([
    callTask('Fraud', { service: fraud.name, fields: 'legalEntityName' }),
    review,
    service('verifyEntity'),
  ]);
  await journey.taskReaches('Approve', 'In Progress');
  await journey.draft.save({ legalEntityName: 'Example Other Ltd' });
  expect((await approve(journey)).data).toMatchObject([{ errorCode: 'ANSWER_OUTDATED' }]);

  await journey.on('Fraud', 'reopen', { comment: 'The name has changed' });
  await journey.taskReaches('Approve', 'In Progress');
  expect((await approve(journey)).status).toBe(202);
  await journey.reaches('Done');
  expect(fraud.received[1].fields).toEqual({ legalEntityName: 'Example Other Ltd' });
  expect((await callsOf(api, journey)).map(({ isCurrent }) => isCurrent)).toEqual([false, true]);
});

test('an approval covers what a call after it saves, but not an edit during the wait, and the call is not made twice', async () => {
  const ledger = await later();
  const journey = await run([
    review,
    callTask('Ledger', { service: ledger.name, save: 'accountNumber' }),
    service('verifyEntity'),
  ]);
  await approve(journey);
  const { callbackUrl } = await ledger.call();
  await journey.draft.save({ registrationNumber: '12345' });
  await postAnswer(callbackUrl, { outcome: 'Opened', values: { accountNumber: '7' } });
  expect(await journey.statuses()).toMatchObject({ Approve: 'In Progress', Ledger: 'Not Started' });

  await approve(journey);
  await journey.reaches('Done');
  expect(valuesOf(await entityOf(api, journey.entityId)).accountNumber).toBe('7');
  expect(ledger.received).toHaveLength(1);
});

test('work that is done again around a call does not repeat it', async () => {
  const ledger = await answering(() => ({ body: { outcome: 'Opened' } }));
  const journey = await run([
    manual('Gather'),
    callTask('Ledger', { service: ledger.name, fields: 'legalEntityName' }),
    manual('Last'),
  ]);
  await journey.complete('Gather');
  await journey.taskReaches('Last', 'In Progress');
  await journey.on('Gather', 'reopen', { comment: 'Again' });
  await journey.finish();
  expect((await journey.task('Ledger')).result.outcome).toBe('Opened');
  expect(ledger.received).toHaveLength(1);
});

test('reopening the task itself asks again, under a new key', async () => {
  const fraud = await answering(() => ({ body: { outcome: 'Clear' } }));
  const journey = await run([callTask('Fraud', { service: fraud.name }), manual('Last')]);
  await journey.taskReaches('Last', 'In Progress');
  await journey.on('Fraud', 'reopen', { comment: 'Again' });
  expect((await fraud.call(1)).key).not.toBe(fraud.received[0].key);
});

test('a hidden field stays hidden in a call and in its result', async () => {
  const bureau = await answering(() => ({
    body: { outcome: 'Scored', values: { creditScore: 'Poor', band: 'B' } },
  }));
  const journey = await run([callTask('Bureau', { service: bureau.name, save: 'creditScore' })]);
  await journey.reaches('Done');
  const reader = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
  const seen = JSON.stringify([
    await callsOf(reader, journey),
    await reader.get(`/journeyquery/api/journey-instance/${journey.id}`),
  ]);
  expect(seen).toContain('"band":"B"');
  expect(seen).not.toContain('Poor');
  expect(
    (await reader.call('PUT', `${SERVICES}/${bureau.id}`, { url: 'https://elsewhere.example' })).status,
  ).toBe(403);
});

test('so does whatever a service says after it was sent one', async () => {
  const replies = [
    { status: 422, body: 'Poor is too low' },
    { body: { outcome: 'Seen', values: { echo: 'Poor' } } },
  ];
  const echo = await answering(() => replies.shift()!);
  const journey = await run([
    manual('Start'),
    callTask('Echo', { service: echo.name, fields: 'creditScore' }),
  ]);
  await journey.draft.save({ creditScore: 'Poor' });
  await journey.complete('Start');
  const reader = await newClient(api, ['fenx.all'], { geographic: ['Global'] });
  const seenBy = async (caller: Client) =>
    JSON.stringify([
      await callsOf(caller, journey),
      await journeyOf(caller, journey.id).read(),
      await eventsOf(caller, journey.id),
    ]);
  for (const status of ['Error', 'Done']) {
    await journey.taskReaches('Echo', status);
    expect(await seenBy(api)).toContain('Poor');
    expect(await seenBy(reader)).not.toContain('Poor');
    if (status === 'Error') await journey.on('Echo', 'reset', {});
  }
});

test("a service on the firm's own queue gets the call encrypted, and is retried", async () => {
  const [name, taskQueue] = ['openAccount', `firm-${randomUUID()}`];
  const worker = spawn(
    process.execPath,
    [join(root, 'test/support/firm-worker.js'), api.connection.temporalAddress, taskQueue, name, SECRET],
    { stdio: ['ignore', 'ignore', 'inherit'] },
  );
  running.push({ stop: () => worker.kill('SIGKILL') });
  await api.post(SERVICES, { name, taskQueue, secret: SECRET });
  const journey = await run([
    callTask('Ledger', { service: name, fields: 'legalEntityName', outcomes: 'Opened' }),
  ]);
  await journey.reaches('Done');

  const [call] = await callsOf(api, journey);
  expect(call.values).toEqual({ holder: company.legalEntityName });
  expect(call.attempts.slice(-2)).toMatchObject([{ code: 'ACTIVITY_FAILED' }, { code: 'ANSWERED' }]);
  const history = await historyText(api.connection, `serviceCall/${call.id}`);
  expect(history).toContain(taskQueue);
  expect(history).not.toContain('Anvils');
});

test('a service needs one permitted address, keeps its secret, and stays while a schema calls it', async () => {
  const refusal = async (more: object) =>
    (await api.call('POST', SERVICES, { name: 'ledger', secret: SECRET, ...more })).data.map(
      (each: any) => each.propertyName,
    );
  expect(await refusal({})).toEqual(['url']);
  expect(await refusal({ url: 'ftp://ledger.example' })).toEqual(['url']);
  expect(await refusal({ url: 'https://ledger.example', taskQueue: 'ledger' })).toEqual(['taskQueue']);
  expect(await refusal({ taskQueue: 'anteroom-12345678' })).toEqual(['taskQueue']);
  expect(await refusal({ taskQueue: 'ledger', secret: 'short' })).toEqual(['secret']);

  const { id } = await api.post(SERVICES, {
    name: 'ledger',
    url: 'https://ledger.example/?key=hush',
    secret: SECRET,
  });
  expect(await refusal({ taskQueue: 'ledger' })).toEqual(['name']);
  expect(JSON.stringify([await api.get(SERVICES), await eventsOf(api, id)])).not.toContain(SECRET);
  expect((await (await newClient(api, ['fenx.journey.read'])).get(`${SERVICES}/${id}`)).url).toBeNull();
  await publishJourney(api, [stage('Only', [callTask('Ledger', { service: 'ledger' })])]);
  expect((await api.call('DELETE', `${SERVICES}/${id}`)).data).toMatchObject([{ errorCode: 'IN_USE' }]);
});

test.each([
  ['needs the property "service"', [callTask('A', {})]],
  ['Did you mean "outcomes"', [callTask('A', { service: 's', outcome: 'Yes' })]],
  ['needs a timeoutSeconds', [callTask('A', { service: 's', timeoutSeconds: 'soon' })]],
  [
    'does not wait for that task',
    [manual('B', whenResult('A.outcome', 'equal', 'Yes')), callTask('A', { service: 's' })],
  ],
  [
    'not a task of this schema that gives one',
    [manual('A'), manual('B', whenResult('A.outcome', 'equal', 'Yes'))],
  ],
  [
    'not among the outcomes',
    [
      callTask('A', { service: 's', outcomes: 'Fail' }),
      manual('B', whenResult('A.outcome', 'equal', 'Failed')),
    ],
  ],
  [
    'not among the outcomes',
    [callTask('A', { service: 's' }, 'identityCheck'), manual('B', whenResult('A.outcome', 'equal', 'Fail'))],
  ],
  [
    'after the client is verified',
    [service('verifyEntity'), callTask('A', { service: 's', save: 'accountNumber' })],
  ],
])('a schema is refused that %s', async (message, tasks) => {
  await expect(publishJourney(api, [stage('Only', tasks)])).rejects.toThrow(message.replaceAll('"', '\\"'));
});

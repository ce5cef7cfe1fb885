import {
  createEntity,
  eventsOf,
  journeyOf,
  launch,
  manual,
  openDraft,
  publishJourney,
  service,
  stage,
  valuesOf,
  when,
} from '../support/cases.ts';
import { faultsOf, newClient, newTenant, type Client } from '../support/client.ts';

let api: Client;
let checker: Client;
beforeAll(async () => {
  api = await newTenant();
  checker = await newClient(api);
});

const task = (name: string, taskType: string, more = {}) => manual(name, { taskType, ...more });
const collect = task('Collect', 'PolicyTask', { businessCategory: ['Basic Details'] });
const review = (more = {}) =>
  task('Review', 'ReviewAndApprovalTask', { checkerTaskList: ['Collect'], ...more });
const record = (id: string) => api.get(`/entitydataquery/api/entity/${id}`);

async function start(...tasks: object[]) {
  const journey = await launch(api, await createEntity(api), await publishJourney(api, [stage('S', tasks)]));
  const asChecker = journeyOf(checker, journey.id);
  async function decide(outcome: string, message?: string) {
    expect((await asChecker.on('Review', 'reviewOutcome', { outcome, message })).status).toBe(202);
    expect((await asChecker.complete('Review')).status).toBe(202);
  }
  return { ...journey, asChecker, decide };
}

describe('a review', () => {
  test('needs an outcome, and other eyes than those that did the work', async () => {
    const journey = await start(collect, review(), service('verifyEntity'));
    await journey.complete('Collect');
    expect(faultsOf(await journey.asChecker.complete('Review'))).toEqual(['outcome: OUTCOME_REQUIRED']);
    expect((await journey.on('Review', 'reviewOutcome', { outcome: 'Approve' })).body.messages).toMatchObject(
      [{ type: 'Forbidden', message: expect.stringContaining('you completed "Collect"') }],
    );
    await journey.asChecker.on('Review', 'reviewOutcome', { outcome: 'Approve' });
    expect((await journey.complete('Review')).status).toBe(403);
    await journey.decide('Approve');
    await journey.reaches('Done');
    expect(await journey.task('Review')).toMatchObject({
      outcome: 'Approve',
      completedBy: checker.connection.clientId,
    });
  });

  test('sends work back, with what followed it, and is then asked again', async () => {
    const journey = await start(collect, manual('Between'), review());
    await journey.complete('Collect');
    await journey.complete('Between');
    await journey.decide('Send Back', 'The date looks wrong');
    expect(await journey.statuses()).toEqual({
      Collect: 'In Progress',
      Between: 'Not Started',
      Review: 'Not Started',
    });
    expect(await journey.task('Collect')).toMatchObject({
      reopenComment: 'The date looks wrong',
      completedBy: null,
    });
    await journey.complete('Collect');
    await journey.complete('Between');
    expect(await journey.task('Review')).toMatchObject({ status: 'In Progress', outcome: null });
  });

  test('that rejects cancels the journey and its draft', async () => {
    const journey = await start(collect, review(), service('verifyEntity'));
    await journey.complete('Collect');
    await journey.decide('Reject', 'Outside our appetite');
    expect(await journey.read()).toMatchObject({
      status: 'Cancelled',
      cancelationComment: 'Outside our appetite',
      cancelledBy: checker.connection.clientId,
    });
    expect([(await journey.draft.read()).status, (await record(journey.entityId)).version]).toEqual([
      'Rejected',
      0,
    ]);
  });

  test.each([
    ['Approve', 'Welcome', 'Done', 1],
    ['Reject', 'Decline', 'Cancelled', 0],
  ])('takes the branch for %s', async (outcome, branch, status, version) => {
    const journey = await start(
      collect,
      review({ branches: { Approve: manual('Welcome'), Reject: manual('Decline') } }),
      service('verifyEntity'),
    );
    await journey.complete('Collect');
    await journey.decide(outcome);
    expect(Object.entries(await journey.statuses()).filter(([, each]) => each === 'In Progress')).toEqual([
      [branch, 'In Progress'],
    ]);
    await journey.complete(branch);
    await journey.reaches(status);
    expect((await record(journey.entityId)).version).toBe(version);
  });

  test('does not cover an edit made after it', async () => {
    const journey = await start(collect, review(), manual('File'), service('verifyEntity'));
    await journey.complete('Collect');
    await journey.asChecker.on('Review', 'reviewOutcome', { outcome: 'Approve' });
    await journey.draft.save({ companyType: 'Bank' });
    expect(faultsOf(await journey.asChecker.complete('Review'))).toEqual(['outcome: OUTCOME_REQUIRED']);

    await journey.decide('Approve');
    await journey.draft.save({ companyType: 'Charity' });
    await journey.complete('File');
    expect(await journey.task('Review')).toMatchObject({
      status: 'In Progress',
      reopenComment: expect.stringContaining("withdrawn, because the client's data changed"),
    });
    await journey.decide('Approve');
    await journey.finish();
    expect(valuesOf(await record(journey.entityId)).companyType).toBe('Charity');
  });

  test('does not cover a draft that replaces the approved one', async () => {
    const journey = await start(collect, review(), manual('File'), service('verifyEntity'));
    await journey.draft.save({ companyType: 'Bank' });
    await journey.complete('Collect');
    await journey.decide('Approve');
    await api.put(`${journey.draft.path}/reject`, {});
    await api.post(`/entitydatacommand/api/v2/entity/${journey.entityId}/draft`, { journeyId: journey.id });
    await journey.complete('File');
    expect(await journey.statuses()).toMatchObject({ Review: 'In Progress', verifyEntity: 'Not Started' });
  });

  test('is asked again when earlier work comes back', async () => {
    const journey = await start(
      collect,
      manual('Extra', { conditions: [when('companyType', 'equal', 'Bank')] }),
      review(),
      manual('File'),
      manual('Last'),
    );
    await journey.complete('Collect');
    await journey.decide('Approve');
    await journey.draft.save({ companyType: 'Bank' });
    await journey.complete('File');
    expect(await journey.statuses()).toMatchObject({
      Extra: 'In Progress',
      Review: 'Not Started',
      Last: 'Not Started',
    });
  });
});

describe('reopening', () => {
  test('needs a comment, and reopens what depended on the task and nothing else', async () => {
    const type = await publishJourney(api, [
      stage(
        'S',
        [manual('A'), manual('Beside'), manual('After', { completeAfter: ['A'] })],
        {},
        { tasksCompletionOrder: 'AnyOrder' },
      ),
      stage('T', [manual('Last')]),
    ]);
    const journey = await launch(api, await createEntity(api), type);
    expect(faultsOf(await journey.on('A', 'reopen', { comment: 'Early' }))).toEqual(['taskId: WRONG_STATUS']);
    for (const name of ['A', 'Beside', 'After']) await journey.complete(name);
    expect(faultsOf(await journey.on('A', 'reset', {}))).toEqual(['comment: REQUIRED']);
    expect((await journey.on('A', 'reopen', { comment: 'Again' })).status).toBe(202);
    expect(await journey.statuses()).toEqual({
      A: 'In Progress',
      Beside: 'Done',
      After: 'Not Started',
      Last: 'Not Started',
    });
    expect(
      (await eventsOf(api, journey.id)).filter(({ eventType }) => eventType === 'journey:taskreopened'),
    ).toMatchObject([{ afterValue: { comment: 'Again' } }]);
  });

  test('stops at verification', async () => {
    const journey = await start(collect, service('verifyEntity'), manual('Last'));
    await journey.complete('Collect');
    await journey.taskReaches('Last', 'In Progress');
    expect(faultsOf(await journey.on('Collect', 'reopen', { comment: 'Late' }))).toEqual([
      'taskId: ALREADY_VERIFIED',
    ]);
  });
});

describe('two journeys on one entity', () => {
  async function both(first: Record<string, string>, second: Record<string, string>) {
    const type = await publishJourney(api, [
      stage('S', [collect, task('Conflicts', 'ConflictResolutionTask'), service('verifyEntity')]),
    ]);
    const entityId = await createEntity(api);
    const [one, two] = [await launch(api, entityId, type), await launch(api, entityId, type)];
    await one.draft.save(first);
    await two.draft.save(second);
    await one.complete('Collect');
    await one.reaches('Done');
    await two.complete('Collect');
    return two;
  }

  test('merge without loss, and nobody is asked', async () => {
    const journey = await both({ companyType: 'Bank' }, { category: 'Fund' });
    await journey.reaches('Done');
    expect(valuesOf(await record(journey.entityId))).toMatchObject({ companyType: 'Bank', category: 'Fund' });
  });

  test('stop for a person at a real conflict', async () => {
    const journey = await both({ companyType: 'Bank' }, { companyType: 'Charity', category: 'Fund' });
    expect(faultsOf(await journey.complete('Conflicts'))).toEqual(['companyType: CONFLICT']);
    expect(
      (await api.get(`/entitydataquery/api/entity/proposedchanges/draft/${journey.draft.id}`)).changes,
    ).toEqual(
      expect.arrayContaining([
        expect.objectContaining({
          datakey: 'companyType',
          hasConflict: true,
          existingValue: expect.objectContaining({ value: 'Bank' }),
        }),
        expect.objectContaining({
          datakey: 'category',
          hasConflict: false,
          newValue: expect.objectContaining({ value: 'Fund' }),
        }),
      ]),
    );
    await api.put(`${journey.draft.path}/conflicts`, {
      dataConflictResolutions: { companyType: { value: 'Bank' } },
    });
    await journey.finish();
    expect(valuesOf(await record(journey.entityId))).toMatchObject({ companyType: 'Bank', category: 'Fund' });
  });
});

test('autocomplete passes over a task with nothing missing or nothing proposed, also at launch', async () => {
  const journey = await start(
    { ...collect, autocomplete: true },
    task('Nothing', 'ProposedChangesTask', { autocomplete: true }),
    task('Wait', 'BlockingTask'),
    task('Look', 'ProposedChangesTask', { autocomplete: true }),
  );
  expect(await journey.statuses()).toEqual({
    Collect: 'Done',
    Nothing: 'Done',
    Wait: 'In Progress',
    Look: 'Not Started',
  });
  await journey.draft.save({ companyType: 'Bank' });
  await journey.complete('Wait');
  expect((await journey.task('Look')).status).toBe('In Progress');
});

test('the cancelJourney service cancels, with its reason', async () => {
  const journey = await start(
    service('cancelJourney', { properties: { reason: 'Not served' } }),
    manual('Never'),
  );
  await journey.reaches('Cancelled');
  expect([(await journey.read()).cancellationReason, (await journey.draft.read()).status]).toEqual([
    'Not served',
    'Rejected',
  ]);
});

test("verifying a journey's draft directly needs a permission of its own", async () => {
  const journey = await start(manual('A'));
  const writer = await newClient(api, ['fenx.entitydata.write']);
  expect((await writer.call('PUT', `${journey.draft.path}/verify`)).body.messages[0].message).toContain(
    'EntityDataVerifyOutsideJourney',
  );
  expect((await writer.call('PUT', `${(await openDraft(api, journey.entityId)).path}/verify`)).status).toBe(
    202,
  );
  const trusted = await newClient(api, ['fenx.entitydata.write', 'anteroom.verify-outside-journey']);
  expect((await trusted.call('PUT', `${journey.draft.path}/verify`)).status).toBe(202);
});

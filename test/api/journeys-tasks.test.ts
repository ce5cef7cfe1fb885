import { randomUUID } from 'node:crypto';
import {
  company,
  createEntity,
  entityOf,
  eventsOf,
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
import { faultsOf, newTenant, type Client } from '../support/client.ts';

let api: Client;
const mandatoryIn = (country: string, datakey: string) => ({
  name: country,
  jurisdiction: country,
  conditions: [when('country', 'equal', country)],
  requirements: [field(datakey, 'text', { category: 'Basic Details', isMandatory: true })],
});
beforeAll(async () => {
  api = await newTenant();
  await publish(api, 'policy', mandatoryIn('France', 'siren'));
});

const onboard = async (values: Record<string, string> = company, more = {}) =>
  launch(api, await createEntity(api, values), undefined, more);
async function atReview() {
  const journey = await onboard();
  await journey.complete('Basic Details');
  await journey.complete('Business Details');
  return journey;
}

describe('a PolicyTask', () => {
  test('lists the mandatory data that is missing, and completes once it is there', async () => {
    const journey = await onboard({ legalEntityName: 'Sparse Ltd', country: 'Ireland' });
    const before = await journey.read();
    expect(faultsOf(await journey.complete('Basic Details'))).toEqual([
      'dateOfIncorporation: MANDATORY',
      'category: MANDATORY',
      'companyType: MANDATORY',
    ]);
    expect(await journey.read()).toEqual(before);
    await journey.draft.save(company);
    expect((await journey.complete('Basic Details')).status).toBe(202);
    expect(await journey.task('Basic Details')).toMatchObject({
      status: 'Done',
      isCompleted: true,
      completedBy: api.connection.clientId,
    });
  });

  test('asks only for its own categories, and a ManualTask for nothing', async () => {
    const business = { id: 'B', name: 'B', taskType: 'PolicyTask', businessCategory: ['Business Details'] };
    const journey = await launch(
      api,
      await createEntity(api, {}),
      await publishJourney(api, [stage('S', [manual('A'), business])]),
    );
    expect([(await journey.complete('A')).status, (await journey.complete('B')).status]).toEqual([202, 202]);
  });

  test('applies a jurisdiction that the caller left out', async () => {
    const journey = await onboard(company, { jurisdictions: ['Global'] });
    await journey.draft.save({ country: 'France' }, { jurisdictions: [{ jurisdiction: 'Global' }] });
    expect(faultsOf(await journey.complete('Basic Details'))).toEqual(['siren: MANDATORY']);
  });

  test('applies a jurisdiction named at launch, whatever its conditions say', async () => {
    const journey = await onboard(company, { jurisdictions: ['France'] });
    expect(faultsOf(await journey.complete('Basic Details'))).toEqual(['siren: MANDATORY']);
  });

  test('applies a policy published since the last save', async () => {
    const journey = await onboard({ ...company, country: 'Spain' });
    await publish(api, 'policy', mandatoryIn('Spain', 'nif'));
    expect(faultsOf(await journey.complete('Basic Details'))).toEqual(['nif: MANDATORY']);
  });

  test('keeps the version of a policy that its draft began under', async () => {
    const id = await publish(api, 'policy', mandatoryIn('Italy', 'rea'));
    const journey = await onboard({ ...company, country: 'Italy' });
    await publish(api, 'policy', mandatoryIn('Italy', 'partitaIva'), id);
    expect(faultsOf(await journey.complete('Basic Details'))).toEqual(['rea: MANDATORY']);
  });
});

test('only a task in progress can be completed', async () => {
  const journey = await onboard();
  expect(faultsOf(await journey.complete('Compliance Review'))).toEqual(['taskId: NOT_IN_PROGRESS']);
  await journey.complete('Basic Details');
  expect(faultsOf(await journey.complete('Basic Details'))).toEqual(['taskId: NOT_IN_PROGRESS']);
  for (const id of [randomUUID(), (await journey.read()).stages[1].id])
    expect((await api.call('PUT', `${journey.path}/task/complete?taskId=${id}`)).status).toBe(404);
});

test('twenty simultaneous completions give one 202 and nineteen 400s', async () => {
  const journey = await onboard();
  const { id } = await journey.task('Basic Details');
  const answers = await Promise.all(
    Array.from({ length: 20 }, () => api.call('PUT', `${journey.path}/task/complete?taskId=${id}`)),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([202, ...Array(19).fill(400)]);
  expect((await eventsOf(api, id)).map(({ eventType }) => eventType)).toEqual([
    'journey:taskstarted',
    'journey:taskcompleted',
  ]);
});

describe('verifyEntity', () => {
  const reset = async (journey: Awaited<ReturnType<typeof onboard>>) =>
    api.call('PUT', `${journey.path}/task/${(await journey.task('Verify Entity')).id}/reset`, {
      comment: 'Settled',
    });
  async function failing(journey: Awaited<ReturnType<typeof onboard>>) {
    await journey.complete('Compliance Review');
    await journey.taskReaches('Verify Entity', 'Error');
    return (await journey.task('Verify Entity')).errorMessage;
  }

  test('makes the draft the next verified version', async () => {
    const journey = await onboard();
    await journey.draft.save({ croNumber: '123' });
    await journey.finish();
    const entity = await entityOf(api, journey.entityId);
    expect([entity.version, valuesOf(entity)]).toEqual([1, { ...company, croNumber: '123' }]);
    expect((await journey.draft.read()).status).toBe('Verified');
    expect(faultsOf(await reset(journey))).toEqual(['journeyInstanceId: NOT_IN_PROGRESS']);
  });

  test('can be the first task', async () => {
    const journey = await launch(
      api,
      await createEntity(api),
      await publishJourney(api, [stage('S', [service('verifyEntity')])]),
    );
    await journey.reaches('Done');
    expect((await entityOf(api, journey.entityId)).version).toBe(1);
  });

  test('shows a conflict as its Error, and finishes when that is resolved and the task reset', async () => {
    const journey = await atReview();
    await journey.draft.save({ legalEntityName: 'Mine Ltd' });
    await verifyChange(api, journey.entityId, { legalEntityName: 'Theirs Ltd' });
    expect(await failing(journey)).toContain('legalEntityName');
    expect(faultsOf(await journey.complete('Verify Entity'))).toEqual(['taskId: NOT_IN_PROGRESS']);

    await api.put(`${journey.draft.path}/conflicts`, {
      dataConflictResolutions: properties({ legalEntityName: 'Mine Ltd' }),
    });
    expect((await reset(journey)).status).toBe(202);
    await journey.reaches('Done');
    expect(await entityOf(api, journey.entityId)).toMatchObject({
      version: 2,
      properties: { legalEntityName: { value: 'Mine Ltd' } },
    });
    expect((await eventsOf(api, journey.id)).map(({ afterValue }) => afterValue?.comment)).toContain(
      'Settled',
    );
  });

  test('does not verify data that was cleared after its task was completed', async () => {
    const journey = await atReview();
    await journey.draft.save({ companyType: '' });
    expect(await failing(journey)).toContain('companyType');
    expect((await entityOf(api, journey.entityId)).version).toBe(0);
  });

  test('does not skip a policy that the merge brings into scope', async () => {
    const journey = await atReview();
    await verifyChange(api, journey.entityId, { country: 'France' });
    expect(await failing(journey)).toContain('siren');
    expect((await entityOf(api, journey.entityId)).version).toBe(1);

    await api.put(`${journey.draft.path}/conflicts`, { pushChanges: true });
    await journey.draft.save({ siren: '1' });
    await reset(journey);
    await journey.reaches('Done');
  });
});

describe('cancelling', () => {
  const abort = (path: string) =>
    api.call('PUT', `${path}/abort`, { cancellationReason: 'Withdrawn', comments: 'By phone' });

  test('ends what is open, rejects the draft and leaves the verified record', async () => {
    const journey = await onboard();
    await journey.draft.save({ legalEntityName: 'Never Ltd' });
    await journey.complete('Basic Details');
    expect((await abort(journey.path)).status).toBe(202);
    expect(await journey.read()).toMatchObject({
      status: 'Cancelled',
      cancellationReason: 'Withdrawn',
      cancelationComment: 'By phone',
    });
    expect(Object.values(await journey.statuses())).toEqual(['Done', 'Cancelled', 'Cancelled', 'Cancelled']);
    expect((await journey.draft.read()).status).toBe('Rejected');
    expect(valuesOf(await entityOf(api, journey.entityId))).toEqual(company);
    expect(faultsOf(await journey.complete('Business Details'))).toEqual(['taskId: NOT_IN_PROGRESS']);
    expect(faultsOf(await abort(journey.path))).toEqual(['journeyInstanceId: NOT_IN_PROGRESS']);
  });

  test('is refused once the journey is done', async () => {
    const journey = await onboard();
    await journey.finish();
    expect(faultsOf(await abort(journey.path))).toEqual(['journeyInstanceId: NOT_IN_PROGRESS']);
  });
});

test('the list of task types says what a schema may use', async () => {
  const { taskTypes, services } = await api.get('/api/v1/task-types');
  expect(taskTypes).toContainEqual({
    taskType: 'ManageDealsTask',
    label: 'Deals',
    help: "The client's deals and their data.",
    categoryHelp: 'If you choose none, the task asks for every category.',
    mayAutocomplete: true,
    completesItself: false,
  });
  expect(services).toContainEqual({ serviceName: 'calculateRisk', label: 'Calculate the risk' });
  expect(taskTypes.filter((each) => !each.mayAutocomplete).map((each) => each.taskType)).toEqual([
    'ManualTask',
    'ReviewAndApprovalTask',
    'BlockingTask',
    'FollowUpTask',
    'ExternalDataTask',
  ]);

  const people = taskTypes
    .filter(({ taskType }) => taskType !== 'ServiceTask')
    .map(({ taskType, label, mayAutocomplete }) =>
      manual(label, { taskType, autocomplete: mayAutocomplete, policyRequirementTypes: ['Data'] }),
    );
  await publishJourney(api, [
    stage('S', [
      ...people,
      ...services.map(({ serviceName }) => service(serviceName, { properties: { service: 'any' } })),
    ]),
  ]);
});

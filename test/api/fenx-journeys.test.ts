import { randomUUID } from 'node:crypto';
import {
  company,
  createEntity,
  draftConfiguration,
  eventsOf,
  field,
  journeyOf,
  launch,
  manual,
  properties,
  publish,
  publishJourney,
  service,
  stage,
  tasksOf,
  when,
} from '../support/cases.ts';
import { faultsOf, fenxClient, newClient, newTenant, type Client } from '../support/client.ts';
import { supplyDocuments } from '../support/documents.ts';
import { eventually } from '../support/anteroom.ts';
import { drain } from '../support/integration.ts';
import { LAYERS, TEAMS } from '../support/people.ts';

const COMMANDS = '/journeycommand/api/journey-instance';
const QUERIES = '/journeyquery/api/journey-instance';
const SCHEMAS = '/journeyquery/api/journey-schema';

let api: Client, fenx: Client, oneTask: string;
const start = async (type: string) => launch(api, await createEntity(api), type);
const policyTask = (name: string, more: object) => manual(name, { taskType: 'PolicyTask', ...more });
const combined = (...policyRequirementTypes: string[]) =>
  manual('All', { taskType: 'CombinedPolicyTask', policyRequirementTypes, businessCategory: ['Test'] });
const review = manual('Review', { taskType: 'ReviewAndApprovalTask' });
const create = (stages: object[], more = {}) =>
  api.call('POST', '/journeycommand/api/journey-schema', {
    name: randomUUID(),
    type: 'Any',
    stages,
    ...more,
  });

beforeAll(async () => {
  api = await newTenant();
  fenx = await fenxClient(api);
  oneTask = await publishJourney(api, [stage('Only', [manual('Work')])]);
  const mandatory = { entityType: 'Company', category: 'Test', isMandatory: true };
  await publish(api, 'policy', {
    name: 'Everywhere',
    jurisdiction: 'Everywhere',
    requirements: [
      field('motto', 'text', mandatory),
      { ...mandatory, type: 'Document', name: 'Licence', documentDataKey: 'licence' },
      { ...mandatory, type: 'OwnershipAndControl', name: 'Patron', partyTypes: ['Director'], partyCount: 1 },
    ],
  });
});

test('version 1 of the engine reads flat values, and the filter takes several types', async () => {
  const irish = await publishJourney(api, [stage('Only', [manual('Work')])], {
    conditions: [when('country', 'equal', 'Ireland')],
  });
  const ask = async (client: Client, data: object) => {
    const filter = new URLSearchParams([irish, oneTask].map((type) => ['journeyTypeFilter', type]));
    const found = await client.post(`/journeylogicengine/api/engine/evaluate-journey-schema?${filter}`, data);
    return found.map(({ journeyType }: any) => journeyType).sort();
  };
  for (const client of [api, fenx]) {
    expect(await ask(client, { country: 'Ireland' })).toEqual([irish, oneTask].sort());
    expect(await ask(client, { properties: properties({ country: 'Ireland' }) })).toHaveLength(2);
    expect(await ask(client, { country: 'France' })).toEqual([oneTask]);
  }
});

test('a PolicyTask for documents is a document task, which each dialect reads in its own way', async () => {
  const papers = policyTask('Papers', { policyRequirementType: 'Document', policyCategory: 'Test' });
  const journey = await start(await publishJourney(fenx, [stage('Only', [papers])]));
  const { journeySchemaId } = await journey.read();
  const inFenx = { taskType: 'PolicyTask', policyRequirementType: 'Document', businessCategory: ['Test'] };
  expect(await journey.task('Papers')).toMatchObject({ taskType: 'DocumentTask' });
  expect(await journeyOf(fenx, journey.id).task('Papers')).toMatchObject({
    ...inFenx,
    discriminator: 'PolicyTask',
  });
  expect(tasksOf(await api.get(`${SCHEMAS}/${journeySchemaId}`))).toMatchObject([
    { taskType: 'DocumentTask' },
  ]);
  const schema = await fenx.get(`${SCHEMAS}/${journeySchemaId}`);
  expect(tasksOf(schema)).toMatchObject([inFenx]);
  expect(faultsOf(await journey.complete('Papers'))).toEqual([expect.stringContaining('licence')]);

  await draftConfiguration(fenx, 'journeySchema', schema, journeySchemaId);
  expect((await api.get(`${SCHEMAS}/${journeySchemaId}/version/2/changes?since=1`)).items).toEqual([]);
});

test('a combined task checks every type that it names', async () => {
  const journey = await start(
    await publishJourney(api, [stage('Only', [combined('Data', 'Document', 'OwnershipAndControl')])]),
  );
  expect(faultsOf(await journey.complete('All'))).toEqual([
    'motto: MANDATORY',
    expect.stringContaining('licence'),
    expect.stringContaining('patron'),
  ]);
  const owners = policyTask('Owners', {
    policyRequirementType: 'OwnershipAndControl',
    businessCategory: ['Test'],
  });
  const alone = await start(await publishJourney(api, [stage('Only', [owners])]));
  expect(faultsOf(await alone.complete('Owners'))).toEqual([expect.stringContaining('patron')]);
  await expect(publishJourney(api, [stage('Only', [combined()])])).rejects.toThrow('would check nothing');
});

test('a combined task counts as its parts do, in standing, in an approval and when work is sent back', async () => {
  const journey = await start(
    await publishJourney(api, [
      stage('Only', [combined('Data', 'Document'), manual('Later'), review, service('verifyEntity')]),
    ]),
  );
  const { gaps } = await api.get(`/api/v1/entities/${journey.entityId}/standing`);
  const inJourney = gaps
    .filter(({ journeyId }: any) => journeyId === journey.id)
    .map(({ kind }: any) => kind);
  expect(inJourney.sort()).toEqual(['MissingData', 'MissingDocument']);

  await journey.draft.save({ motto: 'Onward' });
  await supplyDocuments(api, journey.id);
  expect((await journey.complete('All')).status).toBe(202);
  await journey.complete('Later');
  await journey.draft.save({ motto: '' });
  const decide = `/api/v1/journeys/${journey.id}/tasks/${(await journey.task('Review')).id}/decide`;
  expect(faultsOf(await api.call('PUT', decide, { outcome: 'Approve' }))).toContain('motto: MANDATORY');
  await journey.on('Review', 'reviewOutcome', { outcome: 'SendBack', message: 'The motto is gone.' });
  await journey.complete('Review');
  expect(await journey.statuses()).toMatchObject({ All: 'In Progress' });
});

test('an upgrade reopens a combined task that asks for another type', async () => {
  const stages = (...types: string[]) => [stage('Only', [combined(...types), manual('Later')])];
  const journey = await start(await publishJourney(api, stages('Data')));
  await journey.draft.save({ motto: 'Onward' });
  expect((await journey.complete('All')).status).toBe(202);
  await publish(
    api,
    'journeySchema',
    { stages: stages('Data', 'Document') },
    (await journey.read()).journeySchemaId,
  );
  await api.post(`/api/v1/journeys/${journey.id}/upgrade`, {});
  expect(await journey.statuses()).toMatchObject({ All: 'In Progress' });
});

test("preEvaluationStatus says what a step's own conditions came to", async () => {
  const [holds, fails] = ['isDefined', 'isNotDefined'].map((test) => ({
    conditions: [when('country', test)],
  }));
  const journey = await start(
    await publishJourney(api, [
      stage('Left out', [manual('Inside', holds)], fails),
      stage('Open', [manual('Fails', fails), manual('Holds', holds), manual('Waits', holds)]),
    ]),
  );
  const read = await journey.read();
  const verdicts = [...read.stages, ...tasksOf(read)].map((each) => [each.name, each.preEvaluationStatus]);
  expect(Object.fromEntries(verdicts)).toEqual({
    'Left out': 'Not Satisfied',
    Inside: 'Not Run',
    Open: 'Not Run',
    Fails: 'Not Satisfied',
    Holds: 'Satisfied',
    Waits: 'Not Run',
  });
  expect(read.stages[0].conditions[0].operands[0].isCondition).toBe(false);
});

test('settings that would change what a journey does are read or refused', async () => {
  const task = 'stages[0].processes[0].tasks[0]';
  for (const [more, fault] of [
    [{ journeyOwner: true }, 'journeyOwner: NOT_SERVED'],
    [{ autocompleteConditions: [when('country', 'isDefined')] }, 'autocompleteConditions: NOT_SERVED'],
    [
      { serviceLevelAgreement: { conditions: [when('country', 'isDefined')] } },
      'serviceLevelAgreement.conditions: NOT_SERVED',
    ],
    [{ branches: { Revise: manual('Again') } }, 'branches.Revise: UNKNOWN_MEMBER'],
  ] as const)
    expect(faultsOf(await create([stage('Only', [manual('Work', more)])]))).toEqual([`${task}.${fault}`]);
  expect(faultsOf(await create([stage('Only', [manual('Work')], { stageChannel: 'External' })]))).toEqual([
    'stages[0].stageChannel: INVALID_VALUE',
  ]);
  const ofParty = policyTask('Papers', { policyRequirementType: 'Document', policyTarget: 'Related Party' });
  expect(faultsOf(await create([stage('Only', [ofParty])]))).toEqual(['policyTarget: NOT_SERVED']);

  const defaultTeamId = (await api.post(TEAMS, { name: 'Fallback' })).id;
  const sent = {
    defaultTeamId,
    taskType: 'DocumentTask',
    documentRequirementApproval: true,
    journeyOwner: false,
  };
  expect(tasksOf((await create([stage('Only', [manual('Work', sent)])])).data)).toMatchObject([
    { teamId: defaultTeamId, properties: { requireApproval: 'true' } },
  ]);
});

test("an entity's journeys come a page at a time, newest first", async () => {
  const entityId = await createEntity(api, company);
  const ids: string[] = [];
  for (let count = 0; count < 3; count++) ids.push((await launch(api, entityId, oneTask)).id);
  const idsOf = (list: any[]) => list.map(({ id }) => id);
  const page = (paginationToken?: string) =>
    fenx.call('POST', `${QUERIES}/search`, { entityId, options: { pageSize: 2, paginationToken } });
  const first = (await page()).data;
  expect(idsOf(first.items)).toEqual([ids[2], ids[1]]);
  expect((await page(first.nextPaginationToken)).data).toMatchObject({
    items: [{ id: ids[0] }],
    nextPaginationToken: null,
  });
  expect(faultsOf(await page(randomUUID()))).toEqual(['options.paginationToken: INVALID_VALUE']);
  expect(idsOf(await api.get(`${QUERIES}/search?entityId=${entityId}`))).toEqual(ids);
  expect(idsOf(await fenx.get(`${QUERIES}/search?entityId=${entityId}`))).toEqual(ids.toReversed());
  expect(Object.keys((await fenx.get(`${QUERIES}/lifecycle-status/entity/${entityId}`)).factors)).toEqual([
    oneTask,
  ]);
});

test('several journeys are cancelled together, or none is', async () => {
  const [one, two, done] = [await start(oneTask), await start(oneTask), await start(oneTask)];
  await done.complete('Work');
  const abort = (journeysIds: string[]) => fenx.call('PUT', `${COMMANDS}/batch/abort`, { journeysIds });
  expect(faultsOf(await abort([one.id, done.id]))).toEqual(['journeyInstanceId: NOT_IN_PROGRESS']);
  expect((await abort([one.id, randomUUID()])).status).toBe(404);
  expect((await one.read()).status).toBe('In Progress');
  expect((await abort([one.id, two.id])).status).toBe(202);
  expect((await abort([one.id, two.id])).status).toBe(202);
  expect([(await one.read()).status, (await two.draft.read()).status]).toEqual(['Cancelled', 'Rejected']);
});

test('each task of a bulk reassignment has its own outcome, and a hidden journey is left alone', async () => {
  await api.post(LAYERS, { dataKey: 'Vault', type: 'Geographic' });
  const seen = await start(oneTask);
  const accessLayers = { geographic: ['Vault'], businessRelated: ['Enterprise'] };
  const hidden = await launch(api, seen.entityId, oneTask, { accessLayers });
  const limited = await newClient(api, ['fenx.all'], { ...accessLayers, geographic: ['Global'] });
  const teamId = (await api.post(TEAMS, { name: 'Night shift' })).id;
  const work = async ({ id, task }: typeof seen) => ({
    journeyInstanceId: id,
    taskId: (await task('Work')).id,
    teamId,
  });
  const tasks = [{ ...(await work(seen)), taskId: randomUUID() }, await work(seen)];
  const withHidden = { tasks: [...tasks, await work(hidden)] };
  expect((await limited.call('PUT', `${COMMANDS}/bulk-reassign`, withHidden)).status).toBe(404);
  expect((await seen.task('Work')).teamId).toBeNull();
  for (let attempt = 0; attempt < 2; attempt++) {
    expect(
      await limited.put(`${COMMANDS}/bulk-reassign`, { tasks }, { 'Idempotency-Key': 'once' }),
    ).toMatchObject([
      { success: false, errorMessage: expect.stringContaining('not found') },
      { success: true, errorMessage: null },
    ]);
  }
  expect([(await hidden.task('Work')).teamId, (await seen.task('Work')).teamId]).toEqual([null, teamId]);
  const events = await eventsOf(api, tasks[1]!.taskId);
  expect(events.filter(({ eventType }) => eventType === 'journey:taskreassigned')).toHaveLength(1);
  expect((await limited.call('PUT', `${COMMANDS}/batch/abort`, { journeysIds: [hidden.id] })).status).toBe(
    404,
  );
  expect(await limited.post(`${QUERIES}/search`, { entityId: seen.entityId })).toMatchObject({
    items: [{ id: seen.id }],
    restrictedItems: [],
  });
});

test('pausing and unpausing a stage or a task is announced', async () => {
  const journey = await start(oneTask);
  const stageId = (await journey.read()).stages[0].id;
  await api.put(`${journey.path}/stage/${stageId}/pause`, { reason: 'Holiday' });
  expect((await journey.read()).stages[0]).toMatchObject({
    pauseReason: 'Holiday',
    paused: expect.any(String),
  });
  await api.put(`${journey.path}/stage/${stageId}/unpause`);
  await journey.on('Work', 'pause', { reason: 'Lunch' });
  await journey.on('Work', 'unpause');
  const heard: any[] = [];
  await eventually(async () => {
    heard.push(...(await drain(api, 'journey')).filter(({ eventType }: any) => /paused/i.test(eventType)));
    return heard.length >= 4;
  });
  expect(heard).toMatchObject([
    { eventType: 'journey:stagePaused', payload: { stageId, stage: 'Only', journeyId: journey.id } },
    { eventType: 'journey:stageUnpaused' },
    { eventType: 'journey:taskPaused' },
    { eventType: 'journey:taskUnpaused', payload: { task: 'Work' } },
  ]);
});

test('fenx gets the published answers of reset and of the launch controls', async () => {
  const journey = await start(await publishJourney(api, [stage('Only', [manual('Work'), manual('Later')])]));
  await journey.complete('Work');
  expect(
    (await journeyOf(fenx, journey.id).on('Work', 'reset', { reopenReason: 'Typo', comment: 'Once more.' }))
      .data,
  ).toMatchObject({
    journeyInstanceId: journey.id,
    entityId: journey.entityId,
  });
  expect((await journey.task('Work')).reopenComment).toBe('Typo: Once more.');
  const { id } = await api.post('/journeycommand/api/journey-launch-controls', { journeyType: 'Unused' });
  expect(await api.get('/journeyquery/api/journey-launch-controls')).toMatchObject([{ id }]);
  expect(await fenx.get('/journeyquery/api/journey-launch-controls')).toMatchObject({
    journeyLaunchControls: [{ id }],
  });
});

test('routes that are not served give 404', async () => {
  const journey = await start(oneTask);
  for (const [method, path] of [
    ['PUT', `${journey.path}/reassign-journey-owner`],
    ['PUT', `${journey.path}/custom-status`],
    ['PUT', `${journey.path}/task/${(await journey.task('Work')).id}/reassign-read-only-teams`],
    ['PUT', '/journeycommand/api/configuration'],
    ['POST', '/journeycommand/api/journey-schedule'],
    ['GET', `${QUERIES}/${journey.id}/linked-journeys`],
    ['GET', '/journeyquery/api/journey-schedule-date/search'],
  ] as const)
    expect([path, (await fenx.call(method, path)).status]).toEqual([path, 404]);
});

import {
  company,
  createEntity,
  draftOf,
  eventsOf,
  journeyOf,
  launch,
  manual,
  publishJourney,
  stage,
  when,
} from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { newPerson, newTeam, newUser, refusalOf, TEAMS, type Person } from '../support/people.ts';

const working = [
  'JourneyAccess',
  'JourneyEdit',
  'JourneyPause',
  'EntityDataAccessAndSearch',
  'EntityDataEdit',
];
const review = (more = {}) => ({ id: 'Review', name: 'Review', taskType: 'ReviewAndApprovalTask', ...more });

let api: Client;
let front: string;
let back: string;
let maker: Person;
let colleague: Person;
let checker: Person;

beforeAll(async () => {
  api = await newTenant();
  [front, back] = [await newTeam(api, working), await newTeam(api, working)];
  [maker, colleague, checker] = await Promise.all([
    newPerson(api, [front]),
    newPerson(api, [front]),
    newPerson(api, [back]),
  ]);
});

async function start(tasks: object[], values = company) {
  const journey = await launch(
    api,
    await createEntity(api, values),
    await publishJourney(api, [stage('Only', tasks)]),
  );
  const as = (person: Client) => ({
    ...journeyOf(person, journey.id),
    draft: draftOf(person, journey.entityId, journey.draft.id),
    claim: async (name: string) =>
      person.call('PUT', `/api/v1/journeys/${journey.id}/tasks/${(await journey.task(name)).id}/claim`),
  });
  return { ...journey, as };
}

test("only a team's members act on its task, and anybody on a task of no team", async () => {
  const journey = await start([manual('Ours', { teamId: front }), manual('Open'), manual('Last')]);
  const outsider = journey.as(checker);
  for (const answer of [
    await outsider.complete('Ours'),
    await outsider.claim('Ours'),
    await outsider.on('Ours', 'pause', { reason: 'Waiting' }),
    await outsider.on('Ours', 'reassign', { teamId: back }),
  ])
    expect(refusalOf(answer)).toContain('a team that you are not in');
  expect((await journey.as(maker).complete('Ours')).status).toBe(202);
  expect(refusalOf(await outsider.on('Ours', 'reopen', { comment: 'Again' }))).toContain('a team');
  expect((await outsider.complete('Open')).status).toBe(202);
  const completions = (await eventsOf(api, journey.id)).filter(
    ({ eventType }) => eventType === 'journey:taskcompleted',
  );
  expect(completions.map(({ userId }) => userId)).toEqual([maker.id, checker.id]);
});

test('a rule moves a task to another team when the data changes, and its owner lets go', async () => {
  const teamAssignmentConditions = [{ ...when('legalEntityName', 'contains', 'Bank'), valueId: back }];
  const journey = await start([
    manual('First'),
    manual('Ruled', { teamId: front, teamAssignmentConditions }),
  ]);
  expect((await journey.as(maker).claim('Ruled')).status).toBe(202);
  await journey.as(maker).draft.save({ legalEntityName: 'Example Bank' });
  await journey.as(maker).complete('First');
  expect(await journey.task('Ruled')).toMatchObject({ teamId: back, assignedTo: null });
  expect((await journey.as(maker).complete('Ruled')).status).toBe(403);
  expect((await journey.as(checker).complete('Ruled')).status).toBe(202);
});

test('of two who claim at once one wins, and an API client cannot claim', async () => {
  const journey = await start([manual('Task', { teamId: front })]);
  expect(faultsOf(await journey.as(api).claim('Task'))).toEqual(['taskId: NOT_A_PERSON']);
  const answers = await Promise.all([maker, colleague].map((person) => journey.as(person).claim('Task')));
  expect(answers.map(({ status }) => status).sort()).toEqual([202, 409]);
  expect((await journey.task('Task')).assignedTo).toBe((answers[0]!.status === 202 ? maker : colleague).id);
});

test('a task is given only to someone who could work on it', async () => {
  const journey = await start([manual('Task', { teamId: front })]);
  const reassign = (data: object, who: Client = maker) => journey.as(who).on('Task', 'reassign', data);
  const disabled = await newUser(api, [front]);
  await api.put(`${disabled.path}/disable`);
  const idle = await newTeam(api);
  for (const [data, code] of [
    [{ ownerId: crypto.randomUUID() }, 'UNKNOWN_USER'],
    [{ ownerId: disabled.id }, 'USER_DISABLED'],
    [{ ownerId: checker.id }, 'NOT_IN_TEAM'],
    [{ ownerId: colleague.id, teamId: back }, 'NOT_IN_TEAM'],
    [{ ownerId: (await newUser(api, [front], ['Asia', 'Enterprise'])).id }, 'CANNOT_SEE_JOURNEY'],
    [{ ownerId: (await newUser(api, [idle])).id, teamId: idle }, 'CANNOT_SEE_JOURNEY'],
  ] as const)
    expect(faultsOf(await reassign(data))).toEqual([`ownerId: ${code}`]);

  await reassign({ teamId: back, ownerId: checker.id });
  expect(await journey.task('Task')).toMatchObject({ teamId: back, assignedTo: checker.id });
  expect((await reassign({ teamId: front }, colleague)).status).toBe(403);
  await api.put(`${TEAMS}/${await newTeam(api, ['JourneyReassignAnyTask'])}/user/${colleague.id}`);
  await reassign({ teamId: front }, colleague);
  expect(await journey.task('Task')).toMatchObject({ teamId: front, assignedTo: null });
});

test('a blocking task is for an API client alone', async () => {
  const journey = await start([manual('Wait', { taskType: 'BlockingTask' })]);
  expect(faultsOf(await journey.as(maker).complete('Wait'))).toEqual(['taskId: BLOCKING_TASK']);
  expect((await journey.complete('Wait')).status).toBe(202);
});

test('nobody reviews work that they completed, or a draft that they edited', async () => {
  const journey = await start([manual('Work'), review()]);
  const approve = (person: Person) =>
    journey.as(person).on('Review', 'reviewOutcome', { outcome: 'Approve' });
  await journey.as(colleague).draft.save({ legalEntityName: 'Example Hammers Ltd' });
  await journey.as(maker).complete('Work');
  expect(refusalOf(await approve(maker))).toContain('you completed "Work"');
  expect(refusalOf(await approve(colleague))).toContain('you edited the draft');

  expect((await approve(checker)).status).toBe(202);
  expect(refusalOf(await journey.as(maker).complete('Review'))).toContain('Four eyes');
  await journey.as(maker).draft.save({ legalEntityName: 'Example Tongs Ltd' });
  expect(faultsOf(await journey.as(checker).complete('Review'))).toEqual(['outcome: OUTCOME_REQUIRED']);
  await approve(checker);
  expect((await journey.as(checker).complete('Review')).status).toBe(202);
});

test('the inbox has views and filters, puts the soonest due first, and pages by key', async () => {
  const due = (committedHours: number) => ({ serviceLevelAgreement: { committedHours } });
  const tasks = [
    manual('Undated', { teamId: front }),
    manual('Late', { teamId: front, ...due(30) }),
    manual('Theirs', { teamId: back, ...due(20) }),
    manual('Soon', { taskType: 'BlockingTask', ...due(10) }),
  ];
  const journeyType = await publishJourney(api, [
    stage('Only', tasks, {}, { tasksCompletionOrder: 'AnyOrder' }),
  ]);
  const journey = await launch(api, await createEntity(api), journeyType);
  await launch(api, await createEntity(api), journeyType, { accessLayers: { geographic: ['Asia'] } });
  await journey.on('Late', 'reassign', { ownerId: maker.id });
  const page = (query: Record<string, string>) =>
    maker.get(`/api/v1/tasks?${new URLSearchParams({ journeyType, ...query })}`);
  const names = async (query = {}) => (await page(query)).items.map(({ name }: any) => name);

  expect(await names()).toEqual(['Soon', 'Late', 'Undated']);
  expect(await names({ view: 'all' })).toEqual(['Soon', 'Theirs', 'Late', 'Undated']);
  expect((await page({ view: 'mine' })).items).toMatchObject([
    { name: 'Late', assignedTo: maker.id, entityName: company.legalEntityName },
  ]);
  expect(await names({ unassigned: 'true' })).toEqual(['Soon', 'Undated']);
  expect(await names({ view: 'all', teamId: back })).toEqual(['Theirs']);
  expect(await names({ taskType: 'BlockingTask' })).toEqual(['Soon']);
  expect(await names({ dueBefore: new Date(Date.now() + 15 * 3_600_000).toISOString() })).toEqual(['Soon']);

  const first = await page({ size: '1' });
  await journey.complete('Soon');
  const second = await page({ size: '1', after: first.next });
  expect(second.items).toMatchObject([{ name: 'Late' }]);
  expect(await page({ size: '1', after: second.next })).toMatchObject({
    items: [{ name: 'Undated' }],
    next: null,
  });
  expect(faultsOf(await maker.call('GET', '/api/v1/tasks?after=nonsense'))).toEqual(['after: INVALID_VALUE']);
});

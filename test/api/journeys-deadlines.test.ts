import { eventually } from '../support/anteroom.ts';
import { createEntity, eventsOf, launch, manual, publishJourney, stage, when } from '../support/cases.ts';
import { faultsOf, newTenant, type Client } from '../support/client.ts';
import { sql } from '../support/sql.ts';

let api: Client;
beforeAll(async () => {
  api = await newTenant();
});

const sla = (seconds: number, warning = 0) => ({
  serviceLevelAgreement: { committedHours: seconds / 3600, approachingDueHours: warning / 3600 },
});
const start = async (stages: object[], more = {}) =>
  launch(api, await createEntity(api), await publishJourney(api, stages, more));
const slaEvents = async (id: string) =>
  (await eventsOf(api, id))
    .filter(({ eventType }) => eventType.includes(':sla'))
    .map(({ resourceType, eventType }) => `${resourceType} ${eventType}`);

test('a task, its stage and its journey each warn once and fall overdue once, with no command sent', async () => {
  const journey = await start(
    [
      stage(
        'S',
        [
          manual('A', sla(1, 0.5)),
          manual('B', { conditions: [when('occupation', 'isNotDefined')], ...sla(3600) }),
        ],
        sla(1.5),
      ),
    ],
    sla(2, 0.3),
  );
  await eventually(async () => (await journey.read()).serviceLevelAgreement.status === 'Overdue');
  const expected = [
    'Task journey:slaapproachingdue',
    'Task journey:slapastdue',
    'Stage journey:slapastdue',
    'Journey journey:slaapproachingdue',
    'Journey journey:slapastdue',
  ];
  expect((await slaEvents(journey.id)).sort()).toEqual(expected.toSorted());
  expect((await journey.task('B')).serviceLevelAgreement).toMatchObject({
    status: 'Not Started',
    dueDate: null,
  });

  await journey.finish();
  expect([
    (await journey.task('A')).serviceLevelAgreement.status,
    (await journey.task('B')).serviceLevelAgreement.status,
  ]).toEqual(['Completed Overdue', 'Completed']);
  expect(await slaEvents(journey.id)).toHaveLength(expected.length);
});

test('a clock stops while paused, and its due time moves by as long', async () => {
  const tasks = [manual('Paused', sla(3600)), manual('Witness', sla(3600)), manual('Nudge')];
  const journey = await start([stage('S', tasks, {}, { tasksCompletionOrder: 'AnyOrder' })]);
  const slaOf = async (name: string) => (await journey.task(name)).serviceLevelAgreement;
  expect((await journey.on('Paused', 'pause', { reason: 'Waiting for the client' })).status).toBe(202);

  // As if both had been due a second after the pause.
  const [{ dueAt }] = await sql(
    `select (clock ->> 'stoppedAt')::timestamptz + interval '1 second' as "dueAt" from journey_steps where id = $1`,
    [(await journey.task('Paused')).id],
  );
  await sql(
    `update journey_steps set clock = clock || $2 where journey_id = $1 and clock ->> 'dueAt' is not null`,
    [journey.id, { dueAt }],
  );
  await journey.complete('Nudge');
  await eventually(async () => (await slaOf('Witness')).status === 'Overdue');
  expect(await slaOf('Paused')).toMatchObject({ status: 'Paused', dueDate: dueAt.toISOString() });
  expect(await slaEvents(journey.id)).toEqual(['Task journey:slapastdue']);

  await journey.on('Paused', 'unpause');
  const [paused, resumed] = (await eventsOf(api, (await journey.task('Paused')).id)).filter(({ eventType }) =>
    /taskPaused|taskUnpaused/.test(eventType),
  );
  expect(Date.parse((await slaOf('Paused')).dueDate) - dueAt.getTime()).toBe(
    Date.parse(resumed.date) - Date.parse(paused.date),
  );
  await eventually(async () => (await slaOf('Paused')).status === 'Overdue');
});

test('pausing a journey or a stage pauses what is under it, and unpausing leaves what was paused by itself', async () => {
  const journey = await start(
    [
      stage('One', [manual('A'), manual('B')], {}, { tasksCompletionOrder: 'AnyOrder' }),
      stage('Two', [manual('C')], { inParallelWithStages: ['One'] }),
    ],
    sla(3600),
  );
  const stagePath = `${journey.path}/stage/${(await journey.read()).stages[0].id}`;
  expect(faultsOf(await api.call('PUT', `${journey.path}/pause`, {}))).toEqual(['reason: REQUIRED']);
  await journey.on('A', 'pause', { reason: 'Own' });
  await api.put(`${stagePath}/pause`, { reason: 'Stage' });
  expect(await journey.statuses()).toEqual({ A: 'Paused', B: 'Paused', C: 'In Progress' });
  expect(faultsOf(await journey.on('B', 'unpause'))).toEqual(['status: NOT_PAUSED']);

  await api.put(`${journey.path}/pause`, { reason: 'All', comment: 'Until Monday' });
  expect(await journey.read()).toMatchObject({
    status: 'Paused',
    pause: { reason: 'All', comment: 'Until Monday' },
    serviceLevelAgreement: { status: 'Paused' },
  });
  expect(faultsOf(await journey.complete('C'))).toEqual(['taskId: NOT_IN_PROGRESS']);

  await api.put(`${journey.path}/unpause`);
  await api.put(`${stagePath}/unpause`);
  expect(await journey.statuses()).toEqual({ A: 'Paused', B: 'In Progress', C: 'In Progress' });
  expect((await eventsOf(api, journey.id)).map(({ eventType }) => eventType)).toEqual(
    expect.arrayContaining(['journey:journeyPaused', 'journey:journeyUnpaused']),
  );
});

test('a warning that would come before the start is refused', async () => {
  await expect(start([stage('S', [manual('A', sla(1, 2))])])).rejects.toThrow(/cannot exceed committedHours/);
});

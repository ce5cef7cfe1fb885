import { fromDocument } from '../../domain/configuration/document.ts';
import { finalApprovals, requireFourEyes } from '../../domain/journeys/approval.ts';
import { checkFinishable } from '../../domain/journeys/check-schema.ts';
import { changeStep } from '../../domain/journeys/commands.ts';
import { stepFinder } from '../../domain/journeys/journey.ts';
import { compose, runHooks } from '../../services/plug-ins.ts';
import { launch, process, schemaOf, stage, stageOf, task, when } from './support/journeys.ts';
import { taskKinds } from './support/task-kinds.ts';

const whole: any = {
  name: 'whole',
  taskKinds: Object.fromEntries(taskKinds.types),
  serviceTasks: Object.fromEntries(taskKinds.services),
};
const job = (step: string) => ({ name: 'more', jobs: [{ job: {}, steps: { [step]() {} } }] });

test.each([
  [[whole, { name: 'more', serviceTasks: { verifyEntity: {} } }], 'Several areas plug in verifyEntity'],
  [
    [whole, { name: 'more', taskKinds: { ManualTask: {} } }],
    /Several areas plug in ManualTask: .*whole.*more/,
  ],
  [[whole, job('sendPage'), job('sendPage')], 'Two steps are named sendPage.'],
  [[whole, job('verifyEntity')], 'Two steps are named verifyEntity.'],
  [[whole, job('completeTask')], 'Two steps are named completeTask.'],
])('areas that do not fit together are refused: %#', (areas, cause) => {
  expect(() => compose(areas)).toThrow(cause);
});

test('hooks run in the order of the areas, and a refusal stops the rest', async () => {
  const ran: string[] = [];
  const area = (name: string) => ({
    name,
    hooks: {
      async onListChanged() {
        await new Promise(setImmediate);
        if (ran.push(name) === 2) throw new Error('Refused.');
      },
    },
  });
  const plugIns = compose([area('first'), whole, area('second'), area('third')]);
  await expect(runHooks('onListChanged', { plugIns } as any)).rejects.toThrow('Refused.');
  expect(ran).toEqual(['first', 'second']);
});

describe('a task type or a service that one new area declares', () => {
  const withVisits = (traits = {}, serviceTraits = {}) =>
    compose([
      whole,
      { name: 'visits', taskKinds: { SiteVisitTask: traits }, serviceTasks: { fileVisit: serviceTraits } },
    ]).taskKinds;
  const visit = (more = {}) => task('visit', { taskType: 'SiteVisitTask', ...more });
  const filing = (more = {}) => task('file', { taskType: 'ServiceTask', serviceName: 'fileVisit', ...more });
  const review = task('review', { taskType: 'ReviewAndApprovalTask' });

  test('can be named in a configuration file, which is refused without that area', () => {
    const document = schemaOf(stage('S', [visit({ taskType: 'site visit task' }), filing()]));
    const schema = fromDocument('journeySchema', document, withVisits());
    expect(schema.stages[0].processes[0].tasks[0].taskType).toBe('SiteVisitTask');
    expect(checkFinishable(schema, withVisits())).toEqual([]);
    expect(() => fromDocument('journeySchema', document, taskKinds)).toThrow('taskType');
  });

  test('may autocomplete only if it says so', () => {
    const schema = schemaOf(stage('S', [visit({ autocomplete: true })]));
    expect(checkFinishable(schema, withVisits({ mayAutocomplete: true }))).toEqual([]);
    expect(checkFinishable(schema, withVisits())[0].message).toContain('cannot autocomplete');
  });

  test.each([
    ['collects', 'Four eyes: you completed "visit", so someone else must do "review".'],
    ['works', 'Four eyes: you completed "visit", so someone else must do "review".'],
    ['checks', undefined],
  ])('whoever completed one that %s is held to four eyes accordingly', (role, refusal) => {
    const { plan, journey } = launch(
      schemaOf(stage('S', [visit(), review])),
      [],
      withVisits({ role }),
    ).complete('visit');
    let cause;
    try {
      requireFourEyes(plan, journey, plan.tasks[1], { kind: 'user', id: 'analyst' });
    } catch (error) {
      cause = error.message;
    }
    expect(cause).toBe(refusal);
  });

  test.each([
    ['collects', []],
    ['works', ['review']],
  ])('after one that %s, the final approvals are %j', (role, final) => {
    const run = launch(schemaOf(stage('S', [review, visit()])), [], withVisits({ role }));
    run.move((journey) => changeStep(journey, 'review', { decision: { outcome: 'Approve' } }));
    const { plan, journey } = run.complete('review', 'visit');
    expect(finalApprovals(plan, stepFinder(journey.steps)).map(({ key }) => key)).toEqual(final);
  });

  test.each([
    [true, 'Not Started'],
    [false, 'In Progress'],
  ])('when earlier work comes back, a service with verifies: %s is %s', (verifies, status) => {
    const tasks = [
      task('extra', when('risky')),
      task('last', { completeAfter: ['extra'] }),
      filing({ completeAfter: ['last'] }),
    ];
    const schema = schemaOf(stageOf('S', [process('P', tasks, { tasksCompletionOrder: 'AnyOrder' })]));
    const run = launch(schema, [], withVisits({}, { verifies }));
    expect(run.complete('last').setFlags('risky').step('file').status).toBe(status);
  });
});

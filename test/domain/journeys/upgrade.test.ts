import fc from 'fast-check';
import { changeStep, markDone } from '../../../domain/journeys/commands.ts';
import { applyConsequences } from '../../../domain/journeys/consequences.ts';
import { upstreamOf } from '../../../domain/journeys/dependencies.ts';
import { isOver, stepFinder } from '../../../domain/journeys/journey.ts';
import { pause } from '../../../domain/journeys/pause.ts';
import { planOf } from '../../../domain/journeys/plan.ts';
import { carryOver, reopenForUpgrade } from '../../../domain/journeys/upgrade.ts';
import { finishableSchemas, flags } from '../support/journey-arbitraries.ts';
import { factsWith, launch, minute, schemaOf, stage, task, when } from '../support/journeys.ts';
import { check } from '../support/property.ts';
import { taskKinds } from '../support/task-kinds.ts';

const NOW = minute(500);
const review = (id = 'Review', more = {}) => task(id, { taskType: 'ReviewAndApprovalTask', ...more });
const service = (id, serviceName, more = {}) => task(id, { taskType: 'ServiceTask', serviceName, ...more });
const verify = service('Verify', 'verifyEntity');
const only = (...tasks) => schemaOf(stage('Only', tasks));
const names = (nodes) => nodes.map(({ definition }) => definition.name);

function decide(run, outcome = 'Approve') {
  const decision = { outcome, by: 'approver', edits: 0 };
  return run.move((journey, now) =>
    markDone(changeStep(journey, 'Review', { decision }), 'Review', 'approver', now),
  );
}

function upgrade(run, schema) {
  const [plan, facts] = [planOf(schema, taskKinds), factsWith(run.flags)];
  let ids = 0;
  const carried = carryOver(run.plan, plan, run.journey, () => `new ${ids++}`);
  const reopened = reopenForUpgrade(plan, carried, facts, { by: 'manager', at: NOW });
  const journey = applyConsequences(plan, reopened.journey, facts, NOW);
  const step = (key) => stepFinder(journey.steps)(plan.byKey.get(key)!);
  return { ...carried, plan, journey, step, withdrawn: names(reopened.withdrawn) };
}

const approved = (...tasks) =>
  decide(launch(only(...tasks, review(), verify)).complete(...tasks.map(({ id }) => id)));

test('between any two schemas, finished work stays, and no approval or verification passes new work', () => {
  const closing = stage('Closing', [review(), verify], { order: 99 });
  const closed = finishableSchemas.map(({ stages }) =>
    schemaOf(...stages.map((each) => ({ ...each, order: each.order ?? 50 })), closing),
  );
  const property = fc.property(closed, closed, flags, fc.nat(30), (first, second, atLaunch, moves) => {
    const run = launch(first, atLaunch);
    for (let move = 0; move < moves && run.open()[0] !== 'Verify'; move++)
      if (run.open()[0] === 'Review') decide(run);
      else run.complete(run.open()[0]);

    const { plan, journey, step, added, withdrawn } = upgrade(run, second);
    expect(journey.steps.map(({ key }) => key)).toEqual(plan.nodes.map(({ key }) => key));
    expect(new Set(journey.steps.map(({ id }) => id)).size).toBe(plan.nodes.length);
    for (const { key } of plan.tasks.filter(({ key: each }) => each !== 'Review'))
      if (run.step(key)?.status === 'Done') expect(step(key)).toEqual(run.step(key));
    for (const { key } of added) expect(step(key).status).not.toBe('Done');

    const isReady = [...upstreamOf(plan.byKey.get('Review')!)].every(({ key }) => isOver(step(key)));
    const wasApproved = run.step('Review').status === 'Done';
    expect(withdrawn).toEqual(wasApproved && !isReady ? ['Review'] : []);
    expect(step('Verify').status).toBe(wasApproved && isReady ? 'In Progress' : 'Not Started');
    expect(upgrade(run, first).journey.steps).toEqual(run.journey.steps);
  });
  check(property, 60);
});

test('steps with new ids are known by name, unless the name is ambiguous', () => {
  const renamed = (id, name) => task(id, { name });
  const run = launch(only(task('Call'), renamed('a', 'Check'), renamed('b', 'Check'), task('Last')));
  run.complete('Call', 'a', 'b');
  const next = schemaOf(stage('Other', [renamed('1', 'Call'), renamed('2', 'Check'), renamed('3', 'Last')]));
  const { step, added, removed } = upgrade(run, next);
  expect(step('1')).toEqual({ ...run.step('Call'), key: '1' });
  expect([names(added), names(removed)]).toEqual([['Check'], ['Check', 'Check']]);
});

test('a task of another type is new, and one that asks for more is done again', () => {
  const data = (...businessCategory) => task('Data', { taskType: 'PolicyTask', businessCategory });
  const run = approved(data('A', 'B'));
  expect(upgrade(run, only(data('A'), review(), verify)).withdrawn).toEqual([]);

  for (const wider of [data('A', 'C'), data()]) {
    const { step, withdrawn } = upgrade(run, only(wider, review(), verify));
    expect([step('Data').id, step('Data').status, withdrawn]).toEqual(['Data', 'In Progress', ['Review']]);
  }
  const { step, removed } = upgrade(run, only(task('Data'), review(), verify));
  expect([step('Data').status, names(removed)]).toEqual(['In Progress', ['Data']]);
  expect(step('Data').id).not.toBe('Data');
});

test('a new task that does not apply withdraws no approval', () => {
  const { step, withdrawn } = upgrade(
    approved(task('Work')),
    only(task('Work'), task('Fraud', when('highRisk')), review(), verify),
  );
  expect([step('Fraud').status, step('Verify').status, withdrawn]).toEqual(['Skipped', 'In Progress', []]);
});

test('an approval does not cover work that was done after it, and now comes before it', () => {
  const run = decide(launch(only(review(), task('Fraud'), verify))).complete('Fraud');
  const { step, withdrawn } = upgrade(run, only(task('Fraud'), review(), verify));
  expect([step('Fraud').status, step('Review').status, withdrawn]).toEqual([
    'Done',
    'In Progress',
    ['Review'],
  ]);
});

test('a pause, an owner and a deadline stay', () => {
  const timed = (committedHours) => task('Work', { serviceLevelAgreement: { committedHours } });
  const run = launch(only(timed(1)));
  run.move((journey) => changeStep(journey, 'Work', { ownerId: 'ana' }));
  run.move((journey, at) => pause(run.plan, journey, undefined, { by: 'ana', at, reason: 'Away' }));
  const { journey, step } = upgrade(
    run,
    schemaOf(stage('Only', [timed(9)]), stage('Beside', [task('New')], { inParallelWithStages: ['Only'] })),
  );
  expect([journey.status, step('New').status]).toEqual(['Paused', 'Paused']);
  expect(step('Work')).toEqual(run.step('Work'));
  expect(upgrade(run, only(task('Work'))).step('Work').clock).toBeNull();
});

test('a task that awaits a job goes on waiting, starts afresh if it changes, and is not removed', () => {
  const call = (more = {}) => service('Call', 'cancelJourney', more);
  const run = launch(only(call())).move((journey) => changeStep(journey, 'Call', { awaits: 'job' }));
  expect(upgrade(run, only(call(), task('New'))).step('Call').awaits).toBe('job');
  expect(upgrade(run, only(call({ properties: { reason: 'Other' } }))).step('Call')).toMatchObject({
    status: 'In Progress',
    awaits: null,
  });
  expect(() => upgrade(run, only(task('New')))).toThrow('removes the task "Call", which is still running');
});

test('after a verification, only what follows it may change', () => {
  const run = launch(only(task('Work'), verify, task('Welcome'))).complete('Work', 'Verify');
  expect(upgrade(run, only(task('Work'), verify, task('New'), task('Welcome'))).step('New').status).toBe(
    'In Progress',
  );
  expect(() => upgrade(run, only(task('Work'), task('Fraud'), verify))).toThrow(
    'puts the task "Fraud" before it',
  );
  expect(() => upgrade(run, only(task('Work'), task('Welcome')))).toThrow('removes or changes it');
});

test('a rejection is never undone', () => {
  const branches = { Reject: task('Letter') };
  const run = decide(launch(only(review('Review', { branches }))), 'Reject');
  expect(() => upgrade(run, only(task('Fraud'), review('Review', { branches })))).toThrow('was rejected');
});

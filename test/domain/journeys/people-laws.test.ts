import fc from 'fast-check';
import { checkFinishable } from '../../../domain/journeys/check-schema.ts';
import { changeStep } from '../../../domain/journeys/commands.ts';
import { awaitedBy, tasksAfter, upstreamOf } from '../../../domain/journeys/dependencies.ts';
import { eventsBetween } from '../../../domain/journeys/events.ts';
import { hasEnded, isOver, progressOf } from '../../../domain/journeys/journey.ts';
import { pause, unpause } from '../../../domain/journeys/pause.ts';
import { withAncestors } from '../../../domain/journeys/plan.ts';
import { reopen } from '../../../domain/journeys/reopen.ts';
import { finishableSchemas, flags } from '../support/journey-arbitraries.ts';
import { launch, task } from '../support/journeys.ts';
import { check } from '../support/property.ts';
import { taskKinds } from '../support/task-kinds.ts';

// Random journeys with reviews, verifications and SLAs, under all that people can do to them.

const SLA_MINUTES = 3;
const serviceLevelAgreement = { committedHours: SLA_MINUTES / 60, approachingDueHours: 1 / 60 };
const flavours = [
  () => ({}),
  () => ({}),
  () => ({ taskType: 'ReviewAndApprovalTask' }),
  (id) => ({
    taskType: 'ReviewAndApprovalTask',
    branches: { Approve: task(`${id}+`), Reject: task(`${id}-`) },
  }),
  () => ({ taskType: 'ServiceTask', serviceName: 'verifyEntity' }),
];

const schemas = fc
  .tuple(finishableSchemas, fc.array(fc.nat(4), { minLength: 7, maxLength: 7 }))
  .map(([schema, picks]) => {
    let count = 0;
    return {
      ...schema,
      stages: schema.stages.map((stage) => ({
        ...stage,
        processes: stage.processes.map((process) => ({
          ...process,
          tasks: process.tasks.map((each) => ({
            ...each,
            serviceLevelAgreement,
            ...flavours[picks[count++ % 7]](each.id),
          })),
        })),
      })),
    };
  });

const verbs = [
  'complete',
  'complete',
  'complete',
  'complete',
  'reject',
  'reopen',
  'pause',
  'unpause',
  'flags',
];
const scripts = fc.array(fc.record({ verb: fc.constantFrom(...verbs), pick: fc.nat(99), flags }), {
  maxLength: 25,
  size: 'max',
});

function finish(run, id, outcome = 'Approve') {
  const isReview = run.plan.byKey.get(id).definition.taskType === 'ReviewAndApprovalTask';
  if (isReview) run.journey = changeStep(run.journey, id, { decision: { outcome, by: null, edits: 0 } });
  run.complete(id);
}

function act(run, { verb, pick, flags }) {
  const among = (items) => items[pick % items.length];
  const holders = [run.journey, ...run.journey.steps];
  const stepId = (holder) => (holder === run.journey ? undefined : holder.id);
  if (verb === 'flags') return run.setFlags(...flags);
  if (verb === 'pause' || verb === 'unpause') {
    const holder = among(
      holders.filter((each) => (verb === 'pause' ? each.status === 'In Progress' : each.pause)),
    );
    const command = verb === 'pause' ? pause : unpause;
    return holder && run.move((journey) => command(run.plan, journey, stepId(holder), { reason: 'Why' }));
  }
  const id = among(run.tasksThatAre(verb === 'reopen' ? 'Done' : 'In Progress'));
  if (id === undefined) return undefined;
  if (verb !== 'reopen') return finish(run, id, verb === 'reject' ? 'Reject' : 'Approve');
  try {
    const reopened = reopen(run.plan, run.journey, [run.plan.byKey.get(id)], {});
    return run.move(() => reopened);
  } catch (error) {
    if (error.data?.faults[0].code !== 'ALREADY_VERIFIED') throw error;
    return undefined;
  }
}

function always(name, law, atTheEnd = (_run) => {}) {
  test(name, () => {
    const property = fc.property(schemas, flags, scripts, (schema, atLaunch, script) => {
      expect(checkFinishable(schema, taskKinds)).toEqual([]);
      const run = launch(schema, atLaunch);
      run.memory = new Map();
      law(run);
      for (const action of script) {
        const before = run.journey;
        if (!hasEnded(before)) act(run, action);
        if (run.journey !== before) law(run);
      }
      atTheEnd(run);
    });
    check(property, 60);
  });
}

always(
  'a journey never gets stuck: unpausing and doing what is open always ends it',
  () => {},
  (run) => {
    for (let moves = 0; !hasEnded(run.journey); moves++) {
      expect(moves).toBeLessThan(500);
      if ([run.journey, ...run.journey.steps].some((each) => each.pause))
        act(run, { verb: 'unpause', pick: 0 });
      else finish(run, run.open()[0]);
    }
  },
);

always('no task is under way before what it waits for, or in progress under a pause', (run) => {
  for (const node of run.plan.tasks.filter(({ key }) =>
    ['In Progress', 'Paused'].includes(run.step(key).status),
  )) {
    expect(awaitedBy(node).filter(({ key }) => !isOver(run.step(key)))).toEqual([]);
    const paused = [run.journey, ...withAncestors(node).map(({ key }) => run.step(key))].some(
      (each) => each.pause,
    );
    expect(run.step(node.key).status).toBe(paused ? 'Paused' : 'In Progress');
  }
});

always('progress adds up over the stages', (run) => {
  const ofStages = run.plan.stages.map((stage) =>
    progressOf(stage.children.flatMap(({ children }) => children.map(({ key }) => run.step(key)))),
  );
  const { completed, total, progress } = progressOf(run.tasks());
  expect([completed, total]).toEqual(
    ['completed', 'total'].map((key) => ofStages.reduce((sum, each) => sum + each[key], 0)),
  );
  if (run.journey.status !== 'Cancelled') expect(progress === 100).toBe(run.journey.status === 'Done');
});

always('after a rejection nothing but its branch goes on, and the journey is never Done', (run) => {
  if (!run.tasks().some(({ status, decision }) => status === 'Done' && decision?.outcome === 'Reject'))
    return;
  expect(run.journey.status).not.toBe('Done');
  expect(run.open().filter((id) => !id.endsWith('-'))).toEqual([]);
});

always('a task falls overdue once, after it has been in progress for its whole SLA', (run) => {
  const overdue = eventsBetween(run.plan, run.before, run.journey).filter(
    ({ type }) => type === 'journey:slapastdue',
  );
  for (const { key } of run.plan.tasks.filter(({ definition }) => definition.serviceLevelAgreement)) {
    const worked = run.before.steps.find((step) => step.key === key).status === 'In Progress';
    const minutes = (run.memory.get(key) ?? 0) + Number(worked);
    run.memory.set(key, minutes);
    expect(overdue.some(({ resourceId }) => resourceId === key)).toBe(worked && minutes === SLA_MINUTES);
  }
});

test('a task is after another exactly when the other is upstream of it', () => {
  check(
    fc.property(schemas, (schema) => {
      const { plan } = launch(schema);
      for (const each of plan.tasks)
        expect(tasksAfter(plan, each).map(({ key }) => key)).toEqual(
          plan.tasks.filter((other) => upstreamOf(other).has(each)).map(({ key }) => key),
        );
    }),
    40,
  );
});

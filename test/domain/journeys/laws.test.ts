import fc from 'fast-check';
import { advance } from '../../../domain/journeys/advance.ts';
import { checkFinishable, checkSchema } from '../../../domain/journeys/check-schema.ts';
import { cancel, changeStep } from '../../../domain/journeys/commands.ts';
import { eventsBetween } from '../../../domain/journeys/events.ts';
import { progressOf } from '../../../domain/journeys/journey.ts';
import { actions, anySchemas, finishableSchemas, flagNames, flags } from '../support/journey-arbitraries.ts';
import { factsWith, launch, minute } from '../support/journeys.ts';
import { check } from '../support/property.ts';
import { taskKinds } from '../support/task-kinds.ts';

const LEFT_OUT = ['Skipped', 'Descoped'];
const OVER = ['Done', ...LEFT_OUT];
const ACTIVE = ['In Progress', 'Error'];

/** Every step with what it waits for, the flags it needs and the steps under it: from the schema, not the plan. */
function stepsOf(parent, above = { waits: [], needs: [] }) {
  const children = parent.stages ?? parent.processes ?? parent.tasks ?? [];
  const sorted = children.toSorted((x, y) => (x.order ?? 99) - (y.order ?? 99));
  const anyOrder = (parent.processesCompletionOrder ?? parent.tasksCompletionOrder) === 'AnyOrder';
  const beside = (x, y) => x.inParallelWithStages?.includes(y.id) || y.inParallelWithStages?.includes(x.id);
  return sorted.flatMap((step, index) => {
    const earlier = anyOrder ? [] : sorted.slice(0, index).filter((other) => !beside(step, other));
    const waits = [...above.waits, ...earlier.map(({ id }) => id), ...(step.completeAfter ?? [])];
    const needs = [...above.needs, ...(step.conditions ?? []).map(({ operands }) => operands[0].fieldName)];
    const inner = stepsOf(step, { waits, needs });
    return [
      { id: step.id, isTask: 'taskType' in step, waits, needs, under: inner.map(({ id }) => id) },
      ...inner,
    ];
  });
}

function act(run, action) {
  const pick = (status, n) => run.tasksThatAre(status).at(n % run.tasksThatAre(status).length);
  const change = (id, to) => run.move((journey) => changeStep(journey, id, to));
  if (action.flags) run.setFlags(...action.flags);
  else if ('fail' in action)
    change(pick('In Progress', action.fail), { status: 'Error', error: 'It failed.' });
  else if ('retry' in action) change(pick('Error', action.retry), { status: 'In Progress', error: null });
  else if (run.open().length > 0) run.complete(pick('In Progress', action.complete));
}

/** Checks a law at launch and after every action, until the journey ends. */
function always(name, law) {
  test(name, () => {
    const property = fc.property(finishableSchemas, flags, actions, (schema, atLaunch, script) => {
      const run = launch(schema, atLaunch);
      const steps = stepsOf(schema);
      law(run, steps);
      for (const action of script) {
        if (run.journey.status !== 'In Progress') break;
        act(run, action);
        law(run, steps);
      }
    });
    check(property, 60);
  });
}

always('a journey is done when every step is over, and until then has a task to work on', (run) => {
  const over = run.journey.steps.every(({ status }) => OVER.includes(status));
  expect(run.journey.status).toBe(over ? 'Done' : 'In Progress');
  expect(run.tasks().some(({ status }) => ACTIVE.includes(status))).toBe(!over);
});

always(
  'a task is open exactly when it applies, is not done, and all that it waits for is over',
  (run, steps) => {
    const status = run.statuses();
    const tasks = steps.filter(({ id, isTask }) => isTask && status[id] !== 'Done');
    const due = ({ needs, waits }) =>
      needs.every((flag) => run.flags.includes(flag)) && waits.every((id) => OVER.includes(status[id]));
    expect(tasks.filter(({ id }) => ACTIVE.includes(status[id]))).toEqual(tasks.filter(due));
  },
);

always('no step that applies is left out', (run, steps) => {
  const applying = steps.filter(({ needs }) => needs.every((flag) => run.flags.includes(flag)));
  expect(applying.filter(({ id }) => LEFT_OUT.includes(run.step(id).status))).toEqual([]);
});

always('a stage or process agrees with the steps under it', (run, steps) => {
  const status = run.statuses();
  const allowed = {
    Done: OVER,
    Descoped: OVER,
    Skipped: ['Skipped'],
    'Not Started': ['Not Started', 'Skipped'],
  };
  const atOdds = steps.filter(({ id, under }) =>
    under.some((inner) => allowed[status[id]]?.includes(status[inner]) === false),
  );
  expect(atOdds).toEqual([]);
});

always('a step’s times fit its status', (run) => {
  const fits = ({ status, startedAt, endedAt }) =>
    (startedAt === null) === ['Not Started', 'Skipped'].includes(status) &&
    (endedAt !== null) === OVER.includes(status);
  expect(run.journey.steps.filter((step) => !fits(step))).toEqual([]);
});

always('advancing again changes nothing', (run) => {
  const again = advance(run.plan, run.journey, factsWith(run.flags), minute(999));
  expect(JSON.stringify(again)).toBe(JSON.stringify(run.journey));
});

always('progress adds up, and a task that is done stays as it is', (run) => {
  const count = (...statuses) => statuses.flatMap(run.tasksThatAre).length;
  const { completed, total, progress } = progressOf(run.tasks());
  expect([completed, total - completed]).toEqual([count('Done'), count('Not Started', ...ACTIVE)]);
  expect(progress === 100).toBe(run.journey.status === 'Done');
  const done = run.before.steps.filter(({ completedBy }) => completedBy !== null);
  expect(done.map(({ id }) => run.step(id))).toEqual(done);
});

always('the events of a move lead from one state of the tasks to the next', (run) => {
  const replayed = new Map(run.before.steps.map(({ id, status }) => [id, status])).set(
    'journey',
    'In Progress',
  );
  for (const { resourceId, before, after } of eventsBetween(run.plan, run.before, run.journey)) {
    expect(before.status).toBe(replayed.get(resourceId));
    replayed.set(resourceId, after.status);
  }
  const now = [run.journey, ...run.tasks()];
  expect(now.map(({ id }) => replayed.get(id))).toEqual(now.map(({ status }) => status));
});

always('cancelling leaves nothing open, and nothing can move afterwards', (run) => {
  const cancelled = cancel(run.journey, { by: null }, minute(99));
  expect(cancelled.steps.filter(({ status }) => ![...OVER, 'Cancelled'].includes(status))).toEqual([]);
  expect(advance(run.plan, cancelled, factsWith(flagNames), minute(100))).toBe(cancelled);
});

test('a schema is found finishable exactly when doing every open task finishes it', () => {
  const property = fc.property(anySchemas, (schema) => {
    const run = launch(schema, flagNames);
    while (run.open().length > 0) run.complete(...run.open());
    expect(checkSchema(schema)).toEqual([]);
    expect(checkFinishable(schema, taskKinds).map(({ code }) => code)).toEqual(
      run.journey.status === 'Done' ? [] : ['CYCLE'],
    );
  });
  check(property, 100);
});

import { factsOf } from '../../../domain/conditions/facts.ts';
import { applyConsequences } from '../../../domain/journeys/consequences.ts';
import { markDone } from '../../../domain/journeys/commands.ts';
import { newSteps } from '../../../domain/journeys/journey.ts';
import { planOf, tasksIn } from '../../../domain/journeys/plan.ts';
import { and, is } from './conditions.ts';
import { taskKinds } from './task-kinds.ts';

export const task = (id, more = {}) => ({ id, name: id, taskType: 'ManualTask', ...more });
export const process = (id, tasks, more = {}) => ({ id, name: id, tasks, ...more });
export const stageOf = (id, processes, more = {}) => ({ id, name: id, processes, ...more });
/** A stage of one process, which is called `<id>.process`. */
export const stage = (id, tasks, more = {}) => stageOf(id, [process(`${id}.process`, tasks)], more);
export const schemaOf = (...stages) => ({ name: 'Sample', type: 'Client Onboarding', stages });

/** Makes a step apply only while the entity has this flag. */
export const when = (flag) => ({ conditions: [and(is(flag, 'equal', 'Yes'))] });
export const factsWith = (flags) =>
  factsOf('Company', Object.fromEntries(flags.map((flag) => [flag, 'Yes'])));

export const minute = (count) => new Date(Date.UTC(2030, 0, 1, 0, count)).toISOString();

/** A journey under test. Steps have their schema ids as ids, and each move takes a minute. */
export function launch(schema, flags = [], kinds = taskKinds) {
  const plan = planOf(schema, kinds);
  const steps = newSteps(plan, () => '').map((step) => ({ ...step, id: step.key }));
  let moves = 0;
  const run = {
    plan,
    flags,
    journey: {
      id: 'journey',
      entityId: 'entity',
      status: 'In Progress',
      revision: 0,
      endedAt: null,
      cancellation: null,
      clock: null,
      pause: null,
      steps,
    },
    /** The journey before its last move. */
    before: undefined,
    move(command = (journey) => journey) {
      const now = minute(moves++);
      run.before = run.journey;
      run.journey = applyConsequences(plan, command(run.journey, now), factsWith(run.flags), now);
      return run;
    },
    complete(...ids) {
      for (const id of ids) {
        if (run.step(id).status !== 'In Progress') throw new Error(`${id} is ${run.step(id).status}.`);
        run.move((journey, now) => markDone(journey, id, 'analyst', now));
      }
      return run;
    },
    setFlags(...next) {
      run.flags = next;
      return run.move();
    },
    step: (id) => run.journey.steps.find((step) => step.id === id),
    statuses: () => Object.fromEntries(run.journey.steps.map(({ id, status }) => [id, status])),
    tasks: () => tasksIn(plan.stages).map(({ key }) => run.step(key)),
    tasksThatAre: (status) =>
      run
        .tasks()
        .filter((step) => step.status === status)
        .map(({ id }) => id),
    open: () => run.tasksThatAre('In Progress'),
  };
  return run.move();
}

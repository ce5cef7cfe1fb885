import fc from 'fast-check';
import { checkFinishable } from '../../../domain/journeys/check-schema.ts';
import { schemaOf, when } from './journeys.ts';
import { taskKinds } from './task-kinds.ts';

/** The datakeys that the conditions of these schemas read. Each holds when it is `Yes`. */
export const flagNames = ['listed', 'regulated', 'highRisk'];
export const flags = fc.subarray(flagNames);

const sometimes = (arbitrary) => fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, arbitrary);
const few = (item) =>
  fc.oneof(fc.constant([]), { arbitrary: fc.array(item, { minLength: 1, maxLength: 3 }), weight: 12 });
const completionOrder = fc.constantFrom(undefined, 'Sequential', 'AnyOrder', 'AnyOrder');
const picks = sometimes(fc.array(fc.nat(99), { minLength: 1, maxLength: 2 }));
const step = {
  order: sometimes(fc.nat(3)),
  conditions: sometimes(fc.constantFrom(...flagNames).map((flag) => when(flag).conditions)),
};

const task = fc.record({ ...step, taskType: fc.constant('ManualTask'), completeAfter: picks });
const process = fc.record({ ...step, tasksCompletionOrder: completionOrder, tasks: few(task) });
const stage = fc.record({
  ...step,
  processesCompletionOrder: completionOrder,
  inParallelWithStages: picks,
  processes: few(process),
});

const named = (items, prefix, inner = () => ({})) =>
  items.map((item, index) => ({
    ...item,
    id: prefix + index,
    name: prefix + index,
    ...inner(item, prefix + index),
  }));

/** Gives the steps ids such as `s0p1t2`, and turns picks into the ids of other steps. */
function assemble(outline, keepWait) {
  const stages = named(outline, 's', ({ processes }, s) => ({
    processes: named(processes, `${s}p`, ({ tasks }, p) => ({ tasks: named(tasks, `${p}t`) })),
  }));
  const processes = stages.flatMap((each) => each.processes);
  const tasks = processes.flatMap((each) => each.tasks);
  const idsOf = (chosen, among) => chosen?.map((pick) => among[pick % among.length].id);
  const waits = tasks.map((each) => idsOf(each.completeAfter, [...tasks, ...processes, ...stages]));
  for (const each of stages) each.inParallelWithStages = idsOf(each.inParallelWithStages, stages);
  for (const each of tasks) each.completeAfter = undefined;
  for (const [index, each] of tasks.entries()) {
    each.completeAfter = waits[index];
    // Plans are remembered by schema, so each trial is a new object.
    if (each.completeAfter && !keepWait(schemaOf(...stages))) each.completeAfter = undefined;
  }
  return schemaOf(...stages);
}

const outlines = fc
  .array(stage, { minLength: 1, maxLength: 4 })
  .filter((stages) => stages.some(({ processes }) => processes.some(({ tasks }) => tasks.length > 0)));

/** Well-formed schemas of manual tasks, whose waits may form a cycle. */
export const anySchemas = outlines.map((outline) => assemble(outline, () => true));

/** Schemas that can be published: a wait that would close a cycle is left out. */
export const finishableSchemas = outlines.map((outline) =>
  assemble(outline, (schema) => checkFinishable(schema, taskKinds).length === 0),
);

/** What happens to a journey. A number picks one of the tasks that the action can apply to. */
export const actions = fc.array(
  fc.oneof(
    { arbitrary: fc.record({ complete: fc.nat(9) }), weight: 5 },
    { arbitrary: fc.record({ flags }), weight: 4 },
    fc.record({ fail: fc.nat(9) }),
    fc.record({ retry: fc.nat(9) }),
  ),
  { maxLength: 20, size: 'max' },
);

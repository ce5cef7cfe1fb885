import { repeated, type Dict } from '../collections.ts';
import { compileOperand } from '../conditions/compile.ts';
import type { Facts } from '../conditions/facts.ts';
import { testsIn, type Test } from '../conditions/tests-in.ts';
import { didYouMean, listOf, quote } from '../wording.ts';
import { upstreamOf } from './dependencies.ts';
import { stepFinder, type Journey, type TaskResult } from './journey.ts';
import { conditionsOfStep, runs, type Plan, type PlanNode, type TaskNode } from './plan.ts';
import { listIn } from './task-properties.ts';

// A task that waits for another system ends with a result, which the conditions of later steps can read.

/** The outcome of a call that got no answer in time. */
export const TIMED_OUT = 'TimedOut';

const RESULT_FIELD = /^(.+?)\.(?:outcome|values\.(.+))$/s;

export function givesResult({ taskKinds }: Plan, { definition }: TaskNode): boolean {
  const { taskType, serviceName = '' } = definition;
  const traits =
    taskType === 'ServiceTask' ? taskKinds.services.get(serviceName) : taskKinds.types.get(taskType);
  return traits?.givesResult === true;
}

function factsOfResult(taskName: string, { outcome, values = {} }: TaskResult): [string, string][] {
  return [
    [`${taskName}.outcome`, outcome ?? ''],
    ...Object.entries(values).map(([key, value]): [string, string] => [`${taskName}.values.${key}`, value]),
  ];
}

/** The facts, with the results of the journey's completed tasks. */
export function withTaskResults(plan: Plan, { steps }: Journey, facts: Facts): Facts {
  if (steps.every(({ result }) => !result)) return facts;
  const stepOf = stepFinder(steps);
  const taskResult: Dict<string> = Object.fromEntries(
    plan.tasks.flatMap((task) => {
      const { status, result } = stepOf(task);
      return status === 'Done' && result ? factsOfResult(task.definition.name, result) : [];
    }),
  );
  return { ...facts, sources: { ...facts.sources, taskResult } };
}

function resultTestsOf(node: PlanNode): Test[] {
  return conditionsOfStep(node)
    .flatMap((condition) => testsIn(condition))
    .filter(({ origin }) => origin === 'taskResult');
}

function outcomeTests(plan: Plan, { definition }: TaskNode): Test[] {
  return plan.nodes.flatMap(resultTestsOf).filter(({ datakey }) => datakey === `${definition.name}.outcome`);
}

/** Whether the schema says what follows this outcome: the task lists it, or some condition is true for it. */
function isForeseen(plan: Plan, task: TaskNode, outcome: string): boolean {
  const facts = { properties: {}, sources: { taskResult: { [`${task.definition.name}.outcome`]: outcome } } };
  return (
    listIn(task.definition, 'outcomes').includes(outcome) ||
    outcomeTests(plan, task).some(({ operand }) => compileOperand(operand)(facts))
  );
}

/** The outcomes that the schema spells out for a task. They are configuration, so they hold no client's data. */
export function namedOutcomes(plan: Plan, task: TaskNode): string[] {
  const tested = outcomeTests(plan, task).flatMap(({ operand }) => operand.value ?? []);
  return [...listIn(task.definition, 'outcomes'), ...tested];
}

/**
 * Why a task cannot end with this outcome, as the rest of a sentence about the outcome. A `setback`, such as no
 * answer, must lead somewhere even if the task lists no outcomes.
 */
export function whyNotAccepted(
  plan: Plan,
  task: TaskNode,
  outcome: string | undefined,
  setback = false,
): string | undefined {
  const [name, listed] = [quote(task.definition.name), listIn(task.definition, 'outcomes')];
  if (outcome === undefined) {
    const isNeeded = listed.length > 0 || outcomeTests(plan, task).length > 0;
    return isNeeded ? `is required, because the journey goes on by the outcome of ${name}.` : undefined;
  }
  if (listed.length > 0 && !listed.includes(outcome))
    return `${quote(outcome)} is not among the outcomes of ${name}, which are ${listOf(listed)}.`;
  return setback && !isForeseen(plan, task, outcome)
    ? `${quote(outcome)} leads nowhere: ${name} does not list it, and no condition is true for it.`
    : undefined;
}

/** Empty where any outcome is possible. */
function possibleOutcomes({ taskKinds }: Plan, { definition }: TaskNode): readonly string[] {
  const listed = listIn(definition, 'outcomes');
  return listed.length > 0 ? listed : (taskKinds.services.get(definition.serviceName ?? '')?.outcomes ?? []);
}

function problemOfTest(plan: Plan, node: PlanNode, { datakey, operand }: Test): string | undefined {
  const [, name, valueKey] = RESULT_FIELD.exec(datakey) ?? [];
  if (name === undefined)
    return `reads the task result ${quote(datakey)}. Write "<task name>.outcome" or "<task name>.values.<key>".`;
  const giving = plan.tasks.filter((task) => givesResult(plan, task));
  const names = giving.map(({ definition }) => definition.name);
  const task = giving.find(({ definition }) => definition.name === name);
  const reads = `reads the result of ${quote(name)}`;
  if (!task) return `${reads}, which is not a task of this schema that gives one.${didYouMean(name, names)}`;
  if (repeated(names).includes(name)) return `${reads}, but several tasks have that name.`;
  // Otherwise it would be skipped for want of a result, and the journey could finish without it.
  if (!upstreamOf(node).has(task)) return `${reads}, but does not wait for that task.`;
  const listed = possibleOutcomes(plan, task);
  const isExact =
    valueKey === undefined && (operand.operation === 'equal' || operand.operation === 'notEqual');
  const stray = isExact && listed.length > 0 && operand.value?.find((value) => !listed.includes(value));
  return stray
    ? `tests for ${quote(stray)}, which is not among the outcomes of ${quote(name)}.${didYouMean(stray, listed)}`
    : undefined;
}

function savesTooLate(plan: Plan, task: TaskNode): boolean {
  return (
    givesResult(plan, task) &&
    listIn(task.definition, 'save').length > 0 &&
    plan.tasks.some((each) => runs(each, 'verifyEntity') && upstreamOf(task).has(each))
  );
}

/** What is wrong with the way in which a step reads or gives a result, as the rest of a sentence about the step. */
export function resultProblems(plan: Plan, node: PlanNode): string[] {
  const problems = resultTestsOf(node).flatMap((test) => problemOfTest(plan, node, test) ?? []);
  return node.level === 'task' && savesTooLate(plan, node)
    ? [...problems, 'saves values after the client is verified, when the draft is closed. Move it earlier.']
    : problems;
}

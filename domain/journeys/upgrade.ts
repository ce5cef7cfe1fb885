import { callKindOf } from '../calls/settings.ts';
import { groupBy, mapValues, sameData } from '../collections.ts';
import type { Facts } from '../conditions/facts.ts';
import { invalid, type Refusal } from '../refusal.ts';
import { advance } from './advance.ts';
import { decidedReviews } from './approval.ts';
import { stepLabel } from './check-schema.ts';
import { changeStep, requireOpen } from './commands.ts';
import { sealedSteps, upstreamOf } from './dependencies.ts';
import { isOver, newSteps, stepFinder, type Journey, type Remark, type Step } from './journey.ts';
import { runs, verifies, type Plan, type PlanNode, type TaskNode } from './plan.ts';
import { resetStep } from './reopen.ts';
import type { Sla, TaskDefinition } from './schema.ts';
import { slaOf } from './sla.ts';
import { givesResult, TIMED_OUT, whyNotAccepted } from './task-results.ts';
import { hasPart, partsOf } from './task-parts.ts';

// How an open journey goes from one version of its schema to another. `carryOver` pairs the steps of the two
// versions, `reopenForUpgrade` takes back what no longer holds, and the ordinary rule of movement does the rest.

export interface CarriedOver {
  /** With one step for each node of the new plan. No status has changed yet. */
  journey: Journey;
  /** Of the new plan: the tasks that the old one lacks. */
  added: TaskNode[];
  /** Of the new plan: the tasks whose work was done, or begun, under settings that have changed, or whose result it does not accept. */
  outdated: TaskNode[];
  /** Of the old plan: the tasks that the new one lacks. */
  removed: TaskNode[];
}

function kindOf(node: PlanNode): string {
  if (node.level !== 'task') return node.level;
  const { taskType, serviceName = '' } = node.definition;
  return taskType === 'ServiceTask' ? `${taskType}/${serviceName}` : taskType;
}

function pathOf(node: PlanNode): string[] {
  return [...(node.parent ? pathOf(node.parent) : []), node.definition.name];
}

/** A version that is written afresh has new ids, so names count too. The surest mark comes first. */
const marks: ((node: PlanNode) => unknown)[] = [
  ({ key }) => key,
  pathOf,
  ({ definition }) => definition.name,
];

/** For each node of `to`, the node of `from` that is the same step. A mark that two nodes share pairs neither. */
function pairNodes(from: Plan, to: Plan): Map<PlanNode, PlanNode> {
  const pairs = new Map<PlanNode, PlanNode>();
  for (const mark of marks) {
    const paired = new Set([...pairs].flat());
    const unpaired = ({ nodes }: Plan): Map<string, [PlanNode, ...PlanNode[]]> =>
      groupBy(
        nodes.filter((node) => !paired.has(node)),
        (node) => JSON.stringify([kindOf(node), mark(node)]),
      );
    const earlier = unpaired(from);
    for (const [shared, later] of unpaired(to)) {
      const twins = earlier.get(shared);
      if (twins?.length === 1 && later.length === 1) pairs.set(later[0], twins[0]);
    }
  }
  return pairs;
}

/** No category stands for all of them. */
function covers(had: readonly string[] = [], wanted: readonly string[] = []): boolean {
  return had.length === 0 || (wanted.length > 0 && wanted.every((category) => had.includes(category)));
}

/** They change nothing of what a service was asked. Calling it again for them could open an account twice. */
const ABOUT_WAITING_FOR_A_RESULT = ['timeoutSeconds', 'outcomes'];

function asksForMore(before: TaskDefinition, after: TaskDefinition, { status }: Step): boolean {
  const ignored = status === 'Error' ? [] : ABOUT_WAITING_FOR_A_RESULT;
  const settings = ({ properties = {}, policyTarget = 'Client' }: TaskDefinition): object => ({
    properties: mapValues(properties, (value, name) => (ignored.includes(name) ? undefined : value)),
    policyTarget,
  });
  return (
    !sameData(settings(before), settings(after)) ||
    partsOf(after).some(({ taskType }) => !hasPart(before, taskType)) ||
    !covers(before.businessCategory, after.businessCategory) ||
    !covers(before.relatedPartyCategory, after.relatedPartyCategory)
  );
}

/** A failed check may have been let through only because the old version had a step for it. */
function hasUnacceptedResult(plan: Plan, task: TaskNode, { status, result }: Step): boolean {
  if (status !== 'Done') return false;
  const outcome = result?.outcome;
  const kind = callKindOf(task.definition);
  const setback = kind === 'identityCheck' ? outcome !== 'passed' : kind === 'call' && outcome === TIMED_OUT;
  return givesResult(plan, task) && whyNotAccepted(plan, task, outcome, setback) !== undefined;
}

function hasWorked({ status, awaits }: Step): boolean {
  return status === 'Done' || status === 'Error' || awaits !== null;
}

/** A deadline that has been set stays, unless the new version has no SLA there. */
function clockUnder(sla: Sla | undefined, { status, clock }: Pick<Step, 'status' | 'clock'>): Step['clock'] {
  return sla?.committedHours || status === 'Done' ? clock : null;
}

function refusal(code: string, cause: string): Refusal {
  return invalid('journeyId', code, cause);
}

/** What was verified, or offboarded, cannot be taken back, so the new version must accept it as it was done. */
function requireHistoryStands(from: Plan, to: Plan, before: Journey, carried: CarriedOver): void {
  const [was, is] = [stepFinder(before.steps), stepFinder(carried.journey.steps)];
  const redone = new Set<PlanNode>(carried.outdated);
  const isOpen = (node: PlanNode): boolean => redone.has(node) || !isOver(is(node));
  for (const task of from.tasks) {
    if (was(task).status !== 'Done' || !(verifies(from, task) || runs(task, 'offboardEntity'))) continue;
    const twin = to.tasks.find((each) => is(each).id === was(task).id);
    const open = twin && [...upstreamOf(twin)].filter(isOpen);
    const first = open?.find(({ level }) => level === 'task') ?? open?.[0];
    if (twin && !redone.has(twin) && !first) continue;
    const change = first ? `puts the ${stepLabel(first)} before it` : 'removes or changes it';
    throw refusal(
      'ALREADY_VERIFIED',
      `the ${stepLabel(task)} is done and cannot be undone, and the new version ${change}. Finish this journey, and launch a new one.`,
    );
  }
}

/** Gives the journey the steps of `to`. A step that both versions have keeps its id and all of its state. */
export function carryOver(from: Plan, to: Plan, journey: Journey, newId: () => string): CarriedOver {
  requireOpen(journey);
  const was = stepFinder(journey.steps);
  const [rejection] = decidedReviews(from, was, 'Reject');
  if (rejection)
    throw refusal(
      'REJECTED',
      `the journey was rejected in the ${stepLabel(rejection)}, and is about to end.`,
    );

  const pairs = pairNodes(from, to);
  const fresh = stepFinder(newSteps(to, newId));
  const steps = to.nodes.map((node): Step => {
    const twin = pairs.get(node);
    return twin ? { ...was(twin), key: node.key, clock: clockUnder(slaOf(node), was(twin)) } : fresh(node);
  });
  const kept = new Set(pairs.values());
  const carried: CarriedOver = {
    journey: { ...journey, steps, clock: clockUnder(to.sla, journey) },
    added: to.tasks.filter((task) => !pairs.has(task)),
    outdated: to.tasks.filter((task) => {
      const twin = pairs.get(task);
      if (twin?.level !== 'task' || !hasWorked(was(twin))) return false;
      return (
        asksForMore(twin.definition, task.definition, was(twin)) || hasUnacceptedResult(to, task, was(twin))
      );
    }),
    removed: from.tasks.filter((task) => !kept.has(task)),
  };

  // Its job would report to a task that is gone, and what it found would be lost.
  const waiting = carried.removed.find((task) => was(task).awaits !== null && was(task).status !== 'Error');
  if (waiting) {
    const cause = `the new version removes the ${stepLabel(waiting)}, which is still running. Try again when it has ended.`;
    throw refusal('TASK_RUNNING', cause);
  }
  requireHistoryStands(from, to, journey, carried);
  return carried;
}

/** Reopens the outdated tasks, and withdraws each approval that was given without work that now comes before it. */
export function reopenForUpgrade(
  plan: Plan,
  { journey, outdated }: Pick<CarriedOver, 'journey' | 'outdated'>,
  facts: Facts,
  note: Remark,
): { journey: Journey; withdrawn: TaskNode[] } {
  const stepOf = stepFinder(journey.steps);
  const reopen = (tasks: readonly TaskNode[]): Journey =>
    tasks
      .map(stepOf)
      .reduce((each, step) => changeStep(each, step.id, { ...resetStep(step), reopening: note }), journey);

  const sealed = sealedSteps(plan, stepOf);
  const approvals = decidedReviews(plan, stepOf, 'Approve').filter((review) => !sealed.has(review));
  const doneSince = (review: TaskNode, node: PlanNode): boolean =>
    node.level === 'task' &&
    stepOf(node).status === 'Done' &&
    (stepOf(node).endedAt ?? '') > (stepOf(review).endedAt ?? '');
  const premature = approvals.filter((review) =>
    [...upstreamOf(review)].some((node) => doneSince(review, node)),
  );

  // A new task that its conditions leave out withdraws nothing, and only moving the journey shows which do.
  const ahead = stepFinder(advance(plan, reopen([...outdated, ...premature]), facts, note.at).steps);
  const withdrawn = approvals.filter((review) => ahead(review).status !== 'Done');
  return { journey: reopen([...outdated, ...withdrawn]), withdrawn };
}

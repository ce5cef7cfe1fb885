import { findCycle, repeated, unique } from '../collections.ts';
import { checkConditions } from '../conditions/check.ts';
import { limits } from '../limits.ts';
import { fault, type Fault } from '../refusal.ts';
import { didYouMean, listOf, quote } from '../wording.ts';
import { awaitedBy } from './dependencies.ts';
import { ALERT_TYPE } from './life-cycle.ts';
import { conditionsOfStep, graphOf, planOf, type Plan, type PlanNode } from './plan.ts';
import { Sla, stepsOf, type JourneySchema, type TaskDefinition } from './schema.ts';
import { slaOf } from './sla.ts';
import { pluggedIn, type TaskKinds } from './task-kinds.ts';
import { resultProblems } from './task-results.ts';
import { COMBINED_TASK, hasPart, partsOf } from './task-parts.ts';

export function stepLabel(node: PlanNode): string {
  return `${node.level} ${quote(node.definition.name)}`;
}

function slaFaults({ committedHours = 0, approachingDueHours = 0 }: Sla = {}, path: string): Fault[] {
  const cause = 'approachingDueHours counts back from the due time, so it cannot exceed committedHours.';
  return approachingDueHours > committedHours ? [fault(path, 'INVALID_SCHEMA', cause)] : [];
}

function oneAtATimeFaults({ type, oneAtATime }: JourneySchema): Fault[] {
  const cause = `cannot be set for the type ${quote(ALERT_TYPE)}, because a new hit must always be able to open a journey.`;
  return oneAtATime && type === ALERT_TYPE ? [fault('oneAtATime', 'INVALID_SCHEMA', cause)] : [];
}

/** What is wrong even with a draft. */
export function checkSchema(schema: JourneySchema): Fault[] {
  const count = stepsOf(schema).length;
  if (count > limits.steps) {
    return [
      fault('stages', 'TOO_LARGE', `has ${count} stages, processes and tasks; the limit is ${limits.steps}.`),
    ];
  }
  const { nodes } = graphOf(schema);
  return [
    ...repeated(nodes.map(({ key }) => key)).map((id) =>
      fault('stages', 'INVALID_SCHEMA', `two steps have the id ${quote(id)}.`),
    ),
    ...oneAtATimeFaults(schema),
    ...checkConditions(schema.conditions, 'conditions'),
    ...checkConditions(schema.externalConditions, 'externalConditions'),
    ...slaFaults(schema.serviceLevelAgreement, 'serviceLevelAgreement'),
    ...nodes.flatMap((node) => [
      ...checkConditions(conditionsOfStep(node), `${stepLabel(node)} conditions`),
      ...slaFaults(slaOf(node), `${stepLabel(node)} serviceLevelAgreement`),
    ]),
  ];
}

function combinedProblems(task: TaskDefinition): string[] {
  const parts = partsOf(task);
  if (parts.length === 0) return ['names no policyRequirementTypes, so it would check nothing.'];
  return task.policyTarget === 'Related Party' && hasPart(task, 'DocumentTask')
    ? ['asks a related party for documents, which only a RelatedPartyDataAndDocumentsTask does.']
    : [];
}

function problemsOf(node: PlanNode, plan: Plan): string[] {
  if (node.level === 'stage') {
    const unknown =
      node.definition.inParallelWithStages?.filter((id) => plan.byKey.get(id)?.level !== 'stage') ?? [];
    return unknown.map((id) => `runs in parallel with ${quote(id)}, which is not a stage of this schema.`);
  }
  if (node.level === 'process') return [];
  const {
    taskType,
    serviceName = '',
    completeAfter = [],
    checkerTaskList = [],
    policyRequirementType = 'Data',
  } = node.definition;
  const problems = [...completeAfter, ...checkerTaskList]
    .filter((id) => !plan.byKey.has(id))
    .map((id) => `waits for ${quote(id)}, which is not in this schema.`);
  const { types, services } = plan.taskKinds;
  if (taskType === 'ServiceTask' && !services.has(serviceName)) {
    const serviceNames = [...services.keys()];
    const wayOut = didYouMean(serviceName, serviceNames) || ` The services are ${listOf(serviceNames)}.`;
    problems.push(`names the unknown service ${quote(serviceName)}.${wayOut}`);
  }
  if (taskType === 'ServiceTask')
    problems.push(...(services.get(serviceName)?.problems?.(node.definition) ?? []));
  if (taskType === 'PolicyTask' && policyRequirementType !== 'Data') {
    problems.push(`asks for ${policyRequirementType} requirements, but a PolicyTask collects Data.`);
  }
  if (taskType === COMBINED_TASK) problems.push(...combinedProblems(node.definition));
  if (taskType !== 'ReviewAndApprovalTask' && node.definition.branches) {
    problems.push('has branches, but only a ReviewAndApprovalTask has an outcome to choose one.');
  }
  if (node.definition.autocomplete && !pluggedIn(types, taskType).mayAutocomplete) {
    problems.push(
      `cannot autocomplete: a ${taskType} has no requirements that could be met, so it must be completed explicitly.`,
    );
  }
  return problems;
}

/** A step is over only after its children are, and after what it and its ancestors wait for. */
function waitingCycle({ nodes }: Plan): PlanNode[] | undefined {
  return findCycle(nodes, (node) => unique([...node.children, ...awaitedBy(node)]));
}

/** What would keep a journey on this schema from ever finishing. */
export function checkFinishable(schema: JourneySchema, taskKinds: TaskKinds): Fault[] {
  const plan = planOf(schema, taskKinds);
  const faults = plan.nodes.flatMap((node) =>
    [...problemsOf(node, plan), ...resultProblems(plan, node)].map((problem) =>
      fault(stepLabel(node), 'INVALID_SCHEMA', problem),
    ),
  );
  for (const { name, stages = [] } of schema.milestones ?? []) {
    for (const id of stages.filter((each) => plan.byKey.get(each)?.level !== 'stage')) {
      faults.push(
        fault(`milestone ${quote(name)}`, 'INVALID_SCHEMA', `${quote(id)} is not a stage of this schema.`),
      );
    }
  }
  if (plan.tasks.length === 0) faults.push(fault('stages', 'INVALID_SCHEMA', 'a journey needs a task.'));
  const cycle = waitingCycle(plan)?.map(stepLabel).join(' waits for ');
  if (cycle)
    faults.push(fault('stages', 'CYCLE', `the journey could never finish, because of a cycle: ${cycle}.`));
  return faults;
}

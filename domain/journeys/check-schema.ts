import { findCycle, repeated, unique } from '../collections.ts';
import { checkConditions } from '../conditions/check.ts';
import { limits } from '../limits.ts';
import { fault, type Fault } from '../refusal.ts';
import { didYouMean, listOf, quote } from '../wording.ts';
import { planOf, tasksIn, withAncestors, type Plan, type PlanNode } from './plan.ts';
import { serviceNames, type JourneySchema, type ServiceName } from './schema.ts';

export function placeOf(node: PlanNode): string {
  return `${node.level} ${quote(node.definition.name)}`;
}

/** What is wrong even with a draft. */
export function checkSchema(schema: JourneySchema): Fault[] {
  const count = schema.stages.flatMap((stage) => [
    stage,
    ...stage.processes.flatMap((each) => [each, ...each.tasks]),
  ]).length;
  if (count > limits.steps) {
    return [
      fault('stages', 'TOO_LARGE', `has ${count} stages, processes and tasks; the limit is ${limits.steps}.`),
    ];
  }
  const { nodes } = planOf(schema);
  return [
    ...repeated(nodes.map(({ key }) => key)).map((id) =>
      fault('stages', 'INVALID_SCHEMA', `two steps have the id ${quote(id)}.`),
    ),
    ...checkConditions(schema.conditions, 'conditions'),
    ...nodes.flatMap((node) => checkConditions(node.definition.conditions, `${placeOf(node)} conditions`)),
  ];
}

function problemsOf(node: PlanNode, plan: Plan): string[] {
  if (node.level === 'stage') {
    const unknown =
      node.definition.inParallelWithStages?.filter((id) => plan.byKey.get(id)?.level !== 'stage') ?? [];
    return unknown.map((id) => `runs in parallel with ${quote(id)}, which is not a stage of this schema.`);
  }
  if (node.level === 'process') return [];
  const { taskType, serviceName = '', completeAfter = [], policyRequirementType = 'Data' } = node.definition;
  const problems = completeAfter
    .filter((id) => !plan.byKey.has(id))
    .map((id) => `waits for ${quote(id)}, which is not in this schema.`);
  if (taskType === 'ServiceTask' && !serviceNames.includes(serviceName as ServiceName)) {
    const wayOut = didYouMean(serviceName, serviceNames) || ` The services are ${listOf(serviceNames)}.`;
    problems.push(`names the unknown service ${quote(serviceName)}.${wayOut}`);
  }
  if (taskType === 'PolicyTask' && policyRequirementType !== 'Data') {
    problems.push(`asks for ${policyRequirementType} requirements, but a PolicyTask collects Data.`);
  }
  return problems;
}

/** A step is over only after its children are, and after what it and its ancestors wait for. */
function waitingCycle({ nodes }: Plan): PlanNode[] | undefined {
  return findCycle(nodes, (node) =>
    unique([...node.children, ...withAncestors(node).flatMap(({ waitsFor }) => waitsFor)]),
  );
}

/** What would keep a journey on this schema from ever finishing. */
export function checkFinishable(schema: JourneySchema): Fault[] {
  const plan = planOf(schema);
  const faults = plan.nodes.flatMap((node) =>
    problemsOf(node, plan).map((problem) => fault(placeOf(node), 'INVALID_SCHEMA', problem)),
  );
  if (tasksIn(plan.stages).length === 0)
    faults.push(fault('stages', 'INVALID_SCHEMA', 'a journey needs a task.'));
  const cycle = waitingCycle(plan)?.map(placeOf).join(' waits for ');
  if (cycle)
    faults.push(fault('stages', 'CYCLE', `the journey could never finish, because of a cycle: ${cycle}.`));
  return faults;
}

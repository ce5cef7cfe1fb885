import { memoize } from '../collections.ts';
import type { Condition } from '../conditions/condition.ts';
import { ascending } from '../ordering.ts';
import {
  Sla,
  type JourneySchema,
  type ProcessDefinition,
  type StageDefinition,
  type TaskDefinition,
} from './schema.ts';
import { pluggedIn, type TaskKinds, type TaskTraits } from './task-kinds.ts';

interface Node<Level, Definition, Child> {
  level: Level;
  /** The id that the schema gives it. */
  key: string;
  definition: Definition;
  /** Its place among its siblings. */
  position: number;
  parent?: PlanNode;
  children: Child[];
  /** What must be over before it starts, beside what its parent waits for. */
  waitsFor: PlanNode[];
}

export interface TaskNode extends Node<'task', TaskDefinition, never> {
  /** It is done only when that review has this outcome. */
  branchOf?: { review: TaskNode; outcome: string };
}
export type ProcessNode = Node<'process', ProcessDefinition, TaskNode>;
export type StageNode = Node<'stage', StageDefinition, ProcessNode>;
export type PlanNode = StageNode | ProcessNode | TaskNode;

/** A schema as a graph: sequence, parallel stages and `completeAfter` all become waiting. */
export interface Graph {
  stages: StageNode[];
  /** Every node, each before its children. */
  nodes: PlanNode[];
  tasks: TaskNode[];
  byKey: ReadonlyMap<string, PlanNode>;
  sla?: Sla;
}

/** The graph that a journey runs on, with the traits of its tasks. */
export interface Plan extends Graph {
  taskKinds: TaskKinds;
}

function siblings<Level, D extends { id: string; order?: number }, Child extends PlanNode>(
  level: Level,
  definitions: D[],
  childrenOf: (definition: D) => Child[],
  waits: (later: D, earlier: D) => boolean,
): Node<Level, D, Child>[] {
  const nodes: Node<Level, D, Child>[] = [];
  for (const [position, definition] of definitions.toSorted(ascending(({ order }) => order)).entries()) {
    const waitsFor = nodes.filter((earlier) =>
      waits(definition, earlier.definition),
    ) as unknown as PlanNode[];
    const node = {
      level,
      key: definition.id,
      definition,
      position,
      children: childrenOf(definition),
      waitsFor,
    };
    for (const child of node.children) child.parent = node as unknown as PlanNode;
    nodes.push(node);
  }
  return nodes;
}

function inParallel(a: StageDefinition, b: StageDefinition): boolean {
  return Boolean(a.inParallelWithStages?.includes(b.id)) || Boolean(b.inParallelWithStages?.includes(a.id));
}

export function withDescendants(node: PlanNode): PlanNode[] {
  return [node, ...node.children.flatMap(withDescendants)];
}

export function withAncestors(node: PlanNode): PlanNode[] {
  return node.parent ? [node, ...withAncestors(node.parent)] : [node];
}

export function tasksIn(nodes: readonly PlanNode[]): TaskNode[] {
  return nodes.flatMap(withDescendants).filter((node) => node.level === 'task');
}

export function conditionsOfStep(node: PlanNode): Condition[] {
  const rules = node.level === 'task' ? (node.definition.teamRules ?? []) : [];
  return [...(node.definition.conditions ?? []), ...rules.map(({ when }) => when)];
}

export function runs({ definition }: TaskNode, service: string): boolean {
  return definition.taskType === 'ServiceTask' && definition.serviceName === service;
}

export function roleOf({ taskKinds }: Plan, { definition }: TaskNode): TaskTraits['role'] {
  return pluggedIn(taskKinds.types, definition.taskType).role;
}

export function verifies({ taskKinds }: Plan, { definition }: TaskNode): boolean {
  return (
    definition.taskType === 'ServiceTask' && pluggedIn(taskKinds.services, definition.serviceName).verifies
  );
}

/** The branches of a review stand right after it, as tasks that wait for it. */
function tasksOf(process: ProcessDefinition): TaskNode[] {
  const definitions = process.tasks.flatMap((task) => [
    task,
    ...Object.values(task.branches ?? {}).map((branch) => ({ ...branch, order: task.order })),
  ]);
  const nodes: TaskNode[] = siblings(
    'task' as const,
    definitions,
    (): never[] => [],
    () => process.tasksCompletionOrder !== 'AnyOrder',
  );
  for (const review of nodes) {
    for (const [outcome, { id }] of Object.entries(review.definition.branches ?? {})) {
      const branch = nodes.find(({ key }) => key === id);
      if (!branch) continue;
      branch.branchOf = { review, outcome };
      branch.waitsFor.push(review);
    }
  }
  return nodes;
}

export const graphOf = memoize((schema: JourneySchema): Graph => {
  const processes = (stage: StageDefinition): ProcessNode[] =>
    siblings(
      'process' as const,
      stage.processes,
      tasksOf,
      () => stage.processesCompletionOrder !== 'AnyOrder',
    );
  const stages = siblings('stage' as const, schema.stages, processes, (a, b) => !inParallel(a, b));

  const nodes = stages.flatMap(withDescendants);
  const byKey = new Map(nodes.map((node) => [node.key, node]));
  const tasks = tasksIn(stages);
  for (const { waitsFor, definition } of tasks) {
    // Work cannot be checked before it is done.
    const { completeAfter = [], checkerTaskList = [] } = definition;
    waitsFor.push(...[...completeAfter, ...checkerTaskList].flatMap((key) => byKey.get(key) ?? []));
  }
  return { stages, nodes, tasks, byKey, sla: schema.serviceLevelAgreement };
});

const plansWith = memoize((taskKinds: TaskKinds) =>
  memoize((schema: JourneySchema): Plan => ({ ...graphOf(schema), taskKinds })),
);

export function planOf(schema: JourneySchema, taskKinds: TaskKinds): Plan {
  return plansWith(taskKinds)(schema);
}

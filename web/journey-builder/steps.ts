import { mapValues, nonEmpty } from '../../domain/collections.ts';
import { ascending } from '../../domain/ordering.ts';
import type { Plain, RequestSchema } from '../api/types.ts';
import { newId } from '../ui/ids.ts';

export type Level = 'stage' | 'process' | 'task';
export type Outcome = 'Approve' | 'Reject';

type Members = Partial<
  Omit<Plain<RequestSchema<'SchemaStage'>>, 'processes'> &
    Omit<Plain<RequestSchema<'SchemaProcess'>>, 'tasks'> &
    Plain<RequestSchema<'SchemaBranch'>>
>;

/** A stage, a process or a task. */
export interface Step extends Members {
  id: string;
  name: string;
  processes?: Step[];
  tasks?: Step[];
  branches?: Partial<Record<Outcome, Step>>;
}

export type Schema = Omit<Plain<RequestSchema<'JourneySchemaVersion'>>, 'stages'> & { stages?: Step[] };
type Structure = Pick<Schema, 'stages' | 'milestones'>;

export interface StepPosition {
  step: Step;
  level: Level;
  parent?: StepPosition;
  /** Set for a task that follows one outcome of its parent. */
  outcome?: Outcome;
}

export const levelBelow = { stage: 'process', process: 'task', task: 'task' } as const;

export function inOrder<T extends { order?: number }>(items: readonly T[] = []): T[] {
  return items.toSorted(ascending(({ order }) => order));
}

/** Items without order numbers are ordered by position, and are not given numbers. */
export function renumbered<T extends { order?: number }>(items: T[]): T[] {
  if (items.every(({ order }) => order === undefined)) return items;
  return items.map((item, index) => ({ ...item, order: index + 1 }));
}

/** With no parent, the stages. */
export function childrenOf({ stages }: Structure, parent?: Step): Step[] {
  return inOrder(parent ? (parent.processes ?? parent.tasks) : stages);
}

export function branchesOf({ branches = {} }: Step): [Outcome, Step][] {
  return Object.entries(mapValues(branches, (each) => each)) as [Outcome, Step][];
}

function withDescendants(position: StepPosition): StepPosition[] {
  const { step } = position;
  const level = levelBelow[position.level];
  return [
    position,
    ...childrenOf({}, step).flatMap((child) => withDescendants({ step: child, level, parent: position })),
    ...branchesOf(step).map(([outcome, branch]) => ({ step: branch, level, parent: position, outcome })),
  ];
}

/** Every step, each before its children. */
export function stepPositions(schema: Structure): StepPosition[] {
  return childrenOf(schema).flatMap((step) => withDescendants({ step, level: 'stage' }));
}

/** Names alone may repeat, so a step is offered with its parent's. */
export function optionOf({ step, parent }: StepPosition): { value: string; label: string } {
  return { value: step.id, label: parent ? `${parent.step.name} › ${step.name}` : step.name };
}

export function blankStep(level: Level): Step {
  const members = {
    stage: { processes: [] },
    process: { tasks: [] },
    task: { taskType: 'ManualTask' as const },
  };
  return { id: newId(), name: `New ${level}`, ...members[level] };
}

/** A step for which `change` gives nothing is removed. */
function rewrite(steps: Step[], change: (step: Step) => Step | undefined): Step[] {
  return steps.flatMap((given) => {
    const step = change(given);
    if (!step) return [];
    const { processes, tasks, branches } = step;
    return {
      ...step,
      processes: processes && rewrite(processes, change),
      tasks: tasks && rewrite(tasks, change),
      branches:
        branches && nonEmpty(mapValues(branches, (branch: Step | undefined) => branch && change(branch))),
    };
  });
}

export function withMembers({ stages = [] }: Structure, id: string, members: Partial<Step>): Structure {
  return { stages: rewrite(stages, (step) => (step.id === id ? { ...step, ...members } : step)) };
}

export function withChildren(schema: Structure, parent: Step | undefined, children: Step[]): Structure {
  if (!parent) return { stages: renumbered(children) };
  return withMembers(schema, parent.id, { [parent.processes ? 'processes' : 'tasks']: renumbered(children) });
}

/** It becomes the last child of its new parent. */
export function withMoved({ stages = [] }: Structure, step: Step, parent: Step): Structure {
  const rest = { stages: rewrite(stages, (each) => (each.id === step.id ? undefined : each)) };
  return withChildren(rest, parent, [...childrenOf(rest, parent), { ...step, order: undefined }]);
}

/** Without the step, all that is in it, and every reference to them. */
export function withRemoved({ stages = [], milestones }: Structure, position: StepPosition): Structure {
  const gone = new Set(withDescendants(position).map(({ step }) => step.id));
  const kept = (ids?: string[]): string[] | undefined => ids?.filter((id) => !gone.has(id));
  return {
    milestones: milestones?.map((each) => ({ ...each, stages: kept(each.stages) })),
    stages: rewrite(stages, (step) =>
      gone.has(step.id)
        ? undefined
        : {
            ...step,
            completeAfter: kept(step.completeAfter),
            checkerTaskList: kept(step.checkerTaskList),
            inParallelWithStages: kept(step.inParallelWithStages),
          },
    ),
  };
}

/** Either of two stages may name the other. */
export function parallelTo(schema: Structure, { id, inParallelWithStages: named }: Step): Step[] {
  return childrenOf(schema).filter(
    (other) => Boolean(named?.includes(other.id)) || other.inParallelWithStages?.includes(id),
  );
}

export function withParallel({ stages = [] }: Structure, id: string, others: string[]): Structure {
  return {
    stages: stages.map((stage) => ({
      ...stage,
      inParallelWithStages:
        stage.id === id ? others : stage.inParallelWithStages?.filter((each) => each !== id),
    })),
  };
}

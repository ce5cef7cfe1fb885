import { Type, type TObject, type TProperties, type TSchema, type TUnsafe } from '@sinclair/typebox';
import { mapValues, memoize, nonEmpty } from '../collections.ts';
import { Condition, Conditions } from '../conditions/condition.ts';
import { limits } from '../limits.ts';
import { RequirementType, Target } from '../policy/policy.ts';
import {
  closed,
  NotServed,
  Amount,
  described,
  Dictionary,
  Flag,
  Integer,
  List,
  Name,
  named,
  Note,
  OneOf,
  PartId,
  Shape,
  Text,
  type Static,
} from '../shapes/schema.ts';
import type { TaskKinds } from './task-kinds.ts';

const Hours = { ...Amount, minimum: 0, maximum: 100_000 };

/** `approachingDueHours` counts back from the due time. */
export const Sla = named(
  'ServiceLevelAgreement',
  Shape(
    {},
    {
      committedHours: Hours,
      approachingDueHours: Hours,
      conditions: NotServed('a step has one deadline. Use a step with conditions for each deadline.'),
    },
  ),
);
export type Sla = Static<typeof Sla>;

const identity = { id: PartId, name: Name };
const step = { description: Note, order: Integer(), conditions: Conditions };
const StepIds = List(Text(limits.name));
export const CompletionOrder = { ...OneOf(['Sequential', 'AnyOrder']), default: 'Sequential' };

/** A team is named by its id when stored, and by its name in a configuration file. */
export const storedAssignment = {
  team: Name,
  teamRules: List(Shape({ when: Condition, team: Name }, { priority: Integer() }), limits.ruleCases),
};

export function taskTypeOf({ types }: TaskKinds): TUnsafe<string> {
  return OneOf([...types.keys()]);
}

type TaskIdentity = typeof identity & { taskType: TUnsafe<string> };
const taskMembers = {
  ...step,
  completeAfter: StepIds,
  checkerTaskList: StepIds,
  serviceLevelAgreement: Sla,
  autocomplete: Flag,
  policyTarget: Target,
  policyRequirementType: RequirementType,
  policyRequirementTypes: described(List(RequirementType), 'What a CombinedPolicyTask collects.'),
  businessCategory: List(Name),
  relatedPartyCategory: List(Name),
  serviceName: Text(limits.name),
  properties: Dictionary(Note, limits.list),
};

type Members<R extends TProperties, O extends TProperties> = Static<TObject<R>> & Partial<Static<TObject<O>>>;
type Branch<A extends TProperties> = Members<TaskIdentity, typeof taskMembers> & Partial<Static<TObject<A>>>;
export type TaskWith<A extends TProperties> = Branch<A> & {
  branches?: Partial<Record<'Approve' | 'Reject', Branch<A>>>;
};

const processMembers = { ...step, tasksCompletionOrder: CompletionOrder };
const stageMembers = {
  ...step,
  processesCompletionOrder: CompletionOrder,
  inParallelWithStages: StepIds,
  serviceLevelAgreement: Sla,
};
type ProcessWith<T> = Members<typeof identity, typeof processMembers> & { tasks: T[] };
export type StageWith<T> = Members<typeof identity, typeof stageMembers> & { processes: ProcessWith<T>[] };

/**
 * The API spells a task's assignment in its own way, and everything else as it is here.
 * With a `prefix`, the parts are named schemas of the contract. `ofStage` are members that only the API has.
 */
export function stagesWith<A extends TProperties>(
  assigning: A,
  taskKinds: TaskKinds,
  prefix?: string,
  ofStage: TProperties = {},
): TUnsafe<StageWith<TaskWith<A>>[]> {
  const part = (name: string, shape: TSchema): TSchema => (prefix ? named(prefix + name, shape) : shape);
  const taskIdentity = { ...identity, taskType: taskTypeOf(taskKinds) };
  const members: TProperties = { ...taskMembers, ...assigning };
  const branch = part('Branch', Shape(taskIdentity, members));
  const task = part(
    'Task',
    Shape(taskIdentity, { ...members, branches: closed(Shape({}, { Approve: branch, Reject: branch })) }),
  );
  const process = part(
    'Process',
    Shape({ ...identity, tasks: List(task, limits.stepsPerParent) }, processMembers),
  );
  const stage = part(
    'Stage',
    Shape({ ...identity, processes: List(process, limits.stepsPerParent) }, { ...stageMembers, ...ofStage }),
  );
  // The compiler cannot follow the members of `assigning` through the nested shapes.
  return Type.Unsafe<StageWith<TaskWith<A>>[]>(List(stage, limits.stepsPerParent));
}

export const journeySchemaMembers = {
  identifier: Text(limits.name),
  channelType: { ...OneOf(['Internal', 'External', 'InternalAndExternal']), default: 'Internal' },
  /** Which entities the journey is for. */
  conditions: Conditions,
  /** Which incoming events launch it. */
  externalConditions: Conditions,
  oneAtATime: described(Flag, 'A client can have only one open journey of this type.'),
  serviceLevelAgreement: Sla,
  milestones: List(
    named('SchemaMilestone', Shape(identity, { description: Note, order: Integer(), stages: StepIds })),
    limits.stepsPerParent,
  ),
};

/** The shape of a stored schema. It depends on the task types that the areas plug in. */
export const journeySchemaShape = memoize((taskKinds: TaskKinds) =>
  Shape({ name: Name, type: Name, stages: stagesWith(storedAssignment, taskKinds) }, journeySchemaMembers),
);
export type JourneySchema = Static<ReturnType<typeof journeySchemaShape>>;
export type TaskDefinition = TaskWith<typeof storedAssignment>;
export type ProcessDefinition = ProcessWith<TaskDefinition>;
export type StageDefinition = StageWith<TaskDefinition>;

/** The stages with each task changed, branches included. */
export function mapTasks<A extends TProperties, B extends TProperties>(
  stages: StageWith<TaskWith<A>>[],
  change: (task: Branch<A>) => Branch<B>,
): StageWith<TaskWith<B>>[] {
  const withBranches = (task: TaskWith<A>): TaskWith<B> => ({
    ...change(task),
    branches: task.branches && nonEmpty(mapValues(task.branches, change)),
  });
  return stages.map((stage) => ({
    ...stage,
    processes: stage.processes.map((process) => ({ ...process, tasks: process.tasks.map(withBranches) })),
  }));
}

export type StoredAssignment = typeof storedAssignment;

export function mapTeams(schema: JourneySchema, rename: (team: string) => string): JourneySchema {
  const stages = mapTasks<StoredAssignment, StoredAssignment>(schema.stages, (task) => ({
    ...task,
    team: task.team && rename(task.team),
    teamRules: task.teamRules?.map((rule) => ({ ...rule, team: rename(rule.team) })),
  }));
  return { ...schema, stages };
}

export function stepsOf({ stages }: JourneySchema): (StageDefinition | ProcessDefinition | TaskDefinition)[] {
  const withBranches = (task: TaskDefinition): TaskDefinition[] => [
    task,
    ...Object.values(task.branches ?? {}),
  ];
  return stages.flatMap((stage) => [
    stage,
    ...stage.processes.flatMap((each) => [each, ...each.tasks.flatMap(withBranches)]),
  ]);
}

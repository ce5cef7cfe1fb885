import { Type, type TObject, type TProperties, type TUnsafe } from '@sinclair/typebox';
import { mapValues, nonEmpty } from '../collections.ts';
import { Condition, Conditions } from '../conditions/condition.ts';
import { limits } from '../limits.ts';
import { RequirementType, Target } from '../policy/policy.ts';
import {
  Amount,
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

export const resolutionTypes = ['ScreeningMatchResolutionTask', 'ScreeningMatchResolutionTaskOgs'] as const;
export const materialityTypes = [
  'ScreeningMaterialityAssessmentTask',
  'ScreeningMaterialityAssessmentTaskOgs',
] as const;

export const taskTypes = [
  'PolicyTask',
  'ManualTask',
  'ServiceTask',
  'BlockingTask',
  'ExternalDataTask',
  ...resolutionTypes,
  ...materialityTypes,
  'ReviewAndApprovalTask',
  'ProposedChangesTask',
  'ConflictResolutionTask',
  'RelatedPartyDataAndDocumentsTask',
  'DocumentTask',
  'ProductTask',
  'ManageDealsTask',
] as const;
export type TaskType = (typeof taskTypes)[number];

/** The tasks in which something is supplied that policy asks for. */
export const collectingTypes: readonly TaskType[] = [
  'PolicyTask',
  'DocumentTask',
  'ProductTask',
  'ManageDealsTask',
  'RelatedPartyDataAndDocumentsTask',
];

const Hours = { ...Amount, minimum: 0, maximum: 100_000 };

/** `approachingDueHours` counts back from the due time. */
export const Sla = named(
  'ServiceLevelAgreement',
  Shape({}, { committedHours: Hours, approachingDueHours: Hours }),
);
export type Sla = Static<typeof Sla>;

const identity = { id: PartId, name: Name };
const step = { description: Note, order: Integer(), conditions: Conditions };
const StepIds = List(Text(limits.name));
export const CompletionOrder = { ...OneOf(['Sequential', 'AnyOrder']), default: 'Sequential' };

/** A team is named by its id when stored, and by its name in a configuration file. */
const assignment = {
  team: Name,
  teamRules: List(Shape({ when: Condition, team: Name }, { priority: Integer() }), limits.ruleCases),
};

const taskIdentity = { ...identity, taskType: OneOf(taskTypes) };
const taskMembers = {
  ...step,
  completeAfter: StepIds,
  checkerTaskList: StepIds,
  serviceLevelAgreement: Sla,
  autocomplete: Flag,
  policyTarget: Target,
  policyRequirementType: RequirementType,
  businessCategory: List(Name),
  relatedPartyCategory: List(Name),
  serviceName: Text(limits.name),
  properties: Dictionary(Note, limits.list),
};

type Members<R extends TProperties, O extends TProperties> = Static<TObject<R>> & Partial<Static<TObject<O>>>;
type Branch<A extends TProperties> = Members<typeof taskIdentity, typeof taskMembers> &
  Partial<Static<TObject<A>>>;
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

/** The API spells a task's assignment in its own way, and everything else as it is here. */
export function stagesWith<A extends TProperties>(
  prefix: string,
  assigning: A,
): TUnsafe<StageWith<TaskWith<A>>[]> {
  const members: TProperties = { ...taskMembers, ...assigning };
  const branch = named(`${prefix}Branch`, Shape(taskIdentity, members));
  const task = named(
    `${prefix}Task`,
    Shape(taskIdentity, { ...members, branches: Shape({}, { Approve: branch, Reject: branch }) }),
  );
  const process = named(
    `${prefix}Process`,
    Shape({ ...identity, tasks: List(task, limits.stepsPerParent) }, processMembers),
  );
  const stage = named(
    `${prefix}Stage`,
    Shape({ ...identity, processes: List(process, limits.stepsPerParent) }, stageMembers),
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
  serviceLevelAgreement: Sla,
  milestones: List(
    named('SchemaMilestone', Shape(identity, { description: Note, order: Integer(), stages: StepIds })),
    limits.stepsPerParent,
  ),
};

export const JourneySchema = Shape(
  { name: Name, type: Name, stages: stagesWith('Stored', assignment) },
  journeySchemaMembers,
);
export type JourneySchema = Static<typeof JourneySchema>;
export type TaskDefinition = TaskWith<typeof assignment>;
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

export type StoredAssignment = typeof assignment;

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

import { Conditions } from '../conditions/condition.ts';
import { limits } from '../limits.ts';
import { RequirementType, Target } from '../policy/policy.ts';
import {
  Dictionary,
  Id,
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

export const taskTypes = ['PolicyTask', 'ManualTask', 'ServiceTask'] as const;
export type TaskType = (typeof taskTypes)[number];

export const serviceNames = ['verifyEntity'] as const;
export type ServiceName = (typeof serviceNames)[number];

const identity = { id: PartId, name: Name };
const step = { description: Note, order: Integer(), conditions: Conditions };
const StepIds = List(Text(limits.name));

export const CompletionOrder = { ...OneOf(['Sequential', 'AnyOrder']), default: 'Sequential' };

const Task = named(
  'SchemaTask',
  Shape(
    { ...identity, taskType: OneOf(taskTypes) },
    {
      ...step,
      teamId: Id,
      completeAfter: StepIds,
      policyTarget: Target,
      policyRequirementType: RequirementType,
      businessCategory: List(Name),
      serviceName: Text(limits.name),
      properties: Dictionary(Note, limits.list),
    },
  ),
);

const Process = named(
  'SchemaProcess',
  Shape(
    { ...identity, tasks: List(Task, limits.stepsPerParent) },
    { ...step, tasksCompletionOrder: CompletionOrder },
  ),
);

const Stage = named(
  'SchemaStage',
  Shape(
    { ...identity, processes: List(Process, limits.stepsPerParent) },
    { ...step, processesCompletionOrder: CompletionOrder, inParallelWithStages: StepIds },
  ),
);

export const Stages = List(Stage, limits.stepsPerParent);

export const journeySchemaMembers = {
  identifier: Text(limits.name),
  channelType: { ...OneOf(['Internal', 'External', 'InternalAndExternal']), default: 'Internal' },
  /** Which entities the journey is for. */
  conditions: Conditions,
};

export const JourneySchema = Shape({ name: Name, type: Name, stages: Stages }, journeySchemaMembers);

export type JourneySchema = Static<typeof JourneySchema>;
export type StageDefinition = Static<typeof Stage>;
export type ProcessDefinition = Static<typeof Process>;
export type TaskDefinition = Static<typeof Task>;
